namespace NomaBer;

/// <summary>The law of the sum of two independent variables, of which the second has no edges.</summary>
internal sealed class Convolution
{
    // A panel is left out where the integrand is this far below its peak at both ends.
    private const double NegligibleNats = 28;

    private readonly LogLaw first;
    private readonly LogLaw second;

    // The first law at its own steps, and the second's density at its cuts.
    private readonly (double Value, double LogDensity)[] atSteps;
    private readonly double[] atCuts;

    private Convolution(LogLaw first, LogLaw second)
    {
        this.first = first;
        this.second = second;
        atSteps = Array.ConvertAll(first.Steps, first.AtStep);
        atCuts = Array.ConvertAll(second.Cuts, second.LogDensity);
    }

    public static TabulatedLaw Of(LogLaw first, LogLaw second) =>
        new(
            new Convolution(first, second).LogDensity,
            first.Median + second.Median,
            double.Hypot(first.Width, second.Width),
            Math.Max(first.Floor, second.Floor) + TabulatedLaw.LostNats
        );

    private double LogDensity(double sum)
    {
        var points = Points(sum);
        double peak = points.Select(point => point.Log).DefaultIfEmpty(double.NegativeInfinity).Max();
        double total = 0;
        for (int end = 1; end < points.Count; end++)
        {
            var (from, to) = (points[end - 1], points[end]);
            for (int node = 0; Math.Max(from.Log, to.Log) > peak - NegligibleNats && node < LegendreRule.Size; node++)
            {
                var (value, log) = first.AtStep(Elementary.Lerp(from.Step, to.Step, (LegendreRule.Nodes[node] + 1) / 2));
                total +=
                    LegendreRule.Weights[node]
                    * (to.Step - from.Step)
                    / 2
                    * Math.Exp(log + second.LogDensity(sum - value) - peak);
            }
        }

        return peak + Math.Log(total);
    }

    /// <summary>The cuts of both laws as steps of the first, with the integrand's logarithm there. Those far below its peak are left out.</summary>
    private List<(double Step, double Log)> Points(double sum)
    {
        // Each law's density is within a few nats of that at its next cut, which bounds the integrand with no evaluation.
        List<(int Step, int Cut, double Log)> rough = [];
        var cuts = second.Cuts;
        for (int step = 0, cut = cuts.Length - 1; step < atSteps.Length && cut >= 0;)
        {
            bool isStep = atSteps[step].Value < sum - cuts[cut];
            if (isStep ? cut < cuts.Length - 1 : step > 0)
            {
                rough.Add((isStep ? step : -1, isStep ? -1 : cut, atSteps[step].LogDensity + atCuts[cut]));
            }

            (step, cut) = isStep ? (step + 1, cut) : (step, cut - 1);
        }

        double least = rough.Select(point => point.Log).DefaultIfEmpty().Max() - (2 * NegligibleNats);
        int start = Math.Max(0, rough.FindIndex(point => point.Log > least) - 1);
        int end = Math.Min(rough.Count, rough.FindLastIndex(point => point.Log > least) + 2);
        return rough[start..end]
            .ConvertAll(point =>
            {
                double step = point.Step >= 0 ? first.Steps[point.Step] : first.StepOf(sum - cuts[point.Cut]);
                var (value, log) = first.AtStep(step);
                return (step, log + (point.Step >= 0 ? second.LogDensity(sum - value) : atCuts[point.Cut]));
            });
    }
}
