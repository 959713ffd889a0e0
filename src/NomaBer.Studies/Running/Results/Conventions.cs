namespace NomaBer.Studies;

/// <summary>Says in words what was computed, so that a table can be read on its own.</summary>
internal static class Conventions
{
    /// <summary>The users, powers, receiver and noise, over all the points of a study. A design's powers are free, and have no value.</summary>
    public static IEnumerable<string> Of(IReadOnlyList<StudyPlan> plans, string[] names, bool powersAreFree = false)
    {
        var ofLink = StudySettings.OfLink.Except(BudgetSettings.OfPathLoss).Where(setting => setting.Metrics.Contains(plans[0].Metric));
        foreach (string line in OfUsers(plans, names).Concat(Stated(plans, ofLink, powersAreFree)).Concat(OfBudget(plans)))
        {
            yield return line;
        }

        var axis = plans[0].Axis;
        bool hasOwnLabels = plans.Any(plan => plan.Link.Users.Any(user => Kinds.OwnPoints.Holds(user.Input)));
        string signals = plans[0].Quantity.Signals + (hasOwnLabels && plans[0].Quantity.HasEbN0 ? " Own points are labelled by their places, from 0." : "");
        yield return axis == SnrAxis.TransmitPower
            ? $"A user sends p times the transmit power, and Es/N0 is that power over the noise. {signals}"
            : $"{axis.Label} is at the transmitter, before powers and gains, with {axis.Label[..2]} = 1 and noise CN(0, N0). {signals}";
        if (plans.Any(plan => plan.Link.Draws is not null))
        {
            yield return "The draws are taken as independent samples of a law, so an interval allows for their number too.";
        }

        if (plans.Select(plan => plan.Link).Where(link => link.TakesTurns).ToList() is [_, ..] inTurns)
        {
            yield return OfTurns(inTurns, plans[0].Quantity);
        }
    }

    /// <summary>A line for each user, and those of a pool.</summary>
    public static IEnumerable<string> OfUsers(IReadOnlyList<StudyPlan> plans, string[] names)
    {
        // A user is its modulation or its target, where it is, the gain that follows, and its fading.
        static int Place(IUserSetting setting) =>
            setting == UserSettings.Modulations || setting == UserSettings.TargetRates || setting == PacketSettings.Payloads ? 0
            : setting == UserSettings.Gains ? 2
            : setting == CellSettings.Shadowing ? 3
            : setting == UserSettings.Fadings ? 4
            : 1;
        var metric = plans[0].Metric;
        Setting[] ofLink = [.. StudySettings.OfLink.Where(setting => setting.Metrics.Contains(metric) || setting == UserSettings.TargetRates)];
        IUserSetting[] ofUsers = [.. ofLink.OfType<IUserSetting>().OrderBy(Place)];
        bool hasPool = plans[0].Link.Pool is not null;
        string Phrases(Func<IUserSetting, bool> filter, int index) =>
            string.Join(", ", ofUsers.Where(filter).Select(setting => setting.Described?.Invoke(plans, index)).OfType<string>());
        for (int user = 0; user < plans[0].Link.Users.Count; user++)
        {
            string phrases = Phrases(setting => !(hasPool && setting.IsOfChannels), user);
            yield return Invariant($"User {user + 1}{(user < names.Length ? $" ({names[user]})" : "")}: {phrases}");
        }

        foreach (string line in hasPool ? OfPool(plans, member => Phrases(setting => setting.IsOfChannels, member)) : [])
        {
            yield return line;
        }
    }

    /// <summary>The line on the path loss and the noise, where they are given.</summary>
    public static IEnumerable<string> OfBudget(IReadOnlyList<StudyPlan> plans) =>
        Stated(plans, [.. BudgetSettings.OfPathLoss, .. BudgetSettings.OfNoise], powersAreFree: false);

    /// <summary>The lines that all cases have, and then each one's own under its name.</summary>
    public static IEnumerable<string> OfCases(List<(string? Name, List<string> Lines)> cases)
    {
        var shared = cases[0].Lines.FindAll(line => cases.TrueForAll(other => other.Lines.Contains(line)));
        var own = cases.Select(each => each.Lines.Except(shared).Select(line => $"  {line}").Prepend($"Case {each.Name}:").ToList());
        return [.. shared, .. own.Where(block => block.Count > 1).SelectMany(block => block)];
    }

    public static string Of(Link link) => Of(link.Order, [link]);

    /// <summary>An order, and what it means on these links.</summary>
    public static string Of(DecodingOrder order, IEnumerable<Link> links) =>
        links.All(link => link.TakesTurns) ? "users in turns"
        : links.Select(link => link is Downlink).Distinct().Take(2).ToList() is [var onDownlink]
            ? $"{Names.Of(order)} order ({ReceiverSettings.Meaning(order, onDownlink)})"
            : $"{Names.Of(order)} order ({ReceiverSettings.Meaning(order)})";

    /// <summary>The line on a method, with what it assumes of these links.</summary>
    public static string Of(ErrorRateMethod method, IEnumerable<Link> links) =>
        method is ImportanceMethod { Metric: Metric.Bler } && links.Any(link => link.Packets!.IsCoded)
            ? Of(method) + " It decodes few trials, and assumes that above the code's waterfall losses fall at least as fast as uncoded errors do."
            : Of(method);

    public static string Of(ErrorRateMethod method) =>
        method switch
        {
            ExactMethod => "exact: quadrature; ± bounds its error.",
            SimulationMethod simulation => Invariant(
                $"{method.Name}: seed {simulation.Seed}; ± is the {simulation.Confidence * 100:0.####}% interval{Unseen(method.Quantity)}."
            ),
            PaperMethod paper =>
                $"paper: the closed-form approximation of Zhang et al., with {(paper.Mixture == MixtureSource.Fit ? "fitted" : "exact")} mixtures.",
            _ => "asymptote: what the value tends to at high SNR; an approximation elsewhere.",
        };

    private static string[] Stated(IReadOnlyList<StudyPlan> plans, IEnumerable<Setting> settings, bool powersAreFree)
    {
        string? Sentence(Setting setting)
        {
            var values = plans.Select(plan => setting.Stated?.Value(plan) is { } value ? Invariant(value) : null).OfType<string>().Distinct().Take(2).ToList();
            bool varies = values.Count > 1 || (powersAreFree && setting == UserSettings.PowerRatio);
            return values.Count == 0 ? null : $"{setting.Stated!.Value.Label}: {(varies ? "varied" : values[0])}.";
        }

        return string.Join(' ', settings.Where(setting => setting.Stated is not null).Select(Sentence).OfType<string>()) is not "" and var line ? [line] : [];
    }

    /// <summary>A pool of unlike members has a line for each of the first few.</summary>
    private static IEnumerable<string> OfPool(IReadOnlyList<StudyPlan> plans, Func<int, string> describe)
    {
        var pools = plans.Select(plan => plan.Link.Pool!).ToList();
        string by = string.Join(" or ", pools.Select(pool => Names.Of(pool.By).Replace('-', ' ')).Distinct());
        string opening = $"Pool of {Numbers.Span(pools.Select(pool => (double)pool.Size), Numbers.Format)}, ranked by {by} from the weakest";
        int size = pools.Min(pool => pool.Size);
        var members = Enumerable.Range(0, Math.Min(size, Limits.Users)).Select(member => Invariant($"  Member {member + 1}: {describe(member)}"));
        return pools.TrueForAll(pool => pool.IsAlike)
            ? [$"{opening}: each {describe(0)}"]
            : [$"{opening}:", .. members, .. size > Limits.Users ? [Invariant($"  and {size - Limits.Users} more")] : (string[])[]];
    }

    private static string Unseen(Quantity quantity) =>
        quantity.Metric == Metric.Throughput ? ", and < its upper end where no packet arrived"
        : quantity.Event is null ? ""
        : $", and < its upper end where no {quantity.Event} was seen";

    private static string OfTurns(List<Link> links, Quantity quantity)
    {
        int turns = links[0].Users.Count;
        string power = Numbers.Span(links.Select(link => link.Powers.Sum()), sum => Invariant($"{sum:G4}"));
        string data = quantity.DescribeTurn(turns);
        return Invariant($"oma: each user is alone for 1/{turns} of the time with the power {power}, so the total energy is noma's. {data}");
    }
}
