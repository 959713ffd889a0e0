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

    public UplinkSieve(ScaledLink link, bool keepsAll, RowPool pool)
        : base(new(link, pool), keepsAll, pool)
    {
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
        Row noise = magnitudes.Noise[0];
        Row last = keys[^1];
        Row first = keys[0];
        var toNoise = Lanes.Create(noiseFactor);
        var lastAllowance = Lanes.Create(allowances[^1]);
        var lastFactor = Lanes.Create(keys.Length > 1 ? factors[^1] : 0);
        var firstAllowance = Lanes.Create(allowances[0]);
        int found = 0;
        for (int i = 0; i < lanes.Length; i++)
        {
            // The two ends are written out, so that two users need no inner loop.
            var sum = noise[i] * toNoise;
            var slack = (last[i] * lastAllowance) - sum;
            sum += last[i] * lastFactor;
            for (int position = keys.Length - 2; position > 0; position--)
            {
                slack = Lanes.MinNative(slack, (keys[position][i] * allowances[position]) - sum);
                sum += keys[position][i] * factors[position];
            }

            found += Note(Lanes.MinNative(slack, (first[i] * firstAllowance) - sum), out lanes[i]);
        }

        return found;
    }
}
