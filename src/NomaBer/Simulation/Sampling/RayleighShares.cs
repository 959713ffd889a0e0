using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace NomaBer;

/// <summary>
/// Rayleigh fades and noise with no logarithm. Decisions do not change when all gains and the noise are scaled
/// together, and N + 1 exponentials over their sum are distributed as the gaps between N sorted uniforms.
/// The gaps are exact integers, so a deep fade loses nothing to rounding; the rarest are drawn again more finely.
/// </summary>
internal sealed class RayleighShares
{
    private const int RareGap = 1 << 11;

    private readonly Row[] points,
        keys;
    private readonly Row noise;
    private readonly float[] strengths;
    private readonly SortingNetwork network;

    /// <summary>It writes the keys and the noise. The scratch rows, one for each user, are free again after each draw.</summary>
    public RayleighShares(ScaledLink link, Row[] keys, Row noise, Row[] scratch, RowPool pool)
    {
        (this.keys, this.noise, points) = (keys, noise, [.. scratch, pool.Take()]);
        strengths = [.. link.Strengths.Select(strength => (float)(strength / (1L << 31)))];
        network = new(points[..^1]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Draw(ref RandomStream stream)
    {
        for (int user = 0; user < keys.Length; user++)
        {
            stream.Fill(points[user]);
        }

        network.Sort();
        Row top = points[0],
            power = noise;
        for (nint i = 0; i < Row.Length; i++)
        {
            power[i] = RandomStream.ToUniform(~top.Bits(i));
        }

        for (int user = 0; user < keys.Length; user++)
        {
            Row upper = points[user],
                lower = points[user + 1],
                key = keys[user];
            Floats strength = Vector256.Create(strengths[user]),
                rounding = strength * Rounding(user);
            Ints number = Vector256.Create(user),
                least = Vector256.Create(RareGap);
            for (nint i = 0; i < Row.Length; i++)
            {
                var gap = (upper.Bits(i) - lower.Bits(i)) >>> 1;
                least = Vector256.Min(least, gap);
                key.SetBits(i, Fades.Key(Vector256.MultiplyAddEstimate(Vector256.ConvertToSingle(gap), strength, rounding), number));
            }

            if (least != Vector256.Create(RareGap))
            {
                RedrawRare(ref stream, user);
            }
        }
    }

    /// <summary>What a gap loses on average: its lowest bit, and for the last one the fraction of its upper end.</summary>
    private float Rounding(int user) => user == keys.Length - 1 ? 0.5f : 0.25f;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void RedrawRare(ref RandomStream stream, int user)
    {
        for (nint i = 0; i < Row.Length; i++)
        {
            var rare = Vector256.LessThan((points[user].Bits(i) - points[user + 1].Bits(i)) >>> 1, Vector256.Create(RareGap));
            var finer = RandomStream.ToUniform(stream.Next()) * ((RareGap - 0.5f + Rounding(user)) * strengths[user]);
            keys[user]
                .SetBits(
                    i,
                    Vector256.ConditionalSelect(rare, Fades.Key(finer + Vector256.Create(Fades.LeastKey), Vector256.Create(user)), keys[user].Bits(i))
                );
        }
    }
}
