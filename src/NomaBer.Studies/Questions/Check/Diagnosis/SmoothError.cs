using MathNet.Numerics.LinearAlgebra;

namespace NomaBer.Studies;

/// <summary>
/// The rival of every cause: that the curve is wrong in some smooth way of its own. The logarithms of its ratios to a model are then a
/// Gaussian process over the SNR, of whatever shape and size suit them best.
/// </summary>
/// <param name="isNoiseAssumed">Whether the points may rest on more trials than they are taken to, which each model may then choose.</param>
internal sealed class SmoothError(bool isNoiseAssumed)
{
    private const int MostPoints = 40;

    // The SNRs over which it changes, as shares of the curve's range; what the users have in common; and its size over that of the gaps.
    private static readonly double[] Lengths = [0.2, 0.4, 1];
    private static readonly double[] Shares = [0.3, 0.97];
    private static readonly double[] Sizes = [0.3, 1, 2.5];

    /// <summary>By how many nats the values are likelier under a model than under another one with a smooth error.</summary>
    public double Lead(Comparison exact, Comparison erring)
    {
        var others = erring.Points.ToDictionary(gap => gap.Point);
        var gaps = Measured(exact);
        var noises = Noises(gaps, exact.Model).ToList();
        return noises.Min(variances => Cost(gaps.ConvertAll(gap => others[gap.Point]), variances)) - noises.Min(variances => WhiteCost(gaps, variances));
    }

    /// <summary>The same lead for chance alone, with the variances raised by the factor that suits it best.</summary>
    public double LeadOfChance(Comparison ours)
    {
        var gaps = Measured(ours);
        double[] variances = [.. gaps.Select(gap => gap.LogVariance(ours.Model))];
        double factor = Math.Max(1, gaps.Zip(variances, (gap, variance) => gap.LogRatio * gap.LogRatio / variance).DefaultIfEmpty().Average());
        return Noises(gaps, ours.Model).Min(noise => Cost(gaps, noise)) - WhiteCost(gaps, Array.ConvertAll(variances, variance => factor * variance));
    }

    private static List<Comparison.Gap> Measured(Comparison comparison)
    {
        var gaps = comparison.Points.Where(gap => gap.Point.Value > 0).OrderBy(gap => (gap.Point.Whose.User, gap.Point.Snr)).ToList();
        return [.. gaps.Where((_, index) => index % ((gaps.Count + MostPoints - 1) / MostPoints) == 0)];
    }

    /// <summary>−ln of the density of the gaps, but for a constant, where they are chance alone.</summary>
    private static double WhiteCost(List<Comparison.Gap> gaps, double[] variances) =>
        gaps.Zip(variances, (gap, variance) => (gap.LogRatio * gap.LogRatio / variance) + Math.Log(variance)).Sum() / 2;

    /// <summary>The same with a smooth error. That may also grow along the curve, as a floor's does.</summary>
    private static double Cost(List<Comparison.Gap> gaps, double[] variances)
    {
        if (gaps.Count == 0)
        {
            return 0;
        }

        var logs = Vector<double>.Build.Dense(gaps.Count, index => gaps[index].LogRatio);
        var (first, range) = (gaps.Min(gap => gap.Point.Snr), gaps.Max(gap => gap.Point.Snr) - gaps.Min(gap => gap.Point.Snr) + 1e-9);
        double[] places = [.. gaps.Select(gap => (gap.Point.Snr - first) / range)];
        double typical = Math.Sqrt(gaps.Zip(variances, (gap, variance) => Math.Max((gap.LogRatio * gap.LogRatio) - variance, 1e-6)).Average());
        double Cost(double length, double share, double size, bool grows)
        {
            double Size(int index) => size * typical * (grows ? 2 * places[index] * places[index] : 1);
            var factors = Matrix<double>.Build.Dense(gaps.Count, gaps.Count, (row, column) =>
                (row == column ? variances[row] : 0) + ((gaps[row].Point.Whose == gaps[column].Point.Whose ? 1 : share) * Size(row) * Size(column)
                    * Math.Exp(-Math.Pow((places[row] - places[column]) / length, 2) / 2))).Cholesky();
            return (logs.DotProduct(factors.Solve(logs)) + factors.DeterminantLn) / 2;
        }

        return (from length in Lengths from share in Shares from size in Sizes from grows in (bool[])[false, true] select Cost(length, share, size, grows)).Min();
    }

    /// <summary>The variances as counted; and where the count is assumed, those of runs of a fixed length or a fixed number of errors.</summary>
    private IEnumerable<double[]> Noises(List<Comparison.Gap> gaps, Mistake model)
    {
        double[] Of(Func<CurvePoint, double> step) => [.. gaps.Select(gap => (gap with { Point = gap.Point with { Step = Math.Min(gap.Point.Step ?? 1, step(gap.Point)) } }).LogVariance(model))];
        double least = gaps.Select(gap => gap.Point.Value).DefaultIfEmpty().Min();
        double[] errors = isNoiseAssumed ? [3, 20, 150, 1000, 10_000] : [];
        return [Of(_ => 1), .. errors.Select(count => Of(_ => least / count)), .. errors.Skip(3).Select(count => Of(point => point.Value / count))];
    }
}
