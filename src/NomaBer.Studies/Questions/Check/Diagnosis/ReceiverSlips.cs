namespace NomaBer.Studies;

/// <summary>The common faults in a simulator's receiver.</summary>
internal sealed class ReceiverSlips(Mistake none, List<CurvePoint> points, Func<string, string> options)
{
    // A user whose values all lie this near to a guess's is taken to guess.
    private const double NearGuess = 0.1;

    private readonly Link link = none.Link;

    public IEnumerable<Func<Mistake>> All() => [.. OfStages(), .. OfOneAntenna(), .. OfGuessing()];

    private IEnumerable<Func<Mistake>> OfStages()
    {
        Mistake Received(string name, string description, Receiver receiver) =>
            none.Named(name, description) with { Link = link with { Receiver = receiver }, Options = options($"--receiver {Names.Of(receiver)}") };
        return link.Users.Count == 1 ? [] :
        [
            link.Receiver == Receiver.Sic
                ? () => Received("perfect-cancellation", "cancellation is perfect: the symbol sent is subtracted, not the one decided", Receiver.PerfectSic)
                : () => Received("plain-sic", "the receiver is plain SIC, which subtracts the symbol decided", Receiver.Sic),
            () => Received("no-cancellation", "nothing is cancelled: each user is decided with all the others as noise", Receiver.Linear),
        ];
    }

    private IEnumerable<Func<Mistake>> OfOneAntenna()
    {
        if (!FaultyReceiver.Coverage.Covers(Problem.Of(link, none.Metric)))
        {
            return [];
        }

        bool hasLevels = link.Users.Any(user => user.Modulation.Levels > 2);
        const string OnGrid = "symbols of unit energy meet a slicer for the grid ±1, ±3, … itself";
        (ReceiverFault Fault, bool Applies, string Name, string Description)[] faults =
        [
            (ReceiverFault.CancelsWithoutPower, link.Users.Count > 1, "cancellation-without-power", "cancellation leaves out √p: it subtracts h·x where √p·h·x belongs"),
            (ReceiverFault.SlicesOnGrid, hasLevels, "slicer-scale", OnGrid),
            (ReceiverFault.SlicesAndCancelsOnGrid, link.Users.Count > 1, "cancellation-on-grid", $"{OnGrid}, whose level is then subtracted as it is"),
            (ReceiverFault.KeepsPhase, hasLevels, "no-equaliser", "the channel's phase is not removed before the slicer"),
            (ReceiverFault.SlicesWithoutPower, hasLevels && link.Users.Count > 1, "slicer-without-power", "the slicer's input is divided by h, where √p·h belongs"),
        ];
        return faults.Where(each => each.Applies).Select(each => (Func<Mistake>)(() => none.Named(each.Name, each.Description) with
        {
            Own = (judge, whose, noise) => whose.Among(new(judge.MethodFor(link, none.Metric, noise), link, judge.With(each.Fault, link, none.Metric, noise), [])),
        }));
    }

    /// <summary>Some users have the rate of a guess at every SNR, and the others are right.</summary>
    private IEnumerable<Func<Mistake>> OfGuessing()
    {
        double Guess(Whose whose) => none.Metric switch
        {
            Metric.Ber => 0.5,
            Metric.Ser => 1 - (1.0 / link.Users[whose.User ?? 0].Modulation.Size),
            _ => 1,
        };
        var stuck = points.GroupBy(point => point.Whose).Where(user => user.All(point => Math.Abs(point.Value - Guess(user.Key)) < NearGuess)).Select(user => user.Key).ToList();
        string who = stuck.Count == points.DistinctBy(point => point.Whose).Count() ? "every rate" : $"the rate of {string.Join(" and ", stuck.Select(whose => whose.Name))}";
        var (name, description) = none.Quantity is ErrorCount
            ? ("no-equaliser", $"{who} is that of a guess: the channel's phase is not removed, or the decisions are compared with other bits than were sent")
            : ("llr-sign", $"{who} is 1: the LLRs have the wrong sign, or the decoder is not that of the code");
        if (stuck.Count > 0 && (none.Quantity is ErrorCount || (none.Metric == Metric.Bler && link.Packets!.IsCoded)))
        {
            yield return () => none.Named(name, description) with
            {
                Own = (judge, whose, noise) => stuck.Contains(whose)
                    ? new(Guess(whose), RateStatus.Ok) { Low = Guess(whose), High = Guess(whose) }
                    : whose.Among(judge.Rates(link, none.Metric, noise)),
            };
        }
    }
}
