using MathNet.Numerics;

namespace NomaBer;

/// <summary>
/// The law of one user's norm r, in the units of <see cref="ScaledLink"/>. Tables over r cannot hold a norm that does not
/// fade. So that has a stand-in, which is tabulated and drawn like any norm, and which <see cref="Actual"/> then replaces.
/// </summary>
internal sealed class NormLaw
{
    /// <summary>The logarithm of a probability that is too small for a double, and so cannot matter.</summary>
    public const double LogNothing = -750;

    private readonly Sphere? sphere;
    private readonly double logConstant;

    public NormLaw(ScaledLink link, int user)
    {
        var fading = link.Model.Users[user].Fading;
        Steady = fading is NoFading ? Math.Sqrt(link.Antennas * link.Strengths[user]) : null;
        Power = (Steady is null ? fading : Fading.Rayleigh).TotalPower(link.Antennas).Scaled(link.Strengths[user]);
        sphere = Power.Noncentrality > 0 ? Sphere.Of(link.Antennas) : null;
        logConstant = Math.Log(2) + (Power.Shape * Math.Log(Power.Rate)) - Power.Noncentrality - SpecialFunctions.GammaLn(Power.Shape);
        Rms = Math.Sqrt(Power.Mean);
        Lowest = FallenBelow(Rms, -LogNothing);
        Highest = Walk(Rms, 1, LogNothing);
    }

    /// <summary>The law of r².</summary>
    public GammaMixture Power { get; }

    /// <summary>The norm of a user without fading; null for any other.</summary>
    public double? Steady { get; }

    public double Rms { get; }

    /// <summary>The lower end of the range outside which the law has no mass that a double can hold.</summary>
    public double Lowest { get; }

    /// <summary>The upper end of that range.</summary>
    public double Highest { get; }

    /// <summary>The standard deviation of ln r, nearly.</summary>
    public double LogWidth => Power.Spread / 2;

    /// <summary>The norm that the user has, where the tables have this one.</summary>
    public double Actual(double norm) => Steady ?? norm;

    public double LogDensity(double norm) => LogScatterDensity(norm, Math.Log(norm)) + (sphere?.LogMean(SightArgument(norm)) ?? 0);

    /// <summary>The density's logarithm without the factor Φ(<see cref="SightArgument"/>) that a line of sight brings.</summary>
    public double LogScatterDensity(double norm, double logNorm) =>
        logConstant + (((2 * Power.Shape) - 1) * logNorm) - (Power.Rate * norm * norm);

    public double SightArgument(double norm) => 2 * Math.Sqrt(Power.Noncentrality * Power.Rate) * norm;

    /// <summary>A norm below the given one and the law's bulk, where the density of ln r has fallen by that many nats.</summary>
    public double FallenBelow(double norm, double nats)
    {
        double start = Math.Min(norm, Rms);
        return Walk(start, -1, Math.Max(LogNothing, LogDensityOfLog(start) - nats));
    }

    /// <summary>The same above the given norm and the bulk.</summary>
    public double FallenAbove(double norm, double nats)
    {
        double start = Math.Max(norm, Rms);
        return Walk(start, 1, Math.Max(LogNothing, LogDensityOfLog(start) - nats));
    }

    public double LogDensityOfLog(double norm) => LogDensity(norm) + Math.Log(norm);

    private double Walk(double norm, int direction, double level)
    {
        // Further down a norm's square would underflow.
        const double LeastNorm = 1e-100;
        for (double step = LogWidth / 2; LogDensityOfLog(norm) > level && norm > LeastNorm; step *= 1.05)
        {
            norm *= Math.Exp(direction * step);
        }

        return norm;
    }
}
