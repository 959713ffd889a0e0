using System.Runtime.InteropServices;

namespace NomaBer;

/// <summary>
/// One set of nodes on which the laws of several norms become masses. The nodes are Gauss–Legendre panels in ln r, so narrow
/// that the product of all the densities changes by a few nats across each. So running integrals keep their relative
/// precision deep into the tails. A norm that does not fade is a node of its own.
/// </summary>
internal sealed class NormQuadrature
{
    /// <summary>The panels and rounding stay within this share of a sum.</summary>
    public const double Accuracy = 5e-9;

    // The range ends where every density has fallen this far below its value at the noise floor and at the others' bulk.
    private const double TailNats = 40;

    // The most that the logarithms of the densities may change together over half a panel.
    private const double HalfPanelNats = 3;

    // exp(−r²) is analytic within π/4 of the real axis of ln r, which leaves a panel this wide an error near 1e-11.
    private const double WidestPanel = 0.75;

    // By the node that it ends at: the share of each mass of a panel in a running integral.
    private static readonly double[][] RunningShares =
        Array.ConvertAll(LegendreRule.ToRunning, row => row.Zip(LegendreRule.Weights, (part, weight) => part / weight).ToArray());

    private readonly NormLaw[] laws;

    // The first node and the number of nodes of each panel, or of each norm that does not fade.
    private readonly List<(int First, int Count)> segments = [];
    private readonly List<double> norms = [];
    private readonly List<double>[] masses;

    /// <summary>The noise floor is a norm below which every error rate is near its largest. No panel spans one of the steps.</summary>
    public NormQuadrature(NormLaw[] laws, double noiseFloor, params double[] steps)
    {
        this.laws = laws;
        masses = [.. laws.Select(_ => new List<double>())];
        NormLaw[] fading = [.. laws.Where(law => law.Steady is null)];
        double weakest = Math.Min(noiseFloor, laws.Min(law => law.Rms));
        double strongest = laws.Max(law => law.Rms);

        // A cell's upper tail can be so heavy that it holds most of a mean rate at a low SNR.
        double Top(NormLaw law) => law.Cuts.Length == 0 ? strongest : Math.Max(strongest, noiseFloor);
        double[] ends = [.. fading.SelectMany(law => (double[])[law.FallenBelow(weakest, TailNats), law.FallenAbove(Top(law), TailNats)])];
        var kinks = fading.SelectMany(law => (double[])[law.Lowest, law.Highest, .. law.Cuts, .. steps]).Where(norm => norm > ends.Min() && norm < ends.Max());
        double[] cuts = [.. ends.Concat(kinks).Concat(laws.Select(law => law.Steady).OfType<double>()).Distinct().Order()];
        for (int cut = 0; cut < cuts.Length; cut++)
        {
            AddSteady(cuts[cut]);
            if (cut + 1 < cuts.Length)
            {
                AddPanels(cuts[cut], cuts[cut + 1]);
            }
        }

        Norms = [.. norms];
        Masses = Array.ConvertAll(masses, list => list.ToArray());
    }

    /// <summary>The nodes, ascending.</summary>
    public double[] Norms { get; }

    /// <summary>Each law's probability at each node.</summary>
    public double[][] Masses { get; }

    /// <summary>For each node, the integral of some masses over all that lies below it, or above it.</summary>
    public double[] Running(double[] values, bool fromBelow)
    {
        var sums = new double[values.Length];
        double passed = 0;
        foreach (var (first, count) in fromBelow ? segments : Enumerable.Reverse(segments))
        {
            int Node(int step) => fromBelow ? first + step : first + count - 1 - step;
            for (int upTo = 0; upTo < count; upTo++)
            {
                double within = 0;
                for (int step = 0; count > 1 && step < count; step++)
                {
                    within += RunningShares[upTo][step] * values[Node(step)];
                }

                sums[Node(upTo)] = passed + Math.Max(0, within);
            }

            for (int step = 0; step < count; step++)
            {
                passed += values[first + step];
            }
        }

        return sums;
    }

    /// <summary>The first node of a node's panel, and the factors with which that panel's masses count in the integral below the node.</summary>
    public (int First, double[] Shares) SharesBelow(int node)
    {
        int found = segments.BinarySearch((node, int.MaxValue));
        var (first, count) = segments[~found - 1];
        return (first, count == 1 ? [0] : RunningShares[node - first]);
    }

    /// <summary>Equal norms get a node each, so that the user listed first lies below.</summary>
    private void AddSteady(double norm)
    {
        foreach (var steady in laws.Where(law => law.Steady == norm))
        {
            segments.Add((norms.Count, 1));
            AddNode(norm, law => law == steady ? 1 : 0);
        }
    }

    private void AddPanels(double from, double to)
    {
        NormLaw[] present = [.. laws.Where(law => law.Steady is null && law.Lowest < to && law.Highest > from)];
        double Change(double start, double end) =>
            present.Sum(law => law.HasEdges ? 0 : Math.Abs(law.LogDensityOfLog(Math.Exp(end)) - law.LogDensityOfLog(Math.Exp(start))));

        double last = Math.Log(to);
        for (double start = Math.Log(from), half = WidestPanel / 2; start < last && present.Length > 0; start += 2 * half)
        {
            half = Math.Min(WidestPanel / 2, 1.5 * half);
            bool IsRough() => Math.Max(Change(start, start + half), Change(start + half, start + (2 * half))) > HalfPanelNats;
            while (IsRough())
            {
                half /= 1.5;
            }

            AddPanel(present, start, Math.Min(last, start + (2 * half)));
        }
    }

    private void AddPanel(NormLaw[] present, double start, double end)
    {
        segments.Add((norms.Count, LegendreRule.Size));
        foreach (var (node, weight) in LegendreRule.Nodes.Zip(LegendreRule.Weights))
        {
            // The density of ln r is twice that of ln r², and the rule's interval is twice as long as 1.
            double norm = Math.Exp(Elementary.Lerp(start, end, (node + 1) / 2));
            AddNode(norm, law => present.Contains(law) ? law.DensityOfLogPower(norm) * weight * (end - start) : 0);
        }

        // Beside an edge the density can be infinite, and rounding blurs the nodes, so the panel gets the mass that it is known to have.
        foreach (var (index, law) in laws.Index().Where(each => each.Item.HasEdges && present.Contains(each.Item)))
        {
            var panel = CollectionsMarshal.AsSpan(masses[index])[^LegendreRule.Size..];
            double sum = masses[index][^LegendreRule.Size..].Sum();
            double known = law.MassBetween(start, end);
            for (int node = 0; node < panel.Length; node++)
            {
                panel[node] = known * (double.IsNormal(sum) ? panel[node] / sum : LegendreRule.Weights[node] / 2);
            }
        }
    }

    private void AddNode(double norm, Func<NormLaw, double> mass)
    {
        norms.Add(norm);
        for (int index = 0; index < laws.Length; index++)
        {
            masses[index].Add(mass(laws[index]));
        }
    }
}
