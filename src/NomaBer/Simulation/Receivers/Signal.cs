using System.Numerics;

namespace NomaBer;

/// <summary>A row of an uplink's trials as a sampler leaves it for a detector: the channels, with symbols and noise.</summary>
internal sealed class Signal : ChannelRows<float>
{
    public Signal(ScaledLink link, bool isPlain, RowPool pool)
        : base(link, isPlain, pool)
    {
        UnitNoise = pool.TakeComplex(Dimensions);
        Slicers = new Alphabets(link).CreateSlicers(pool);
        Decisions = pool.Take(link.Users);
        Distortion = link.Model.Evm > 0 ? new(link, pool) : null;
        Scaling = new(link, this, Slicers, pool) { Distortion = Distortion };
    }

    /// <summary>Finds the amplitudes, once the positions and the symbols are there.</summary>
    public AmplitudeScaling Scaling { get; }

    /// <summary>Null without an EVM.</summary>
    public Distortion? Distortion { get; }

    /// <summary>Noise of variance 1, by antenna.</summary>
    public ComplexRow[] UnitNoise { get; }

    /// <summary>Each user's symbols.</summary>
    public Slicer[] Slicers { get; }

    /// <summary>The symbols that a joint detector chose, by user.</summary>
    public Row[] Decisions { get; }

    /// <summary>Writes one trial of a user, with its symbol.</summary>
    public void Write(int trial, int user, int position, int symbol, ReadOnlySpan<Complex> channel, Complex factor)
    {
        Write(trial, user, position, channel, factor);
        Slicers[user].Words.Integers[trial] = symbol;
    }
}
