using System.Numerics;
using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>A row of an uplink's trials as a sampler leaves it for a detector: channels, symbols, noise and the decoding order.</summary>
/// <remarks>
/// Turning the antennas changes no decision. Plain Rayleigh channels are drawn as they are after the turn that makes them a triangle
/// (Bartlett's decomposition): the last user has one entry, the one before it two, and so on. So they need no more entries than users.
/// </remarks>
internal sealed class Signal(ScaledLink link, bool isPlain, RowPool pool)
{
    private readonly SmallTable positionAmplitudes = new(link.PositionAmplitudes);
    private readonly Row variances = pool.Take();

    public bool IsTriangle { get; } = FormsTriangle(link, isPlain);

    /// <summary>h over its root mean square, by user and antenna.</summary>
    public ComplexRow[][] Channels { get; } = [.. link.Strengths.Select(_ => pool.TakeComplex(CountDimensions(link, isPlain)))];

    /// <summary>Each user's Σ|h|² over the antennas, in the same unit.</summary>
    public Row[] Totals { get; } = pool.Take(link.Users);

    /// <summary>Noise of variance 1, by antenna.</summary>
    public ComplexRow[] UnitNoise { get; } = pool.TakeComplex(CountDimensions(link, isPlain));

    /// <summary>Each user's decoding position.</summary>
    public Row[] Positions { get; } = pool.Take(link.Users);

    /// <summary>Each user's symbols.</summary>
    public Slicer[] Slicers { get; } = new Alphabets(link).CreateSlicers(pool);

    /// <summary>What multiplies each user's channel and points, with the noise and the channel errors together as the unit.</summary>
    public Row[] Amplitudes { get; } = pool.Take(link.Users);

    /// <summary>The variance of the noise that the receiver assumes, in the same unit. It knows the channel errors only on average.</summary>
    public Row AssumedVariances { get; } = pool.Take().Fill(1);

    /// <summary>The symbols that a joint detector chose, by user.</summary>
    public Row[] Decisions { get; } = pool.Take(link.Users);

    /// <summary>The length of the channels and the noise.</summary>
    public int Dimensions => UnitNoise.Length;

    /// <summary>How many of a user's entries can be other than 0.</summary>
    public int Entries(int user) => IsTriangle ? Math.Min(Dimensions, link.Users - user) : Dimensions;

    /// <summary>Writes one trial of a user: its symbol, and its channel, which is the given vector times a factor.</summary>
    public void Write(int trial, int user, int position, int symbol, ReadOnlySpan<Complex> channel, Complex factor)
    {
        double total = 0;
        for (int antenna = 0; antenna < channel.Length; antenna++)
        {
            var value = channel[antenna] * factor;
            Channels[user][antenna].Set(trial, value);
            total += value.Power();
        }

        Totals[user].Values[trial] = (float)total;
        Positions[user].Integers[trial] = position;
        Slicers[user].Words.Integers[trial] = symbol;
    }

    /// <summary>Finds the amplitudes. Given the symbols, the channel errors are more Gaussian noise, independent between antennas.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Scale()
    {
        var variance = variances.Fill(1);
        float leak = (float)link.Leak;
        for (int user = 0; user < Amplitudes.Length; user++)
        {
            var (amplitude, slicer) = (Amplitudes[user], Slicers[user]);
            positionAmplitudes.LookUp(Positions[user], amplitude);
            float scale = (float)(Math.Sqrt(link.Strengths[user]) * link.Spacings[user]);
            for (nint i = 0; i < Row.Length; i++)
            {
                amplitude[i] *= scale;
            }

            for (nint i = 0; leak > 0 && i < Row.Length; i++)
            {
                variance[i] += amplitude[i] * leak * amplitude[i] * slicer.Points<IAlphabet.Any>(i).Power;
            }
        }

        if (leak > 0 && (link.Nulls || link.Model.Order == DecodingOrder.Sinr))
        {
            Assume(leak);
        }

        foreach (var amplitude in leak > 0 ? Amplitudes : [])
        {
            for (nint i = 0; i < Row.Length; i++)
            {
                amplitude[i] /= Lanes.Sqrt(variance[i]);
            }
        }
    }

    private static bool FormsTriangle(ScaledLink link, bool isPlain) => isPlain && link.Model.Users.All(user => user.Fading is RayleighFading);

    private static int CountDimensions(ScaledLink link, bool isPlain) => FormsTriangle(link, isPlain) ? Math.Min(link.Antennas, link.Users) : link.Antennas;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Assume(float leak)
    {
        var assumed = AssumedVariances;
        for (nint i = 0; i < Row.Length; i++)
        {
            var mean = Floats.One;
            for (int user = 0; user < Amplitudes.Length; user++)
            {
                mean += Amplitudes[user][i] * leak * Amplitudes[user][i] * Slicers[user].Energy(i);
            }

            assumed[i] = mean / variances[i];
        }
    }
}
