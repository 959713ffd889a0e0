using MathNet.Numerics.Distributions;

namespace NomaBer.Studies;

/// <summary>A curve beside the values that a model gives at its points, and whether chance and rounding explain the gaps.</summary>
internal sealed class Comparison
{
    /// <summary>Covers an SNR written to two decimals, and settings rounded as papers round them.</summary>
    public const double Slack = 3e-3;

    private const double FurthestNats = 30;

    /// <summary>The chance that each of the three tests fails a curve that is right.</summary>
    private const double FalseAlarm = 1e-4;

    public Comparison(Mistake model, IEnumerable<(CurvePoint Point, Estimate Expected)> pairs)
    {
        Model = model;
        Points = [.. pairs.Select(pair => new Gap(pair.Point, pair.Expected, Sigmas(model, pair.Point, pair.Expected)))];
        Misfit = Points.Sum(point => point.Sigmas * point.Sigmas);
        var users = Points.GroupBy(point => point.Point.Whose).ToList();

        // No point may stand out, the scatter may not be too wide, and no user may lie to one side throughout.
        // Users' errors come from the same trials, so each user is tested alone.
        Agrees =
            !Points.Exists(StandsOut)
            && users.TrueForAll(user =>
                ChiSquared.CDF(user.Count(), user.Sum(point => point.Sigmas * point.Sigmas)) <= 1 - FalseAlarm
                && Math.Abs(user.Sum(point => point.Sigmas)) / Math.Sqrt(user.Count()) <= Limit(users.Count)
            );
    }

    public Mistake Model { get; }

    public List<Gap> Points { get; }

    /// <summary>The sum of the squared gaps, in standard deviations.</summary>
    public double Misfit { get; }

    public bool Agrees { get; }

    /// <summary>The most standard deviations that any of so many tests may show.</summary>
    public static double Limit(int tests) => -Normal.InvCDF(0, 1, FalseAlarm / (2 * tests));

    /// <summary>The gap beyond rounding, in standard deviations. For counts it is the signed root of the Poisson deviance, which holds for few errors too.</summary>
    public static double Sigmas(Mistake model, CurvePoint point, Estimate expected)
    {
        double ours = expected.IsUpperBound ? Math.Min(point.Value, expected.High!.Value) : expected.Value;
        double width = expected.IsUpperBound ? 0 : expected.RelativeError;
        double allowed = point.Rounding + (ours * (Slack + (expected.Trials is null ? width : 0)));
        double gap = Math.Sign(point.Value - ours) * Math.Max(0, Math.Abs(point.Value - ours) - allowed);
        double theirs = ours + gap;
        double worth = EventWorth(model, point);
        if (gap == 0 || !model.Quantity.IsProbability)
        {
            return gap == 0 ? 0 : gap / Math.Sqrt((worth * Math.Max(point.Value, 1e-12)) + (expected.Trials is null ? 0 : Math.Pow(ours * width / 2, 2)));
        }

        worth += expected.Trials is null ? 0 : expected.IsUpperBound ? expected.High!.Value / 3 : ours * width * width / 4;
        double deviance = (theirs > 0 ? theirs * (Math.Log(theirs) - Math.Log(Math.Max(ours, 1e-300))) : 0) - gap;
        return Math.Sign(gap) * Math.Sqrt(Math.Max(0, 2 * deviance / worth));
    }

    /// <summary>A point's variance over its value: what one independent event adds to it.</summary>
    public static double EventWorth(Mistake model, CurvePoint point)
    {
        if (point.StandardError is { } error)
        {
            return model.Inflation * Math.Max(error * error / Math.Max(point.Value, 1e-12 * error), 1e-12 * Math.Max(point.Value, 1e-200));
        }

        // One fade spoils several bits at once. Where a wrong cancellation leaves a symbol at random, it spoils half of them.
        int units = point.Whose.Units(model.Link, model.Metric);
        double cluster = model.Link.Users.Count > 1 ? (units + 1) / 2.0 : 1 + ((units - 1) / 4.0);
        return model.Inflation * (point.Whose.User is null && model.Metric != Metric.Ber ? units : cluster) * point.Step!.Value;
    }

    public bool StandsOut(Gap gap) => Math.Abs(gap.Sigmas) > Limit(Points.Count);

    /// <summary>The same values under another model of the noise, or only some of them.</summary>
    public Comparison Under(Mistake model, Gap? without = null) => new(model, Points.Where(gap => gap != without).Select(gap => (gap.Point, gap.Expected)));

    /// <summary>One point, the model's value there, and their gap in standard deviations.</summary>
    internal sealed record Gap(CurvePoint Point, Estimate Expected, double Sigmas)
    {
        public double Ratio => Math.Min(1e300, Point.Value / Expected.Known);

        /// <summary>For a value above 0. A model that gives only a bound is taken to be right below it.</summary>
        public double LogRatio => Math.Clamp(Math.Log(Ratio), Expected.IsUpperBound ? 0 : -FurthestNats, FurthestNats);

        /// <summary>The variance of that, from both sides' trials and the rounding.</summary>
        public double LogVariance(Mistake model) =>
            (EventWorth(model, Point) / Point.Value) + Math.Pow(Slack + (Point.Rounding / Point.Value), 2) + Math.Pow(Expected.IsUpperBound ? 1 : Expected.RelativeError / 2, 2);
    }
}
