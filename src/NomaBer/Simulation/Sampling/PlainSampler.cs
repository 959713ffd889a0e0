using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>Draws every part of a trial from its true law.</summary>
internal sealed class PlainSampler(ScaledLink link, Signal signal, RowPool pool) : Sampler
{
    private readonly Fades fades = new(link, signal, pool.Take(link.Users), pool);
    private readonly Row noisePower = pool.Take();
    private readonly SinrRanking<float>? bySinr = link.Model.Order == DecodingOrder.Sinr ? SinrRanking<float>.For(link, signal) : null;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Draw(ref RandomStream stream)
    {
        signal.Scaling.Drop = fades.Drop;
        fades.Draw(ref stream);
        fades.FillChannels(ref stream, signal);
        for (int user = 0; user < link.Users; user++)
        {
            stream.Fill(signal.Slicers[user].Words);
        }

        foreach (var noise in signal.UnitNoise)
        {
            Exponential.FillFineInTail(ref stream, noisePower);
            noise.FillWithPhases(ref stream, noisePower);
        }

        signal.Distortion?.Draw(ref stream);
        if (bySinr is null)
        {
            Rank();
            return;
        }

        // The powers belong to users, so the amplitudes need no positions.
        signal.Scaling.Apply();
        bySinr.Rank();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Rank()
    {
        Row[] rivals = link.Sorted ? fades.Keys : [];
        for (int user = 0; user < link.Users; user++)
        {
            var position = signal.Positions[user];
            var key = fades.Keys[user];
            var start = Lanes.Create(link.Sorted ? 0 : user);
            for (nint i = 0; i < Row.Length; i++)
            {
                var count = start;
                foreach (var rival in rivals)
                {
                    count -= Lanes.GreaterThan(rival.Bits(i), key.Bits(i));
                }

                position.SetBits(i, count);
            }
        }
    }
}
