using System.Numerics;
using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>One user's symbols for a vector of trials, each drawn in proportion to exp Re(tilt·x).</summary>
internal sealed class TiltedSymbols(Modulation modulation)
{
    private readonly Complex[]? points = modulation.Listed?.Points;
    private readonly Doubles[] parts = new Doubles[modulation.Listed?.Points.Length ?? 0];
    private readonly (int InPhase, int Quadrature) levels = modulation.Listed is null ? (modulation.Levels, modulation.QuadratureLevels) : default;
    private readonly (double InPhase, double Quadrature) spreads = (NullingBound.Spread(modulation, Axis.InPhase), NullingBound.Spread(modulation, Axis.Quadrature));

    public double Rms { get; } = Math.Sqrt(modulation.Energy);

    public double PeakEnergy { get; } = modulation.PeakEnergy;

    /// <summary>Adds the variance that bounds Re(factor·x), and the most that it can be.</summary>
    [MethodImpl(Compile.Apart)]
    public void AddReach(in Pairs factor, ref Doubles spread, ref Doubles worst)
    {
        spread += (factor.Re * factor.Re * spreads.InPhase) + (factor.Im * factor.Im * spreads.Quadrature);
        worst += points is not null
            ? Lanes.Sqrt(factor.Power * PeakEnergy)
            : (Lanes.Abs(factor.Re) * ((levels.InPhase - 1) / 2.0)) + (Lanes.Abs(factor.Im) * ((levels.Quadrature - 1) / 2.0));
    }

    /// <summary>Returns the points, and adds ln(true / drawn probability).</summary>
    [MethodImpl(Compile.Apart)]
    public Pairs Draw(BufferedRandom random, Pairs tilt, ref Doubles logRatios, out Doubles words)
    {
        tilt = Pairs.Select(Lanes.LessThan(tilt.Power, Lanes.Create(double.PositiveInfinity)), tilt, default);
        if (points is not null)
        {
            return DrawPoints(random, tilt, ref logRatios, out words);
        }

        var inPhase = LevelTilt.DrawLevels(random, tilt.Re, levels.InPhase, ref logRatios);
        var quadrature = LevelTilt.DrawLevels(random, -tilt.Im, levels.Quadrature, ref logRatios);
        words = inPhase + (quadrature * Symbol.WordOf(0, 1));
        return new(inPhase - Lanes.Create((levels.InPhase - 1) / 2.0), quadrature - Lanes.Create((levels.Quadrature - 1) / 2.0));
    }

    [MethodImpl(Compile.Apart)]
    private Pairs DrawPoints(BufferedRandom random, Pairs tilt, ref Doubles logRatios, out Doubles words)
    {
        for (int index = 0; index < parts.Length; index++)
        {
            parts[index] = (tilt.Re * points![index].Real) - (tilt.Im * points[index].Imaginary);
        }

        Doubles drawn = words = random.FromLogWeights(parts, out var logPart, out var logTotal), re = default, im = default;
        logRatios += logTotal - logPart - Lanes.Create(Math.Log(parts.Length));
        for (int lane = 0; lane < DoubleLanes.Count; lane++)
        {
            (re.At(lane), im.At(lane)) = (points![(int)drawn.At(lane)].Real, points[(int)drawn.At(lane)].Imaginary);
        }

        return new(re, im);
    }
}
