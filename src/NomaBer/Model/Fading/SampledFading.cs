using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using MathNet.Numerics.RootFinding;

namespace NomaBer;

/// <summary>Powers drawn with replacement from samples, which are scaled to mean 1.</summary>
internal sealed class SampledFading : Fading
{
    // A power of 0 is drawn as this, so that a detector can divide by it.
    private const float LeastPower = 1e-35f;

    // Ascending, so that the law does not depend on the order of the samples.
    private readonly float[] powers;
    private readonly string name;
    private readonly Lazy<(float Power, int Count)[]> histogram;

    public SampledFading(ReadOnlySpan<double> samples, bool areAmplitudes)
    {
        // Relative to the largest, so that neither the squares nor the sum can overflow.
        double largest = CheckedLargest(samples);
        double Relative(double sample) => areAmplitudes ? sample / largest * (sample / largest) : sample / largest;
        double mean = 0;
        foreach (double sample in samples)
        {
            mean += Relative(sample) / samples.Length;
            Zeros += sample == 0 ? 1 : 0;
        }

        powers = new float[samples.Length];
        for (int index = 0; index < powers.Length; index++)
        {
            powers[index] = Math.Max(LeastPower, (float)(Relative(samples[index]) / mean));
        }

        Array.Sort(powers);
        MeanPowerDb = Decibel.FromLinear(mean) + (Decibel.FromLinear(largest) * (areAmplitudes ? 2 : 1));
        name = "samples:" + Convert.ToHexStringLower(SHA256.HashData(MemoryMarshal.AsBytes(powers.AsSpan())))[..32];
        histogram = new(Bin);
    }

    public int Count => powers.Length;

    /// <summary>How many samples are exactly 0, and so leave a floor.</summary>
    public int Zeros { get; }

    /// <summary>The samples' mean power before it was scaled.</summary>
    public double MeanPowerDb { get; }

    internal override (double Least, double Most) Range => (Zeros > 0 ? 0 : powers[0], powers[^1]);

    public override string ToString() => name;

    /// <summary>
    /// About how many samples an error rate rests on. A user alone errs with a probability near w/4, where w = exp(−γ·power)
    /// for each antenna. This finds the γ that gives the rate, and then Kish's effective sample size, (Σw)²/Σw².
    /// </summary>
    public double Support(double rate, int antennas)
    {
        const double LogSnrRange = 100;
        double Sum(double logSnr) => histogram.Value.Sum(bin => bin.Count * Math.Exp(-Math.Exp(logSnr) * (bin.Power - powers[0])));
        double Excess(double logSnr) =>
            (antennas * (Math.Log(Sum(logSnr) / Count) - (Math.Exp(logSnr) * Range.Least))) - Math.Log(4 * rate);
        double found =
            Excess(-LogSnrRange) <= 0 ? -LogSnrRange
            : Bisection.TryFindRoot(Excess, -LogSnrRange, LogSnrRange, 0.01, 100, out double root) ? root
            : LogSnrRange;
        return Sum(found) * Sum(found) / Sum(found + Math.Log(2));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal override void Draw(ref RandomStream stream, Row power)
    {
        // An index takes 64 bits, since 32 would favour some of 1e7 samples by a part in 400.
        var random = stream;
        var drawn = power.Values;
        for (int trial = 0; trial < drawn.Length;)
        {
            var words = random.Next();
            foreach (ulong word in MemoryMarshal.Cast<Ints, ulong>(new ReadOnlySpan<Ints>(in words)))
            {
                drawn[trial++] = powers[Math.BigMul(word, (ulong)powers.Length, out _)];
            }
        }

        stream = random;
    }

    private static double CheckedLargest(ReadOnlySpan<double> samples)
    {
        if (samples.Length is 0 or > Limits.Samples)
        {
            throw new InvalidInputException(Invariant($"{samples.Length} samples cannot make a channel; give 1 to {Limits.Samples:0e0}"));
        }

        double largest = 0;
        for (int index = 0; index < samples.Length; index++)
        {
            double sample = samples[index];
            if (!(sample >= 0 && double.IsFinite(sample)))
            {
                throw new InvalidInputException(Invariant($"sample {index + 1} {Fault(sample)}"));
            }

            largest = Math.Max(largest, sample);
        }

        return largest > 0 ? largest : throw new InvalidInputException("every sample is 0, so there is no channel; give some above 0");
    }

    /// <summary>What is wrong with a value that is no magnitude, and the mend.</summary>
    public static string Fault(double sample) =>
        double.IsFinite(sample)
            ? Invariant($"is {sample}, which is negative; give magnitudes, on a linear scale and not in dB")
            : $"is {(double.IsNaN(sample) ? "NaN" : "infinite")}; remove the values that are not finite numbers";

    /// <summary>Bins of 1% in power, each at its lowest sample.</summary>
    private (float Power, int Count)[] Bin()
    {
        List<(float, int)> bins = [];
        for (int start = 0, end = 0; start < powers.Length; start = end)
        {
            while (end < powers.Length && powers[end] <= powers[start] * 1.01f)
            {
                end++;
            }

            bins.Add((powers[start], end - start));
        }

        return [.. bins];
    }
}
