using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace NomaBer;

/// <summary>
/// Successive cancellation with one antenna. Phases and symbols are alike for all users, so only the gains are
/// sorted, and the rest is drawn by position. Each position works in its own frame, where its channel is real:
/// going from one frame to the next is a uniform turn, and one channel's phase is never needed.
/// </summary>
/// <remarks>
/// The steps are separate loops on purpose. A CPU overlaps the iterations of a short loop, but waits on the long
/// chain of dependent operations in a fused one.
/// </remarks>
internal sealed class SicLink<TAlphabet> : Link
    where TAlphabet : struct, IAlphabet
{
    private const int UserShift = 28;

    private readonly Scene scene;
    private readonly Fades fades;
    private readonly RayleighShares? shares;
    private readonly Row[] keys, spacings, amplitudes, results;
    private readonly ComplexRow[] turns, ahead;
    private readonly ComplexRow misses, residual, nothing;
    private readonly Row noise, noiseMean, variance, strength;
    private readonly Slicer[] slicers;
    private readonly TurnTilt[] turnTilts;
    private readonly Alphabets alphabets;
    private readonly SmallTable spacingTable, strengthTable;
    private readonly SortingNetwork byGain, byUser;

    public SicLink(Scene scene, Fades fades, RowPool pool, Proposal? proposal)
    {
        (this.scene, this.fades, keys) = (scene, fades, fades.Keys);
        (spacings, amplitudes, results) = (pool.Take(scene.Users), pool.Take(scene.Users), pool.Take(scene.Users));
        (turns, ahead) = (pool.TakeComplex(scene.Users), pool.TakeComplex(scene.Users));
        (misses, residual, nothing) = (pool.TakeComplex(), pool.TakeComplex(), pool.TakeComplex());
        (noise, variance, strength) = (pool.Take(), pool.Take(), pool.Take());
        noiseMean = proposal?.Add(PowerTilt.ForNoise(scene, noise, pool)).Shrink ?? pool.Take().Fill(1);
        shares = proposal is null && scene.Uplink.Users.All(user => user.Fading is RayleighFading) ? new(scene, keys, noise, pool) : null;
        alphabets = new Alphabets(scene);
        slicers = alphabets.CreateSlicers(pool);
        turnTilts = proposal is not null && scene.NeedsTies ? [.. slicers.SkipLast(1).Select(slicer => proposal.Add(new TurnTilt(slicer.Words, pool)))] : [];
        (spacingTable, strengthTable) = (new(scene.Spacings), new(scene.Strengths));
        for (int position = 0; position < scene.Users; position++)
        {
            spacingTable.Fill(position, spacings[position]);
        }

        (byGain, byUser) = (new(scene.Sorted ? keys : []), new(scene.Sorted ? results : []));
        Outcomes = scene.Sorted ? [.. results.Reverse()] : results;
    }

    public override Row[] Outcomes { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Run(ref RandomStream stream)
    {
        if (shares is null)
        {
            fades.Draw(ref stream);
            Exponential.FillFineInTail(ref stream, noiseMean, noise);
        }
        else
        {
            shares.Draw(ref stream);
        }

        byGain.Sort();
        for (int position = 0; position < keys.Length; position++)
        {
            stream.Fill(slicers[position].Words);
            if (position < turnTilts.Length)
            {
                turnTilts[position].Apply();
            }

            if (alphabets.Vary)
            {
                alphabets.Assign(slicers[position], keys[position]);
                spacingTable.LookUp(keys[position], spacings[position]);
            }

            DrawChannel(position);
        }

        AddNoise(scene.Leak > 0 ? WithChannelErrors() : noise);
        for (int position = keys.Length - 1; position > 0; position--)
        {
            Send(position);
        }

        for (int position = 0; position < keys.Length; position++)
        {
            Decide(position, propagates: position < keys.Length - 1 && scene.Uplink.Receiver != Receiver.PerfectSic);
        }

        byUser.Sort();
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
            float leak = (float)(scene.Leak * scene.PositionAmplitudes[position] * scene.PositionAmplitudes[position]);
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
        var (words, key, spacing, amplitude, turn) = (slicers[position].Words, keys[position], spacings[position], amplitudes[position], turns[position]);
        var scale = Vector256.Create((float)scene.PositionAmplitudes[position]);
        for (nint i = 0; i < Row.Length; i++)
        {
            amplitude[i] = Vector256.Sqrt(key[i]) * (spacing[i] * scale);
            turn[i] = VectorMath.Phasor(words.Bits(i));
        }
    }

    /// <summary>The noise lies ahead of the last position, whose turn serves as its phase.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddNoise(Row power)
    {
        ComplexRow turn = turns[^1], rest = ahead[^1];
        for (nint i = 0; i < Row.Length; i++)
        {
            rest[i] = turn[i] * Vector256.Sqrt(power[i]);
        }
    }

    /// <summary>Adds a position's signal to what lies ahead of it, which gives what lies ahead of the position before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Send(int position)
    {
        var (slicer, amplitude) = (slicers[position], amplitudes[position]);
        ComplexRow later = ahead[position], turn = turns[position - 1], earlier = ahead[position - 1];
        for (nint i = 0; i < Row.Length; i++)
        {
            earlier[i] = later[i].Plus(slicer.Points<TAlphabet>(i), amplitude[i]) * turn[i];
        }
    }

    /// <summary>Writes a position's outcomes, with the user on top so that they can be sorted back.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Decide(int position, bool propagates)
    {
        var (slicer, key, amplitude, result) = (slicers[position], keys[position], amplitudes[position], results[position]);
        ComplexRow perturbation = ahead[position], miss = misses;
        var place = Vector256.Create(position << PositionShift);
        for (nint i = 0; i < Row.Length; i++)
        {
            result.Bits(i) = slicer.Decide<TAlphabet>(i, perturbation[i], Floats.One / amplitude[i], out var missed);
            if (propagates)
            {
                miss[i] = missed;
            }
        }

        for (nint i = 0; i < Row.Length; i++)
        {
            result.Bits(i) = (key.Bits(i) << UserShift) | place | slicer.Errors<TAlphabet>(i, result.Bits(i));
        }

        if (propagates)
        {
            Propagate(position);
        }
    }

    /// <summary>Carries what cancelling leaves behind into the next position's frame, and adds it to that one's perturbation.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Propagate(int position)
    {
        var amplitude = amplitudes[position];
        ComplexRow turn = turns[position], before = position == 0 ? nothing : residual, after = residual, miss = misses, next = ahead[position + 1];
        for (nint i = 0; i < Row.Length; i++)
        {
            var left = before[i].Plus(miss[i], amplitude[i]).TimesConjugate(turn[i]);
            after[i] = left;
            next[i] += left;
        }
    }
}
