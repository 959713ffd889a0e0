using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>
/// The sieve of successive cancellation with one antenna. No decision is wrong while, in every position, the noise and the
/// later users' outermost points together reach less far than half a spacing. By Cauchy and Schwarz, (Σa)² ≤ Σw·Σa²/w for any
/// positive weights, which tests that on the powers, without a root.
/// </summary>
internal sealed class UplinkSieve : Sieve
{
    // The noise's weight, over the last position's half spacing. A smaller one suits trials where interference decides.
    private const double NoiseWeight = 0.25;

    private readonly float noiseFactor;

    // By position: what its key adds to Σa²/w, and the most that the sum before it may be for each unit of its key.
    private readonly float[] factors;
    private readonly float[] allowances;

    // With more than two users: the sum over the later positions, and a sign bit where one of them can err.
    private readonly Row sums;
    private readonly Row slacks;

    public UplinkSieve(ScaledLink link, bool keepsAll, RowPool pool)
        : base(new(link, pool), keepsAll, pool)
    {
        (sums, slacks) = (pool.Take(), pool.Take());
        factors = new float[link.Users];
        allowances = new float[link.Users];
        double Peak(int user, int position) => link.Step(user, position) * Math.Sqrt(link.Model.Users[user].Modulation.PeakEnergy);
        double HalfSpacing(int position) => UsersAt(link, position).Min(user => link.Step(user, position)) / 2;

        // The bound is tight where each weight is in proportion to its term. In a sorted order the close calls have equal keys.
        double TypicalNorm(int position) => link.Sorted ? 1 : Math.Sqrt(link.Strengths[position]);
        double noiseWeight = NoiseWeight * HalfSpacing(link.Users - 1) * TypicalNorm(link.Users - 1);
        double weights = 1;
        double variance = 1;
        for (int position = link.Users - 1; position >= 0; position--)
        {
            double reach = UsersAt(link, position).Max(user => Peak(user, position));
            double weight = reach * TypicalNorm(position) / noiseWeight;
            allowances[position] = (float)(SafeShare * Math.Pow(HalfSpacing(position), 2) / weights);
            factors[position] = (float)Math.Max(reach * reach / weight, Fades.LeastKey);
            weights += weight;
            variance += link.Leak * UsersAt(link, position).Max(user => link.Strengths[user] * Math.Pow(Peak(user, position), 2));
        }

        noiseFactor = (float)variance;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override int FindDoubtful(Magnitudes magnitudes, ushort[] lanes)
    {
        Row[] keys = magnitudes.Keys;
        var (sum, toSum) = (magnitudes.Noise[0], Lanes.Create(noiseFactor));
        for (int position = keys.Length - 1; position > 1; position--)
        {
            Pass(keys[position], position, sum, toSum, isLast: position == keys.Length - 1);
            (sum, toSum) = (sums, Floats.One);
        }

        // The first two positions are written out, so that two users need one loop.
        int next = Math.Min(1, keys.Length - 1);
        var (first, second, earlier) = (keys[0], keys[next], slacks);
        var (firstAllowance, allowance, factor) = (Lanes.Create(allowances[0]), Lanes.Create(allowances[next]), Lanes.Create(next > 0 ? factors[next] : 0));
        int found = 0;
        for (int i = 0; i < lanes.Length; i++)
        {
            var before = sum[i] * toSum;
            found += Note(((second[i] * allowance) - before) | ((first[i] * firstAllowance) - (before + (second[i] * factor))) | earlier[i], out lanes[i]);
        }

        return found;
    }

    [MethodImpl(Compile.Apart)]
    private void Pass(Row key, int position, Row sum, Floats toSum, bool isLast)
    {
        var (allowance, factor, kept) = (Lanes.Create(allowances[position]), Lanes.Create(factors[position]), isLast ? Floats.Zero : Floats.AllBitsSet);
        var (slack, next) = (slacks, sums);
        for (nint i = 0; i < Row.Length; i++)
        {
            var before = sum[i] * toSum;
            slack[i] = (slack[i] & kept) | ((key[i] * allowance) - before);
            next[i] = before + (key[i] * factor);
        }
    }
}
