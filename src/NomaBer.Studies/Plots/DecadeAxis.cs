using OxyPlot.Axes;

namespace NomaBer.Studies;

/// <summary>A logarithmic axis over whole decades, labelled 10⁻ⁿ as often as there is room.</summary>
internal sealed class DecadeAxis : LogarithmicAxis
{
    private const int MostLabels = 12,
        MostDecadesWithMinorTicks = 8;

    private readonly int lowest,
        highest;

    public DecadeAxis(int lowest, int highest)
    {
        (this.lowest, this.highest, Minimum, Maximum) = (lowest, highest, Math.Pow(10, lowest), Math.Pow(10, highest));
        LabelFormatter = value =>
            "10" + string.Concat(Invariant($"{(int)Math.Round(Math.Log10(value))}").Select(digit => digit == '-' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹"[digit - '0']));
    }

    public override void GetTickValues(out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues)
    {
        int span = highest - lowest,
            step = (span + MostLabels - 1) / MostLabels;
        majorLabelValues = majorTickValues = [.. Enumerable.Range(0, (span / step) + 1).Select(i => Math.Pow(10, highest - (i * step)))];
        minorTickValues =
            span > MostDecadesWithMinorTicks
                ? []
                : [.. from decade in Enumerable.Range(lowest, span) from digit in Enumerable.Range(2, 8) select digit * Math.Pow(10, decade)];
    }
}
