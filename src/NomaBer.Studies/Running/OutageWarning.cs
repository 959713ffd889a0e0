namespace NomaBer.Studies;

/// <summary>Says that a target rate can never be met, or leaves an outage floor.</summary>
internal static class OutageWarning
{
    /// <summary>One line about all the links of a study, or null where more SNR always helps.</summary>
    public static string? Of(IReadOnlyList<Link> links)
    {
        var stages = links.SelectMany(StageLimit.Of, (link, stage) => (Link: link, Stage: stage));
        string these = links.Where(link => !link.TakesTurns).DistinctBy(link => link.Powers).Skip(1).Any() ? "some of these powers" : "these powers";
        if (stages.FirstOrDefault(entry => entry.Stage.IsHopeless) is (var link, { } hopeless))
        {
            return $"{Target(link, hopeless)} can never be met with {these}, which allow less than {Bits(hopeless.Best, Math.Ceiling)} at any SNR; "
                + "lower the target, or change the powers";
        }

        if (stages.Where(entry => entry.Stage.HasFloor).OrderBy(entry => entry.Stage.Worst).FirstOrDefault() is (var floored, { } stage))
        {
            string leaves = floored.Users.All(user => user.Fading.HasDensity) || stage.IsOnlyPosition ? "leaves" : "may leave";
            return stage.Worst > 0
                ? $"{Target(floored, stage)} {leaves} an outage floor with {these}; a target up to {Bits(stage.Worst, Math.Floor)} leaves none there"
                : $"{Target(floored, stage)} {leaves} an outage floor at any powers, as {Cause(floored, stage)} can outweigh a faded signal";
        }

        return links.Any(each => each.CsiError > 0) ? "the channel error leaves an outage floor at any powers"
            : links.Any(each => each.Users.Any(user => user.Fading.CanVanish)) ? "the channel's samples of 0 leave an outage floor at any powers"
            : null;
    }

    private static string Target(Link link, StageLimit stage)
    {
        string target = Invariant($"user {stage.User + 1}'s target of {link.Users[stage.User].TargetRate} bit/s/Hz");
        return stage.IsOnlyPosition ? target : Invariant($"in position {stage.Position + 1}, {target}");
    }

    private static string Cause(Link link, StageLimit stage) =>
        link is { SicResidual: > 0, Receiver: not Receiver.Linear } && stage.Position > 0 ? "the residual" : "interference";

    /// <summary>The rate of an SINR, rounded in the direction that keeps the sentence true.</summary>
    private static string Bits(double sinr, Func<double, double> round)
    {
        double bits = Elementary.LogP1(sinr) / Math.Log(2);
        double unit = Math.Pow(10, Math.Floor(Math.Log10(bits)) - 3);
        return Invariant($"{round(Math.Round(bits / unit, 8)) * unit:G4}");
    }
}
