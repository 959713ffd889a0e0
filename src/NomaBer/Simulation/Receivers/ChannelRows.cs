using System.Numerics;
using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>The channels of a row of an uplink's trials, with their amplitudes and decoding order: all that the SINRs need.</summary>
/// <remarks>
/// Turning the antennas changes no decision. Plain Rayleigh channels are drawn as they are after the turn that makes them a triangle
/// (Bartlett's decomposition): the last user has one entry, the one before it two, and so on. So they need no more entries than users.
/// A triangle's channels go with positions, and so cannot carry each user's own distortion.
/// </remarks>
internal class ChannelRows<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    public ChannelRows(ScaledLink link, bool isPlain, RowPool pool)
    {
        IsTriangle = isPlain && link.Model.Evm == 0 && link.Model.Channels.All(law => law.Fading is RayleighFading);
        Dimensions = IsTriangle ? Math.Min(link.Antennas, link.Users) : link.Antennas;
        Channels = [.. link.Strengths.Select(_ => pool.TakeComplex<T>(Dimensions))];
        Totals = pool.Take<T>(link.Users);
        Positions = pool.Take<T>(link.Users);
        Amplitudes = pool.Take<T>(link.Users);
        AssumedVariances = pool.Take<T>().Fill(T.One);
        UnknownNoise = pool.Take<T>();
        Energies = [.. link.Model.Users.Select(user => T.CreateTruncating(link.Model.Packets is null ? user.Input.Energy : 1))];
    }

    /// <summary>How many of each row's vectors are in use.</summary>
    public int Vectors { get; init; } = Row.Length;

    public bool IsTriangle { get; }

    /// <summary>The length of the channels.</summary>
    public int Dimensions { get; }

    /// <summary>h over its root mean square, by user and antenna.</summary>
    public ComplexRow<T>[][] Channels { get; }

    /// <summary>Each user's Σ|h|² over the antennas, in the same unit.</summary>
    public Row<T>[] Totals { get; }

    /// <summary>Each user's decoding position.</summary>
    public Row<T>[] Positions { get; }

    /// <summary>What multiplies each user's channel and signal, with the noise and the channel errors together as the unit.</summary>
    public Row<T>[] Amplitudes { get; }

    /// <summary>The variance of the noise that the receiver assumes, in the same unit. It knows the channel errors only on average.</summary>
    public Row<T> AssumedVariances { get; }

    /// <summary>For Gaussian signals: the variance beyond that, of the distortion that passes through the channel errors.</summary>
    public Row<T> UnknownNoise { get; }

    /// <summary>The mean |x|² of each user's signal.</summary>
    public T[] Energies { get; }

    /// <summary>How many of a user's entries can be other than 0.</summary>
    public int Entries(int user) => IsTriangle ? Math.Min(Dimensions, Totals.Length - user) : Dimensions;

    [MethodImpl(Compile.Inline)]
    public int PositionOf(int trial, int user) => Positions[user].Integers[trial * IntegersInALane];

    /// <summary>Writes one trial of a user: its position, and its channel, which is the given vector times a factor.</summary>
    [MethodImpl(Compile.Apart)]
    public void Write(int trial, int user, int position, ReadOnlySpan<Complex> channel, Complex factor)
    {
        double total = 0;
        for (int antenna = 0; antenna < channel.Length; antenna++)
        {
            var value = channel[antenna] * factor;
            Channels[user][antenna].Set(trial, value);
            total += value.Power();
        }

        Totals[user].Values[trial] = T.CreateTruncating(total);
        WritePosition(trial, user, position);
    }

    /// <summary>Writes a user's channels in as many trials as a vector has doubles. Entries past those given are 0.</summary>
    [MethodImpl(Compile.Apart)]
    public void Write(int vector, int user, ReadOnlySpan<Pairs> channel)
    {
        Write(Channels[user], vector, channel);
        Store(Totals[user], vector, ComplexLanes.SquaredLength(channel));
    }

    /// <summary>The same for any rows by antenna.</summary>
    [MethodImpl(Compile.Apart)]
    public static void Write(ComplexRow<T>[] rows, int vector, ReadOnlySpan<Pairs> values)
    {
        for (int antenna = 0; antenna < rows.Length; antenna++)
        {
            Store(rows[antenna].Re, vector, antenna < values.Length ? values[antenna].Re : Doubles.Zero);
            Store(rows[antenna].Im, vector, antenna < values.Length ? values[antenna].Im : Doubles.Zero);
        }
    }

    [MethodImpl(Compile.Inline)]
    public void WritePosition(int trial, int user, int position)
    {
        Positions[user].Integers[trial * IntegersInALane] = position;
        Positions[user].Integers[((trial + 1) * IntegersInALane) - 1] = position;
    }

    private static int IntegersInALane => Row.Width / Vector512<T>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe void Store(Row<T> row, int vector, Doubles values)
    {
        if (typeof(T) == typeof(double))
        {
            row[vector] = values.As<double, T>();
        }
        else
        {
            ((Vector256<float>*)row.Start)[vector] = Vector256.Narrow(values.GetLower(), values.GetUpper());
        }
    }
}
