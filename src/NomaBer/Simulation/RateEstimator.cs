namespace NomaBer;

/// <summary>Turns tallies into rates with intervals, and says how near they are to the precision asked for.</summary>
internal sealed class RateEstimator
{
    // Below this the squares of weights leave the range of a double.
    private const double Smallest = 1e-100;

    private readonly SimulationMethod method;
    private readonly Uplink uplink;
    private readonly GammaInterval interval;
    private readonly (int User, int Position, double Probability)[] positions = [];

    public RateEstimator(SimulationMethod method, Uplink uplink)
    {
        (this.method, this.uplink) = (method, uplink);
        interval = new GammaInterval(method.Confidence);
        if (method.ByPosition)
        {
            var order = new OrderStatistics(uplink);
            var all = Enumerable.Range(0, uplink.Users.Count);
            positions =
            [
                .. from user in all
                from position in all
                let probability = order.PositionProbability(user, position)
                where probability > Smallest
                select (user, position, probability),
            ];
        }
    }

    /// <summary>The proposal that the trials are drawn from, or null where they are not weighted.</summary>
    public Tuning? Tuning { get; set; }

    /// <summary>The cells whose rates must meet the precision.</summary>
    public int[] WantedCells =>
        method.ByPosition
            ? [.. positions.Select(at => ErrorCounter.Cell(uplink.Users.Count, at.User, at.Position))]
            : [.. Enumerable.Range(0, uplink.Users.Count)];

    public ErrorRates Rates(Tally tally) => new(method, Totals(tally), ByPosition(tally));

    /// <summary>The widest relative half-width among the rates asked for, over the precision. The work is done at 1.</summary>
    public double Shortfall(Tally tally) =>
        (method.ByPosition ? ByPosition(tally).Select(position => position.Rate) : Totals(tally)).Max(rate => rate.RelativeError) / method.Precision;

    private IEnumerable<ErrorRate> Totals(Tally tally) => uplink.Users.Select((_, user) => Rate(tally, user, user, 1));

    private IEnumerable<PositionRate> ByPosition(Tally tally) =>
        positions.Select(at => new PositionRate(
            at.User,
            at.Position,
            at.Probability,
            Rate(tally, ErrorCounter.Cell(uplink.Users.Count, at.User, at.Position), at.User, at.Probability)
        ));

    private ErrorRate Rate(Tally tally, int cell, int user, double given)
    {
        var moments = tally.Cells[cell];
        int units = uplink.Users[user].Modulation.Units(method.Metric);
        double scale = 1 / (given * units * tally.Trials);
        bool seen = moments.Sum > Smallest * tally.Trials;
        double largest = seen && Tuning is not null ? moments.Largest : units * (Tuning?.LargestWeight(uplink.Receiver == Receiver.JointMl) ?? 1);
        var (low, high) = moments.Sum > 0 && !seen ? (0, 10 * Smallest * units * tally.Trials) : interval.Around(moments, tally.Trials, largest);
        double value = seen ? Math.Min(1, moments.Sum * scale) : 0;
        var rate = new ErrorRate(value, seen ? RateStatus.Ok : RateStatus.NoErrors)
        {
            Low = Math.Min(value, low * scale),
            High = Math.Min(1, (high * scale) + ((Tuning?.Missing(user, tally.Cells[user].Sum / units / tally.Trials) ?? 0) / given)),
            Trials = tally.Trials,
            Errors = moments.Errors,
        };
        return seen && method.Trials is null && rate.RelativeError > method.Precision ? rate with { Status = RateStatus.MaxTrials } : rate;
    }
}
