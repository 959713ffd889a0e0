using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>
/// A fade's ladder with more rungs, which put the user's gain right beside that of a weaker user. Near the floor
/// threshold, interference causes an error only when the sorted gains are nearly equal.
/// </summary>
internal sealed class TieTilt : PowerTilt
{
    /// <summary>Half-widths of the ties, in the logarithm of the gain.</summary>
    private static readonly double[] Widths = [0.25, 0.05, 0.01, 0.002, 0.0004];

    private readonly Fading law;
    private readonly Row power,
        words;
    private readonly Row[] gaps;
    private readonly (Row Power, double Scale)[] partners;

    /// <summary>The partners are the users that are weaker on average; they are tied first, so there is no circle.</summary>
    public TieTilt(Scene scene, int user, IEnumerable<int> partners, Row[] powers, RowPool pool)
        : base(scene.Uplink.Users[user].Fading, 1, FadeLadder(scene, user), powers[user], pool, Widths.Length)
    {
        (law, power, words) = (scene.Uplink.Users[user].Fading, powers[user], pool.Take());
        this.partners = [.. partners.Select(partner => (powers[partner], scene.Strengths[partner] / scene.Strengths[user]))];
        gaps = pool.Take(this.partners.Length);
    }

    private int FirstTie => Rungs - Widths.Length;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(ref RandomStream stream)
    {
        stream.Fill(words);
        for (int trial = 0; trial < Row.Trials; trial++)
        {
            if (Chosen.Integers[trial] - FirstTie is >= 0 and var tie)
            {
                // The whole part of one uniform picks the partner, and its fraction the place within the tie.
                double pick = (uint)words.Integers[trial] / 4294967296.0 * partners.Length;
                var (partner, scale) = partners[(int)pick];
                power.Values[trial] = (float)(partner.Values[trial] * scale * Math.Exp(Widths[tie] * ((2 * (pick - (int)pick)) - 1)));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void RungLogRatio(int rung, Row result)
    {
        if (rung < FirstTie)
        {
            base.RungLogRatio(rung, result);
            return;
        }

        for (int partner = 0; rung == FirstTie && partner < gaps.Length; partner++)
        {
            for (nint i = 0; i < Row.Length; i++)
            {
                gaps[partner][i] = System.Runtime.Intrinsics.Vector256.Abs(
                    VectorMath.MinusLog(partners[partner].Power[i] * (float)partners[partner].Scale / power[i])
                );
            }
        }

        double width = Widths[rung - FirstTie];
        for (int trial = 0; trial < Row.Trials; trial++)
        {
            int near = 0;
            foreach (var gap in gaps)
            {
                near += gap.Values[trial] <= width ? 1 : 0;
            }

            double value = power.Values[trial];
            result.Values[trial] =
                near > 0 && value > 0 ? (float)(Math.Log(near / (gaps.Length * 2 * width * value)) - law.LogDensity(value)) : Impossible;
        }
    }
}
