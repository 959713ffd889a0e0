using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>
/// Collects edge ends, and sums weight·Φ(h, s) over them four at a time. Φ(h, s) = (h/2π)·Σ_{j=1..ν} ∫₀ˢ ds/(1 + h² + s²)^j
/// is the flux of faded noise through a line at signed distance h, up to the point s along it.
/// </summary>
internal sealed class EdgeFlux(int diversity)
{
    // Two 256-QAM users make at most 34 line ends and 2·(4 + 225 + 120) crossings.
    private const int Capacity = 1024;

    private readonly double[] weights = new double[Capacity],
        distances = new double[Capacity],
        places = new double[Capacity];
    private int count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double weight, double distance, double along)
    {
        (weights[count], distances[count], places[count]) = (weight, distance, along);
        count += weight != 0 ? 1 : 0;
    }

    /// <summary>The sum of all that was added, with a bound on its rounding; the list is then empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Bounded Drain()
    {
        Quad.Zero.CopyTo(weights, count);
        Quad total = Quad.Zero,
            size = Quad.Zero;
        for (int i = 0; i < count; i += Quad.Count)
        {
            Quad weight = Vector256.Create(weights, i),
                h = Vector256.Create(distances, i),
                s = Vector256.Create(places, i);
            var q2 = Vector256.MultiplyAddEstimate(h, h, Quad.One);
            var q = Vector256.Sqrt(q2);
            Quad inverse = Quad.One / q2,
                fall = Quad.One / Vector256.MultiplyAddEstimate(s, s, q2);
            var integral = Arctangent.Of(s, q) * q * inverse;
            Quad sum = integral,
                boundary = s;
            for (int j = 1; j < diversity; j++)
            {
                boundary *= fall;
                integral = (boundary + (integral * ((2 * j) - 1))) * inverse * (0.5 / j);
                sum += integral;
            }

            total += weight * h * sum;
            size += Vector256.Abs(weight);
        }

        count = 0;
        return new(Vector256.Sum(total) / Math.Tau, 2e-16 * Vector256.Sum(size));
    }
}
