namespace NomaBer.Studies;

/// <summary>Says that a target rate can never be met, or leaves an outage floor.</summary>
internal static class OutageWarning
{
    /// <summary>One line about all the links of a study, or null where more SNR always helps.</summary>
    public static string? Of(IReadOnlyList<Link> links)
    {
        var stages = links.SelectMany(StageLimit.Of, (link, stage) => (Link: link, Stage: stage));
        bool powersVary = links.Where(link => !link.TakesTurns).DistinctBy(link => link.Powers).Skip(1).Any();
        string Powers(Link link, StageLimit stage) =>
            link.TakesTurns || link.Users.Count == 1 ? "with this EVM"
            : link is Uplink { PowersByPosition: false } && !stage.IsOnlyPosition ? "in this order, at any powers"
            : powersVary ? "with some of these powers"
            : "with these powers";
        if (stages.FirstOrDefault(entry => entry.Stage.IsHopeless) is (var link, { } hopeless))
        {
            return $"{Target(link, hopeless)} can never be met {Powers(link, hopeless)}; a target must be below {Bits(hopeless.Best, hopeless.Turns, Math.Ceiling)} there";
        }

        if (stages.Where(entry => entry.Stage.HasFloor).OrderBy(entry => entry.Stage.Worst).FirstOrDefault() is (var floored, { } stage))
        {
            string leaves = stage.IsOnlyPosition ? "leaves" : Leaves(floored);
            return stage.Worst > 0
                ? $"{Target(floored, stage)} {leaves} an outage floor {Powers(floored, stage)}; a target up to {Bits(stage.Worst, stage.Turns, Math.Floor)} leaves none there"
                : $"{Target(floored, stage)} {leaves} an outage floor at any powers, as {Cause(floored, stage)} can outweigh a faded signal";
        }

        return links.FirstOrDefault(each => each.CsiError > 0) is { } estimated ? $"the channel error {Leaves(estimated)} an outage floor"
            : links.Any(each => each.Users.Any(user => user.Fading.CanVanish)) ? "channels of 0 leave an outage floor at any powers"
            : null;
    }

    /// <summary>Bounded channels may never be weak enough.</summary>
    private static string Leaves(Link link) => link.Users.All(user => user.Fading.HasDensity) ? "leaves" : "may leave";

    private static string Target(Link link, StageLimit stage)
    {
        string target = Invariant($"user {stage.User + 1}'s target of {link.Users[stage.User].TargetRate} bit/s/Hz");
        return stage.IsOnlyPosition ? target : Invariant($"in position {stage.Position + 1}, {target}");
    }

    private static string Cause(Link link, StageLimit stage) =>
        link.Receiver == Receiver.Linear || stage.Position == 0 ? "interference"
        : link.SicResidual > 0 ? "the residual"
        : link.Evm > 0 ? "another user's distortion"
        : "interference";

    /// <summary>The rate of an SINR, rounded in the direction that keeps the sentence true.</summary>
    private static string Bits(double sinr, int turns, Func<double, double> round)
    {
        double bits = Elementary.LogP1(sinr) / Math.Log(2) / turns;
        double unit = Math.Pow(10, Math.Floor(Math.Log10(bits)) - 3);
        return Invariant($"{round(Math.Round(bits / unit, 8)) * unit:G4}");
    }
}
