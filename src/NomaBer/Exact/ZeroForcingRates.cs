namespace NomaBer;

/// <summary>
/// Zero-forcing against m others leaves a Rayleigh channel its part in the A − m dimensions that they do not span. So a user
/// whose interferers do not depend on the channels is one user with A − m antennas.
/// </summary>
internal static class ZeroForcingRates
{
    // With a channel error, every combination of the users' magnitudes is a noise level of its own.
    private const int MostNoiseLevels = 2000;

    public static ExactSolver Solver { get; } =
        new(
            "zero-forcing",
            Coverage.OfErrors()
                .On(typeof(Uplink))
                .Users(2, Limits.Users)
                .Fading(Kinds.Rayleigh)
                .Orders(DecodingOrder.Fixed, DecodingOrder.ReceivedPower, DecodingOrder.Sinr)
                .Receivers(Receiver.PerfectSic, Receiver.Linear)
                .Combiners(Combiner.Zf)
                .Reading(nameof(Link.Antennas), nameof(Link.CsiError), nameof(Link.NaturalLabels))
                .Within("an order other than fixed only for the totals under linear", problem =>
                    problem.Scaled.Sorted && (problem.Link.Receiver != Receiver.Linear || problem.ByPosition)
                        ? "zf with positions that depend on the channels (only the fixed order)"
                        : null)
                .Within(Invariant($"with a channel error, {MostNoiseLevels} combinations of the symbols' magnitudes"), problem =>
                    problem.Link.CsiError > 0 && CountNoiseLevels(problem.Link) > MostNoiseLevels
                        ? "zf with a channel error and so many large constellations"
                        : null),
            (problem, _, _) => new(Of(problem.Scaled))
        );

    private static double CountNoiseLevels(Link link) => link.Users.Aggregate(1.0, (product, user) => product * Rings(user.Modulation).Count);

    private static List<JointRate> Of(ScaledLink link)
    {
        JointRate Rate(int user)
        {
            int nulled = link.Users - 1 - (link.Model.Receiver == Receiver.Linear ? 0 : user);
            return new(user, user, 1, OneUserRate.Of(link, user, link.Antennas - nulled, OthersLeaks(link, user)));
        }

        return [.. Enumerable.Range(0, link.Users).Select(Rate)];
    }

    /// <summary>Each |x|² of a constellation whose points lie one unit apart, and its probability.</summary>
    private static List<(double Energy, double Probability)> Rings(Modulation modulation) =>
    [
        .. Constellation
            .Points(modulation)
            .CountBy(point => (point.X * point.X) + (point.Y * point.Y))
            .Select(ring => (ring.Key / 4.0, (double)ring.Value / modulation.Size)),
    ];

    /// <summary>The law of the variance that the other users' channel errors add.</summary>
    private static List<(double Variance, double Probability)> OthersLeaks(ScaledLink link, int user)
    {
        List<(double Variance, double Probability)> leaks = [(0, 1)];
        foreach (int other in Enumerable.Range(0, link.Users).Where(other => other != user && link.Leak > 0))
        {
            leaks =
            [
                .. from leak in leaks
                from ring in Rings(link.Model.Users[other].Modulation)
                select (leak.Variance + (link.LeakedVariance(other, other) * ring.Energy), leak.Probability * ring.Probability),
            ];
        }

        return leaks;
    }
}
