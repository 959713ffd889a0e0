using System.Numerics;
using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>Draws one value at a time, or one for each lane of doubles, from rows of words and of Gaussians that are made in bulk.</summary>
internal sealed unsafe class BufferedRandom(RowPool pool)
{
    private static readonly double Root2 = Math.Sqrt(2);

    private readonly Row words = pool.Take();
    private readonly Row powers = pool.Take();
    private readonly ComplexRow gaussians = pool.TakeComplex();
    private RandomStream stream;
    private int wordsUsed = Row.Trials;
    private int gaussiansUsed = Row.Trials;

    /// <summary>The source. Setting it drops what was made ahead, so the draws depend on the stream alone.</summary>
    public RandomStream Stream
    {
        get => stream;
        set
        {
            stream = value;
            wordsUsed = gaussiansUsed = Row.Trials;
            Restarts++;
        }
    }

    /// <summary>How often the source was set. Whoever draws ahead must drop that when this changes.</summary>
    public int Restarts { get; private set; }

    /// <summary>Uniform on (0, 1), with 52 bits.</summary>
    public double Uniform() => ((long)(*TakeWords(1) >> 12) + 0.5) / (1L << 52);

    /// <inheritdoc cref="Uniform"/>
    [MethodImpl(Compile.Apart)]
    public Doubles Uniforms() => ((Lanes.Load(TakeWords(DoubleLanes.Count)) >> 12) | Doubles.One.AsUInt64()).AsDouble() - Lanes.Create(1 - (0.5 / (1L << 52)));

    /// <summary>A whole number from 0 to below the count.</summary>
    public int Below(int count) => count == 1 ? 0 : (int)(Uniform() * count);

    /// <summary>An index, drawn in proportion to the steps of a running sum.</summary>
    public int FromCumulative(ReadOnlySpan<double> sums) => Sorted.FirstAbove(sums, Uniform() * sums[^1]);

    /// <summary>An index, drawn in proportion to exp(logWeights), whose sum is exp(logTotal).</summary>
    public int FromLogWeights(ReadOnlySpan<double> logWeights, double logTotal)
    {
        int index = 0;
        double left = logWeights.Length == 1 ? 0 : Uniform();
        while (index < logWeights.Length - 1 && (left -= Math.Exp(logWeights[index] - logTotal)) > 0)
        {
            index++;
        }

        return index;
    }

    /// <summary>The same in each lane. It gives the logarithms of the one drawn and of their sum.</summary>
    [MethodImpl(Compile.Apart)]
    public Doubles FromLogWeights(ReadOnlySpan<Doubles> logWeights, out Doubles logWeight, out Doubles logTotal)
    {
        Doubles largest = logWeights[0], sum = default, indices = default;
        logWeight = logTotal = largest;
        if (logWeights.Length == 1)
        {
            return indices;
        }

        foreach (ref readonly var each in logWeights)
        {
            largest = each.Where(Lanes.GreaterThan(each, largest), largest);
        }

        var uniform = Uniforms();
        Span<Doubles> sums = stackalloc Doubles[logWeights.Length];
        for (int index = 0; index < sums.Length; index++)
        {
            sums[index] = sum += DoubleLanes.Exp(logWeights[index] - largest);
        }

        for (int index = 1; index < sums.Length; index++)
        {
            var passes = Lanes.LessThan(sums[index - 1], uniform * sum);
            (indices, logWeight) = (Lanes.Create((double)index).Where(passes, indices), logWeights[index].Where(passes, logWeight));
        }

        logTotal = largest + DoubleLanes.Log(sum);
        return indices;
    }

    /// <summary>CN(0, 1).</summary>
    public Complex Gaussian()
    {
        int first = TakeGaussians(1);
        return new(((float*)gaussians.Re.Start)[first], ((float*)gaussians.Im.Start)[first]);
    }

    /// <inheritdoc cref="Gaussian"/>
    [MethodImpl(Compile.Apart)]
    public Pairs Gaussians()
    {
        int first = TakeGaussians(DoubleLanes.Count);
        return new(
            Lanes.WidenLower(Vector256.Load((float*)gaussians.Re.Start + first).ToVector512Unsafe()),
            Lanes.WidenLower(Vector256.Load((float*)gaussians.Im.Start + first).ToVector512Unsafe()));
    }

    /// <inheritdoc cref="Gaussian"/>
    [MethodImpl(Compile.Apart)]
    public void Fill(Span<Pairs> values)
    {
        foreach (ref var value in values)
        {
            value = Gaussians();
        }
    }

    /// <summary>Points on the circles of some radii.</summary>
    [MethodImpl(Compile.Apart)]
    public Pairs Phasors(Doubles squaredRadii)
    {
        var values = Gaussians();
        return values * Lanes.Sqrt(squaredRadii / values.Power);
    }

    /// <summary>A point on the unit circle.</summary>
    public Complex Phasor()
    {
        var value = Gaussian();
        return value.Times(1 / Math.Sqrt(value.Power()));
    }

    public double Normal() => Gaussian().Real * Root2;

    /// <summary>A standard normal value given that it exceeds a limit (Robert, Statistics and Computing 5, 1995).</summary>
    public double NormalAbove(double limit)
    {
        double rate = (limit + Math.Sqrt((limit * limit) + 4)) / 2;
        while (true)
        {
            double value = limit < 0 ? Normal() : limit + (Gaussian().Power() / rate);
            if (limit < 0 ? value > limit : Gaussian().Power() > (value - rate) * (value - rate) / 2)
            {
                return value;
            }
        }
    }

    /// <summary>Gamma with scale 1, by the method of <see cref="GammaDraws"/>.</summary>
    public double Gamma(double shape)
    {
        if (shape <= 1)
        {
            return shape == 1 ? Gaussian().Power() : Gamma(shape + 1) * Math.Pow(Uniform(), 1 / shape);
        }

        double offset = shape - (1.0 / 3);
        while (true)
        {
            double normal = Normal();
            double root = 1 + (normal / Math.Sqrt(9 * offset));
            double cube = root * root * root;

            // Their squeeze spares most logarithms, since −ln(1 − s) is below s/(1 − s).
            var (exponential, squeeze) = (Gaussian().Power(), 0.0331 * normal * normal * normal * normal);
            if (cube > 0 && (exponential * (1 - squeeze) > squeeze || exponential + (normal * normal / 2) > offset * (cube - 1 - Math.Log(cube))))
            {
                return offset * cube;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong* TakeWords(int count)
    {
        if (wordsUsed + (2 * count) > Row.Trials)
        {
            stream.Fill(words);
            wordsUsed = 0;
        }

        wordsUsed += 2 * count;
        return (ulong*)((int*)words.Start + wordsUsed) - count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int TakeGaussians(int count)
    {
        if (gaussiansUsed + count > Row.Trials)
        {
            MakeGaussians();
        }

        return (gaussiansUsed += count) - count;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void MakeGaussians()
    {
        Exponential.FillFineInTail(ref stream, powers);
        gaussians.FillWithPhases(ref stream, powers);
        gaussiansUsed = 0;
    }
}
