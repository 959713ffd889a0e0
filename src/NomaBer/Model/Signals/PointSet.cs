using System.Numerics;
using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace NomaBer;

/// <summary>
/// A constellation that is no grid: PSK, or a user's own points. The nearest two lie one unit apart. Point k carries the Gray
/// code of k, as a grid's level k does, so one count of wrong bits serves both.
/// </summary>
internal sealed class PointSet : NamedValue
{
    public const int MostPoints = 256;
    public const int MostPhases = 64;

    // Single precision must tell the nearest two points apart beside the farthest.
    private const double LargestRadius = 1000;

    // A shorter side is the corner of cells that meet in one place, as all of PSK's do at 0.
    private const double ShortestSide = 1e-9;

    private readonly string name;

    private PointSet(Complex[] points, string? name)
    {
        double unit = points.SelectMany((point, index) => points.Take(index).Select(other => (point - other).Magnitude)).Min();
        Points = Array.ConvertAll(points, point => point / unit);
        Energy = Points.Average(point => point.Power());
        PeakEnergy = Points.Max(point => point.Power());
        IsPsk = name is not null;
        this.name = name ?? "points:" + Convert.ToHexStringLower(SHA256.HashData(MemoryMarshal.AsBytes(Points.AsSpan())))[..32];
    }

    public Complex[] Points { get; }

    public bool IsPsk { get; }

    /// <summary>The mean |x|².</summary>
    public double Energy { get; }

    public double PeakEnergy { get; }

    /// <summary>The sides of every point's decision cell. A boundary is listed once for each of its two points.</summary>
    public Side[] Sides => field ??= FindSides();

    public static PointSet Psk(int size) =>
        new([.. Enumerable.Range(0, size).Select(k => Complex.FromPolarCoordinates(1, Math.Tau * k / size))], Invariant($"{size}psk"));

    /// <summary>Points whose labels are their places in the list.</summary>
    public static PointSet Labelled(Complex[] byLabel)
    {
        if (byLabel.Length is < 2 or > MostPoints || !BitOperations.IsPow2(byLabel.Length))
        {
            throw new InvalidInputException(
                Invariant($"{byLabel.Length} point(s) cannot carry whole bits; give a power of two from 2 to {MostPoints}"));
        }

        if (Array.FindIndex(byLabel, point => !double.IsFinite(point.Magnitude)) is >= 0 and var odd)
        {
            throw new InvalidInputException(Invariant($"point {odd + 1} is not a finite number; correct it"));
        }

        double radius = byLabel.Max(point => point.Magnitude);
        foreach (var (index, point) in byLabel.Index())
        {
            int near = Array.FindIndex(byLabel, 0, index, other => (point - other).Magnitude <= radius / LargestRadius);
            if (near >= 0)
            {
                throw new InvalidInputException(
                    Invariant($"points {near + 1} and {index + 1} are equal, or within {1 / LargestRadius} of the largest magnitude; ")
                        + "move them apart");
            }
        }

        return new([.. byLabel.Select((_, k) => byLabel[GrayCode.Label(k)] / radius)], null);
    }

    public override string ToString() => name;

    private Side[] FindSides()
    {
        var all = Enumerable.Range(0, Points.Length);
        var sides = from point in all from other in all where other != point select Bisector(point, other);
        return [.. sides.Where(side => side.End - side.Start > ShortestSide)];
    }

    /// <summary>The part of the line midway between two points where no third one is nearer.</summary>
    private Side Bisector(int point, int neighbour)
    {
        var gap = Points[neighbour] - Points[point];
        var normal = gap / gap.Magnitude;
        var (start, end) = (double.NegativeInfinity, double.PositiveInfinity);
        for (int third = 0; third < Points.Length && end > start; third++)
        {
            // With both points on the real axis, the place ½|gap| + j·t is nearer to them while t·Im(c) stays below this.
            var c = (Points[third] - Points[point]) * Complex.Conjugate(normal);
            double room = (c.Power() - (c.Real * gap.Magnitude)) / 2;
            if (third != point && third != neighbour)
            {
                end = c.Imaginary >= 0 ? Math.Min(end, room / Math.Abs(c.Imaginary)) : end;
                start = c.Imaginary < 0 ? Math.Max(start, room / c.Imaginary) : start;
            }
        }

        return new(point, neighbour, normal, gap.Magnitude / 2, start, end);
    }

    /// <summary>A side of a point's cell. It holds the places point + Normal·(Distance + j·t), for t from Start to End.</summary>
    public sealed record Side(int Point, int Neighbour, Complex Normal, double Distance, double Start, double End);
}
