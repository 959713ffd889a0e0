using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>
/// An uplink's plain trials of successive cancellation with one antenna, as its sieve keeps them, completed and detected in one pass.
/// Phases and symbols are alike for all users, so only the gains are sorted, and the rest is drawn by position. Each position works
/// in its own frame, where its channel is real: going to the next frame is a uniform turn, and one channel's phase is never needed.
/// </summary>
/// <remarks>
/// The steps are separate loops on purpose. A CPU overlaps the iterations of a short loop, but waits on the long
/// chain of dependent operations in a fused one.
/// </remarks>
internal sealed class OneAntennaTrials<TAlphabet> : ITrials
    where TAlphabet : struct, IAlphabet
{
    private readonly ScaledLink link;
    private readonly Alphabets alphabets;
    private readonly SmallTable[] spacingTables;
    private readonly SmallTable strengthTable;
    private readonly SortingNetwork byUser;

    // By position: the channel's power with its user's number, and the symbols.
    private readonly Row[] keys;
    private readonly Slicer[] slicers;

    // By position: the distance between its points as sent, and as received.
    private readonly Row[] spacings;
    private readonly Row[] amplitudes;

    // By position: the turn from the next one's frame into its own, and the noise and the later users there.
    private readonly ComplexRow[] turns;
    private readonly ComplexRow[] ahead;

    // By position: its decisions, and then their outcomes.
    private readonly Row[] results;

    // Sent minus decided in the current position, and what all wrong decisions so far have left.
    private readonly ComplexRow misses;
    private readonly ComplexRow residual;

    // The noise's power, the same with the channel errors, and the strength of one position's user.
    private readonly Row noise;
    private readonly Row variance;
    private readonly Row strength;

    public OneAntennaTrials(ScaledLink link, UplinkSieve sieve, RowPool pool)
    {
        this.link = link;
        Sieve = sieve;
        keys = sieve.Keys;
        noise = sieve.Noise[0];
        spacings = pool.Take(link.Users);
        amplitudes = pool.Take(link.Users);
        turns = pool.TakeComplex(link.Users);
        ahead = pool.TakeComplex(link.Users);
        results = pool.Take(link.Users);
        misses = pool.TakeComplex();
        residual = pool.TakeComplex();
        variance = pool.Take();
        strength = pool.Take();
        alphabets = new Alphabets(link);
        slicers = alphabets.CreateSlicers(pool);
        spacingTables = SmallTable.OfSteps(link);
        strengthTable = new(link.Strengths);
        for (int position = 0; position < link.Users; position++)
        {
            spacingTables[position].Fill(position, spacings[position]);
        }

        byUser = new(link.Sorted ? results : []);
        Outcomes = link.Sorted ? [.. results.Reverse()] : results;
    }

    public Row[] Outcomes { get; }

    public Sieve Sieve { get; }

    public static Coverage Coverage { get; } =
        Coverage.OfErrors()
            .AnyPoints()
            .On(typeof(Uplink))
            .Fading(Kinds.Independent)
            .Orders(DecodingOrder.Dynamic, DecodingOrder.Fixed, DecodingOrder.ReceivedPower)
            .Receivers(Receiver.Sic, Receiver.PerfectSic, Receiver.JointMl)
            .Reading(nameof(Link.CsiError), nameof(Link.NaturalLabels))
            .Ranks()
            .SteadyErrors()
            .Within("joint-ml for one user", problem => problem.Link.IsJoint ? "joint detection" : null);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(ref RandomStream stream)
    {
        // A channel error needs every symbol before the noise. Otherwise each position is drawn just before it is
        // used, while its rows are still in the nearest cache.
        bool drawsAhead = link.Leak > 0;
        for (int position = 0; drawsAhead && position < keys.Length; position++)
        {
            DrawSymbols(ref stream, position);
        }

        for (int position = keys.Length - 1; position >= 0; position--)
        {
            if (!drawsAhead)
            {
                DrawSymbols(ref stream, position);
            }

            DrawChannel(position);
            if (position == keys.Length - 1)
            {
                AddNoise(drawsAhead ? WithChannelErrors() : noise);
            }
            else
            {
                Send(position + 1);
            }
        }

        ulong wrong = 0;
        for (int position = 0; position < keys.Length; position++)
        {
            if (position == keys.Length - 1 || link.Model.Receiver == Receiver.PerfectSic)
            {
                Decide(position);
            }
            else if (wrong == Row.AllVectors)
            {
                DecideAndPropagateAll(position);
            }
            else
            {
                ulong wrongNow = DecideAndKeepMisses(position);
                Propagate(position, wrong, wrongNow);
                wrong |= wrongNow;
            }

            Outcome.Score<TAlphabet>(slicers[position], keys[position], position, results[position]);
        }

        byUser.Sort();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DrawSymbols(ref RandomStream stream, int position)
    {
        stream.Fill(slicers[position].Words);
        if (alphabets.Vary)
        {
            alphabets.Assign(slicers[position], keys[position]);
            spacingTables[position].LookUp(keys[position], spacings[position]);
        }
    }

    /// <summary>Given the symbols, Σ √p·e·x is Gaussian and is never cancelled, so it only adds to the noise's variance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Row WithChannelErrors()
    {
        variance.Fill(1);
        for (int position = 0; position < keys.Length; position++)
        {
            strengthTable.LookUp(keys[position], strength);
            var (slicer, spacing) = (slicers[position], spacings[position]);
            float leak = (float)link.Leak;
            for (nint i = 0; i < Row.Length; i++)
            {
                variance[i] += strength[i] * leak * spacing[i] * spacing[i] * slicer.Points<TAlphabet>(i).Power;
            }
        }

        for (nint i = 0; i < Row.Length; i++)
        {
            variance[i] *= noise[i];
        }

        return variance;
    }

    /// <summary>Finds a position's amplitude, and the turn from the next position's frame into its own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DrawChannel(int position)
    {
        var (words, key, spacing, amplitude, turn) = (
            slicers[position].Words,
            keys[position],
            spacings[position],
            amplitudes[position],
            turns[position]
        );
        for (nint i = 0; i < Row.Length; i++)
        {
            amplitude[i] = Lanes.Sqrt(key[i]) * spacing[i];
            turn[i] = VectorMath.Phasor(words.Bits(i));
        }
    }

    /// <summary>The noise lies ahead of the last position, whose turn serves as its phase.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddNoise(Row power)
    {
        ComplexRow turn = turns[^1],
            rest = ahead[^1];
        for (nint i = 0; i < Row.Length; i++)
        {
            rest[i] = turn[i] * Lanes.Sqrt(power[i]);
        }
    }

    /// <summary>Adds a position's signal to what lies ahead of it, which gives what lies ahead of the position before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Send(int position)
    {
        var (slicer, amplitude) = (slicers[position], amplitudes[position]);
        ComplexRow later = ahead[position],
            turn = turns[position - 1],
            earlier = ahead[position - 1];
        for (nint i = 0; i < Row.Length; i++)
        {
            earlier[i] = later[i].Plus(slicer.Points<TAlphabet>(i), amplitude[i]) * turn[i];
        }
    }

    /// <summary>Decides a position and keeps the misses. Returns a bit for each vector of the row that has one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ulong DecideAndKeepMisses(int position)
    {
        var (slicer, amplitude, result) = (slicers[position], amplitudes[position], results[position]);
        ComplexRow perturbation = ahead[position],
            miss = misses;
        ulong wrong = 0;
        for (nint i = Row.Length - 1; i >= 0; i--)
        {
            result.SetBits(i, slicer.Decide<TAlphabet>(i, perturbation[i], amplitude[i], out var missed));
            miss[i] = missed;
            wrong += wrong + ((missed.Re | missed.Im).AsInt32() == Ints.Zero ? 0u : 1u);
        }

        return wrong;
    }

    /// <summary>Once every vector carries a residue, there is nothing to gain from tracking which ones do.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DecideAndPropagateAll(int position)
    {
        var (slicer, amplitude, result, perturbation) = (slicers[position], amplitudes[position], results[position], ahead[position]);
        var left = residual;
        for (nint i = 0; i < Row.Length; i++)
        {
            result.SetBits(i, slicer.Decide<TAlphabet>(i, perturbation[i], amplitude[i], out var missed));
            left[i] = left[i].Plus(missed, amplitude[i]);
        }

        CarryAll(position);
    }

    [MethodImpl(Compile.Apart)]
    private void CarryAll(int position)
    {
        var (turn, left, next) = (turns[position], residual, ahead[position + 1]);
        for (nint i = 0; i < Row.Length; i++)
        {
            var carried = left[i].TimesConjugate(turn[i]);
            left[i] = carried;
            next[i] = next[i] + carried;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Decide(int position)
    {
        var (slicer, amplitude, result, perturbation) = (slicers[position], amplitudes[position], results[position], ahead[position]);
        for (nint i = 0; i < Row.Length; i++)
        {
            result.SetBits(i, slicer.Decide<TAlphabet>(i, perturbation[i], amplitude[i], out _));
        }
    }

    /// <summary>Carries what cancelling leaves behind into the next position's frame, in the vectors where something is left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Propagate(int position, ulong wrongBefore, ulong wrongNow)
    {
        var amplitude = amplitudes[position];
        ComplexRow turn = turns[position],
            left = residual,
            miss = misses;
        var next = ahead[position + 1];
        for (ulong fresh = wrongNow & ~wrongBefore; fresh != 0; fresh &= fresh - 1)
        {
            left[(nint)ulong.TrailingZeroCount(fresh)] = default;
        }

        for (ulong wrong = wrongBefore | wrongNow; wrong != 0; wrong &= wrong - 1)
        {
            nint i = (nint)ulong.TrailingZeroCount(wrong);
            var carried = left[i].Plus(miss[i], amplitude[i]).TimesConjugate(turn[i]);
            left[i] = carried;
            next[i] = next[i] + carried;
        }
    }
}
