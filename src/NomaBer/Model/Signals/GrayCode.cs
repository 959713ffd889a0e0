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
    /// Each crossing of a boundary adds or removes one bit error, so the weights follow from the labels. The perturbation
    /// must have the same law on both axes.
    /// </summary>
    public static (int Distance, double Weight)[] BoundaryWeights(Modulation modulation, bool natural = false)
    {
        var weights = new double[Modulation.MostLevels];
        foreach (int levels in modulation.Axes.Select(modulation.LevelsOn))
        {
            for (int sent = 0; sent < levels; sent++)
            {
                for (int decided = sent + 1; decided < levels; decided++)
                {
                    weights[decided - sent] += 2.0 * (BitErrors(sent, decided, natural) - BitErrors(sent, decided - 1, natural)) / levels;
                }
            }
        }

        var crossed = weights.Index().Where(step => step.Item != 0);
        return [.. crossed.Select(step => ((2 * step.Index) - 1, step.Item / modulation.BitsPerSymbol))];
    }
}
