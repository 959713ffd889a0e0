using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>
/// The error rate of one layer of a downlink, given its receiver's norm. On each axis the decision is a step function of
/// one real number, so every boundary that the noise can cross adds or removes errors with the probability of a Q function.
/// </summary>
internal sealed class LayerRate
{
    private readonly ScaledLink link;
    private readonly double leak;

    // The rate is the mean over these of one spectrum, or for symbols of the chance that either of two axes errs.
    private readonly List<(DistanceSpectrum First, DistanceSpectrum? Second)> parts = [];

    /// <param name="link">The downlink.</param>
    /// <param name="layers">The modulations, in decoding order.</param>
    /// <param name="layer">The layer.</param>
    /// <param name="leak">What the receiver's channel error adds to the noise's variance, for each unit of the signal's |s|².</param>
    public LayerRate(ScaledLink link, Modulation[] layers, int layer, double leak)
    {
        this.link = link;
        this.leak = leak;
        var inPhase = link.Superpose(layers, Axis.InPhase).CellsOf(link.Model.Receiver, layer);
        var quadrature = link.Superpose(layers, Axis.Quadrature).CellsOf(link.Model.Receiver, layer);
        var own = layers[layer];
        bool axesAreAlike = layers.All(modulation => modulation.IsSquare);
        if (link.Metric == Metric.Ber || own.IsReal)
        {
            double share = (axesAreAlike ? 2.0 : 1.0) / own.Units(link.Metric);
            var second = axesAreAlike || own.IsReal ? [] : Cases(quadrature, inPhase, share);
            parts.Add((Collect([.. Cases(inPhase, quadrature, share), .. second]), null));
        }
        else if (leak == 0)
        {
            var first = Collect([.. Cases(inPhase, quadrature, 1)]);
            parts.Add((first, axesAreAlike ? first : Collect([.. Cases(quadrature, inPhase, 1)])));
        }
        else
        {
            // A channel error ties the axes together through |s|², so they are independent only given the whole symbol.
            parts.AddRange(
                from across in Sent(inPhase)
                from up in Sent(quadrature)
                let deviation = Deviation(inPhase, across, quadrature, up)
                select (Collect([new(inPhase, across, deviation, 1)]), (DistanceSpectrum?)Collect([new(quadrature, up, deviation, 1)]))
            );
        }
    }

    public double At(double norm)
    {
        double sum = 0;
        foreach (var (first, second) in parts)
        {
            double one = first.At(norm);
            double other = second == first ? one : second?.At(norm) ?? 0;
            sum += one + other - (one * other);
        }

        return sum / parts.Count;
    }

    /// <summary>The indices of an axis's sums. Half of them stand for all, unless a joint detector's ties favour one side.</summary>
    private IEnumerable<int> Sent(DecisionCells axis) => Enumerable.Range(0, link.IsJoint ? axis.Signal.Count : (axis.Signal.Count + 1) / 2);

    private double Deviation(DecisionCells axis, int index, DecisionCells other, int otherIndex) =>
        Math.Sqrt(1 + (leak * (Math.Pow(axis.Signal.Sum(index) * axis.Signal.Unit, 2) + Math.Pow(other.Signal.Sum(otherIndex) * other.Signal.Unit, 2))));

    /// <summary>All that can be sent on an axis, with weights that sum to a share. The other axis matters only to a channel error.</summary>
    private IEnumerable<Case> Cases(DecisionCells axis, DecisionCells other, double share)
    {
        int[] sent = [.. Sent(axis)];
        int[] beside = leak > 0 ? [.. Sent(other)] : [0];
        double weight = share / sent.Length / beside.Length;
        return from index in sent from otherIndex in beside select new Case(axis, index, Deviation(axis, index, other, otherIndex), weight);
    }

    private DistanceSpectrum Collect(Case[] cases)
    {
        var spectrum = new DistanceSpectrum(cases.Min(sent => sent.Axis.DistanceToNearest(sent.Index) * (sent.Axis.Signal.Unit / sent.Deviation)));
        Array.ForEach(cases, sent => Add(spectrum, sent));
        return spectrum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(DistanceSpectrum spectrum, Case sent)
    {
        var (signal, layer, _, boundaries, decisions) = sent.Axis;
        int level = signal.Level(sent.Index, layer);
        int most = link.Metric == Metric.Ber ? int.MaxValue : 1;
        bool natural = link.Model.NaturalLabels;
        int Errors(int cell) => Math.Min(most, GrayCode.BitErrors(level, decisions[cell], natural));

        long arrival = sent.Axis.Arrival(sent.Index);
        int home = sent.Axis.CellAt(arrival);
        double scale = signal.Unit / sent.Deviation;
        spectrum.AddConstant(sent.Weight * Errors(home));
        for (int boundary = 0; boundary < boundaries.Length; boundary++)
        {
            int change = (Errors(boundary + 1) - Errors(boundary)) * (boundary < home ? -1 : 1);
            if (change != 0)
            {
                spectrum.Add(Superposition.Snapped(Math.Abs(boundaries[boundary] - arrival)) * scale, sent.Weight * change);
            }
        }
    }

    /// <summary>One sum that is sent on an axis, with the deviation of the noise that comes with it, and its weight in the rate.</summary>
    private readonly record struct Case(DecisionCells Axis, int Index, double Deviation, double Weight);
}
