using System.Text.Json;

namespace NomaBer;

/// <summary>
/// An allow-list. It names the properties of a link and its users that some code reads, with the values that it handles. Any other
/// property that is off its default is a gap. Each call gives a longer list, in which a property's last clause is the one that holds.
/// </summary>
internal sealed class Coverage
{
    /// <summary>The subjects of the clauses that are about no property.</summary>
    public const string Metrics = "Metrics",
        Links = "Links",
        Conditions = "Conditions";

    private const string IdealCode = "the code ideal";

    private readonly Clause[] clauses;

    private Coverage(Clause[] clauses) => this.clauses = clauses;

    /// <summary>Some metrics, on both links, for any number of users with any gains and powers.</summary>
    public static Coverage Of(params Metric[] metrics) =>
        new Coverage([])
            .For(metrics)
            .On(typeof(Uplink), typeof(Downlink))
            .Users(1, Limits.Users)
            .Reading(nameof(User.Gain), nameof(Link.Powers));

    /// <summary>Error rates of grids of points.</summary>
    public static Coverage OfErrors() => Of(Metric.Ber, Metric.Ser).Sending(Kinds.Grids);

    /// <summary>Metrics of Gaussian signals, with any targets.</summary>
    public static Coverage OfSinrs(params Metric[] metrics) =>
        Of(metrics).Sending(Kinds.Gaussian).Reading(nameof(User.TargetRate));

    /// <summary>Both metrics of packets, with the code ideal.</summary>
    public static Coverage OfIdealPackets() =>
        Of(Metric.Bler, Metric.Throughput)
            .With(nameof(User.Input), [IdealCode], problem => problem.Link.Packets?.IsCoded == true ? "the code ldpc" : null)
            .Reading(nameof(Link.Packets), nameof(User.Payload), nameof(Link.SicResidual));

    /// <summary>A name or an enum's value as options spell it.</summary>
    public static string Word<T>(T value) => JsonNamingPolicy.KebabCaseLower.ConvertName($"{value}");

    public Coverage For(params Metric[] metrics) =>
        With(Metrics, metrics.Select(Word), problem =>
            metrics.Contains(problem.Metric) ? null : problem.Scaled.Quantity.InPrint
        );

    public Coverage On(params Type[] links) => With(Links, links.Select(link => Word(link.Name)), problem => links.Contains(
                problem.Link.GetType()
            )
                ? null
            : problem.Link is Downlink ? "the downlink"
            : "the uplink");

    public Coverage Users(int least, int most) =>
        Allowing(nameof(Link.Users), [least == most ? Invariant($"{most}") : Invariant($"{least} to {most}")], link =>
            link.Users.Count >= least && link.Users.Count <= most ? null : link.Users
        );

    public Coverage Sending(params Kind<IChannelInput>[] kinds) => Allowing(nameof(User.Input), kinds, link => link.Users.Select(user => user.Input));

    /// <summary>The same list, for packets that see one fade.</summary>
    public Coverage OneFade() => Within("one fade", problem => problem.Link.Packets!.FadeCount > 1 ? "several fades in a packet" : null);

    public Coverage AnyPoints() => Sending(Kinds.Grids, Kinds.Psk, Kinds.OwnPoints);

    public Coverage AnyChannel() => Fading([.. Kinds.Independent, Kinds.Draws]);

    public Coverage Fading(params Kind<Fading>[] kinds) => Allowing(nameof(User.Fading), kinds, link => link.Channels.Select(law => law.Fading));

    public Coverage Orders(params DecodingOrder[] orders) => Allowing(nameof(Link.Order), orders, link => link.Order);

    public Coverage Receivers(params Receiver[] receivers) =>
        Allowing(nameof(Link.Receiver), receivers, link => link.Receiver);

    public Coverage Combiners(params Combiner[] combiners) =>
        Allowing(nameof(Link.Combiner), combiners, link => link.Combiner);

    public Coverage Accesses(params Access[] accesses) => Allowing(nameof(Link.Access), accesses, link => link.Access);

    /// <summary>The four orders, receivers and three combiners, for code that handles them all or has one user, whom none can affect.</summary>
    public Coverage EveryReceiver() =>
        Orders(DecodingOrder.Dynamic, DecodingOrder.Fixed, DecodingOrder.ReceivedPower, DecodingOrder.Sinr)
            .Receivers(Receiver.Sic, Receiver.PerfectSic, Receiver.JointMl, Receiver.Linear)
            .Combiners(Combiner.Mrc, Combiner.Zf, Combiner.Mmse);

    /// <summary>The same receivers and iterative-sic.</summary>
    public Coverage WithRounds() => Receivers(Receiver.Sic, Receiver.PerfectSic, Receiver.JointMl, Receiver.Linear, Receiver.IterativeSic);

    /// <summary>Rings and shadowing.</summary>
    public Coverage RandomGains() => Reading(nameof(Gain.Ring), nameof(Gain.ShadowingDb));

    /// <summary>Those, and ranks out of any pool.</summary>
    public Coverage Ranks() => RandomGains().Reading(nameof(Link.Pool), nameof(User.Rank));

    /// <summary>Those, and every power rule with the targets that it may need.</summary>
    public Coverage WholeCell() => Ranks().Reading(nameof(Link.PowerRule), nameof(User.TargetRate));

    /// <summary>The same list, without a channel error that changes with the mean gains.</summary>
    public Coverage SteadyErrors() =>
        Within("a channel error only with steady gains", problem =>
            problem.Link is { CsiError: > 0, GainsVary: true } ? "a channel error with gains that vary" : null);

    /// <summary>Properties of which any value is handled.</summary>
    public Coverage Reading(params string[] properties) =>
        properties.Aggregate(this, (list, property) => list.With(property, [], _ => null));

    /// <summary>A limit on several settings together.</summary>
    /// <param name="words">The limit, for the manual.</param>
    /// <param name="findGap">What is past it, and after a semicolon any mend of its own. It is asked only where all before it holds.</param>
    public Coverage Within(string words, Func<Problem, string?> findGap) =>
        new([.. clauses, new(Conditions, [words], findGap)]);

    public bool Covers(Problem problem) =>
        Array.TrueForAll(clauses, clause => clause.Subject == Conditions || clause.Find(problem) is null)
        && problem.Settings.TrueForAll(setting => Names(setting.Name))
        && Array.TrueForAll(clauses, clause => clause.Subject != Conditions || clause.Find(problem) is null);

    /// <summary>Whether it has a clause on a property.</summary>
    public bool Names(string property) => Array.Exists(clauses, clause => clause.Subject == property);

    /// <summary>The values that it allows of a subject, in words.</summary>
    public IEnumerable<string> WordsFor(string subject) =>
        clauses.Where(clause => clause.Subject == subject).SelectMany(clause => clause.Words);

    /// <summary>Each thing that it does not cover.</summary>
    public IEnumerable<Gap> Gaps(Problem problem)
    {
        var named = clauses
            .Where(clause => clause.Subject != Conditions)
            .Select(clause => clause.FindGap(problem))
            .OfType<Gap>();
        var unnamed = problem
            .Settings.Where(setting => !Names(setting.Name))
            .Select(setting => new Gap(setting.Name, Describe(setting)));
        var past = clauses
            .Where(clause => clause.Subject == Conditions)
            .Select(clause => clause.FindGap(problem))
            .OfType<Gap>();
        return named.Concat(unnamed).Any() ? named.Concat(unnamed).Distinct() : past.Take(1);
    }

    /// <summary>An order, as a gap names it.</summary>
    public static string OfOrder(DecodingOrder order) => Describe(new WholeValue.Part(nameof(Link.Order), order));

    private static string Describe(WholeValue.Part setting) =>
        setting switch
        {
            (nameof(Link.Antennas), var count) => Invariant($"{count} antennas"),
            (nameof(Link.CsiError), _) => "a channel error",
            (nameof(Link.SicResidual), _) => "a residual",
            (nameof(Link.Evm), _) => "an EVM",
            (nameof(Gain.Ring), _) => "users in a ring",
            (nameof(Gain.ShadowingDb), _) => "shadowing",
            (nameof(Link.Pool) or nameof(User.Rank), _) => "ranks out of a pool",
            (nameof(User.TargetRate), _) => "the power rule targets",
            (_, PowerRule { Drawn: not null }) => "powers for each draw",
            (_, PowerRule rule) => $"the power rule {rule}",
            (_, IReadOnlyList<User> users) => users.Count == 1 ? "1 user" : Invariant($"{users.Count} users"),
            (_, SampledFading) => "a channel from samples",
            (_, DrawnFading) => "your own draws of the channels",
            (_, NomaBer.Fading law) => $"{law} fading",
            (_, IChannelInput input) => $"{input}",
            (nameof(Link.Packets) or nameof(User.Payload), _) => "packets",
            (var name, Enum value) => $"the {Word(value)} {Word(name)}",
            _ => $"the setting {Word(setting.Name)}",
        };

    private Coverage Allowing<T>(string property, T[] values, Func<Link, T> read)
        where T : struct, Enum =>
        Allowing(property, values.Select(Word), link => values.Contains(read(link)) ? null : read(link));

    private Coverage Allowing<T>(string property, Kind<T>[] kinds, Func<Link, IEnumerable<T>> read)
        where T : class =>
        Allowing(property, kinds.Select(kind => kind.Words), link =>
            read(link).FirstOrDefault(value => !Array.Exists(kinds, kind => kind.Holds(value)))
        );

    private Coverage Allowing(string property, IEnumerable<string> words, Func<Link, object?> findOther) =>
        With(property, words, problem => findOther(problem.Link));

    private Coverage With(string subject, IEnumerable<string> words, Func<Problem, object?> findGap) =>
        new([.. Array.FindAll(clauses, clause => clause.Subject != subject), new(subject, words, findGap)]);

    /// <summary>Its function finds the value that is not covered, or the words for it.</summary>
    private sealed record Clause(string Subject, IEnumerable<string> Words, Func<Problem, object?> Find)
    {
        public Gap? FindGap(Problem problem) =>
            Find(problem) is { } found ? Gap.Of(Subject, found as string ?? Describe(new(Subject, found))) : null;
    }
}
