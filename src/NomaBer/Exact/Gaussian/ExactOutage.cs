namespace NomaBer;

/// <summary>The probabilities of outage that have a closed form, or need one quadrature.</summary>
internal static class ExactOutage
{
    public static ExactSolver[] Solvers { get; } =
    [
        .. GainAverage.InCells("one user", SinrCoverage.OfOneUser(Metric.Outage), (problem, tolerance, _) => Broadcast(new(problem.Scaled), tolerance)),
        .. GainAverage.InCells(
            "the downlink",
            SinrCoverage.OfDownlink(Metric.Outage).Reading(nameof(Link.IsOrthogonal)).Within("under the dynamic order, about ten different users", problem =>
                problem.Scaled.Sorted && RankedOutage.CountStates(problem.Scaled) > RankedOutage.MostStates
                    ? Invariant($"the outage of {problem.Scaled.Users} users this different under the dynamic order")
                    : null),
            (problem, tolerance, cancellation) =>
                problem.Scaled.Sorted ? Ranked(new(problem.Scaled), cancellation) : Broadcast(new(problem.Scaled), tolerance)
        ),
        new(
            "two users",
            SinrCoverage.OfUplink(Metric.Outage).Users(2, 2).Orders(DecodingOrder.Dynamic, DecodingOrder.Fixed, DecodingOrder.ReceivedPower),
            (problem, tolerance, _) => Pair(new(problem.Scaled), tolerance)
        ),
        new(
            "a fixed order",
            Coverage.OfSinrs(Metric.Outage)
                .On(typeof(Uplink))
                .Users(3, Limits.Users)
                .Fading(Kinds.Rayleigh)
                .Orders(DecodingOrder.Fixed)
                .Receivers(Receiver.Sic, Receiver.PerfectSic)
                .Reading(nameof(Link.CsiError)),
            (problem, _, _) => Rayleigh(new(problem.Scaled))
        ),
    ];

    private static Bounded Near(double value) => new(value, NormQuadrature.Accuracy * value);

    /// <summary>Each user's distribution function at one level. Their channels are independent, unless they are ranked.</summary>
    private static ExactSolver.Found Broadcast(SinrModel model, double tolerance)
    {
        double[] outages = [.. model.Link.Strengths.Select((_, user) => new PowerLaw(model.Link, user).Below(model.OutageLevel(user)))];
        bool areRanked = model.Link.Model is { Pool: not null, Users.Count: > 1 };
        double anyone = areRanked ? PoolOutage.OfAnyone(model, tolerance) : model.Link.Quantity.Total(outages, model.Link.Model);
        return new([.. outages.Select((outage, user) => new JointRate(user, user, 1, Near(outage)))], Near(anyone));
    }

    private static ExactSolver.Found Ranked(SinrModel model, CancellationToken cancellation)
    {
        var ranked = new RankedOutage(model, cancellation);
        var all = Enumerable.Range(0, model.Link.Users);
        var parts =
            from user in all
            from position in all
            let found = ranked.At(user, position)
            where found.Probability > ExactMethod.Smallest
            select new JointRate(user, position, Math.Min(1, found.Probability), Near(found.Joint));
        return new([.. parts], Near(ranked.Anyone));
    }

    private static ExactSolver.Found Pair(SinrModel model, double tolerance)
    {
        List<JointRate> parts = [];
        Bounded anyone = default;
        for (int first = 0; first < (model.Link.Sorted ? 2 : 1); first++)
        {
            var pair = new PairOutage(model, first, tolerance);
            if (pair.Probability is > ExactMethod.Smallest and var probability)
            {
                var firstFails = pair.FirstFails();
                var either = firstFails + pair.OnlySecondFails();
                parts.Add(new(first, 0, Math.Min(1, probability), firstFails));
                parts.Add(new(1 - first, 1, Math.Min(1, probability), model.Propagates ? either : pair.SecondFails()));
                anyone += either;
            }
        }

        return new(parts, anyone);
    }

    /// <summary>
    /// A fixed order with exponential powers of the means s. Stage j passes when x_j exceeds t_j times the noise and the later
    /// powers. Integrating x_j out from there leaves an exponential in those again, with a larger coefficient c.
    /// </summary>
    private static ExactSolver.Found Rayleigh(SinrModel model)
    {
        int[] users = [.. Enumerable.Range(0, model.Link.Users)];
        double variance = model.Variance(users);
        Bounded AnyFails(int from, int to)
        {
            double logPass = 0;
            double coefficient = 0;
            foreach (int user in users[from..])
            {
                double mean = model.Link.Strengths[user] * model.Power(user) / variance;
                logPass -= Elementary.LogP1(coefficient * mean);
                double step = user <= to ? model.Threshold(user) * ((1 / mean) + coefficient) : 0;
                logPass -= step;
                coefficient += step;
            }

            return Near(-Elementary.ExpM1(logPass));
        }

        return new([.. users.Select(user => new JointRate(user, user, 1, AnyFails(model.Propagates ? 0 : user, user)))], AnyFails(0, users[^1]));
    }
}
