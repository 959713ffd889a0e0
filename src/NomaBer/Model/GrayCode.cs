using System.Numerics;

namespace NomaBer;

/// <summary>The labels of one axis, whose levels are numbered from 0 upwards. Natural labels are those numbers themselves.</summary>
internal static class GrayCode
{
    public static int Label(int level) => level ^ (level >> 1);

    public static int BitErrors(int sent, int decided, bool natural = false) =>
        BitOperations.PopCount((uint)(natural ? sent ^ decided : Label(sent ^ decided)));

    /// <summary>
    /// The weights w_k in BER = Σ w_k·P(perturbation &gt; k·d), k odd, for a perturbation that is symmetric about 0.
    /// Each crossing of a boundary adds or removes one bit error, so the weights follow from the labels.
    /// </summary>
    public static (int Distance, double Weight)[] BoundaryWeights(int levels, bool natural = false)
    {
        var steps = new int[levels];
        for (int sent = 0; sent < levels; sent++)
        {
            for (int decided = sent + 1; decided < levels; decided++)
            {
                steps[decided - sent] += BitErrors(sent, decided, natural) - BitErrors(sent, decided - 1, natural);
            }
        }

        double perBit = 2.0 / (levels * BitOperations.Log2((uint)levels));
        return [.. Enumerable.Range(1, levels - 1).Where(n => steps[n] != 0).Select(n => ((2 * n) - 1, steps[n] * perBit))];
    }
}
