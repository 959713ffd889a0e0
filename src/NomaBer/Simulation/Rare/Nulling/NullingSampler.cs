using System.Numerics;

namespace NomaBer;

/// <summary>
/// Draws under a <see cref="NullingTilt"/>: a cause and the norms, the directions, and then, with the erring stage's combiner
/// known, the interferers' symbols under a tilt and the noise given that the boundary is crossed.
/// </summary>
internal sealed class NullingSampler : FirstErrorSampler
{
    // The detector's combiner differs by rounding, so the noise is pushed on by this share of a half spacing, but by no more
    // than this many of its deviations.
    private const double RoundingAllowance = 1e-3;
    private const double LargestPush = 0.01;

    // A crossing that needs more deviations of the noise than this has no probability that a double holds.
    private const double FarthestGap = 40;

    private readonly FirstErrorProposal proposal;
    private readonly ScaledLink link;
    private readonly Signal signal;
    private readonly TiltedChannels draws;
    private readonly GramSchmidt basis;
    private readonly SinrOrder? bySinr;
    private readonly Modulation[] modulations;

    // The current trial. By position: the norms. By user: its position, and what makes its channel a column with unit noise and energy.
    private readonly double[] norms;
    private readonly int[] positions;
    private readonly double[] scales;

    // The users as columns: the interferers, the one that errs, and then those that were cancelled.
    private readonly int[] columns;
    private readonly Complex[] noise;

    public NullingSampler(FirstErrorProposal proposal, ScaledLink link, Signal signal, RowPool pool)
        : base(link, pool)
    {
        this.proposal = proposal;
        this.link = link;
        this.signal = signal;
        draws = new TiltedChannels(proposal.Ranking.Laws, Random);
        basis = new GramSchmidt(link.Antennas, link.Users);
        bySinr = TiltFamily.RanksBySinr(link.Model) ? new(link, pool) : null;
        modulations = [.. link.Model.Users.Select(user => user.Modulation)];
        norms = new double[link.Users];
        positions = new int[link.Users];
        scales = new double[link.Users];
        columns = new int[link.Users];
        noise = new Complex[link.Antennas];
    }

    protected override double Draw(int trial)
    {
        var (index, erringNorm, tilted, logDensity) = proposal.Draw(Random);
        var cause = proposal.Ranking.Causes[index];
        double logRatio = tilted.Draw(Random, index, erringNorm, Users, norms) - logDensity;
        var tilt = (NullingTilt)tilted.Factors;
        int victims = VictimsOf(cause);
        logRatio += draws.Draw(tilt, cause.Position, Users, norms);
        double assumedVariance = Scale();
        int erring = bySinr is null ? cause.Position : DrawStage(tilt.Bound, cause.Position, ref logRatio);
        Mark(trial, erring, victims);

        int interferers = ListColumns(erring);
        int rows = draws.Triangulate(columns);
        basis.Reset(rows, link.Model.Combiner == Combiner.Mmse ? 1 : 0);
        double sinr = 0;
        foreach (int user in columns.AsSpan(0, interferers + 1))
        {
            sinr = basis.Add(draws.Channels[user], scales[user]);
        }

        return logRatio + DrawCrossing(tilt.Bound, trial, interferers, rows, sinr, assumedVariance);
    }

    /// <summary>Finds the scales, and returns the σ² that the receiver assumes.</summary>
    private double Scale()
    {
        double variance = 1;
        for (int position = 0; position < Users.Length; position++)
        {
            variance += link.LeakedVariance(Users[position], position) * modulations[Users[position]].Energy;
        }

        for (int position = 0; position < Users.Length; position++)
        {
            int user = Users[position];
            scales[user] = link.Step(user, position) * Math.Sqrt(link.Strengths[user] * modulations[user].Energy / variance);
        }

        return variance;
    }

    /// <summary>Ranks the users by SINR, and draws one of the stages at which the first of those left, in the order drawn, had the given position.</summary>
    private int DrawStage(NullingBound bound, int lead, ref double logRatio)
    {
        Span<double> parts = stackalloc double[Users.Length];
        for (int position = 0; position < Users.Length; position++)
        {
            positions[Users[position]] = position;
        }

        bySinr!.Rank(draws.Channels, scales, Users, parts);
        for (int position = Users.Length - 1, first = int.MaxValue; position >= 0; position--)
        {
            int user = Users[position];
            first = Math.Min(first, positions[user]);
            parts[position] = first == lead ? bound.OwnLogBound(user, parts[position], lead) : double.NegativeInfinity;
        }

        double total = Elementary.LogSum(parts);
        int stage = double.IsFinite(total) ? Random.FromLogWeights(parts, total) : 0;
        logRatio += double.IsFinite(parts[stage]) ? total - parts[stage] : double.NegativeInfinity;
        return stage;
    }

    /// <summary>Lists the columns and the positions, and returns the number of interferers.</summary>
    private int ListColumns(int erring)
    {
        for (int position = 0; position < Users.Length; position++)
        {
            positions[Users[position]] = position;
            columns[Users.Length - 1 - position] = Users[position];
        }

        int own = Users.Length - 1 - erring;
        int interferers = link.Model.Receiver == Receiver.Linear ? Users.Length - 1 : own;
        (columns[own], columns[interferers]) = (columns[interferers], columns[own]);
        return interferers;
    }

    /// <summary>Draws and writes the symbols and the noise. Lengths are in units of the erring user's spacing, across the side that it crosses.</summary>
    private double DrawCrossing(NullingBound bound, int trial, int interferers, int rows, double sinr, double assumedVariance)
    {
        int erring = columns[interferers];
        var symbol = bound.Laws.ErringSymbols[erring].Draw(Random);
        var combiner = basis.Remainder(interferers);
        var toSpacings = Complex.Conjugate(symbol.Normal) * (Math.Sqrt(modulations[erring].Energy) / sinr);
        double noiseGain = Math.Sqrt(Sphere.Project(combiner[..rows], combiner[..rows]).Real * toSpacings.Power() / assumedVariance);

        // Under mmse an interferer's point passes with the combiner's entry for it, and under zf not at all.
        Span<Complex> passes = stackalloc Complex[columns.Length];
        double spread = 0;
        double worst = 0;
        double loudest = 1;
        for (int column = 0; column < columns.Length; column++)
        {
            var modulation = modulations[columns[column]];
            bool isHeard = column < interferers && combiner.Length > rows;
            passes[column] = isHeard ? -Complex.Conjugate(combiner[rows + column]) * toSpacings / Math.Sqrt(modulation.Energy) : 0;
            spread += (passes[column].Real * passes[column].Real * NullingBound.Spread(modulation, Axis.InPhase))
                + (passes[column].Imaginary * passes[column].Imaginary * NullingBound.Spread(modulation, Axis.Quadrature));
            worst += modulation.Listed is not null ? Math.Sqrt(passes[column].Power() * modulation.PeakEnergy)
                : ((Math.Abs(passes[column].Real) * (modulation.Levels - 1)) + (Math.Abs(passes[column].Imaginary) * (modulation.QuadratureLevels - 1))) / 2;
            loudest += Leaked(columns[column]) * modulation.PeakEnergy;
        }

        double lambda = TailGain.Lambda(0.5, noiseGain * noiseGain * loudest / 2, spread, worst);
        double logRatio = bound.OwnLogSides(erring);
        double variance = 1;
        var interference = Complex.Zero;
        for (int column = 0; column < columns.Length; column++)
        {
            int user = columns[column];
            var (word, point) = user == erring ? (symbol.Word, symbol.Point) : DrawSymbol(user, passes[column] * lambda, ref logRatio);
            interference += passes[column] * point;
            variance += Leaked(user) * point.Power();
            signal.Write(trial, user, positions[user], word, draws.Channels[user], 1);
        }

        double deviation = noiseGain * Math.Sqrt(variance);
        double gap = Math.Sqrt(2) * (symbol.Distance - interference.Real) / deviation;
        var perturbation = interference + (deviation * DrawNoise(trial, combiner[..rows], toSpacings, gap, RoundingAllowance / (2 * deviation)));
        bool counts = gap < FarthestGap && !symbol.EndsElsewhere(perturbation);
        return counts ? logRatio + Elementary.LogQ(gap) : double.NegativeInfinity;
    }

    private double Leaked(int user) => link.LeakedVariance(user, positions[user]);

    /// <summary>Draws a symbol x in proportion to exp Re(tilt·x).</summary>
    private (int Word, Complex Point) DrawSymbol(int user, Complex tilt, ref double logRatio)
    {
        var modulation = modulations[user];
        if (modulation.Listed is { Points: var points })
        {
            int drawn = DrawPoint(points, Complex.IsFinite(tilt) ? tilt : 0, ref logRatio);
            return (drawn, points[drawn]);
        }

        int inPhase = DrawLevel(tilt.Real, modulation.Levels, ref logRatio);
        int quadrature = DrawLevel(-tilt.Imaginary, modulation.QuadratureLevels, ref logRatio);
        return (Symbol.WordOf(inPhase, quadrature), new(inPhase - ((modulation.Levels - 1) / 2.0), quadrature - ((modulation.QuadratureLevels - 1) / 2.0)));
    }

    private int DrawPoint(Complex[] points, Complex tilt, ref double logRatio)
    {
        Span<double> parts = stackalloc double[points.Length];
        for (int index = 0; index < parts.Length; index++)
        {
            parts[index] = (tilt * points[index]).Real;
        }

        double total = Elementary.LogSum(parts);
        int drawn = Random.FromLogWeights(parts, total);
        logRatio += total - parts[drawn] - Math.Log(parts.Length);
        return drawn;
    }

    private int DrawLevel(double tilt, int levels, ref double logRatio)
    {
        int depth = LevelTilt.DrawDepth(Random, double.IsFinite(tilt) ? Math.Abs(tilt) : 0, levels, ref logRatio);
        return tilt > 0 ? levels - 1 - depth : depth;
    }

    /// <summary>Writes unit noise whose part through the combiner passes the gap, in deviations of one axis, and returns that part.</summary>
    private Complex DrawNoise(int trial, ReadOnlySpan<Complex> combiner, Complex toSpacings, double gap, double push)
    {
        Span<Complex> along = stackalloc Complex[combiner.Length];
        for (int row = 0; row < along.Length; row++)
        {
            along[row] = combiner[row] * Complex.Conjugate(toSpacings);
            noise[row] = Random.Gaussian();
        }

        Sphere.Normalise(along);
        var drawn = Sphere.Project(noise.AsSpan(0, along.Length), along);
        double crossing = gap < FarthestGap ? Random.NormalAbove(gap) / Math.Sqrt(2) : 0;
        double shift = crossing - drawn.Real + Math.Min(push, LargestPush);
        for (int row = 0; row < noise.Length; row++)
        {
            signal.UnitNoise[row].Set(trial, row < along.Length ? noise[row] + along[row].Times(shift) : 0);
        }

        return new(crossing, drawn.Imaginary);
    }
}
