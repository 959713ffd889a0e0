using System.Numerics;

namespace NomaBer;

/// <summary>
/// One way for errors to begin at a downlink's receiver: along one axis, the noise and some layers together pass a
/// distance. Under successive cancellation that is a layer's half spacing, and the later layers push; under a linear
/// receiver, all others do. Under joint
/// detection it is the least distance to a wrong decision, and nothing pushes.
/// </summary>
/// <param name="Axis">The axis.</param>
/// <param name="Distance">The distance.</param>
/// <param name="Layer">The layer that errs, which must have a level on that side; null under joint detection.</param>
/// <param name="EarlierPush">Whether the layers before that one push too.</param>
internal readonly record struct Crossing(Axis Axis, double Distance, int? Layer, bool EarlierPush = false)
{
    /// <summary>Those of which at least one happens whenever the receiver in a position decides its own layer wrongly.</summary>
    public static IEnumerable<Crossing> Before(ScaledLink link, Modulation[] layers, int position)
    {
        var axes = layers[position].Axes;
        if (link.IsJoint)
        {
            return axes.Select(axis => new Crossing(axis, link.Superpose(layers, axis).CellsOf(Receiver.JointMl, position).LeastMargin(), null));
        }

        int first = link.Model.Receiver == Receiver.Sic ? 0 : position;
        return from layer in Enumerable.Range(first, position - first + 1)
               from axis in axes
               where layers[layer].LevelsOn(axis) > 1
               select new Crossing(axis, link.PositionAmplitudes[layer] * layers[layer].HalfSpacing(link.Unit), layer, link.Model.Receiver == Receiver.Linear);
    }

    public bool IsPushedBy(int layer) => layer > Layer || (EarlierPush && layer != Layer);

    /// <summary>The largest |s|² of a signal that lies a margin from the erring layer's boundary.</summary>
    public double LargestSignalPower(ScaledLink link, Modulation[] layers, double margin)
    {
        double Peak(Axis axis, int count) =>
            layers.Zip(link.PositionAmplitudes, (layer, amplitude) => amplitude * layer.Peak(link.Unit, axis == Axis.InPhase ? 1 : new Complex(0, 1))).Take(count).Sum();
        double along = Layer is { } erring ? Peak(Axis, erring + 1) - Distance + margin : Peak(Axis, layers.Length);
        double across = Peak(Axis == Axis.InPhase ? Axis.Quadrature : Axis.InPhase, layers.Length);
        return (along * along) + (across * across);
    }
}
