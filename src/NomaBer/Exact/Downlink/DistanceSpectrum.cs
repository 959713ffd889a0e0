using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MathNet.Numerics;

namespace NomaBer;

/// <summary>
/// An error rate given the norm r, as a constant plus Σ weight·Q(√2·r·distance). There can be millions of terms, so those
/// whose distances exceed the nearest by similar amounts share a bin. A full bin keeps only the Chebyshev moments of its
/// weights, which is the same as interpolating Q across it, and changes the sum by less than 1e-11 of the nearest term's Q.
/// </summary>
/// <param name="nearest">The least distance above 0 that will be added.</param>
internal sealed class DistanceSpectrum(double nearest)
{
    private const int Nodes = 12;

    // A bin is the exponent and the two leading bits of a distance's excess over the nearest, so four span an octave.
    private const int BinShift = 50;

    // An excess below this share of the nearest distance is rounding.
    private const double SameDistance = 1e-14;

    // A sum stops when all the terms left are below this share of it.
    private const double Negligible = 1e-13;

    private readonly Dictionary<long, Bin> bins = [];
    private (long Number, Bin? Bin) latest;
    private double constant;
    private double nearestWeight;

    // Ascending, each with the sum of the weights' magnitudes from it on.
    private (double Distance, double Weight, double Remaining)[]? terms;

    public void AddConstant(double weight) => constant += weight;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double distance, double weight)
    {
        double excess = distance - nearest;
        if (excess <= SameDistance * nearest)
        {
            constant += distance == 0 ? weight / 2 : 0;
            nearestWeight += distance == 0 ? 0 : weight;
            return;
        }

        long number = BitConverter.DoubleToInt64Bits(excess) >> BinShift;
        if (number != latest.Number)
        {
            latest = (number, bins.GetValueOrDefault(number) ?? (bins[number] = new Bin(number)));
        }

        latest.Bin!.Add(excess, weight);
    }

    /// <summary>The rate. Nothing may be added after this is first called.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double At(double norm)
    {
        double sum = constant;
        foreach (var (distance, weight, remaining) in terms ??= ListTerms())
        {
            double tail = SpecialFunctions.Erfc(norm * distance) / 2;
            if (tail * remaining <= Negligible * sum)
            {
                break;
            }

            sum += weight * tail;
        }

        return sum;
    }

    private (double Distance, double Weight, double Remaining)[] ListTerms()
    {
        var all = bins.Values.SelectMany(bin => bin.Terms()).Append((Excess: 0, Weight: nearestWeight));
        double remaining = 0;
        var farthestFirst = all.OrderByDescending(term => term.Excess);
        return [.. farthestFirst.Select(term => (nearest + term.Excess, term.Weight, remaining += Math.Abs(term.Weight))).Reverse()];
    }

    private sealed class Bin
    {
        private readonly double centre;
        private readonly double halfWidth;
        private readonly double[] moments = new double[Nodes];

        // The terms themselves, until they outnumber the nodes.
        private readonly List<(double Excess, double Weight)> few = [];

        public Bin(long number)
        {
            double start = BitConverter.Int64BitsToDouble(number << BinShift);
            halfWidth = (BitConverter.Int64BitsToDouble((number + 1) << BinShift) - start) / 2;
            centre = start + halfWidth;
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Add(double excess, double weight)
        {
            if (few.Count <= Nodes)
            {
                few.Add((excess, weight));
            }

            // Four at a time, as T(k + 4) = 2·T(4)·T(k) − T(|k − 4|).
            double first = (excess - centre) / halfWidth;
            double second = (2 * first * first) - 1;
            var (third, fourth) = ((2 * first * second) - first, (2 * second * second) - 1);
            var terms = Vector256.Create(1, first, second, third) * weight;
            var before = Vector256.Create(fourth, third, second, first) * weight;
            foreach (ref var moment in MemoryMarshal.Cast<double, Quad>(moments.AsSpan()))
            {
                moment += terms;
                (terms, before) = ((terms * (2 * fourth)) - before, terms);
            }
        }

        public List<(double Excess, double Weight)> Terms() => few.Count <= Nodes ? few : [.. Enumerable.Range(0, Nodes).Select(AtNode)];

        private (double Excess, double Weight) AtNode(int node)
        {
            double angle = Math.PI * (node + 0.5) / Nodes;
            double series = moments.Select((moment, degree) => (degree == 0 ? 1 : 2) * moment * Math.Cos(degree * angle)).Sum();
            return (centre + (halfWidth * Math.Cos(angle)), series / Nodes);
        }
    }
}
