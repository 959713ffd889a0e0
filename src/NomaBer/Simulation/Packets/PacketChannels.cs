using System.Numerics;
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

    /// <summary>Beside the fades, all that a trial has drawn, where the channels are known.</summary>
    protected abstract Row[] Drawn { get; }

    public static PacketChannels For(ScaledLink link, RowPool pool) =>
        new SinrModel(link).IsBroadcast ? new DownlinkPackets(link, pool) : new UplinkPackets(link, pool);

    /// <summary>Draws at least so many trials.</summary>
    public void Draw(ref RandomStream stream, int count)
    {
        Fades.Use(count);
        Draw(ref stream);
    }

    /// <summary>Replaces a trial by one with these users in its positions, and one fade by user and antenna, which holds any mean gain.</summary>
    public void Put(int trial, int[] users, Func<int, int, Complex> channel)
    {
        var numbers = Fades.Numbers(trial);
        for (int position = 0; position < users.Length; position++)
        {
            int user = users[position];
            Positions[user].Integers[trial] = position;
            Seat(trial, user, position);
            for (int antenna = 0; antenna < Fades.Dimensions; antenna++)
            {
                var (entry, place) = (channel(user, antenna), ((user * Fades.Dimensions) + antenna) * 2 * Row.Width);
                (numbers[place], numbers[place + Row.Width]) = ((float)entry.Real, (float)entry.Imaginary);
            }
        }
    }

    /// <summary>Makes one of its trials a trial of another row.</summary>
    public void CopyTo(PacketChannels other, int trial, int place)
    {
        for (int row = 0; row < Drawn.Length; row++)
        {
            other.Drawn[row].Integers[place] = Drawn[row].Integers[trial];
        }

        Span<float> from = Fades.Numbers(trial), to = other.Fades.Numbers(place);
        for (int index = 0; index < from.Length; index += Row.Width)
        {
            to[index] = from[index];
        }
    }

    [MethodImpl(Compile.Inline)]
    public Floats IsBefore(int user, int other, int vector) => Lanes.LessThan(Positions[user].Bits(vector), Positions[other].Bits(vector)).AsSingle();

    [MethodImpl(Compile.Inline)]
    public ReadOnlySpan<Complexes> Of(int vector, int fade, int user) => Fades.Of(vector, fade, Listener ?? user);

    protected abstract void Draw(ref RandomStream stream);

    /// <summary>Gives a user the power of a position, and no gain of a cell.</summary>
    protected abstract void Seat(int trial, int user, int position);
}
