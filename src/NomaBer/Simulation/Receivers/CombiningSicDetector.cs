using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace NomaBer;

/// <summary>Successive cancellation with maximum-ratio combining at each stage.</summary>
internal sealed class CombiningSicDetector : Detector
{
    private readonly ScaledLink link;
    private readonly Signal signal;
    private readonly Alphabets alphabets;
    private readonly Slicer[] slicers;
    private readonly Row[] users,
        amplitudes,
        totals;
    private readonly ComplexRow[][] channels;
    private readonly ComplexRow[] interference,
        ahead;

    public CombiningSicDetector(ScaledLink link, Signal signal, RowPool pool)
    {
        (this.link, this.signal, alphabets) = (link, signal, new Alphabets(link));
        (Outcomes, users) = (pool.Take(link.Users), pool.Take(link.Users));
        (interference, ahead) = (pool.TakeComplex(link.Antennas), pool.TakeComplex(link.Users));

        // These are by position, which under a fixed order is by user.
        slicers = link.Sorted ? alphabets.CreateSlicers(pool) : signal.Slicers;
        amplitudes = link.Sorted ? pool.Take(link.Users) : signal.Amplitudes;
        totals = link.Sorted ? pool.Take(link.Users) : signal.Totals;
        channels = link.Sorted ? [.. users.Select(_ => pool.TakeComplex(link.Antennas))] : signal.Channels;
    }

    public override Row[] Outcomes { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Detect()
    {
        for (int position = users.Length - 1; position >= 0; position--)
        {
            if (link.Sorted)
            {
                Gather(position);
            }

            Send(position, position == users.Length - 1 ? signal.UnitNoise : interference);
        }

        for (int position = 0; position < users.Length; position++)
        {
            Cancel(position);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Gather(int position)
    {
        var (user, amplitude, total, words) = (users[position], amplitudes[position], totals[position], slicers[position].Words);
        for (int candidate = 0; candidate < users.Length; candidate++)
        {
            ComplexRow[] from = signal.Channels[candidate],
                to = channels[position];
            for (nint i = 0; i < Row.Length; i++)
            {
                var here = Vector256.Equals(signal.Positions[candidate].Bits(i), Vector256.Create(position)).AsSingle();
                user[i] = Vector256.ConditionalSelect(here, Vector256.Create(candidate).AsSingle(), user[i]);
                amplitude[i] = Vector256.ConditionalSelect(here, signal.Amplitudes[candidate][i], amplitude[i]);
                total[i] = Vector256.ConditionalSelect(here, signal.Totals[candidate][i], total[i]);
                words[i] = Vector256.ConditionalSelect(here, signal.Slicers[candidate].Words[i], words[i]);
                for (int antenna = 0; antenna < to.Length; antenna++)
                {
                    Complexes offered = from[antenna][i],
                        kept = to[antenna][i];
                    to[antenna][i] = new(
                        Vector256.ConditionalSelect(here, offered.Re, kept.Re),
                        Vector256.ConditionalSelect(here, offered.Im, kept.Im)
                    );
                }
            }
        }

        if (alphabets.Vary)
        {
            alphabets.Assign(slicers[position], user);
        }
    }

    /// <summary>Combines the noise and the later users for a position, then adds its own signal for the position before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Send(int position, ComplexRow[] later)
    {
        var (channel, slicer, amplitude) = (channels[position], slicers[position], amplitudes[position]);
        for (nint i = 0; i < Row.Length; i++)
        {
            ahead[position][i] = ComplexRow.Project(later, channel, i);
            var sent = slicer.Points<IAlphabet.Any>(i) * amplitude[i];
            for (int antenna = 0; antenna < channel.Length; antenna++)
            {
                // The first position clears the rows, which from then on hold what cancelling leaves behind.
                interference[antenna][i] = position > 0 ? later[antenna][i] + (channel[antenna][i] * sent) : default;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Cancel(int position)
    {
        var (channel, slicer, amplitude, total) = (channels[position], slicers[position], amplitudes[position], totals[position]);
        bool leavesResidual = link.Model.Receiver != Receiver.PerfectSic && position < users.Length - 1;
        for (nint i = 0; i < Row.Length; i++)
        {
            var perturbation = ahead[position][i] + ComplexRow.Project(interference, channel, i);
            var decided = slicer.Decide<IAlphabet.Any>(i, perturbation, amplitude[i] * total[i], out var miss);
            var outcome = slicer.Errors<IAlphabet.Any>(i, decided) | Vector256.Create(position << Outcome.PositionShift);
            for (int user = 0; user < Outcomes.Length; user++)
            {
                var here = Vector256.Equals(signal.Positions[user].Bits(i), Vector256.Create(position));
                Outcomes[user].SetBits(i, Vector256.ConditionalSelect(here, outcome, Outcomes[user].Bits(i)));
            }

            for (int antenna = 0; leavesResidual && antenna < channel.Length; antenna++)
            {
                interference[antenna][i] += channel[antenna][i] * (miss * amplitude[i]);
            }
        }
    }
}
