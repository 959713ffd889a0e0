namespace NomaBer;

/// <summary>
/// A channel error grows with the mean gain, so in a cell a user's value depends on more than its norm. In an order that cannot change,
/// it is still the mean over that user's gain of its value with a fixed one.
/// </summary>
internal static class GainAverage
{
    // The range of the gains' odds that is integrated at first. It grows while its ends matter.
    private const double FirstReach = 24;
    private const double MostReach = 150;
    private const double OddsInAPanel = 6;
    private const double Seconds = 0.3;

    /// <summary>The solvers that a computation over each user's norm gives in a cell: itself, and its mean over the gain.</summary>
    public static ExactSolver[] InCells(
        string name,
        Coverage coverage,
        Func<Problem, double, CancellationToken, ExactSolver.Found> find
    )
    {
        var varying = coverage
            .RandomGains()
            .Within("a channel error and gains that vary, in a fixed order", problem => problem.Link
                    is not { CsiError: > 0, GainsVary: true }
                    ? "gains that do not vary"
                : problem.Scaled.Sorted ? "a channel error with gains that vary, under the dynamic order"
                : null);
        return
        [
            new(name, coverage.OverNorms(), find),
            new($"{name}, over the gain too", varying, (problem, tolerance, cancellation) =>
                Average(problem, tolerance, placed => find(placed, tolerance, cancellation))
            )
            {
                Cost = (_, _) => Seconds,
            },
        ];
    }

    /// <summary>All of a cell that only changes the law of each user's norm.</summary>
    public static Coverage OverNorms(this Coverage coverage) =>
        coverage
            .Ranks()
            .SteadyErrors()
            .Within("[the pools that it knows](methods.md#exact)", problem => problem.Link.Pool is not null
                && problem.Scaled.Sorted
                    ? "ranks that can change their order, as those by mean gain do under the dynamic order"
                : ChannelLaws.AreKnown(problem.Link) ? null
                : problem.Link.RanksChannels
                    ? Invariant($"a pool of unlike members who are over {ChannelLaws.MostUnlike}, or do not fade")
                : "a pool of unlike members ranked by mean gain");

    /// <summary>Cuts that close in on where an outage falls through one half. With little fading that is a step, which a rule's nodes can miss.</summary>
    private static double[] AroundTheFall(Func<double, double> outage)
    {
        var (high, low) = (TabulatedLaw.Deepest / 2, FirstReach);
        while (low - high > 1e-11)
        {
            double middle = (high + low) / 2;
            (high, low) = outage(middle) > 0.5 ? (middle, low) : (high, middle);
        }

        return [low, .. from distance in (double[])[0.002, 0.015, 0.1, 0.6, 3] from side in (int[])[-1, 1] select low + (side * distance)];
    }

    private static ExactSolver.Found Average(Problem problem, double tolerance, Func<Problem, ExactSolver.Found> find)
    {
        var link = problem.Link;
        var laws = link.Users.Select(user => ChannelLaws.OfGain(user.Gain)).ToList();
        Dictionary<double, List<JointRate>> known = [];

        // No user's value depends on another's gain, so all can be at the same odds at once.
        List<JointRate> At(double odds)
        {
            double Db(User user, int index) =>
                user.Gain.Db + Decibel.FromLinear(Math.Exp(laws[index]?.Quantile(odds) ?? 0));
            var placed = link.WithUsers(
                (user, index) =>
                    user with
                    {
                        Gain = Gain.FromDb(Math.Clamp(Db(user, index), -Limits.Decibels, Limits.Decibels)),
                    }
            );
            return known[odds] = known.GetValueOrDefault(odds) ?? find(new(problem.Scaled.With(placed))).Parts;
        }

        Bounded Mean(int user)
        {
            Bounded ValueAt(double odds) => At(odds).Find(part => part.User == user).Joint;
            Bounded Integrand(double odds) => ValueAt(odds) * (1 / (2 + (2 * Math.Cosh(odds))));
            double Loss(double odds) =>
                problem.Scaled.Quantity.IsProbability ? ValueAt(odds).Value : 1 - (ValueAt(odds).Value / link.Packets!.RateOf(link.Users[user]));
            double[] steep = problem.Scaled.Quantity is { ReadsTargets: true } or { IsOfPackets: true } ? AroundTheFall(Loss) : [];
            var quadrature = new Quadrature();
            double Add(params double[] cuts)
            {
                quadrature.Add(Integrand, [.. cuts.Concat(steep.Where(cut => cut > cuts[0] && cut < cuts[^1])).Order()]);
                return quadrature.Refine(tolerance / 2).Value;
            }

            // A probability is at most 1, so what lies below an end is at most the odds there. A rate can have its mass far above.
            double scale = Add(-FirstReach, -OddsInAPanel, 0, OddsInAPanel, FirstReach);
            for (double end = FirstReach; Math.Exp(-end) > tolerance * scale / 100 && -end > TabulatedLaw.Deepest / 2; end *= 2)
            {
                scale = Add(-2 * end, -1.5 * end, -end);
            }

            bool Matters(double end) => Integrand(end).Value > tolerance * scale / 1000 || Integrand(end).Value > Integrand(end - 1).Value;
            for (double end = FirstReach; end < MostReach && Matters(end); end += OddsInAPanel)
            {
                scale = Add(end, end + OddsInAPanel);
            }

            return quadrature.Refine(tolerance / 2);
        }

        List<JointRate> parts = [.. link.Users.Select((_, user) => new JointRate(user, user, 1, Mean(user)))];
        double Total(int side) =>
            problem.Scaled.Quantity.Total([.. parts.Select(part => part.Joint.Value + (side * part.Joint.Error))], link);
        return new(parts, problem.Scaled.Quantity.TotalFollowsFromUsers ? null : new(Total(0), Total(1) - Total(0)));
    }
}
