using System.Numerics;
using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>
/// Draws and writes the symbols and the noise of a vector of trials, once the erring stage's combiner is known: the interferers' symbols
/// under a tilt, and the noise given that a boundary is crossed. Lengths are in the erring user's spacings, across the side that it crosses.
/// </summary>
internal sealed class NullingCrossing(CauseDraws draws, NullingBound bound, Signal signal, BufferedRandom random)
{
    // The detector's combiner differs by rounding, so the noise is pushed on by this share of a half spacing, but by no more
    // than this many of its deviations.
    private const double RoundingAllowance = 1e-3;
    private const double LargestPush = 0.01;

    // A crossing that needs more deviations of the noise than this has no probability that a double holds.
    private const double FarthestGap = 40;

    private readonly TiltedSymbols[] senders = [.. draws.Laws.Link.Model.Users.Select(user => new TiltedSymbols(user.Modulation))];
    private readonly SymbolBands.Member[] symbols = new SymbolBands.Member[DoubleLanes.Count];

    // By user: the factor with which its point passes the combiner. Under mmse that is the combiner's entry for it, and under zf 0.
    private readonly Pairs[] passes = new Pairs[draws.Laws.Link.Users];
    private readonly Pairs[] noise = new Pairs[Math.Min(draws.Laws.Link.Users, draws.Laws.Link.Antennas)];

    // The erring user's point, and what turns the combiner's output into spacings.
    private Pairs sent;
    private Pairs toSpacings;

    /// <summary>It returns ln(true density / density drawn from), or −∞ for a trial that cannot count.</summary>
    /// <param name="vector">Its place in the row.</param>
    /// <param name="erring">Who errs.</param>
    /// <param name="columnUsers">Whose each column is.</param>
    /// <param name="combiner">Its entries for the antennas, and under mmse then those for the columns, with its own last.</param>
    /// <param name="sinrs">The erring user's.</param>
    /// <param name="assumedVariance">The σ² that the receiver assumes.</param>
    [MethodImpl(Compile.Apart)]
    public Doubles Draw(int vector, Doubles erring, Doubles[] columnUsers, ReadOnlySpan<Pairs> combiner, Doubles sinrs, Doubles assumedVariance)
    {
        var logRatios = DrawErringSymbols(erring, sinrs);
        var noiseGain = Lanes.Sqrt(ComplexLanes.SquaredLength(combiner[..noise.Length]) * toSpacings.Power / assumedVariance);
        FindPasses(combiner[noise.Length..], columnUsers);
        var (lambda, variance, interference) = (FindLambda(noiseGain), Doubles.One, default(Pairs));
        for (int user = 0; user < senders.Length; user++)
        {
            var point = Pairs.Select(erring.Is(user), sent, senders[user].Draw(random, passes[user] * lambda, ref logRatios, out var words));
            interference += passes[user] * point;
            variance += draws.Leaked(user) * point.Power;
            var row = signal.Slicers[user].Words.Integers.Slice(vector * DoubleLanes.Count, DoubleLanes.Count);
            for (int lane = 0; lane < row.Length; lane++)
            {
                row[lane] = erring.At(lane) == user ? symbols[lane].Word : (int)words.At(lane);
            }
        }

        return logRatios + DrawNoise(vector, combiner[..noise.Length], interference, noiseGain * Lanes.Sqrt(variance));
    }

    [MethodImpl(Compile.Apart)]
    private Doubles DrawErringSymbols(Doubles erring, Doubles sinrs)
    {
        Doubles logSides = default, sentRe = default, sentIm = default, turnRe = default, turnIm = default;
        for (int lane = 0; lane < DoubleLanes.Count; lane++)
        {
            int user = (int)erring.At(lane);
            var symbol = symbols[lane] = bound.Laws.ErringSymbols[user].Draw(random);
            (logSides.At(lane), sentRe.At(lane), sentIm.At(lane)) = (bound.OwnLogSides(user), symbol.Point.Real, symbol.Point.Imaginary);
            (turnRe.At(lane), turnIm.At(lane)) = (symbol.Normal.Real * senders[user].Rms, -symbol.Normal.Imaginary * senders[user].Rms);
        }

        (sent, toSpacings) = (new(sentRe, sentIm), new Pairs(turnRe, turnIm) * (Doubles.One / sinrs));
        return logSides;
    }

    /// <summary>A column of zeros has no entry, so whoever stands there passes with 0.</summary>
    [MethodImpl(Compile.Apart)]
    private void FindPasses(ReadOnlySpan<Pairs> entries, Doubles[] columnUsers)
    {
        Array.Clear(passes);
        for (int column = 0; column < entries.Length - 1; column++)
        {
            var passed = toSpacings.TimesConjugate(entries[column]);
            for (int user = 0; user < passes.Length; user++)
            {
                passes[user] = Pairs.Select(columnUsers[column].Is(user), passed * Lanes.Create(-1 / senders[user].Rms), passes[user]);
            }
        }
    }

    [MethodImpl(Compile.Apart)]
    private Doubles FindLambda(Doubles noiseGain)
    {
        Doubles spread = default, worst = default, loudest = Doubles.One;
        for (int user = 0; user < senders.Length; user++)
        {
            senders[user].AddReach(passes[user], ref spread, ref worst);
            loudest += draws.Leaked(user) * senders[user].PeakEnergy;
        }

        var (noiseVariance, lambda) = (noiseGain * noiseGain * loudest * 0.5, Doubles.Zero);
        for (int lane = 0; lane < DoubleLanes.Count; lane++)
        {
            lambda.At(lane) = TailGain.Lambda(0.5, noiseVariance.At(lane), spread.At(lane), worst.At(lane));
        }

        return lambda;
    }

    /// <summary>Writes unit noise whose part through the combiner closes what the interference leaves, and returns ln of the chance of that.</summary>
    [MethodImpl(Compile.Apart)]
    private Doubles DrawNoise(int vector, ReadOnlySpan<Pairs> combiner, Pairs interference, Doubles deviation)
    {
        // The combiner times this is the unit vector along which noise moves the decision across its side.
        var toUnit = new Pairs(toSpacings.Re, -toSpacings.Im) * (Doubles.One / Lanes.Sqrt(ComplexLanes.SquaredLength(combiner) * toSpacings.Power));
        random.Fill(noise);
        var (along, across) = ComplexLanes.Project(noise, combiner).TimesConjugate(toUnit);
        var (pushed, turned) = (interference.Re, interference.Im + (deviation * across));
        Doubles shifts = default, logChances = default;
        for (int lane = 0; lane < DoubleLanes.Count; lane++)
        {
            double gap = Math.Sqrt(2) * (symbols[lane].Distance - pushed.At(lane)) / deviation.At(lane);
            double crossing = gap < FarthestGap ? random.NormalAbove(gap) / Math.Sqrt(2) : 0;
            bool counts = gap < FarthestGap && !symbols[lane].EndsElsewhere(new Complex(pushed.At(lane) + (deviation.At(lane) * crossing), turned.At(lane)));
            logChances.At(lane) = counts ? Elementary.LogQ(gap) : double.NegativeInfinity;
            shifts.At(lane) = along.At(lane) - crossing - Math.Min(RoundingAllowance / (2 * deviation.At(lane)), LargestPush);
        }

        ComplexLanes.Subtract(noise, combiner, toUnit * shifts);
        Signal.Write(signal.UnitNoise, vector, noise);
        return logChances;
    }
}
