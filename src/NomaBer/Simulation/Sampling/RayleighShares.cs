using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>
/// Rayleigh fades and noise with no logarithm. Decisions do not change when all gains and the noise are scaled
/// together, and n + 1 exponentials over their sum are distributed as the gaps between n sorted uniforms.
/// The gaps are exact integers, so a deep fade loses nothing to rounding; the rarest are drawn again more finely.
/// </summary>
internal sealed class RayleighShares
{
    private const int RareGap = 1 << 11;

    // The uniforms in descending order, and a last row of 0. The keys take the lowest gaps.
    private readonly Row[] points;
    private readonly Row[] keys;
    private readonly Row[] noise;
    private readonly float[] strengths;
    private readonly SortingNetwork network;

    /// <summary>It writes the keys, by user, and the noise.</summary>
    public RayleighShares(ScaledLink link, Row[] keys, Row[] noise, RowPool pool)
    {
        this.keys = keys;
        this.noise = noise;
        points = pool.Take(keys.Length + noise.Length);
        strengths = [.. link.Strengths.Select(strength => (float)(strength / (1L << 31)))];
        network = new(points[..^1]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Draw(ref RandomStream stream)
    {
        for (int point = 0; point < points.Length - 1; point++)
        {
            stream.Fill(points[point]);
        }

        network.Sort();
        FindNoise();
        FindKeys(ref stream);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindNoise()
    {
        // A complement would compile to an instruction that waits for the iteration before.
        Row top = points[0];
        Row first = noise[0];
        for (nint i = 0; i < Row.Length; i++)
        {
            first[i] = RandomStream.ToUniform(Ints.AllBitsSet - top.Bits(i));
        }

        for (int receiver = 1; receiver < noise.Length; receiver++)
        {
            Row upper = points[receiver - 1];
            Row lower = points[receiver];
            Row power = noise[receiver];
            for (nint i = 0; i < Row.Length; i++)
            {
                power[i] = RandomStream.ToUniform(upper.Bits(i) - lower.Bits(i));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindKeys(ref RandomStream stream)
    {
        for (int user = 0; user < keys.Length; user++)
        {
            Row upper = Upper(user),
                lower = Upper(user + 1),
                key = keys[user];
            Floats strength = Lanes.Create(strengths[user]),
                rounding = strength * Rounding(user);
            Ints number = Lanes.Create(user),
                least = Lanes.Create(RareGap);
            for (nint i = 0; i < Row.Length; i++)
            {
                var gap = (upper.Bits(i) - lower.Bits(i)) >>> 1;
                least = Lanes.Min(least, gap);
                key.SetBits(i, Fades.Key((Lanes.ConvertToSingle(gap) * strength) + rounding, number));
            }

            if (least != Lanes.Create(RareGap))
            {
                RedrawRare(ref stream, user);
            }
        }
    }

    /// <summary>The upper end of a user's gap.</summary>
    private Row Upper(int user) => points[noise.Length - 1 + user];

    /// <summary>What a gap loses on average: its lowest bit, and for the last one the fraction of its upper end.</summary>
    private float Rounding(int user) => user == keys.Length - 1 ? 0.5f : 0.25f;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void RedrawRare(ref RandomStream stream, int user)
    {
        for (nint i = 0; i < Row.Length; i++)
        {
            var rare = Lanes.LessThan((Upper(user).Bits(i) - Upper(user + 1).Bits(i)) >>> 1, Lanes.Create(RareGap));
            var finer = RandomStream.ToUniform(stream.Next()) * ((RareGap - 0.5f + Rounding(user)) * strengths[user]);
            keys[user]
                .SetBits(
                    i,
                    Lanes.ConditionalSelect(rare, Fades.Key(finer + Lanes.Create(Fades.LeastKey), Lanes.Create(user)), keys[user].Bits(i))
                );
        }
    }
}
