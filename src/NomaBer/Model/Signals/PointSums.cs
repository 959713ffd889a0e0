using System.Numerics;

namespace NomaBer;

/// <summary>The sums of a downlink's layers in the plane, for constellations whose axes cannot be taken apart.</summary>
internal static class PointSums
{
    /// <summary>Sums within this share of the largest count as one, since single precision cannot tell them apart.</summary>
    public const double Tie = 1e-6;

    /// <summary>Whether two sums coincide that differ in a layer's symbol, so that no receiver can be sure of it.</summary>
    public static bool Confuse(Modulation[] layers, IEnumerable<double> amplitudes, SnrUnit unit, int layer)
    {
        List<(Complex Place, int Symbol)> sums = [(0, 0)];
        double peak = 0;
        foreach (var (index, (modulation, amplitude)) in layers.Zip(amplitudes).Index())
        {
            double step = 2 * amplitude * modulation.HalfSpacing(unit);
            peak += amplitude * modulation.Peak(unit);
            var symbols = modulation.Symbols();
            sums = [.. sums.SelectMany(_ => symbols, (sum, next) => (sum.Place + (step * next.Point), index == layer ? next.Word : sum.Symbol))];
        }

        // They are sorted along a direction that no constellation favours, so that few lie level.
        var turn = Complex.FromPolarCoordinates(1 / (Tie * peak), 1);
        var sorted = sums.Select(sum => (Place: sum.Place * turn, sum.Symbol)).OrderBy(sum => sum.Place.Real).ToList();
        return sorted.Index().Any(one =>
            sorted
                .Skip(one.Index + 1)
                .TakeWhile(other => other.Place.Real - one.Item.Place.Real < 1)
                .Any(other => other.Symbol != one.Item.Symbol && (other.Place - one.Item.Place).Magnitude < 1));
    }
}
