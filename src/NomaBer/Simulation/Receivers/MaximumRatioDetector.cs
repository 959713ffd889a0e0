using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>Maximum-ratio combining for one user after another, with or without cancellation.</summary>
internal sealed class MaximumRatioDetector(ScaledLink link, Signal signal, RowPool pool) : Detector
{
    private readonly RankedSignal ranked = new(link, signal, pool);

    // By antenna: the noise and the later users while the signal is built, and then what the earlier users leave behind.
    private readonly ComplexRow[] interference = pool.TakeComplex(link.Antennas);

    // By position: the noise and the later users after its combiner.
    private readonly ComplexRow[] ahead = pool.TakeComplex(link.Users);

    public override Row[] Outcomes { get; } = pool.Take(link.Users);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Detect()
    {
        for (int position = ahead.Length - 1; position >= 0; position--)
        {
            ranked.Gather(position);
            Send(position, position == ahead.Length - 1 ? signal.UnitNoise : interference);
        }

        for (int position = 0; position < ahead.Length; position++)
        {
            Decide(position);
        }
    }

    /// <summary>Combines the noise and the later users for a position, then adds its own signal for the position before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Send(int position, ComplexRow[] later)
    {
        var (channel, slicer, amplitude) = (ranked.Channels[position], ranked.Slicers[position], ranked.Amplitudes[position]);
        for (nint i = 0; i < Row.Length; i++)
        {
            ahead[position][i] = ComplexRow.Project(later, channel, i);
            var sent = slicer.Points<IAlphabet.Any>(i) * amplitude[i];
            for (int antenna = 0; antenna < channel.Length; antenna++)
            {
                // The first position clears the rows.
                interference[antenna][i] = position > 0 ? later[antenna][i] + (channel[antenna][i] * sent) : default;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Decide(int position)
    {
        var (channel, slicer, amplitude) = (ranked.Channels[position], ranked.Slicers[position], ranked.Amplitudes[position]);
        var total = ranked.Totals[position];
        bool leavesSome = link.Model.Receiver != Receiver.PerfectSic && position < ahead.Length - 1;
        bool leavesAll = link.Model.Receiver == Receiver.Linear;
        for (nint i = 0; i < Row.Length; i++)
        {
            var perturbation = ahead[position][i] + ComplexRow.Project(interference, channel, i);
            ranked.Scatter(position, i, slicer.Decide<IAlphabet.Any>(i, perturbation, amplitude[i] * total[i], out var miss), Outcomes);
            var left = (leavesAll ? slicer.Points<IAlphabet.Any>(i) : miss) * amplitude[i];
            for (int antenna = 0; leavesSome && antenna < channel.Length; antenna++)
            {
                interference[antenna][i] += channel[antenna][i] * left;
            }
        }
    }
}
