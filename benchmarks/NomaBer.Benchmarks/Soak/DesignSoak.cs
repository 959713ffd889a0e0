namespace NomaBer.Benchmarks;

/// <summary>Sets a design of powers against a brute-force grid, which shares nothing with its search.</summary>
internal sealed class DesignSoak(int seed, bool isQuick = false) : SeededSettings(seed)
{
    private const double WidestRatioDb = 39;

    private readonly int number = seed;

    /// <summary>Prints the totals, and returns whether no grid beat its design.</summary>
    public static bool Run(int settings, TextWriter output)
    {
        var all = Workers.Map([.. Enumerable.Range(1, settings)], Environment.ProcessorCount, seed =>
            new DesignSoak(seed).Compare()
        );
        all.Where(each => each.IsBeaten).ToList().ForEach(output.WriteLine);
        foreach (var kind in all.GroupBy(each => each.Kind).OrderBy(kind => kind.Key, StringComparer.Ordinal))
        {
            output.WriteLine(
                FormattableString.Invariant(
                    $"Designs against a grid, {kind.Key}: {kind.Count()}, of which {kind.Count(each => each.IsBeaten)} are beaten"
                )
            );
        }

        return !Array.Exists(all, each => each.IsBeaten);
    }

    public Contest Compare()
    {
        var (setting, goal) = Draw();
        var (link, noise, metric, _) = setting;
        var method = MethodChoice.ForSearch(
            [new ExactMethod { Metric = metric }, Simulation(metric, 0.05, 1)],
            link,
            noise
        );
        bool isExact = method is ExactMethod;
        var design = PowerDesign.Find(new PowerObjective(link, noise, method, goal, default) { Threads = 1 }, null);

        // The worst user's cost, as a share of its target's where it has one.
        double Worst(Estimates found, Func<Estimate, double> read) =>
            found
                .Users.Select(
                    (value, user) => read(value) / (goal.Targets is null ? 1 : method.Quantity.Cost(goal.Targets[user]))
                )
                .Max();
        double Cost(double? value) => method.Quantity.Cost(value!.Value);
        double AtBest(Estimate value) => Math.Min(Cost(value.Low), Cost(value.High));
        double AtWorst(Estimate value) => Math.Max(Cost(value.Low), Cost(value.High));
        Estimates At(Powers powers, bool isFine)
        {
            var candidate = link with { Powers = powers };
            ErrorRateMethod exact = new ExactMethod { Metric = metric, Tolerance = isFine ? 1e-4 : 0.01 };
            var by = exact.Seconds(candidate, noise) < 1 ? exact : Simulation(metric, isFine ? 0.01 : 0.15, isFine ? 3 : 2);
            return by.Evaluate(candidate, noise, null, default);
        }

        // A least power is beaten by any powers that meet the targets with less, and any other answer by a lower cost.
        bool saves = goal.Targets is not null && design.IsFeasible;
        double budget = saves
            ? design.Powers.Sum() / Decibel.ToLinear(isExact ? LeastPower.ExactDb : LeastPower.SimulatedDb)
            : double.PositiveInfinity;
        var rivals = Grid(design.Powers).Select(levels => Within(levels, goal.Limit, budget));
        var best = rivals
            .OrderBy(powers => Worst(At(powers, isFine: false), value => Cost(value.Known)))
            .Take(isExact ? 12 : 3)
            .Select(powers => (Powers: powers, Cost: Worst(At(powers, isFine: true), AtWorst)))
            .MinBy(rival => rival.Cost);
        bool missesTarget = saves && Worst(At(design.Powers, isFine: true), AtBest) > 1;
        double bar = goal.Targets is null ? Worst(design.Estimates, AtBest) : 1;
        string kind =
            goal.Targets is null ? "the worst user"
            : saves ? "the least power"
            : "infeasible targets";
        string targets = string.Join(',', goal.Targets ?? []);
        return new(
            $"{kind}, {link.Users.Count} users, {method.Name}",
            missesTarget || best.Cost < bar,
            FormattableString.Invariant(
                $"seed {number}: {string.Join(',', design.Powers)} against {string.Join(',', best.Powers)}, {best.Cost / bar} times the cost; {goal.Limit} {targets} {setting}"
            )
        );
    }

    private static ImportanceMethod Simulation(Metric metric, double precision, int stream) =>
        new()
        {
            Metric = metric,
            Precision = precision,
            MaxTrials = (long)(3e3 / precision / precision),
            Seed = stream,
            Threads = 1,
        };

    /// <summary>The largest powers with some levels in dB that a limit and a budget allow.</summary>
    private static Powers Within(double[] levels, PowerLimit limit, double budget)
    {
        double[] powers = Array.ConvertAll(levels, Decibel.ToLinear);
        double scale = Math.Min(budget / powers.Sum(), 1 / (limit == PowerLimit.Each ? powers.Max() : powers.Sum()));
        return Powers.FromLinear(powers.Select(power => power * scale));
    }

    /// <summary>A wide grid of the ratios between neighbours, and two finer ones around the answer.</summary>
    private static IEnumerable<double[]> Grid(Powers answer)
    {
        bool isPair = answer.Count == 2;
        IEnumerable<double[]> Around(double[] centre, double step, int steps) =>
            from first in Enumerable.Range(-steps, (2 * steps) + 1)
            from second in isPair ? [0] : Enumerable.Range(-steps, (2 * steps) + 1)
            select ((double[])[centre[0] + (first * step), centre[1], centre[^1] + (second * step)])[..answer.Count];
        double[] own = [.. answer.Select(Decibel.FromLinear)];
        double wide = isPair ? 0.25 : 3;
        return [.. Around([0, 0, 0], wide, (int)(WidestRatioDb / wide)), .. Around(own, 0.5, 4), .. Around(own, 0.04, 3)];
    }

    private (HardSetting Setting, PowerGoal Goal) Draw()
    {
        var metric = Pick(Metric.Ber, Metric.Ber, Metric.Outage, Metric.Rate);
        bool isDownlink = Random.Next(5) < 2 || (isQuick && metric == Metric.Ber);
        User Next(int index) =>
            new(
                Pick(Modulation.Bpsk, Modulation.Qam4, Modulation.Qam4, index == 0 ? Modulation.Qam16 : Modulation.Bpsk),
                Gain.FromDb(Pick(0, Math.Round(Between(-10, 15))))
            )
            {
                Fading = Pick(Fading.Rayleigh, Fading.Rayleigh, Fading.Nakagami(2)),
                TargetRate = metric == Metric.Outage ? Pick(0.5, 1, 2) : 1,
            };
        User[] users = [.. Enumerable.Range(0, isQuick && !isDownlink ? 2 : Pick(2, 3)).Select(Next)];
        var powers = Powers.FromRatioDb(0, users.Length);
        Link link = isDownlink
            ? new Downlink(users, powers, Pick(OfBothLinks))
            : new Uplink(users, powers, Pick(OfBothLinks));
        link = link with { Receiver = Pick(Receiver.Sic, Receiver.Sic, Receiver.Sic, Receiver.PerfectSic) };
        link =
            !isDownlink && !isQuick && Random.Next(4) == 0
                ? link with
                {
                    Antennas = 2,
                    Combiner = Pick(Combiner.Mrc, Combiner.Mmse),
                }
                : link;
        double Target() => metric == Metric.Rate ? Math.Round(Between(0.3, 3), 1) : Pick(0.2, 0.05, 0.01, 2e-3);
        var goal = new PowerGoal
        {
            Limit = isDownlink ? PowerLimit.Total : Pick(PowerLimit.Total, PowerLimit.Each),
            Targets = Random.Next(2) == 0 ? null : [.. users.Select(_ => Target())],
        };
        var noise = Noise.From(Math.Round(Between(10, 40)), metric == Metric.Ber ? SnrUnit.EbN0 : SnrUnit.EsN0);
        return (new(link, noise, metric, ByPosition: false), goal);
    }

    internal sealed record Contest(string Kind, bool IsBeaten, string Details);
}
