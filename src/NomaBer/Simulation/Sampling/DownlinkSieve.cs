using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>
/// The sieve of a downlink. The other layers leave each layer a margin to its boundaries, whatever the channel. A receiver is right
/// while its noise, over its channel, is within the margins of all the layers that it decides.
/// </summary>
internal sealed class DownlinkSieve : Sieve
{
    // By position: the most noise power for each unit of its key.
    private readonly float[] allowances;

    public DownlinkSieve(ScaledLink link, bool keepsAll, RowPool pool)
        : base(new(link, pool), keepsAll || link.IsJoint, pool)
    {
        var all = Enumerable.Range(0, link.Users);
        double Largest(int layer, Func<Modulation, double> size) =>
            UsersAt(link, layer).Max(user => link.Step(user, layer) * size(link.Model.Users[user].Modulation));

        // Where all boundaries follow the axes, only the part along one of them counts.
        double Reach(Modulation modulation) =>
            link.Model.HasListedPoints ? Math.Sqrt(modulation.PeakEnergy) : (modulation.Axes.Max(modulation.LevelsOn) - 1) / 2.0;
        double Margin(int layer)
        {
            var others = all.Where(other => other > layer || (other < layer && link.Model.Receiver == Receiver.Linear));
            double reach = others.Sum(other => Largest(other, Reach));
            return Math.Max(0, (SafeShare * UsersAt(link, layer).Min(user => link.Step(user, layer)) / 2) - reach);
        }

        double peakPower = Math.Pow(all.Sum(layer => Largest(layer, modulation => Math.Sqrt(modulation.PeakEnergy))), 2);
        double Allowance(int position)
        {
            double margin = all.Where(layer => layer == position || (layer < position && link.Model.Receiver == Receiver.Sic)).Min(Margin);
            return margin * margin / (1 + (link.Leak * peakPower * UsersAt(link, position).Max(user => link.Strengths[user])));
        }

        allowances = [.. all.Select(position => (float)Allowance(position))];
    }

    /// <summary>The links whose margins are the same in every trial.</summary>
    public static Coverage Coverage { get; } =
        Coverage.OfErrors()
            .AnyPoints()
            .Fading(Kinds.Independent)
            .EveryReceiver()
            .Reading(nameof(Link.Antennas), nameof(Link.CsiError), nameof(Link.NaturalLabels))
            .Ranks()
            .SteadyErrors();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override int FindDoubtful(Magnitudes magnitudes, ushort[] lanes)
    {
        Row[] keys = magnitudes.Keys;
        Row[] noise = magnitudes.Noise;
        int found = 0;
        for (int i = 0; i < lanes.Length; i++)
        {
            var slack = Floats.One;
            for (int position = 0; position < keys.Length; position++)
            {
                slack = Lanes.MinNative(slack, (keys[position][i] * allowances[position]) - noise[position][i]);
            }

            found += Note(slack, out lanes[i]);
        }

        return found;
    }
}
