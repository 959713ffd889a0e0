using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace NomaBer;

/// <summary>The tilts that a kernel's stages draw from, and the weights that undo them. The fades' tilts come first, by user.</summary>
internal sealed class Proposal(double[][] tuning, int users, RowPool pool)
{
    // A weight below e⁻³⁴⁰ would have a square too small for a double.
    private const float LargestLogRatio = 340;

    private readonly List<Tilt> tilts = [];
    private readonly Row logRatio = pool.Take();

    public IReadOnlyList<Tilt> Tilts => tilts;

    public ConfusionTilt? Confusion { get; set; }

    /// <summary>True density over proposal density, for each trial of the row.</summary>
    public double[] Weights { get; } = new double[Row.Trials];

    public T Add<T>(T tilt)
        where T : Tilt
    {
        tilt.SetProbabilities(tuning.Length == 0 ? tilt.Prior(users) : tuning[tilts.Count]);
        tilts.Add(tilt);
        return tilt;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Choose(ref RandomStream stream)
    {
        foreach (var tilt in tilts)
        {
            tilt.Choose(ref stream);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Weigh()
    {
        var total = logRatio.Fill(0);
        foreach (var tilt in tilts)
        {
            tilt.Weigh();
            for (nint i = 0; i < Row.Length; i++)
            {
                total[i] += tilt.LogRatio[i];
            }
        }

        Confusion?.Amend(total.Values, tilts);
        for (int i = 0; i < Row.Length; i++)
        {
            // The fourth root of any weight fits a float.
            var counts = Vector256.LessThan(total[i], Vector256.Create(LargestLogRatio));
            var (low, high) = Vector256.Widen(VectorMath.Exp(total[i] * -0.25f) & counts);
            (low * low * (low * low)).CopyTo(Weights, 8 * i);
            (high * high * (high * high)).CopyTo(Weights, (8 * i) + 4);
        }
    }
}
