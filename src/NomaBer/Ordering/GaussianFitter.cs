using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace NomaBer;

/// <summary>
/// Unweighted least squares by Levenberg–Marquardt. The bounds carry the bins' multinomial scatter through the Jacobian,
/// since the usual ones assume equal scatter in all bins and come out too narrow for a histogram.
/// </summary>
internal static class GaussianFitter
{
    private const int StepsPerRound = 25;

    /// <summary>Fits in units of <paramref name="width"/>. Three terms start as two humps and a dip as wide as <paramref name="dipWidth"/>.</summary>
    public static GaussianFit Fit(DensityHistogram histogram, int terms, double width, double dipWidth, int rounds = 40)
    {
        var x = Vector<double>.Build.Dense(histogram.Centres) / width;
        var y = Vector<double>.Build.Dense(histogram.Densities) * width;
        double dip = Math.Max(dipWidth / width, 0.05);
        var point = Vector<double>.Build.Dense(terms == 1 ? [0.5, 0, 1] : [0.35, -0.1, 0.95, 0.35, 0.1, 0.95, -0.5 * dip, 0, dip]);
        double Residual(Vector<double> at) => Math.Pow((Model(at, x) - y).L2Norm(), 2);

        // Surplus terms can drift along a flat valley for ever, so a fit has settled when a round of steps gains
        // less than one bin's share of the residual, which no test could tell from chance.
        bool converged = false;
        for (int round = 0; round < rounds && !converged; round++)
        {
            var next = new LevenbergMarquardtMinimizer(maximumIterations: StepsPerRound)
                .FindMinimum(ObjectiveFunction.NonlinearModel(Model, Jacobian, x, y), point)
                .MinimizingPoint;
            if (!double.IsFinite(Residual(next)))
            {
                break;
            }

            converged = Residual(point) - Residual(next) < Residual(next) / x.Count;
            point = next;
        }

        point.MapIndexedInplace((index, value) => index % 3 == 2 ? Math.Abs(value) : value);
        var response = Jacobian(point, x).PseudoInverse();
        var variance =
            (response.PointwisePower(2) * y * (histogram.DensityOfOneSample * width)) - ((response * y).PointwisePower(2) / histogram.Samples);
        var margin = variance.PointwiseAbs().PointwiseSqrt() * Normal.InvCDF(0, 1, 0.975);
        GaussianTerm[] Unscale(Vector<double> at) => [.. Terms(at).Select(term => new GaussianTerm(term.A / width, term.B * width, term.C * width))];
        return new(new(Unscale(point)), Unscale(point - margin), Unscale(point + margin), converged, histogram);
    }

    private static GaussianTerm[] Terms(Vector<double> point) => [.. point.Chunk(3).Select(term => new GaussianTerm(term[0], term[1], term[2]))];

    private static Vector<double> Model(Vector<double> point, Vector<double> x)
    {
        var terms = Terms(point);
        return x.Map(place => terms.Sum(term => term.At(place)), Zeros.Include);
    }

    private static Matrix<double> Jacobian(Vector<double> point, Vector<double> x)
    {
        var terms = Terms(point);
        return Matrix<double>.Build.Dense(x.Count, point.Count, (row, column) =>
        {
            var term = terms[column / 3];
            double z = (x[row] - term.B) / term.C,
                shape = Math.Exp(-z * z);
            return (column % 3) switch
            {
                0 => shape,
                1 => 2 * term.A * shape * z / term.C,
                _ => 2 * term.A * shape * z * z / term.C,
            };
        });
    }
}
