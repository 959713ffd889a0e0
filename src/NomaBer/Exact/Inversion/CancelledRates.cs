namespace NomaBer;

/// <summary>An uplink's error rates under <see cref="PerfectCancellation"/>.</summary>
internal static class CancelledRates
{
    private const int MostUsers = 6;

    // The inversion's work grows as 1 / margin. These are about 0.01 dB and 0.2 dB, and within the latter a point takes seconds.
    private const double LeastMargin = 1e-3;
    private const double WideMargin = 0.02;
    private const double NearSeconds = 5;

    public static ExactSolver Solver { get; } =
        new(
            "perfect cancellation",
            Coverage.OfErrors()
                .On(typeof(Uplink))
                .Users(2, MostUsers)
                .Fading(Kinds.Densities)
                .Orders(DecodingOrder.Dynamic, DecodingOrder.Fixed, DecodingOrder.ReceivedPower)
                .Receivers(Receiver.PerfectSic)
                .Reading(nameof(Link.Antennas), nameof(Link.NaturalLabels))
                .Within("rayleigh alone with several antennas", problem =>
                    problem.Link.Antennas > 1 && problem.Link.Users.FirstOrDefault(user => user.Fading is not RayleighFading) is { } user
                        ? $"{user.Fading} fading with several users and antennas (only rayleigh)"
                        : null)
                .Within("not within 0.01 dB of a floor's threshold at a high SNR", problem =>
                    problem.Scaled.ThresholdMargin(problem.ByPosition) < LeastMargin
                        ? "powers within 0.01 dB of a floor's threshold at this high an SNR"
                        : null),
            Find
        )
        {
            Cost = (problem, _) => Seconds(problem.Scaled),
        };

    /// <summary>
    /// There is an inversion for each kind of user in each position, and two for an SER. The constants are fitted to runs of three
    /// to six users, from 4- to 1024-QAM.
    /// </summary>
    private static double Seconds(ScaledLink link)
    {
        int inversions = new UserSets(link).Kinds.Length * (link.Sorted ? link.Users : 1) * (link.Metric == Metric.Ser ? 2 : 1);
        double seconds = 0.02 * inversions * Math.Pow(link.Model.Users.Max(user => user.Modulation.Size), 0.35);
        return seconds + (link.ThresholdMargin(byPosition: true) < WideMargin ? NearSeconds : 0);
    }

    private static ExactSolver.Found Find(Problem problem, double tolerance, CancellationToken cancellation)
    {
        var rates = new PerfectCancellation(problem.Scaled, tolerance, cancellation).JointRates(problem.ByPosition);
        var order = problem.ByPosition ? new OrderStatistics(problem.Link) : null;
        var all = Enumerable.Range(0, rates.Length);
        var parts =
            from user in all
            from position in all
            let probability = order?.PositionProbability(user, position) ?? 1
            where probability > ExactMethod.Smallest
            select new JointRate(user, position, probability, rates[user][position]);
        return new([.. parts]);
    }
}
