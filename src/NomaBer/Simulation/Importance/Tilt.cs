using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace NomaBer;

/// <summary>
/// A mixture that replaces the law of one part of a trial. Its components are called rungs; rung 0 is the true law,
/// which bounds the weights.
/// </summary>
internal abstract class Tilt(RowPool pool)
{
    /// <summary>The log-ratio of a rung at a value that it never draws.</summary>
    protected const float Impossible = -1e30f;

    private readonly Row term = pool.Take(),
        sum = pool.Take();
    private int[] thresholds = [];
    private float[] logProbabilities = [];

    public abstract int Rungs { get; }

    /// <summary>The rung that each trial drew.</summary>
    public Row Chosen { get; } = pool.Take();

    /// <summary>ln(mixture density / true density) at each trial's value.</summary>
    public Row LogRatio { get; } = pool.Take();

    /// <summary>The probabilities before tuning. Among many users most must stay untilted, or the weights would grow as 2^N.</summary>
    public double[] Prior(int users)
    {
        double tilted = Rungs > 1 ? 1.0 / Math.Max(2, users) : 0;
        return [1 - tilted, .. Enumerable.Repeat(tilted / (Rungs - 1), Rungs - 1)];
    }

    public void SetProbabilities(double[] probabilities)
    {
        double below = 0;
        thresholds = [.. probabilities.SkipLast(1).Select(probability => (int)((below += probability) * int.MaxValue))];
        logProbabilities = [.. probabilities.Select(probability => (float)Math.Log(probability))];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public virtual void Choose(ref RandomStream stream)
    {
        var chosen = Chosen;
        stream.Fill(chosen);
        for (nint i = 0; i < Row.Length; i++)
        {
            Ints word = chosen.Bits(i) >>> 1,
                rung = Ints.Zero;
            foreach (int threshold in thresholds)
            {
                rung -= Vector256.GreaterThan(word, Vector256.Create(threshold));
            }

            chosen.SetBits(i, rung);
        }
    }

    /// <summary>Sums the rungs' ratios relative to the largest so far, since they span more than a float can.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Weigh()
    {
        Row largest = LogRatio.Fill(logProbabilities[0]),
            terms = term,
            sums = sum.Fill(1);
        for (int rung = 1; rung < logProbabilities.Length; rung++)
        {
            RungLogRatio(rung, terms);
            var logProbability = Vector256.Create(logProbabilities[rung]);
            for (nint i = 0; i < Row.Length; i++)
            {
                var value = terms[i] + logProbability;
                var smaller = VectorMath.Exp(-Vector256.Abs(value - largest[i]));
                sums[i] = Vector256.ConditionalSelect(
                    Vector256.GreaterThan(value, largest[i]),
                    Vector256.MultiplyAddEstimate(sums[i], smaller, Floats.One),
                    sums[i] + smaller
                );
                largest[i] = Vector256.MaxNative(largest[i], value);
            }
        }

        for (nint i = 0; i < Row.Length; i++)
        {
            largest[i] -= VectorMath.MinusLog(sums[i]);
        }
    }

    /// <summary>ln(a rung's density / true density). It is called for the rungs from 1 upwards.</summary>
    protected abstract void RungLogRatio(int rung, Row result);

    /// <summary>Gives each trial the value of the rung that it drew.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected void LookUp(float[] byRung, Row results)
    {
        Span<int> rungs = Chosen.Integers;
        Span<float> values = results.Values;
        for (int trial = 0; trial < Row.Trials; trial++)
        {
            values[trial] = byRung[rungs[trial]];
        }
    }
}
