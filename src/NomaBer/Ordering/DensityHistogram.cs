using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>Equal bins, scaled to a density. Samples outside the range count towards the total only.</summary>
internal sealed class DensityHistogram(double from, double to)
{
    private const int Bins = 200;

    private readonly long[] counts = new long[Bins];

    public long Samples { get; private set; }

    public double[] Centres => [.. Enumerable.Range(0, Bins).Select(bin => from + ((bin + 0.5) * (to - from) / Bins))];

    public double[] Densities => [.. counts.Select(count => count * DensityOfOneSample)];

    public double DensityOfOneSample => Bins / (Samples * (to - from));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<float> samples)
    {
        double perUnit = Bins / (to - from);
        foreach (float sample in samples)
        {
            if ((sample - from) * perUnit is >= 0 and < Bins and var bin)
            {
                counts[(int)bin]++;
            }
        }

        Samples += samples.Length;
    }
}
