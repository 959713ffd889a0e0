using System.Numerics;

namespace NomaBer;

/// <summary>
/// Inverts an <see cref="ErrorTransform"/> along the vertical line through its saddle:
/// Σ w_m·P(Y &gt; m·Step·r/2) = (1/π)·∫₀^∞ Re[M(s)/s] dω, with s = λ + iω.
/// </summary>
internal sealed class LineIntegral(ErrorTransform transform, Saddle saddle, double accuracy, CancellationToken cancellation)
{
    /// <summary>The sum, to within the larger of a relative and an absolute error; or only its bound, if the work runs out.</summary>
    public Bounded Of((double Distance, double Weight)[] boundaries, double relative, double absolute)
    {
        // Everything is kept relative to the bound, which may be far below the range of a double's squares.
        double bound = Math.Exp(saddle.LogBound);
        double largest = 0;
        Bounded Integrand(double omega)
        {
            var s = new Complex(saddle.Lambda, omega);
            var value = (transform.At(s, boundaries, cancellation)?.Over(saddle.LogBound) ?? 0) / (Math.PI * s);
            largest = Math.Max(largest, value.Magnitude * omega);
            return new(value.Real, accuracy * value.Magnitude);
        }

        // The integrand falls at least as 1/ω², so what lies past a stretch is at most its largest value times ω.
        var quadrature = new Quadrature(margin: 1);
        var sum = default(Bounded);
        double from = 0;
        do
        {
            double to = Math.Max(saddle.Width, 1.6 * from);
            largest = 0;
            quadrature.Add(Integrand, from, to);
            sum = quadrature.Refine(0, splits: 0);
            from = to;
        } while (largest > Math.Max(relative * Math.Abs(sum.Value), absolute / bound) / 4 && !transform.IsSpent);

        double tail = largest;
        sum = quadrature.Refine(relative / 2, absolute / bound / 2);
        return transform.IsSpent ? new(0, bound) : (sum + new Bounded(0, tail)) * bound;
    }
}
