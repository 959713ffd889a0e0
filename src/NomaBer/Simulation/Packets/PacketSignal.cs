using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>
/// The LLRs of one user's packets in a vector of trials. The symbols, the channel errors and the noise are drawn again from the same
/// streams for every try, so none of them is stored. Scrambling makes the symbols independent and uniform.
/// </summary>
internal sealed class PacketSignal(ScaledLink link, PacketChannels channels, PacketCombiner combiner, RowPool pool)
{
    private readonly Packets packets = link.Model.Packets!;
    private readonly QamMapper[] mappers = [.. link.Model.Users.Select(user => new QamMapper(user.Modulation))];
    private readonly float evm = (float)link.Model.Evm;

    // By user: what the combiner passes of its true channel, and what is left of that after cancellation.
    private readonly Complexes[] heard = new Complexes[link.Users];
    private readonly Complexes[] left = new Complexes[link.Users];

    // Each vector of these rows is one symbol.
    private readonly ComplexRow output = pool.TakeComplex();
    private readonly Row ownWords = pool.Take();
    private readonly Row otherWords = pool.Take();
    private readonly Row sizes = pool.Take();

    private RandomStream transmitters;
    private RandomStream receiver;

    /// <summary>Adds the LLRs to the codeword's bits, for the users that the combiner has as cancelled.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FindLlrs(int user, int vector, (UInt128 Sent, UInt128 Received) keys, TannerGraph graph, Span<Floats> llrs)
    {
        (transmitters, receiver) = (new(keys.Sent, vector), new(keys.Received, vector));
        var mapper = mappers[user];
        for (int fade = 0; fade < packets.FadeCount; fade++)
        {
            combiner.Find(user, vector, fade);
            Hear(user, vector);
            var variances = Variances(user, vector) * Lanes.Create(1 / (float)(link.Model.LlrScale ?? 1));
            for (int first = packets.FirstSymbolOf(fade), end = packets.FirstSymbolOf(fade + 1); first < end; first += Row.Length)
            {
                int count = Math.Min(Row.Length, end - first);
                Combine(user, vector, count);
                var places = graph.Sent.AsSpan(first * mapper.Bits, count * mapper.Bits);
                mapper.AddLlrs(0, output.Re, variances.Re, ownWords, places, llrs);
                if (!mapper.IsReal)
                {
                    mapper.AddLlrs(1, output.Im, variances.Im, ownWords, places, llrs);
                }
            }
        }
    }

    /// <summary>CN(0, 1).</summary>
    [MethodImpl(Compile.Inline)]
    private static Complexes Gaussian(ref RandomStream stream)
    {
        var size = Lanes.Sqrt(Lanes.Abs(Exponential.FromBits(stream.Next())));
        return VectorMath.Phasor(stream.Next()) * size;
    }

    /// <summary>A channel's error stays for the fade. All layers of a downlink share one.</summary>
    [MethodImpl(Compile.Apart)]
    private void Hear(int user, int vector)
    {
        Complexes unitError = default;
        for (int other = 0; other < heard.Length; other++)
        {
            unitError = link.Leak > 0 && (other == 0 || channels.Listener is null) ? DrawError() : unitError;
            var error = unitError * (channels.Amplitudes[other][vector] * Lanes.Sqrt(channels.Errors[other][vector]));
            heard[other] = combiner.Responses[other] + error;
            left[other] = other == user ? heard[other] : Complexes.Select(combiner.Cancelled[other], error, heard[other]);
        }
    }

    [MethodImpl(Compile.Apart)]
    private Complexes DrawError()
    {
        Complexes sum = default;
        foreach (var weight in combiner.Weights)
        {
            sum += Gaussian(ref receiver).TimesConjugate(weight);
        }

        return sum;
    }

    /// <summary>The variance that the receiver takes for each axis. A BPSK interferer lies along one line, and all else is circular.</summary>
    [MethodImpl(Compile.Apart)]
    private Complexes Variances(int user, int vector)
    {
        var circular = (combiner.NoiseGain + combiner.Unknown(user, vector)) * 0.5f;
        var sum = new Complexes(circular, circular);
        for (int other = 0; other < mappers.Length; other++)
        {
            var response = other == user ? default : Complexes.Select(combiner.Cancelled[other], default, combiner.Responses[other]);
            var half = response.Power * 0.5f;
            sum += mappers[other].IsReal ? new(response.Re * response.Re, response.Im * response.Im) : new(half, half);
        }

        return sum;
    }

    /// <summary>Writes the combiner's output for the next symbols.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Combine(int user, int vector, int count)
    {
        output.Re.Values[..(count * Row.Width)].Clear();
        output.Im.Values[..(count * Row.Width)].Clear();
        for (int other = 0; other < mappers.Length; other++)
        {
            var words = other == user ? ownWords : otherWords;
            transmitters.Fill(words, count);
            if (left[other].Power != Floats.Zero)
            {
                AddSymbols(mappers[other], words, left[other], count);
            }

            if (evm > 0)
            {
                AddNoise(ref transmitters, heard[other] * Lanes.Create(evm), count);
            }
        }

        var size = Lanes.Sqrt(channels.Noise[vector]);
        foreach (var weight in combiner.Weights)
        {
            AddNoise(ref receiver, new Complexes(weight.Re, -weight.Im) * size, count);
        }
    }

    [MethodImpl(Compile.Apart)]
    private void AddSymbols(QamMapper mapper, Row words, Complexes factor, int count)
    {
        var sum = output;
        for (nint symbol = 0; symbol < count; symbol++)
        {
            sum[symbol] += mapper.Point(words.Bits(symbol)) * factor;
        }
    }

    /// <summary>In short loops, whose values all stay in registers.</summary>
    [MethodImpl(Compile.Apart)]
    private void AddNoise(ref RandomStream stream, Complexes factor, int count)
    {
        var (sum, lengths, phases) = (output, sizes, otherWords);
        stream.Fill(lengths, count);
        stream.Fill(phases, count);
        for (nint symbol = 0; symbol < count; symbol++)
        {
            lengths[symbol] = Lanes.Sqrt(Lanes.Abs(Exponential.FromBits(lengths.Bits(symbol))));
        }

        for (nint symbol = 0; symbol < count; symbol++)
        {
            sum[symbol] += VectorMath.Phasor(phases.Bits(symbol)) * lengths[symbol] * factor;
        }
    }
}
