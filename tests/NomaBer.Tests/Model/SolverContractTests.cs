namespace NomaBer.Tests;

/// <summary>No solver ignores a property of a link or a user. A new property fails here until it has an example.</summary>
public class SolverContractTests
{
    private static readonly Noise Level = Noise.FromEsN0Db(9);
    private static readonly Packets Short = new(40) { Code = PacketCode.Ideal };

    // By property: links that differ from a given one in that property alone.
    private static readonly Dictionary<string, Func<Link, IEnumerable<Link>>> Examples = new()
    {
        ["Users"] = link => [link.WithUsers([.. link.Users, link.Users[0]], Powers.FromLinear([.. link.Powers, 0.05]))],
        ["Powers"] = link => [link with { Powers = Powers.FromLinear(link.Powers.Select(power => 1.5 * power)) }],
        ["Order"] = link => Enum.GetValues<DecodingOrder>().Select(order => link with { Order = order }),
        ["Receiver"] = link => Enum.GetValues<Receiver>().Select(receiver => link with { Receiver = receiver }),
        ["Combiner"] = link => Enum.GetValues<Combiner>().Select(combiner => link with { Combiner = combiner }),
        ["Access"] = link => [link with { Access = Access.Oma }],
        ["Antennas"] = link => [link with { Antennas = link.Antennas + 1 }],
        ["CsiError"] = link => [link with { CsiError = 0.05 }],
        ["Evm"] = link => [link with { Evm = 0.1 }],
        ["SicResidual"] = link => [link with { SicResidual = 0.05 }],
        ["NaturalLabels"] = link => [link with { NaturalLabels = true }],
        ["LlrScale"] = link => [link with { LlrScale = 0.1 }],
        ["Input"] = link =>
            from modulation in (Modulation[])[Modulation.Qam4, Modulation.Psk(16), Modulation.FromPoints([0, 1, new(0, 1), new(2, 2)])]
            select Each(link, user => user with { Modulation = modulation }),
        ["Gain"] = link => [Each(link, user => user with { Gain = Gain.FromDb(user.Gain.Db + 3) })],
        ["ShadowingDb"] = link => [Each(link, user => user with { Gain = user.Gain.Shadowed(user.Gain.ShadowingDb + 4) })],
        ["Ring"] = link => [Each(link, user => user with { Gain = user.Gain with { Ring = new PathLoss(3).InRing(1, 2).Ring } })],
        ["Pool"] = link => [Ranked(link, 5, 1)],
        ["Rank"] = link => [Ranked(link, link.Pool?.Size ?? 5, 2)],
        ["PowerRule"] = link =>
            from rule in (PowerRule[])[PowerRule.Inverse(0.5), PowerRule.InverseMean(1), PowerRule.Targets] select link with { PowerRule = rule },
        ["IsOrthogonal"] = link => link is Downlink ? [link with { IsOrthogonal = true }] : [],
        ["TargetRate"] = link => [Each(link, user => user with { TargetRate = 0.4 })],
        ["Payload"] = link => [Each(link, user => user with { Payload = 40 })],
        ["Packets"] = link =>
            from packets in (Packets[])[Short with { BlockLength = 50 }, Short with { Fades = 2 }, Short with { Code = PacketCode.Ldpc }]
            select link with { Packets = packets },
        ["Fading"] = link =>
            from law in (Fading[])[Fading.Rayleigh, Fading.Nakagami(2), Fading.Rician(3), Fading.Awgn, Fading.FromPowers([1, 2, 5])]
            select Each(link, user => user with { Fading = law }),
    };

    /// <summary>An asymptote only asks exact again, so its slowest twins of those solvers wait for a long run.</summary>
    public static TheoryData<string, int> Solvers =>
    [
        .. from method in new MethodSettings(new SettingSet()).All
        from solver in method.Solvers.Index()
        where IsLongRun || method is not AsymptoteMethod || !solver.Item.Name.EndsWith("over the gain too", StringComparison.Ordinal)
        select (method.Name, solver.Index),
    ];

    [Theory]
    [MemberData(nameof(Solvers))]
    public void EveryPropertyChangesTheValueOrIsRefused(string name, int place)
    {
        var methods = Enum.GetValues<Metric>().Select(metric => Method(name, $"--metric {Names.Of(metric)} --trials 4000 --tolerance 0.01 --threads 1"));
        var (method, _) = methods.SelectMany(_ => Candidates(), (method, link) => (method, link)).First(each => Posed(each.method, place, each.link) is not null);

        // A stream of its own would change a simulated value whatever was read.
        method = (method as SimulationMethod)?.ForSearch(0.001, 4000) ?? method;
        var solver = method.Solvers[place];
        var bases = Candidates().Where(link => Posed(method, place, link) is not null).ToList();
        Dictionary<Link, double[]> known = [];
        double[] Values(Link link) =>
            known[link] = known.GetValueOrDefault(link)
                ?? [.. solver.Solve(method, Posed(method, place, link), new(null, null, default)).Users.Select(user => user.Value)];
        var properties = ((Type[])[bases[0].GetType(), typeof(User), typeof(Gain)]).SelectMany(WholeValue.FieldsOf).Select(field => field.Name);
        foreach (string property in properties.Except([nameof(Gain.Linear)]))
        {
            Assert.True(Examples.ContainsKey(property), $"{name}'s solver '{solver.Name}' has not been tried with {property}; give it an example here");

            // A link that simplifies to its basis is the same problem, which the metric or the link has decided, and not the solver.
            var changes =
                from basis in bases
                from example in Examples[property](basis).Index()
                where Posed(method, place, example.Item) is { } changed && changed.Link != Posed(method, place, basis).Link
                where WhyIdle(property, method, basis, example.Item) is null
                group (Basis: basis, Link: example.Item) by example.Index;
            Assert.All(changes, tries => Assert.True(
                tries.Any(pair => !Values(pair.Basis).SequenceEqual(Values(pair.Link))),
                $"{name}'s solver '{solver.Name}' ignores {property} of {tries.First().Link}"));
        }
    }

    [Fact]
    public void WhatAListDoesNotNameIsRefusedByName()
    {
        var link = Link("16qam", "10 0", "0.97 0.03") with { NaturalLabels = true };
        Assert.StartsWith("paper does not cover the setting natural-labels", new PaperMethod().WhyNotCovered(link, Level));
        Assert.All(Turns.Of(link with { Access = Access.Oma }, Quantity.Of(Metric.Ber), SnrUnit.EsN0), turn => Assert.True(turn.NaturalLabels));
    }

    [Fact]
    public void ListsAndRecordsCountByWhatTheyHold()
    {
        Holder one = new([1, 2], [Gain.FromDb(3)]), same = new([1, 2], [Gain.FromDb(3)]);
        Holder[] others = [one with { Numbers = [1, 3] }, one with { Numbers = [1] }, one with { Gains = [Gain.FromDb(4)] }, one with { Gains = null }];
        Assert.True(WholeValue.AreSame(one, same));
        Assert.All(others, other => Assert.Single(WholeValue.Differences(other, same)));
        Assert.Equal(5, others.Append(one).Append(same).Select(each => WholeValue.Spell(each, DataTable.Format)).Distinct().Count());
    }

    /// <summary>Why a property that a solver takes changes nothing; null where it must.</summary>
    private static string WhyIdle(string property, ErrorRateMethod method, Link basis, Link link) =>
        property switch
        {
            "Order" or "Receiver" or "SicResidual" or "IsOrthogonal" when basis.Users.Count == 1 => "a user alone has no rival, and nobody to cancel",
            "Receiver" when method is AsymptoteMethod && RayleighAsymptote.Solver.Coverage.Covers(Problem.Of(link, method.Metric)) => "without a floor, errors that propagate vanish first",
            "Receiver" when method.Metric == Metric.Rate && link.Receiver != Receiver.Linear => "a mean rate is that of the own stage",
            _ => null,
        };

    private static Link Ranked(Link link, int size, int lowest) =>
        link.WithUsers((user, index) => user with { Rank = lowest + index }) with { Pool = new(link.Users[0].Channel, size) };

    private static Link Each(Link link, Func<User, User> change) => link.WithUsers((user, _) => change(user));

    /// <summary>The problem that a solver gets for a link; null where it is refused.</summary>
    private static Problem Posed(ErrorRateMethod method, int place, Link link)
    {
        var problem = link.FindConflict(method.Metric, Level.Unit) is null ? new Problem(new(link, Level, method.Metric)) : null;
        return problem is not null && method.Solvers[place].Coverage.Covers(problem) ? problem : null;
    }

    private static IEnumerable<Link> Candidates() =>
        from sizes in (string[][])[["0 4", "0.97 0.03"], ["0 4", "0.45 0.55"], ["24 28", "0.97 0.03"], ["0 4 7", "0.5 0.3 0.2"], ["2", "1"]]
        from fading in (string[])["rayleigh", "awgn"]
        from order in (string[])["dynamic", "fixed"]
        let uplink = Each(Link("16qam", sizes[0], sizes[1], order, fading), user => user with { TargetRate = 0.7, Payload = 28 }) with { Packets = Short }
        let perfect = uplink with { Receiver = Receiver.PerfectSic }
        let blurred = new Downlink(Each(uplink, user => user with { Gain = user.Gain.Shadowed(1), Modulation = Modulation.Pam(4) })) { CsiError = 0.01 }
        from link in (Link[])
        [
            uplink, new Downlink(uplink), perfect, perfect with { Antennas = 3, Combiner = Combiner.Zf }, Ranked(new Downlink(uplink), 4, 1), blurred,
            .. sizes[0] == "0 4" && sizes[1] == "0.97 0.03" ? new[] { Each(uplink, user => user with { Modulation = Modulation.Qam4 }) with { Packets = Short with { Code = PacketCode.Ldpc } } } : [],
            .. sizes[1] == "1" ? new[] { uplink, blurred }.Select(alone => Each(alone, user => user with { Modulation = Modulation.Psk(8) })) : [],
        ]
        select link;

    private sealed record Holder(double[] Numbers, IReadOnlyList<Gain> Gains);
}
