namespace NomaBer;

/// <summary>The probabilities of outage that have a closed form, or need one quadrature.</summary>
internal static class ExactOutage
{
    /// <summary>What keeps a link from all of them; null for nothing.</summary>
    public static string? FindGap(ScaledLink link) =>
        link.Model switch
        {
            Downlink when link.Sorted && RankedOutage.CountStates(link) > RankedOutage.MostStates =>
                Invariant($"the outage of {link.Users} users this different under the dynamic order"),
            Downlink or { Users.Count: 1 } => null,
            { Antennas: > 1 } => Invariant($"an uplink's outage with {link.Antennas} antennas"),
            { Users.Count: 2 } => null,
            { Order: DecodingOrder.Fixed, EarlierShare: 0 } when link.Model.Users.All(user => user.Fading is RayleighFading) => null,
            _ => Invariant($"this uplink's outage with {link.Users} users (past 2, only the fixed order with rayleigh fading and full cancellation)"),
        };

    /// <summary>Each user's outage in each position, and the probability that anyone is in outage.</summary>
    public static (List<JointRate> Parts, Estimate Anyone) Of(SinrModel model, double tolerance, CancellationToken cancellation) =>
        model.IsBroadcast ? (model.Link.Sorted ? Ranked(model, cancellation) : Broadcast(model))
        : model.Link.Users == 2 ? Pair(model, tolerance)
        : Rayleigh(model);

    private static Estimate Near(double value) => new(value, NormQuadrature.Accuracy * value);

    /// <summary>Each user's distribution function at one level. Their channels are independent.</summary>
    private static (List<JointRate>, Estimate) Broadcast(SinrModel model)
    {
        double[] outages = [.. model.Link.Strengths.Select((_, user) => new PowerLaw(model.Link, user).Below(model.OutageLevel(user)))];
        return ([.. outages.Select((outage, user) => new JointRate(user, user, 1, Near(outage)))], Near(outages.Aggregate((any, next) => any + (next * (1 - any)))));
    }

    private static (List<JointRate>, Estimate) Ranked(SinrModel model, CancellationToken cancellation)
    {
        var ranked = new RankedOutage(model, cancellation);
        var all = Enumerable.Range(0, model.Link.Users);
        var parts =
            from user in all
            from position in all
            let found = ranked.At(user, position)
            where found.Probability > ExactMethod.Smallest
            select new JointRate(user, position, Math.Min(1, found.Probability), Near(found.Joint));
        return ([.. parts], Near(ranked.Anyone));
    }

    private static (List<JointRate>, Estimate) Pair(SinrModel model, double tolerance)
    {
        List<JointRate> parts = [];
        Estimate anyone = default;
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

        return (parts, anyone);
    }

    /// <summary>
    /// A fixed order with exponential powers of the means s. Stage j passes when x_j exceeds t_j times the noise and the later
    /// powers. Integrating x_j out from there leaves an exponential in those again, with a larger coefficient c.
    /// </summary>
    private static (List<JointRate>, Estimate) Rayleigh(SinrModel model)
    {
        int[] users = [.. Enumerable.Range(0, model.Link.Users)];
        double variance = model.Variance(users);
        Estimate AnyFails(int from, int to)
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

        return ([.. users.Select(user => new JointRate(user, user, 1, AnyFails(model.Propagates ? 0 : user, user)))], AnyFails(0, users[^1]));
    }
}
