using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace NomaBer;

/// <summary>
/// Your own draws of all users' channels together, for <see cref="Link.WithDraws"/>. They are taken as independent draws of some
/// law, so an interval allows for their number.
/// </summary>
public sealed class ChannelDraws
{
    // A channel of 0 gets this on its first antenna, so that a detector can divide by it.
    private const float LeastAmplitude = 4e-18f;

    private readonly Lazy<int> parallel;

    /// <summary>Takes up to 1e7 complex gains h, as they are.</summary>
    /// <param name="channels">By draw, then by user, then by antenna.</param>
    /// <param name="users">The users in a draw.</param>
    /// <param name="antennas">The antennas of each receiver.</param>
    public ChannelDraws(ReadOnlySpan<Complex> channels, int users, int antennas = 1)
        : this(channels, users, antennas, drawsVaryFastest: false) { }

    /// <summary>The same, or with the order of the indices reversed, as MATLAB stores them.</summary>
    internal ChannelDraws(ReadOnlySpan<Complex> channels, int users, int antennas, bool drawsVaryFastest)
    {
        Users = (int)Limits.CheckRange(users, 1, Limits.Users, "a number of users");
        Antennas = (int)Limits.CheckRange(antennas, 1, Limits.Antennas, "a number of antennas");
        Count = DrawOrder.Count(channels.Length, users * antennas);
        var strides = drawsVaryFastest ? new Strides(1, Count, Count * users) : new(users * antennas, antennas, 1);
        int[] order = DrawOrder.Of(Count);
        var laws = new ChannelLaw[users];
        for (int user = 0; user < users; user++)
        {
            laws[user] = LawOf(channels, strides, order, user);
        }

        Laws = laws;
        parallel = new(() => ParallelDraws.Count(this));
    }

    /// <summary>The number of draws.</summary>
    public int Count { get; }

    /// <summary>The users in each.</summary>
    public int Users { get; }

    /// <summary>The antennas of each receiver.</summary>
    public int Antennas { get; }

    /// <summary>Each user's mean gain, with its draws over the root of that.</summary>
    internal IReadOnlyList<ChannelLaw> Laws { get; }

    /// <summary>The draws in which no combiner can separate the users.</summary>
    internal int Parallel => parallel.Value;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Gain MeanGain(ReadOnlySpan<Complex> channels, Strides strides, int user)
    {
        double sum = 0;
        for (int draw = 0; draw < Count; draw++)
        {
            for (int antenna = 0; antenna < Antennas; antenna++)
            {
                var entry = channels[strides.Of(draw, user, antenna)];
                sum += Complex.IsFinite(entry) ? entry.Power() : throw DrawOrder.NotFinite(draw, user, Complex.IsNaN(entry));
            }
        }

        return sum > 0
            ? Gain.FromLinear(Limits.CheckLinear(sum / Count / Antennas, Invariant($"for user {user + 1}, a mean gain")))
            : throw new InvalidInputException(
                Invariant($"the channel of user {user + 1} is 0 in every draw; give it one, or leave that user out"));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ChannelLaw LawOf(ReadOnlySpan<Complex> channels, Strides strides, int[] order, int user)
    {
        var gain = MeanGain(channels, strides, user);
        double scale = 1 / Math.Sqrt(gain.Linear);
        float[][] parts = [.. Enumerable.Range(0, 2 * Antennas).Select(_ => new float[Count])];
        float[] totals = new float[Count];
        int zeros = 0;
        for (int place = 0; place < Count; place++)
        {
            double total = 0;
            for (int antenna = 0; antenna < Antennas; antenna++)
            {
                var entry = channels[strides.Of(order[place], user, antenna)] * scale;
                (parts[2 * antenna][place], parts[(2 * antenna) + 1][place]) = ((float)entry.Real, (float)entry.Imaginary);
                total += entry.Power();
            }

            totals[place] = MathF.Max((float)total, LeastAmplitude * LeastAmplitude);
            if (total < LeastAmplitude * LeastAmplitude)
            {
                parts[0][place] = LeastAmplitude;
                zeros++;
            }
        }

        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        Array.ForEach(parts, part => hash.AppendData(MemoryMarshal.AsBytes(part.AsSpan())));
        return new(gain, new DrawnFading(this, user, parts, totals, zeros, Convert.ToHexStringLower(hash.GetHashAndReset())[..32]));
    }

    private readonly record struct Strides(int Draw, int User, int Antenna)
    {
        [MethodImpl(Compile.Inline)]
        public int Of(int draw, int user, int antenna) => (draw * Draw) + (user * User) + (antenna * Antenna);
    }
}
