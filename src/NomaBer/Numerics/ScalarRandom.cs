using System.Numerics;

namespace NomaBer;

/// <summary>Draws one value at a time, from rows of words and of Gaussians that the vector code makes in bulk.</summary>
internal sealed class ScalarRandom(RowPool pool)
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
        }
    }

    /// <summary>Uniform on (0, 1), with 52 bits.</summary>
    public double Uniform()
    {
        if (wordsUsed == Row.Trials)
        {
            stream.Fill(words);
            wordsUsed = 0;
        }

        long bits = ((long)(uint)words.Integers[wordsUsed] << 20) | ((uint)words.Integers[wordsUsed + 1] >> 12);
        wordsUsed += 2;
        return (bits + 0.5) / (1L << 52);
    }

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

    /// <summary>CN(0, 1).</summary>
    public Complex Gaussian()
    {
        if (gaussiansUsed == Row.Trials)
        {
            Exponential.FillFineInTail(ref stream, powers);
            gaussians.FillWithPhases(ref stream, powers);
            gaussiansUsed = 0;
        }

        return gaussians.Get(gaussiansUsed++);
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
            if (cube > 0 && Gaussian().Power() + (normal * normal / 2) > offset * (cube - 1 - Math.Log(cube)))
            {
                return offset * cube;
            }
        }
    }
}
