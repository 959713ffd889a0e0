using MathNet.Numerics.Distributions;

namespace NomaBer.Studies;

/// <summary>A curve beside the rates that a model gives at its points, and whether chance and rounding explain the gaps.</summary>
internal sealed class Comparison
{
    /// <summary>The chance that each of the three tests fails a curve that is right.</summary>
    private const double FalseAlarm = 1e-4;

    // Covers an SNR written to two decimals, and settings rounded as papers round them.
    private const double Slack = 3e-3;

    public Comparison(Mistake model, List<(CurvePoint Point, ErrorRate Expected)> pairs)
    {
        Model = model;
        Points = [.. pairs.Select(pair => (pair.Point, pair.Expected, Sigmas: Sigmas(model, pair.Point, pair.Expected)))];
        Misfit = Points.Sum(point => point.Sigmas * point.Sigmas);
        var users = Points.GroupBy(point => point.Point.User).ToList();

        // No point may stand out, the scatter may not be too wide, and no user may lie to one side throughout.
        // Users' errors come from the same trials, so each user is tested alone.
        Agrees =
            Points.TrueForAll(point => Math.Abs(point.Sigmas) <= Limit(Points.Count))
            && users.TrueForAll(user =>
                ChiSquared.CDF(user.Count(), user.Sum(point => point.Sigmas * point.Sigmas)) <= 1 - FalseAlarm
                && Math.Abs(user.Sum(point => point.Sigmas)) / Math.Sqrt(user.Count()) <= Limit(users.Count)
            );
    }

    public Mistake Model { get; }

    public List<(CurvePoint Point, ErrorRate Expected, double Sigmas)> Points { get; }

    /// <summary>The sum of the squared gaps, in standard deviations.</summary>
    public double Misfit { get; }

    public bool Agrees { get; }

    /// <summary>The most standard deviations that any of so many tests may show.</summary>
    public static double Limit(int tests) => -Normal.InvCDF(0, 1, FalseAlarm / (2 * tests));

    /// <summary>The gap beyond rounding, in standard deviations, by the signed root of the Poisson deviance, which holds for few errors too.</summary>
    public static double Sigmas(Mistake model, CurvePoint point, ErrorRate expected)
    {
        double ours = expected.IsUpperBound ? Math.Min(point.Value, expected.High!.Value) : expected.Value;
        double width = expected.IsUpperBound ? 0 : expected.RelativeError;
        double allowed = point.Rounding + (ours * (Slack + (expected.Trials is null ? width : 0)));
        double theirs = ours + (Math.Sign(point.Value - ours) * Math.Max(0, Math.Abs(point.Value - ours) - allowed));

        // One fade makes several bit errors at once, so they count as fewer independent events.
        var modulation = model.Link.Users[point.User].Modulation;
        double cluster = model is { ChangesMetric: true, Metric: Metric.Ser }
            ? modulation.BitsPerSymbol
            : 1 + ((modulation.Units(model.Metric) - 1) / 4.0);
        double eventWorth = point.StandardError is { } error
            ? Math.Max(error * error / point.Value, 1e-12 * point.Value)
            : cluster * point.Value / point.Errors!.Value;
        eventWorth += expected.Trials is null ? 0 : ours * width * width / 4;
        return Math.Sign(theirs - ours) * Math.Sqrt(Math.Max(0, 2 * ((theirs * Math.Log(theirs / ours)) - theirs + ours) / eventWorth));
    }
}
