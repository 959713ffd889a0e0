namespace NomaBer;

/// <summary>How the users of a link rank, from the first to be decoded (position 0) to the last.</summary>
public sealed class OrderStatistics
{
    private const double Tolerance = 1e-8;

    private readonly int users;
    private readonly Lazy<GammaMixture[]> channels;
    private readonly Lazy<double[,]> probabilities;

    /// <summary>
    /// The ranking of a link's channels, as they are estimated and its order sorts them. Channels without fading or from
    /// samples have position probabilities only where the ranking never changes, and no densities.
    /// </summary>
    public OrderStatistics(Link link)
    {
        ArgumentNullException.ThrowIfNull(link);
        users = link.Users.Count;
        channels = new(() => [.. link.Users.Select(user => LawOf(link, user))]);
        var ranking = new FixedRanking(link);
        probabilities = new(() =>
            ranking.Link switch
            {
                { Order: DecodingOrder.Fixed } or { Users.Count: 1 } => Certain(ranking),
                { Order: DecodingOrder.Sinr } => throw new InvalidInputException(
                    "no formula gives the positions under the sinr order; count them with ber --by-position"
                ),
                { Order: DecodingOrder.Dynamic } => Integrate(channels.Value, weakestFirst: link is Downlink),
                _ => Integrate([.. channels.Value.Zip(link.Powers, (channel, power) => channel.Scaled(power))], weakestFirst: false),
            }
        );
    }

    /// <inheritdoc cref="OrderStatistics(Link)"/>
    public OrderStatistics(Uplink uplink)
        : this(link: uplink) { }

    /// <summary>
    /// The probability that a user is decoded in a position, both counted from 0: ∫ f(x)·P(exactly that many others
    /// exceed x) dx, by quadrature to 1e-8 relative.
    /// </summary>
    public double PositionProbability(int user, int position) => probabilities.Value[Check(user, "a user"), Check(position, "a position")];

    /// <summary>P(the channel magnitude of the given rank ≤ x), where rank 0 is the largest ‖h‖.</summary>
    public double MagnitudeDistribution(int rank, double x)
    {
        Check(rank, "a rank");
        return x > 0 ? CountAbove(At(channels.Value, x * x), except: -1).Take(rank + 1).Sum() : 0;
    }

    /// <summary>The density at x of the channel magnitude of the given rank.</summary>
    public double MagnitudeDensity(int rank, double x)
    {
        Check(rank, "a rank");
        var laws = x > 0 ? At(channels.Value, x * x) : [];
        return laws.Select((law, user) => 2 / x * law.LogScaleDensity * CountAbove(laws, user)[rank]).Sum();
    }

    private static GammaMixture LawOf(Link link, User user) =>
        link.IsCell ? throw new InvalidInputException("no formula here ranks users in a cell; count the positions with ber --by-position")
        : user.Fading.HasDensity
            ? user.Fading.TotalPower(link.Antennas).Scaled(user.Gain.Linear * (1 - link.CsiError))
            : throw new InvalidInputException(
                "a channel without fading or from samples has no density to integrate; count the positions with ber --by-position"
            );

    private static (double Below, double Above, double LogScaleDensity)[] At(GammaMixture[] laws, double power) =>
        Array.ConvertAll(laws, law => law.At(Math.Clamp(power, 1e-290, 1e290)));

    /// <summary>The Poisson-binomial law of how many users lie above, by its recurrence: no permanent, no subtraction.</summary>
    internal static double[] CountAbove((double Below, double Above, double)[] laws, int except)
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
    private static double[,] Integrate(GammaMixture[] laws, bool weakestFirst)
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
                    double term = step * at[user].LogScaleDensity * counts[weakestFirst ? users - 1 - position : position];
                    sums[user, position] += term;
                    settled &= term <= Tolerance * 1e-3 * step * sums[user, position];
                }
            }

            if (settled)
            {
                return sums;
            }
        }
    }

    private double[,] Certain(FixedRanking ranking)
    {
        var certain = new double[users, users];
        for (int position = 0; position < users; position++)
        {
            certain[ranking.Listed(position), position] = 1;
        }

        return certain;
    }

    private int Check(int index, string what) => (int)Limits.CheckRange(index, 0, users - 1, what);
}
