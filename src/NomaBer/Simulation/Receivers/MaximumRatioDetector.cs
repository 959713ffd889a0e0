using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>Maximum-ratio combining for one user after another, with or without cancellation. It uses up the signal's noise.</summary>
internal sealed class MaximumRatioDetector<TAlphabet>(ScaledLink link, Signal signal, RowPool pool) : Detector
    where TAlphabet : struct, IAlphabet
{
    private readonly RankedSignal ranked = new(link, signal, pool);

    // By antenna: the noise and the later users while the signal is built, and then what the earlier users leave behind.
    private readonly ComplexRow[] interference = signal.UnitNoise;

    // By position: the noise and the other users after its combiner.
    private readonly ComplexRow[] perturbations = pool.TakeComplex(link.Users);

    // What the current position adds to the interference, before its channel.
    private readonly ComplexRow added = pool.TakeComplex();

    public override Row[] Outcomes => ranked.Outcomes;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Detect()
    {
        int last = perturbations.Length - 1;
        for (int position = last; position >= 0; position--)
        {
            ranked.Gather(position);
            Combine(position, adds: false);
            if (position > 0)
            {
                Send(position);
                Spread(position, adds: true);
            }
        }

        bool leavesSome = link.Model.Receiver != Receiver.PerfectSic;
        for (int position = 0; position <= last; position++)
        {
            if (leavesSome && position > 0)
            {
                Combine(position, adds: true);
            }

            Decide(position);
            if (link.Model.Receiver == Receiver.Linear)
            {
                Send(position);
            }

            if (leavesSome && position < last)
            {
                Spread(position, adds: position > 0);
            }
        }

        ranked.Scatter();
    }

    /// <summary>Passes the interference through a position's combiner.</summary>
    [MethodImpl(Compile.Apart)]
    private void Combine(int position, bool adds)
    {
        var perturbation = perturbations[position];
        var channel = ranked.Entries(position);
        for (int antenna = 0; antenna < channel.Length; antenna++)
        {
            var (entry, heard) = (channel[antenna], interference[antenna]);
            bool goesOn = adds || antenna > 0;
            for (nint i = 0; i < Row.Length; i++)
            {
                var part = heard[i].TimesConjugate(entry[i]);
                perturbation[i] = goesOn ? perturbation[i] + part : part;
            }
        }
    }

    [MethodImpl(Compile.Apart)]
    private void Send(int position)
    {
        var (slicer, amplitude, sent) = (ranked.Slicers[position], ranked.Amplitudes[position], added);
        for (nint i = 0; i < Row.Length; i++)
        {
            sent[i] = slicer.Points<TAlphabet>(i) * amplitude[i];
        }
    }

    /// <summary>Passes what a position adds through its channel. The first position has every entry, and so can start the rows anew.</summary>
    [MethodImpl(Compile.Apart)]
    private void Spread(int position, bool adds)
    {
        var sent = added;
        var channel = ranked.Entries(position);
        for (int antenna = 0; antenna < channel.Length; antenna++)
        {
            var (entry, heard) = (channel[antenna], interference[antenna]);
            for (nint i = 0; i < Row.Length; i++)
            {
                var part = entry[i] * sent[i];
                heard[i] = adds ? heard[i] + part : part;
            }
        }
    }

    [MethodImpl(Compile.Apart)]
    private void Decide(int position)
    {
        var (slicer, amplitude, total) = (ranked.Slicers[position], ranked.Amplitudes[position], ranked.Totals[position]);
        var (perturbation, decisions, left) = (perturbations[position], ranked.Decisions[position], added);
        for (nint i = 0; i < Row.Length; i++)
        {
            decisions.SetBits(i, slicer.Decide<TAlphabet>(i, perturbation[i], amplitude[i] * total[i], out var miss));
            left[i] = miss * amplitude[i];
        }
    }
}
