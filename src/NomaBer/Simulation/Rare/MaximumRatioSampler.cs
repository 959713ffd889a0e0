using System.Numerics;
using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>
/// Draws under a <see cref="ChernoffTilt"/>: a cause, the norms, the symbols and the interferers' directions under
/// the tilt, and last the noise given that the erring user then crosses its boundary. A leaning direction is drawn by rejection, so all
/// that follows the norms goes one trial at a time.
/// </summary>
internal sealed class MaximumRatioSampler(FirstErrorProposal proposal, Signal signal, RowPool pool)
    : FirstErrorSampler(proposal, proposal.Ranking.Laws.Link, pool)
{
    // The detector works in single precision. A push by this share of the signals lets it see every crossing, however
    // slight, and changes a rate by no more than that share.
    private const double RoundingAllowance = 4e-6;

    private static readonly double Root2 = Math.Sqrt(2);

    private readonly LinkLaws laws = proposal.Ranking.Laws;
    private readonly ScaledLink link = proposal.Ranking.Laws.Link;

    // The current trial's erring user's direction.
    private readonly Complex[] combiner = new Complex[signal.UnitNoise.Length];
    private readonly Complex[] scratch = new Complex[signal.UnitNoise.Length];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override Doubles DrawVector(int vector)
    {
        var logRatios = Doubles.Zero;
        for (int lane = 0; lane < DoubleLanes.Count; lane++)
        {
            logRatios.At(lane) = DrawSignals((vector * DoubleLanes.Count) + lane, lane);
        }

        return logRatios;
    }

    private double DrawSignals(int trial, int lane)
    {
        var (users, erring, tilt) = (Draws.Users[lane], Draws.CauseOf(lane).Position, (ChernoffTilt)Draws.TiltOf(lane));
        var sums = new Sums { Variance = 1 };
        Mark(trial, users, erring);
        var symbol = DrawUser(trial, lane, erring, Role.Erring, tilt, ref sums);
        for (int position = 0; position < users.Length; position++)
        {
            if (position != erring)
            {
                DrawUser(trial, lane, position, position < erring ? Role.Earlier : Role.Later, tilt, ref sums);
            }
        }

        double spacing = link.Step(users[erring], erring) * Draws.Norm(lane, erring);
        return symbol.EndsElsewhere(DrawNoise(trial, spacing * symbol.Distance, ref sums).Times(1 / spacing)) ? double.NegativeInfinity : sums.LogRatio;
    }

    /// <summary>Draws the symbol and the direction of the user in a position. The erring user comes first, as the rest lean on it.</summary>
    private SymbolBands.Member DrawUser(int trial, int lane, int position, Role role, ChernoffTilt tilt, ref Sums sums)
    {
        int user = Draws.Users[lane][position];
        var (norm, length) = (Draws.Norm(lane, position), Draws.Lengths[user].At(lane));
        var symbol = tilt.DrawSymbol(Random, role, user, position, norm, ref sums.LogRatio);
        double magnitude = Math.Sqrt(symbol.Point.Power());
        double kappa = tilt.Interferes(role) ? tilt.Concentration(user, position, norm, magnitude) : 0;
        var direction = role == Role.Erring ? combiner : scratch;
        sums.LogRatio += laws.Directions[user].Draw(Random, kappa, length, combiner, direction);
        sums.Variance += link.LeakedVariance(user, position) * magnitude * magnitude;

        // The erring user's channel is turned so that the combiner points across the side to be crossed.
        var factor = Complex.Conjugate(symbol.Normal) * length;
        if (tilt.Interferes(role))
        {
            // The direction drawn is that of the whole signal, so the channel takes the symbol's phase back.
            double reach = link.Step(user, position) * norm * magnitude;
            sums.Interference += reach * Sphere.Project(direction, combiner);
            sums.Reach += reach;
            factor = magnitude > 0 ? Complex.Conjugate(symbol.Point) * (length / magnitude) : length;
        }

        signal.Write(trial, user, position, symbol.Word, direction, factor);
        return symbol;
    }

    /// <summary>Draws the noise given that the perturbation passes the boundary, and returns the perturbation.</summary>
    private Complex DrawNoise(int trial, double boundary, ref Sums sums)
    {
        double deviation = Math.Sqrt(sums.Variance);
        double gap = (boundary - sums.Interference.Real) * Root2 / deviation;
        sums.LogRatio += Elementary.LogQ(gap);
        for (int antenna = 0; antenna < scratch.Length; antenna++)
        {
            scratch[antenna] = Random.Gaussian();
        }

        // Only the real part along the combiner is replaced.
        var along = Sphere.Project(scratch, combiner);
        double crossing = double.IsFinite(gap) ? Random.NormalAbove(gap) / Root2 : 0;
        double shift = crossing - along.Real + (RoundingAllowance * (boundary + sums.Reach) / deviation);
        for (int antenna = 0; antenna < scratch.Length; antenna++)
        {
            signal.UnitNoise[antenna].Set(trial, scratch[antenna] + combiner[antenna].Times(shift));
        }

        return sums.Interference + (deviation * new Complex(crossing, along.Imaginary));
    }

    /// <summary>What adds up over the users of a trial.</summary>
    private struct Sums
    {
        /// <summary>ln(true density / density drawn from).</summary>
        public double LogRatio;

        /// <summary>That of the noise and the channel errors.</summary>
        public double Variance;

        /// <summary>The interferers' signals after the erring user's combiner.</summary>
        public Complex Interference;

        /// <summary>The sum of their magnitudes before it.</summary>
        public double Reach;
    }
}
