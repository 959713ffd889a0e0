using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>
/// Adaptive Gauss–Kronrod quadrature (3 and 7 points) of a sum of integrals. Unlike Math.NET's, it takes break
/// points, spends one error budget over all its integrands, and carries their own errors into the result.
/// </summary>
/// <param name="margin">
/// Multiplies the gap between the two rules. The 7-point value is normally far better than that gap; at a kink it may
/// not be, unless there are so many kinks that their errors average out.
/// </param>
internal sealed class Quadrature(double margin = 3)
{
    private readonly PriorityQueue<Panel, double> worstFirst = new();
    private double value;
    private double ruleError,
        carriedError;

    /// <summary>Adds ∫ integrand from the first cut to the last, starting with a panel between each two cuts.</summary>
    public void Add(Func<double, Bounded> integrand, params ReadOnlySpan<double> cuts)
    {
        for (int i = 1; i < cuts.Length; i++)
        {
            if (cuts[i] > cuts[i - 1])
            {
                AddPanel(integrand, cuts[i - 1], cuts[i]);
            }
        }
    }

    /// <summary>Halves the worst panels until either tolerance is met, the integrands' own errors outweigh the rule's, or the splits are used up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Bounded Refine(double relative, double absolute = 0, int splits = 2000)
    {
        while (
            ruleError > Math.Max(Math.Max(absolute, relative * Math.Abs(value)), carriedError / 2)
            && splits-- > 0
            && worstFirst.TryDequeue(out var panel, out _)
        )
        {
            value -= panel.Sum.Value;
            ruleError -= panel.RuleError;
            carriedError -= panel.Sum.Error;
            double middle = (panel.From + panel.To) / 2;
            AddPanel(panel.Integrand, panel.From, middle);
            AddPanel(panel.Integrand, middle, panel.To);
        }

        Bounded total = default;
        foreach (var (panel, _) in worstFirst.UnorderedItems)
        {
            total += panel.Sum + new Bounded(0, panel.RuleError);
        }

        return total;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddPanel(Func<double, Bounded> integrand, double from, double to)
    {
        double middle = (from + to) / 2,
            half = (to - from) / 2;
        Bounded Pair(double node) => integrand(middle - (half * node)) + integrand(middle + (half * node));
        Bounded centre = integrand(middle),
            shared = Pair(0.7745966692414834);
        var kronrod =
            (
                (centre * 0.4509165386584741)
                + (Pair(0.4342437493468026) * 0.4013974147759622)
                + (shared * 0.2684880898683334)
                + (Pair(0.9604912687080203) * 0.1046562260264673)
            ) * half;
        double gauss = ((centre.Value * 8) + (shared.Value * 5)) / 9 * half;
        double error = margin * Math.Abs(kronrod.Value - gauss);
        worstFirst.Enqueue(new Panel(integrand, from, to, kronrod, error), -error);
        value += kronrod.Value;
        ruleError += error;
        carriedError += kronrod.Error;
    }

    private sealed record Panel(Func<double, Bounded> Integrand, double From, double To, Bounded Sum, double RuleError);
}
