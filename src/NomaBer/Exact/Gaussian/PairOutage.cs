namespace NomaBer;

/// <summary>
/// The outage of an uplink's two users in one order, with one antenna. Given the power x of the second, each stage fails on
/// one side of a straight line in the power y of the first. So each probability is one integral over x.
/// </summary>
internal sealed class PairOutage
{
    private const double LadderGrowth = 4;

    private readonly PowerLaw first;
    private readonly PowerLaw second;
    private readonly double tolerance;
    private readonly List<double> cuts = [];

    // The order holds above this line, the first stage fails below the next, and the second fails above the last.
    private readonly Line order;
    private readonly Line firstStage;
    private readonly Line? secondStage;

    // Without a residual, the second stage fails below this x whatever y is.
    private readonly double secondLevel;

    public PairOutage(SinrModel model, int firstUser, double tolerance)
    {
        this.tolerance = tolerance;
        int secondUser = 1 - firstUser;
        first = new(model.Link, firstUser);
        second = new(model.Link, secondUser);
        double variance = model.Variance([firstUser, secondUser]);
        double residual = model.Share(1, 0) * model.Power(0);
        order = new(model.Link.Sorted ? 1 : 0, 0);
        firstStage = new(model.Threshold(firstUser) * model.Power(1) / model.Power(0), model.Threshold(firstUser) * variance / model.Power(0));
        secondLevel = model.Threshold(secondUser) * variance / model.Power(1);
        secondStage = residual > 0 ? new(model.Power(1) / model.Threshold(secondUser) / residual, -variance / residual) : null;

        // A threshold met by design, as 0.75 over 0.25 meets 3, is met exactly.
        firstStage = Math.Abs(firstStage.Slope - order.Slope) < SinrModel.Slack * order.Slope ? firstStage with { Slope = order.Slope } : firstStage;

        // Without fading, rounding would lose the noise that alone makes a stage fail.
        var hopeless = StageLimit.Of(model.Link.Model).FindAll(stage => stage is { IsHopeless: true, IsOnlyPosition: true });
        firstStage = hopeless.Exists(stage => stage.Position == 0) ? new(0, double.PositiveInfinity) : firstStage;
        secondLevel = hopeless.Exists(stage => stage.Position == 1) ? double.PositiveInfinity : secondLevel;
        FindCuts(secondStage is null ? [order, firstStage] : [order, firstStage, secondStage]);
    }

    /// <summary>The probability of this order.</summary>
    public double Probability => order.Slope == 0 ? 1 : second.Average(x => first.Above(order.At(x)), cuts, 1e-7).Value;

    /// <summary>That of this order with the first stage failing.</summary>
    public Bounded FirstFails() => Average(x => first.Within(order.At(x), ((firstStage.Slope - order.Slope) * x) + firstStage.Offset));

    /// <summary>That of this order with the second stage failing.</summary>
    public Bounded SecondFails() => Average(x => first.Above(Math.Max(order.At(x), SecondFailsAbove(x))));

    /// <summary>That of this order with only the second stage failing.</summary>
    public Bounded OnlySecondFails() => Average(x => first.Above(Math.Max(Math.Max(order.At(x), firstStage.At(x)), SecondFailsAbove(x))));

    private double SecondFailsAbove(double x) => x < secondLevel ? 0 : secondStage?.At(x) ?? double.PositiveInfinity;

    private Bounded Average(Func<double, double> function) => second.Average(function, cuts, tolerance);

    /// <summary>Cuts where a line crosses the first user's law, and ever closer to each kink, beside which the mass can all lie.</summary>
    private void FindCuts(Line[] lines)
    {
        cuts.AddRange(from line in lines from power in first.Landmarks select (power - line.Offset) / line.Slope);
        var crossings = from one in lines from other in lines where one.Slope > other.Slope select (other.Offset - one.Offset) / (one.Slope - other.Slope);
        foreach (double kink in crossings.Append(secondLevel))
        {
            cuts.Add(kink);
            for (double nats = 1 / (1 + first.Steepness + second.Steepness); nats < 20; nats *= LadderGrowth)
            {
                cuts.AddRange(kink * Math.Exp(-nats), kink * Math.Exp(nats));
            }
        }
    }

    private sealed record Line(double Slope, double Offset)
    {
        public double At(double x) => (Slope * x) + Offset;
    }
}
