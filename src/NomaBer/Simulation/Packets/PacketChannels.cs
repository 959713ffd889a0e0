using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>
/// What a receiver hears of a row of packets. Each user's symbols have an energy of 1, and the noise and the channel errors together have
/// a mean variance of 1. All rows are by user.
/// </summary>
internal abstract class PacketChannels(ScaledLink link, RowPool pool)
{
    public PacketFades Fades { get; } = new(link, pool);

    /// <summary>What multiplies a user's fade and symbols.</summary>
    public abstract Row[] Amplitudes { get; }

    /// <summary>The variance of a user's channel error, in the unit of its fade.</summary>
    public Row[] Errors { get; } = pool.Take(link.Users);

    /// <summary>The variance of the noise alone.</summary>
    public Row Noise { get; } = pool.Take().Fill(1);

    public abstract Row[] Positions { get; }

    /// <inheritdoc cref="Stages.Powers"/>
    public abstract Row[]? Powers { get; }

    /// <summary>The user whose receiver it is, so that all layers come through its channel; null for a base station.</summary>
    public int? Listener { get; protected set; }

    public abstract void Draw(ref RandomStream stream);

    [MethodImpl(Compile.Inline)]
    public ReadOnlySpan<Complexes> Of(int vector, int fade, int user) => Fades.Of(vector, fade, Listener ?? user);
}
