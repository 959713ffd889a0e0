using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>The layers of a downlink, or a lone user's packets, at one user's receiver after another.</summary>
internal sealed class DownlinkPackets : PacketChannels
{
    private readonly ScaledLink link;
    private readonly DownlinkLayers layers;

    public DownlinkPackets(ScaledLink link, RowPool pool)
        : base(link, pool)
    {
        this.link = link;
        layers = new(link, pool, Fades.Count > 1 ? Fades : null);
        Amplitudes = pool.Take(link.Users);
    }

    public override Row[] Amplitudes { get; }

    public override Row[] Positions => layers.Positions;

    public override Row[]? Powers => layers.Shares;

    protected override Row[] Drawn => field ??= [.. layers.Powers, .. Positions, .. layers.Parts.Gains ?? []];

    /// <summary>Moves to a user's receiver.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Listen(int listener)
    {
        Listener = listener;
        var noise = Noise;
        for (nint i = 0; i < Fades.Vectors; i++)
        {
            var gain = (layers.Parts.Gains?[listener][i] ?? Floats.One) + Lanes.Create(Drop.LeastFactor);
            var error = (layers.Means?[listener][i] ?? Floats.One) * (float)link.Leak / gain;
            var variance = Floats.One;
            for (int user = 0; user < Amplitudes.Length; user++)
            {
                bool isOnAir = user == listener || !link.Model.IsOrthogonal;
                var energy = layers.Powers[user][i] * gain * (float)(isOnAir ? link.Strengths[listener] * link.Spacings[user] * link.Spacings[user] : 0);
                (Amplitudes[user][i], Errors[user][i]) = (energy, error);
                variance += energy * error;
            }

            noise[i] = Floats.One / variance;
            foreach (var amplitude in Amplitudes)
            {
                amplitude[i] = Lanes.Sqrt(amplitude[i] * noise[i]);
            }
        }
    }

    protected override void Draw(ref RandomStream stream)
    {
        layers.Draw(ref stream);
        if (Fades.Count == 1)
        {
            Fades.Take(layers.Parts.Fades, null);
        }
    }

    protected override void Seat(int trial, int user, int position)
    {
        layers.Powers[user].Values[trial] = (float)link.PositionPowers[position];
        layers.Parts.Gains?[user].Values[trial] = 1;
    }
}
