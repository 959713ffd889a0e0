using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace NomaBer;

/// <summary>The powers that go with each of some <see cref="ChannelDraws"/>, in the <see cref="DrawOrder"/>.</summary>
internal sealed class DrawnPowers : NamedValue
{
    // A power of 0 counts as this share of its mean. No SNR that is simulated lifts it out of the noise, and zf still sees its direction.
    private const float LeastFactor = 1e-24f;

    private readonly string name;

    private DrawnPowers(double[] means, float[][] factors)
    {
        Means = Powers.FromLinear(means);
        Factors = factors;
        Peak = factors.Max(column => column.Max());
        var hashes = factors.SelectMany(column => SHA256.HashData(MemoryMarshal.AsBytes(column.AsSpan())));
        name = Convert.ToHexStringLower(SHA256.HashData([.. hashes]))[..32];
    }

    /// <summary>The mean of each column.</summary>
    public Powers Means { get; }

    /// <summary>By column: each draw's power over that mean.</summary>
    public float[][] Factors { get; }

    public int Count => Factors[0].Length;

    /// <summary>The largest factor.</summary>
    public double Peak { get; }

    /// <summary>One column with each draw's sum, which a user sends with in its turn.</summary>
    public DrawnPowers Summed => field ??= Factors.Length == 1 ? this : Sum();

    /// <summary>Powers by draw and then by user, or the other way round.</summary>
    public static DrawnPowers From(ReadOnlySpan<double> powers, int users, bool drawsVaryFastest)
    {
        int count = DrawOrder.Count(powers.Length, users);
        int[] order = DrawOrder.Of(count);
        double[] means = new double[users];
        float[][] factors = new float[users][];
        double[] column = new double[count];
        for (int user = 0; user < users; user++)
        {
            for (int draw = 0; draw < count; draw++)
            {
                column[draw] = Checked(powers[drawsVaryFastest ? (user * count) + draw : (draw * users) + user], draw, user);
            }

            double mean = means[user] = column.Average();
            factors[user] = mean > 0
                ? Array.ConvertAll(order, draw => MathF.Max(LeastFactor, (float)(column[draw] / mean)))
                : throw new InvalidInputException(
                    Invariant($"power {user + 1} is 0 in every draw; give it some, or leave that user out"));
        }

        return new(means, factors);
    }

    public override string ToString() => name;

    private static double Checked(double power, int draw, int user) =>
        !double.IsFinite(power) ? throw DrawOrder.NotFinite(draw, user, double.IsNaN(power))
        : power >= 0 ? power
        : throw new InvalidInputException(
            Invariant($"draw {draw + 1} of user {user + 1} is {power}, which is negative; give linear powers, not dB"));

    private DrawnPowers Sum()
    {
        double total = Means.Sum();
        float[] sums = new float[Count];
        foreach (var (mean, column) in Means.Zip(Factors))
        {
            for (int place = 0; place < sums.Length; place++)
            {
                sums[place] += (float)(column[place] * mean / total);
            }
        }

        return new([total], [sums]);
    }
}
