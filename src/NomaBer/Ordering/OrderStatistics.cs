namespace NomaBer;

/// <summary>How the users of an uplink rank, from the strongest (position 0) downwards.</summary>
public sealed class OrderStatistics
{
    private const double Tolerance = 1e-8;

    private readonly GammaMixture[] channels;
    private readonly Lazy<double[,]> probabilities;

    /// <summary>The ranking of an uplink's channels, as its receiver estimates them and its order sorts them.</summary>
    public OrderStatistics(Uplink uplink)
    {
        ArgumentNullException.ThrowIfNull(uplink);
        channels = [.. uplink.Users.Select(user => user.Fading.TotalPower(uplink.Antennas).Scaled(user.Gain.Linear * (1 - uplink.CsiError)))];
        probabilities = new(() =>
            uplink.Order switch
            {
                DecodingOrder.Fixed => Identity(channels.Length),
                DecodingOrder.Dynamic => Integrate(channels),
                _ => Integrate([.. channels.Zip(uplink.Powers, (channel, power) => channel.Scaled(power))]),
            }
        );
    }

    /// <summary>
    /// The probability that a user is decoded in a position, both counted from 0: ∫ f(x)·P(exactly that many others
    /// exceed x) dx, by quadrature to 1e-8 relative.
    /// </summary>
    public double PositionProbability(int user, int position) => probabilities.Value[Check(user, "a user"), Check(position, "a position")];

    /// <summary>P(the channel magnitude of the given rank ≤ x), where rank 0 is the largest ‖h‖.</summary>
    public double MagnitudeDistribution(int rank, double x)
    {
        Check(rank, "a rank");
        return x > 0 ? CountAbove(At(channels, x * x), except: -1).Take(rank + 1).Sum() : 0;
    }

    /// <summary>The density at x of the channel magnitude of the given rank.</summary>
    public double MagnitudeDensity(int rank, double x)
    {
        Check(rank, "a rank");
        var laws = x > 0 ? At(channels, x * x) : [];
        return laws.Select((law, user) => 2 / x * law.LogScaleDensity * CountAbove(laws, user)[rank]).Sum();
    }

    private static (double Below, double Above, double LogScaleDensity)[] At(GammaMixture[] laws, double power) =>
        Array.ConvertAll(laws, law => law.At(Math.Clamp(power, 1e-290, 1e290)));

    /// <summary>The Poisson-binomial law of how many users lie above, by its recurrence: no permanent, no subtraction.</summary>
    private static double[] CountAbove((double Below, double Above, double)[] laws, int except)
    {
        var counts = new double[laws.Length + 1];
        counts[0] = 1;
        for (int user = 0; user < laws.Length; user++)
        {
            for (int count = user + 1; count >= 0 && user != except; count--)
            {
                counts[count] = (counts[count] * laws[user].Below) + (count > 0 ? counts[count - 1] * laws[user].Above : 0);
            }
        }

        return counts;
    }

    /// <summary>
    /// The trapezoid rule in ln x, which converges geometrically for integrands as smooth as these. The step follows
    /// the narrowest product of the laws.
    /// </summary>
    private static double[,] Integrate(GammaMixture[] laws)
    {
        int users = laws.Length;
        var sums = new double[users, users];
        double step = Math.Min(0.2, 0.5 / Math.Sqrt(laws.Sum(law => 1 / (law.Spread * law.Spread))));
        double top = laws.Max(law => Math.Log(law.Mean * (1 + (60 * law.Spread))));
        double bottom = laws.Min(law => Math.Log(law.Mean));
        for (double logPower = top; ; logPower -= step)
        {
            var at = At(laws, Math.Exp(logPower));
            bool settled = logPower < bottom;
            for (int user = 0; user < users; user++)
            {
                double[] counts = CountAbove(at, user);
                for (int position = 0; position < users; position++)
                {
                    double term = step * at[user].LogScaleDensity * counts[position];
                    sums[user, position] += term;
                    settled &= term <= Tolerance * 1e-3 * step * sums[user, position];
                }
            }

            if (settled)
            {
                return users == 1 ? Identity(1) : sums;
            }
        }
    }

    private static double[,] Identity(int users)
    {
        var identity = new double[users, users];
        for (int user = 0; user < users; user++)
        {
            identity[user, user] = 1;
        }

        return identity;
    }

    private int Check(int index, string what) => (int)Limits.CheckRange(index, 0, channels.Length - 1, what);
}
