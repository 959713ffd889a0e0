using System.Runtime.CompilerServices;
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

    // Further out a norm's square would underflow or overflow.
    private const double LeastNorm = 1e-100;
    private const double LargestNorm = 1e100;

    private readonly Sphere? sphere;
    private readonly double logConstant;

    // In a cell: the law of ln r², less ln of its unit.
    private readonly LogLaw? cell;
    private readonly double logUnit;
    private readonly double logScale;

    /// <summary>With ranks that depend on each other, it is the user's factor of their bound.</summary>
    public NormLaw(ScaledLink link, int user, NestedRanks? ranks = null)
    {
        var fading = link.Model.Users[user].Fading;
        cell = ranks?.LawOf(user) ?? ChannelLaws.Of(link.Model, user);
        logScale = user == 0 ? ranks?.LogScale ?? 0 : 0;
        logUnit = Math.Log(link.Strengths[user] * ChannelLaws.Unit(fading, link.Antennas));
        Steady = fading is NoFading && cell is null ? Math.Sqrt(link.Antennas * link.Strengths[user]) : null;
        Power = (fading.HasDensity ? fading : Fading.Rayleigh).TotalPower(link.Antennas).Scaled(link.Strengths[user]);
        sphere = Power.Noncentrality > 0 ? Sphere.Of(link.Antennas) : null;
        logConstant = Math.Log(2) + (Power.Shape * Math.Log(Power.Rate)) - Power.Noncentrality - SpecialFunctions.GammaLn(Power.Shape);
        LogWidth = (cell?.Width ?? Power.Spread) / 2;
        Cuts = cell is null ? [] : Array.ConvertAll(cell.Cuts, NormAt);
        Rms = cell is null ? Math.Sqrt(Power.Mean) : NormAt(cell.Median);
        Lowest = cell is null ? FallenBelow(Rms, -LogNothing) : Cuts[0];
        Highest = cell is null ? Walk(Rms, 1, LogNothing) : Cuts[^1];
    }

    /// <summary>The law of r² that its fading alone gives.</summary>
    public GammaMixture Power { get; }

    /// <summary>The norm of a user without fading; null for any other.</summary>
    public double? Steady { get; }

    /// <summary>Its root mean square; in a cell, where that can be infinite, its median.</summary>
    public double Rms { get; }

    /// <summary>In a cell: the norms between which its density is smooth.</summary>
    public double[] Cuts { get; }

    /// <summary>Whether its density jumps, as that of a ring without shadows or fades does.</summary>
    public bool HasEdges => cell?.HasEdges == true;

    /// <summary>The lower end of the range outside which the law has no mass that a double can hold.</summary>
    public double Lowest { get; }

    /// <summary>The upper end of that range.</summary>
    public double Highest { get; }

    /// <summary>The standard deviation of ln r, nearly.</summary>
    public double LogWidth { get; }

    /// <summary>The norm that the user has, where the tables have this one.</summary>
    public double Actual(double norm) => Steady ?? norm;

    public double LogDensity(double norm)
    {
        double logNorm = Math.Log(norm);
        if (cell is null)
        {
            return LogScatterDensity(norm, logNorm) + (sphere?.LogMean(SightArgument(norm)) ?? 0);
        }

        // Past its range it goes on falling, so that tables over it stay finite.
        double value = (2 * logNorm) - logUnit;
        double within = HasEdges ? value : Math.Clamp(value, cell.Cuts[0], cell.Cuts[^1]);
        return cell.LogDensity(within) - Math.Abs(value - within) + Math.Log(2) - logNorm + logScale;
    }

    [MethodImpl(Compile.Apart)]
    public Doubles LogDensity(Doubles norms)
    {
        if (cell is null)
        {
            var scatter = Lanes.Create(logConstant) + (DoubleLanes.Log(norms) * ((2 * Power.Shape) - 1)) - (norms * norms * Power.Rate);
            return sphere is null ? scatter : scatter + sphere.LogMean(norms * SightArgument(1));
        }

        for (int lane = 0; lane < DoubleLanes.Count; lane++)
        {
            norms.At(lane) = LogDensity(norms.At(lane));
        }

        return norms;
    }

    /// <summary>The density of ln r², to full precision.</summary>
    public double DensityOfLogPower(double norm) =>
        cell is null ? Power.At(norm * norm).LogScaleDensity : Math.Exp(cell.LogDensity((2 * Math.Log(norm)) - logUnit));

    /// <summary>In a cell: the probability between two values of ln r.</summary>
    public double MassBetween(double logFrom, double logTo)
    {
        // Much of a disc's mass can lie within rounding of its centre's gain.
        (double Below, double Above) from = logFrom <= Math.Log(Lowest) ? (0, 1) : cell!.Tails((2 * logFrom) - logUnit);
        (double Below, double Above) to = logTo >= Math.Log(Highest) ? (1, 0) : cell!.Tails((2 * logTo) - logUnit);
        return Math.Max(0, from.Below < to.Above ? to.Below - from.Below : from.Above - to.Above);
    }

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

    private double NormAt(double value) => Math.Clamp(Math.Exp((value + logUnit) / 2), LeastNorm, LargestNorm);

    private double Walk(double norm, int direction, double level)
    {
        for (double step = LogWidth / 2; LogDensityOfLog(norm) > level && norm is > LeastNorm and < LargestNorm; step *= 1.05)
        {
            norm *= Math.Exp(direction * step);
        }

        return norm;
    }
}
