namespace NomaBer;

/// <summary>
/// Tunes a proposal on short runs that are then thrown away, which keeps the estimate unbiased.
/// Errors from interference can be too rare to meet by chance and yet outweigh all others. So they are sought on
/// their own: with no noise, and the interference raised until they are common, then lowered step by step as the
/// proposal follows them. If they are lost on the way, the last rate measured bounds what cannot be seen.
/// </summary>
internal sealed class Tuner(Scene scene, int[] wanted, UInt128 key, CancellationToken cancellation)
{
    private const int LeastRounds = 3,
        MostRounds = 14,
        FirstTrials = 1 << 13,
        MostTrials = 1 << 18;
    private const double Found = 25,
        Enough = 60,
        MostRaise = 30,
        StepDown = 1.6,
        Negligible = 1e-3;

    private int runs;

    public Tuning Tune()
    {
        var (ordinary, rates) = Settle(null);
        var chase = scene.HasInterferenceErrors ? Chase(rates) : null;
        double[] none = new double[scene.Users];
        if (chase?.Probabilities is not { } chased)
        {
            return new(ordinary, chase?.Rates ?? none, none);
        }

        double share = Math.Clamp(chase.Rates.Zip(rates, (aimed, other) => aimed / (aimed + other + double.Epsilon)).Max(), 0.3, 0.9);
        var blend = Settle([.. ordinary.Zip(chased, (one, other) => one.Zip(other, (a, b) => double.Lerp(a, b, share)).ToArray())]).Probabilities;
        return new(blend, chase.Reached ? none : chase.Rates, chase.Reached && scene.IsPastThreshold ? chase.Rates : none);
    }

    /// <summary>Rounds on the real scene, which grow until every rate wanted has shown enough errors.</summary>
    private (double[][] Probabilities, double[] Rates) Settle(double[][]? start)
    {
        using var pilot = new Pilot(scene, wanted, start);
        for (int round = 1, trials = FirstTrials; ; round++)
        {
            var (errors, rates) = Run(pilot, trials);
            if (round == MostRounds || (round >= LeastRounds && errors.Min() > Enough))
            {
                return (pilot.Probabilities, rates);
            }

            trials = errors.Min() < Enough && round > 1 ? Math.Min(MostTrials, 2 * trials) : trials;
        }
    }

    /// <summary>Null where the ordinary proposal already has the interference errors, or where there are none to find.</summary>
    private Trail? Chase(double[] ordinaryRates)
    {
        int[] totals = [.. Enumerable.Range(0, scene.Users)];
        double[][]? probabilities = null;
        double[]? Measure(double raise, int rounds)
        {
            using var pilot = new Pilot(scene.WithInterferenceAlone(raise), totals, probabilities);
            for (int round = 0; round < rounds; round++)
            {
                var (errors, rates) = Run(pilot, Math.Min(MostTrials, FirstTrials << round));
                if (errors.Max() > Found)
                {
                    probabilities = pilot.Probabilities;
                    return rates;
                }
            }

            return null;
        }

        // Where they show at once and make up no more than the ordinary rates, those already hold them.
        if (Measure(0, 2) is { } plain)
        {
            return plain.Zip(ordinaryRates).All(rate => rate.First < 1.5 * rate.Second) ? null : new(probabilities, plain, Reached: true);
        }

        double raise = 0.1;
        double[]? last;
        while ((last = Measure(raise, 2)) is null)
        {
            if ((raise *= 3) > MostRaise)
            {
                return null;
            }
        }

        while (raise > 0)
        {
            if (last.Zip(ordinaryRates).All(rate => rate.First <= Negligible * rate.Second))
            {
                return new(null, last, Reached: false);
            }

            raise = raise > scene.Margin / 4 ? raise / StepDown : 0;
            if (Measure(raise, 6) is not { } next)
            {
                return new(probabilities, last, Reached: false);
            }

            last = next;
        }

        return new(probabilities, last, Reached: true);
    }

    private (double[] EffectiveErrors, double[] Rates) Run(Pilot pilot, int trials)
    {
        double share = scene.IsJoint ? 1 / scene.Cost : 1;
        return pilot.Round(new RandomStream(key, -++runs), Row.Trials * (long)Math.Ceiling(trials * share / Row.Trials), cancellation);
    }

    /// <summary>The last step of a chase: its proposal if that is worth having, its rates, and whether it was the real interference.</summary>
    private sealed record Trail(double[][]? Probabilities, double[] Rates, bool Reached);
}
