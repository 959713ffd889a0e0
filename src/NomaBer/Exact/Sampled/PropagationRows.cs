using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>
/// What a wrong first decision adds to the second user's errors, at rows of Sobol points over ρ, θ, both symbols and the noise.
/// The noise is taken given that it leaves the first user's cell, with that chance as a weight. Lengths are in the first user's
/// spacing. Each step is a short loop, as in the simulator.
/// </summary>
internal sealed class PropagationRows(Branch branch, Metric metric, RatioQuantiles ratios, RowPool pool)
{
    public const int Dimensions = 8;

    /// <summary>The rows that share their values of ρ, which are found in double precision.</summary>
    public const int RowsPerRatio = 256;

    // The range that single precision can divide within. Past it nothing changes any more.
    private const double LeastScale = 1e-15;
    private const float FarthestExit = 1e15f;

    private readonly Modulation first = branch.First;
    private readonly Modulation second = branch.Second;

    // The errors on one axis, for each XOR of two levels.
    private readonly Bytes errorTable = Lanes.Create([.. Enumerable.Range(0, Bytes.Count).Select(level => (byte)GrayCode.BitErrors(0, level % 16, branch.NaturalLabels))]);

    // From ρ: the second user's spacing, the noise's unit, and the weight.
    private readonly Row spacings = pool.Take();
    private readonly Row units = pool.Take();
    private readonly Row ratioWeights = pool.Take();

    // e^{jθ} and then that over the spacing, the second user's levels, and where they put the first slicer's input.
    private readonly ComplexRow turns = pool.TakeComplex();
    private readonly ComplexRow levels = pool.TakeComplex();
    private readonly ComplexRow centres = pool.TakeComplex();

    // The noise's direction and then the noise, and 1 + R² for the R at which it leaves the cell and then for its own.
    private readonly ComplexRow noise = pool.TakeComplex();
    private readonly Row exits = pool.Take();
    private readonly Row weights = pool.Take();

    // Sent minus decided for the first user, and the second's errors with it and without.
    private readonly ComplexRow misses = pool.TakeComplex();
    private readonly ComplexRow input = pool.TakeComplex();
    private readonly Row errors = pool.Take();
    private readonly Row ownErrors = pool.Take();

    private enum Dimension
    {
        Ratio,
        Phase,
        SecondInPhase,
        SecondQuadrature,
        FirstInPhase,
        FirstQuadrature,
        NoisePhase,
        NoiseRadius,
    }

    /// <summary>Sums one group of rows, in units of the table's mass. The second sum is of the weights where a decision is more than a level off.</summary>
    public (double Added, double FarOff) Sum(Sobol points, long group)
    {
        FindRatios(points.Coordinate((int)Dimension.Ratio, group));
        double added = 0;
        double farOff = 0;
        for (long row = group * RowsPerRatio; row < (group + 1) * RowsPerRatio; row++)
        {
            (Row, int) At(Dimension dimension) => points.Coordinate((int)dimension, row);

            // The symmetries are those of ErrorPropagation. Points that repeat one another's case would fill the rest less evenly.
            FindPhasors(At(Dimension.Phase), first.IsSquare || second.IsSquare ? 3 : 2, turns);
            FindLevels(At(Dimension.SecondInPhase), second.Levels / 2, levels.Re);
            FindLevels(At(Dimension.SecondQuadrature), second.QuadratureLevels / (first.IsSquare && second.IsSquare ? 2 : 1), levels.Im);
            FindCentres();
            FindPhasors(At(Dimension.NoisePhase), 0, noise);
            FindExits();
            FindWeights();
            FindRadii(At(Dimension.NoiseRadius));
            FindNoise();
            FindMisses(At(Dimension.FirstInPhase), first.Levels, centres.Re, noise.Re, misses.Re);
            FindMisses(At(Dimension.FirstQuadrature), first.QuadratureLevels, centres.Im, noise.Im, misses.Im);
            Hear(noise, levels);
            Slice(ownErrors);
            Hear(misses, input);
            Slice(errors);
            var (sum, far) = Total();
            added += sum;
            farOff += far;
        }

        return (added / second.Units(metric), farOff);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Floats Level((Row First, int Word) point, nint i, int count) =>
        Lanes.ConvertToSingle((((point.First.Bits(i) ^ Lanes.Create(point.Word)) >>> 16) * count) >>> 16);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Floats Nearest(Floats level, int count) => Lanes.Round(Lanes.MinNative(Lanes.MaxNative(level, Floats.Zero), Lanes.Create(count - 1f)));

    [MethodImpl(Compile.Apart)]
    private static void FindPhasors((Row First, int Word) point, int halvings, ComplexRow phasors)
    {
        for (nint i = 0; i < Row.Length; i++)
        {
            phasors[i] = VectorMath.Phasor((point.First.Bits(i) ^ Lanes.Create(point.Word)) >>> halvings);
        }
    }

    [MethodImpl(Compile.Apart)]
    private static void FindLevels((Row First, int Word) point, int count, Row found)
    {
        for (nint i = 0; i < Row.Length; i++)
        {
            found[i] = Level(point, i, count);
        }
    }

    [MethodImpl(Compile.Apart)]
    private static void FindMisses((Row First, int Word) point, int count, Row centre, Row noise, Row missed)
    {
        for (nint i = 0; i < Row.Length; i++)
        {
            var sent = Level(point, i, count);
            missed[i] = sent - Nearest(sent + centre[i] + noise[i], count);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindRatios((Row First, int Word) point)
    {
        double spacing = 2 * branch.FirstHalfSpacing;
        for (int trial = 0; trial < Row.Trials; trial++)
        {
            var (ratio, weight) = ratios.At(((uint)(point.First.Integers[trial] ^ point.Word) + 0.5) / (1L << 32));
            spacings.Values[trial] = (float)Math.Clamp(2 * ratio * branch.SecondHalfSpacing / spacing, LeastScale, 1 / LeastScale);
            units.Values[trial] = (float)Math.Clamp(branch.NoiseUnit(ratio) / spacing, LeastScale * LeastScale, 1 / LeastScale);
            ratioWeights.Values[trial] = (float)Math.Min(weight, 1 / LeastScale / LeastScale);
        }
    }

    [MethodImpl(Compile.Apart)]
    private void FindCentres()
    {
        var middle = new Complexes(Lanes.Create((second.Levels - 1) / 2f), Lanes.Create((second.QuadratureLevels - 1) / 2f));
        var (level, turn, centre, spacing) = (levels, turns, centres, spacings);
        for (nint i = 0; i < Row.Length; i++)
        {
            centre[i] = (level[i] - middle) * turn[i] * spacing[i];
            turn[i] *= Floats.One / spacing[i];
        }
    }

    /// <summary>How far the noise must go to leave the cell. It is 0 for a centre outside.</summary>
    [MethodImpl(Compile.Apart)]
    private void FindExits()
    {
        var sign = Lanes.Create(-0f);
        var halfWidth = Lanes.Create(0.5f);
        var halfHeight = Lanes.Create(first.IsReal ? float.PositiveInfinity : 0.5f);
        var (centre, direction, unit, exit) = (centres, noise, units, exits);
        for (nint i = 0; i < Row.Length; i++)
        {
            var across = (halfWidth - (centre.Re[i] ^ (direction.Re[i] & sign))) / Lanes.Abs(direction.Re[i]);
            var up = (halfHeight - (centre.Im[i] ^ (direction.Im[i] & sign))) / Lanes.Abs(direction.Im[i]);
            var isInside = Lanes.LessThan(Lanes.Abs(centre.Re[i]), halfWidth) & Lanes.LessThan(Lanes.Abs(centre.Im[i]), halfHeight);
            var distance = Lanes.MinNative(Lanes.MinNative(across, up) / unit[i], Lanes.Create(FarthestExit));
            exit[i] = ((distance * distance) & isInside) + Floats.One;
        }
    }

    /// <summary>P(|v| &gt; R) = (1 + R²)^−ν.</summary>
    [MethodImpl(Compile.Apart)]
    private void FindWeights()
    {
        var (exit, weight, diversity) = (exits, weights, branch.Noise.Diversity);
        for (nint i = 0; i < Row.Length; i++)
        {
            weight[i] = diversity == 2 ? Floats.One / (exit[i] * exit[i]) : VectorMath.Exp(VectorMath.MinusLog(exit[i]) * diversity);
        }
    }

    /// <summary>Beyond the exit, 1 + r² grows by a uniform number to the power −1/ν.</summary>
    [MethodImpl(Compile.Apart)]
    private void FindRadii((Row First, int Word) point)
    {
        var (exit, diversity) = (exits, branch.Noise.Diversity);
        for (nint i = 0; i < Row.Length; i++)
        {
            var uniform = RandomStream.ToUniform(point.First.Bits(i) ^ Lanes.Create(point.Word));
            exit[i] = diversity == 2 ? exit[i] / Lanes.Sqrt(uniform) : exit[i] * VectorMath.Exp(VectorMath.MinusLog(uniform) / diversity);
        }
    }

    [MethodImpl(Compile.Apart)]
    private void FindNoise()
    {
        var (direction, onePlusSquare, unit) = (noise, exits, units);
        for (nint i = 0; i < Row.Length; i++)
        {
            direction[i] *= Lanes.Sqrt(Lanes.MaxNative(onePlusSquare[i] - Floats.One, Floats.Zero)) * unit[i];
        }
    }

    /// <summary>Writes the second user's input as an earlier one, plus something in the first user's units.</summary>
    [MethodImpl(Compile.Apart)]
    private void Hear(ComplexRow added, ComplexRow before)
    {
        var (turn, heard) = (turns, input);
        for (nint i = 0; i < Row.Length; i++)
        {
            heard[i] = before[i] + added[i].TimesConjugate(turn[i]);
        }
    }

    [MethodImpl(Compile.Apart)]
    private void Slice(Row counted)
    {
        var (table, most) = (errorTable, Lanes.Create(second.Units(metric)));
        var (sent, heard, across, up) = (levels, input, second.Levels, second.QuadratureLevels);
        for (nint i = 0; i < Row.Length; i++)
        {
            var inPhase = Lanes.ConvertToInt32Native(Nearest(heard.Re[i], across)) ^ Lanes.ConvertToInt32Native(sent.Re[i]);
            var quadrature = Lanes.ConvertToInt32Native(Nearest(heard.Im[i], up)) ^ Lanes.ConvertToInt32Native(sent.Im[i]);
            counted.SetBits(i, Lanes.Min(Shuffles.LookUp(table, inPhase.AsByte()).AsInt32() + Shuffles.LookUp(table, quadrature.AsByte()).AsInt32(), most));
        }
    }

    [MethodImpl(Compile.Apart)]
    private (double Added, double FarOff) Total()
    {
        var sum = Floats.Zero;
        var farOff = Floats.Zero;
        for (nint i = 0; i < Row.Length; i++)
        {
            var weight = weights[i] * ratioWeights[i];
            sum += weight * Lanes.ConvertToSingle(errors.Bits(i) - ownErrors.Bits(i));
            farOff += weight & Lanes.GreaterThan(misses[i].Power, Lanes.Create(2f));
        }

        return (Lanes.Sum(sum), Lanes.Sum(farOff));
    }
}
