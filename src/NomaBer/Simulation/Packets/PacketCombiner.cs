using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>The combiner w of one user in one fade, for a vector of trials. It works against those who are not cancelled, and passes its own user whole.</summary>
internal sealed class PacketCombiner(ScaledLink link, PacketChannels channels)
{
    // A gain below this loses the packet. Holding it here keeps the squares of the responses within range.
    private const float LeastGain = 1e-12f;

    private readonly NullingBasis<float>? basis = link.Nulls ? new(link, channels.Fades.Dimensions) : null;
    private readonly float residual = (float)link.Model.SicResidual;
    private readonly float distortion = (float)link.Model.Distortion;

    /// <summary>By user: the trials in which it is cancelled.</summary>
    public Floats[] Cancelled { get; } = new Floats[link.Users];

    public Complexes[] Weights { get; } = new Complexes[channels.Fades.Dimensions];

    /// <summary>wᴴa for each user's known channel a.</summary>
    public Complexes[] Responses { get; } = new Complexes[link.Users];

    /// <summary>‖w‖².</summary>
    public Floats NoiseGain { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find(int user, int vector, int fade)
    {
        var gain = basis is null ? Match(user, vector, fade) : Null(basis, user, vector, fade);
        var scale = Floats.One / Lanes.MaxNative(gain, Lanes.Create(LeastGain));
        foreach (ref var weight in Weights.AsSpan())
        {
            weight *= scale;
        }

        NoiseGain = Complexes.SumOfPowers(Weights) + (Lanes.LessThan(gain, Lanes.Create(LeastGain)) & scale);
        for (int other = 0; other < Responses.Length; other++)
        {
            Responses[other] = other == user
                ? new(Floats.One, Floats.Zero)
                : Complexes.Project(channels.Of(vector, fade, other), Weights) * channels.Amplitudes[other][vector];
        }
    }

    /// <summary>The variance of the noise, the channel errors and the users who are left, as an order takes it.</summary>
    [MethodImpl(Compile.Apart)]
    public Floats Known(int user)
    {
        var sum = NoiseGain;
        for (int other = 0; other < Responses.Length; other++)
        {
            sum += other == user ? Floats.Zero : Lanes.AndNot(Responses[other].Power, Cancelled[other]);
        }

        return sum;
    }

    /// <summary>The variance of the rest: residuals, and distortion through the channels and their errors.</summary>
    [MethodImpl(Compile.Apart)]
    public Floats Unknown(int user, int vector)
    {
        var sum = NoiseGain * (Floats.One - channels.Noise[vector]) * distortion;
        for (int other = 0; residual + distortion > 0 && other < Responses.Length; other++)
        {
            var share = Lanes.Create(other == user ? 0 : residual) & Cancelled[other];
            sum += Responses[other].Power * (share + Lanes.Create(distortion));
        }

        return sum;
    }

    [MethodImpl(Compile.Apart)]
    private Floats Match(int user, int vector, int fade)
    {
        Write(Weights, user, vector, fade, channels.Amplitudes[user][vector]);
        return Complexes.SumOfPowers(Weights);
    }

    /// <summary>The user is the last column. A cancelled one has no amplitude, which leaves the combiner as it would be without it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Floats Null(NullingBasis<float> basis, int user, int vector, int fade)
    {
        int last = Responses.Length - 1;
        for (int column = 0; column <= last; column++)
        {
            int other = (user + 1 + column) % Responses.Length;
            var amplitude = channels.Amplitudes[other][vector];
            Write(basis.Column(column), other, vector, fade, other == user ? amplitude : Lanes.AndNot(amplitude, Cancelled[other]));
            basis.Add(column, Floats.One);
        }

        basis.Column(last)[..Weights.Length].CopyTo(Weights);
        return basis.Gains[last];
    }

    [MethodImpl(Compile.Inline)]
    private void Write(Span<Complexes> column, int user, int vector, int fade, Floats amplitude)
    {
        var channel = channels.Of(vector, fade, user);
        for (int antenna = 0; antenna < channel.Length; antenna++)
        {
            column[antenna] = channel[antenna] * amplitude;
        }
    }
}
