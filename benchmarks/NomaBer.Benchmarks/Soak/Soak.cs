namespace NomaBer.Benchmarks;

/// <summary>Compares importance with an independent method over many <see cref="HardSettings"/>.</summary>
internal static class Soak
{
    private const long MostTrials = 3_000_000;
    private const int MostShown = 5;

    /// <summary>Against exact, at rates down to 1e-20. Only the rates that exact itself vouches for are compared.</summary>
    public static List<Comparison> AgainstExact(int seed)
    {
        var setting = new HardSettings(seed).CoveredByExact();
        var exact = new ExactMethod { Metric = setting.Metric, ByPosition = setting.ByPosition, Tolerance = 2e-3 };
        return Compare(setting, exact, seed);
    }

    /// <summary>The same on the downlink.</summary>
    public static List<Comparison> OnTheDownlink(int seed) => AgainstFineExact(new HardSettings(seed).Downlink(), seed);

    /// <summary>The same for zero-forcing.</summary>
    public static List<Comparison> WithZeroForcing(int seed) => AgainstFineExact(new HardSettings(seed).ZeroForcing(), seed);

    /// <summary>Against montecarlo, over every model, at the rates that it can reach.</summary>
    public static List<Comparison> AgainstMonteCarlo(int seed) => AgainstPlain(new HardSettings(seed).Any(2, 3.5), seed);

    /// <summary>The same for every combiner.</summary>
    public static List<Comparison> WithCombiners(int seed) => AgainstPlain(new HardSettings(seed).Combining(2, 3.5), seed);

    /// <summary>At the limits of the input, against exact where it applies and a short montecarlo run where not.</summary>
    public static List<Comparison> AtTheLimits(int seed) => AtTheLimits(new HardSettings(seed).Extreme(), seed);

    /// <summary>Outage against exact, down to 1e-20.</summary>
    public static List<Comparison> OfRareOutage(int seed) => AgainstFineExact(new OutageSettings(seed).Rare(), seed);

    /// <summary>Outage against montecarlo, over every model.</summary>
    public static List<Comparison> OfCommonOutage(int seed) => AgainstPlain(new OutageSettings(seed).Common(), seed, MostTrials);

    /// <summary>Simulated mean rates against exact.</summary>
    public static List<Comparison> OfRates(int seed) => AgainstFineExact(new OutageSettings(seed).Rate(), seed);

    /// <summary>Outage and rate at the limits of the input.</summary>
    public static List<Comparison> OfStagesAtTheLimits(int seed) => AtTheLimits(new OutageSettings(seed).Extreme(), seed);

    /// <summary>Cells against exact, with rates from common to tiny.</summary>
    public static List<Comparison> InCells(int seed) => AgainstFineExact(new CellLinks(seed).CoveredByExact(60, fades: true), seed);

    /// <summary>Plain trials of cells against exact, without fading too.</summary>
    public static List<Comparison> OfPlainCells(int seed) => PlainAgainstExact(new CellLinks(seed).CoveredByExact(20, fades: false), seed);

    /// <summary>The same for one PSK user, and for a downlink with an EVM.</summary>
    public static List<Comparison> OfExactSignals(int seed) => PlainAgainstExact(new SignalLinks(seed).CoveredByExact(), seed);

    /// <summary>An uplink's PSK and own points against montecarlo.</summary>
    public static List<Comparison> OfAimedSignals(int seed, long mostTrials = MostTrials) => AgainstPlain(new SignalLinks(seed).Aimed(), seed, mostTrials);

    /// <summary>Plain trials of the code ideal against exact.</summary>
    public static List<Comparison> OfExactPackets(int seed, long trials = 1_000_000)
    {
        var setting = new PacketLinks(seed).CoveredByExact();
        var plain = new MonteCarloMethod { Metric = setting.Metric, ByPosition = setting.ByPosition, Precision = 0.01, MaxTrials = trials, Seed = seed, Threads = 1 };
        return Compare(setting, plain, new ExactMethod { Metric = setting.Metric, ByPosition = setting.ByPosition });
    }

    /// <summary>An uplink with the code ideal against montecarlo.</summary>
    public static List<Comparison> OfAimedPackets(int seed, long mostTrials = MostTrials) => AgainstPlain(new PacketLinks(seed).Aimed(), seed, mostTrials);

    /// <summary>Thinned LDPC packets against montecarlo.</summary>
    public static List<Comparison> OfThinnedPackets(int seed, long mostTrials = 1_000_000)
    {
        var plain = new MonteCarloMethod { Metric = Metric.Bler, Precision = 0.15, MaxTrials = mostTrials, Seed = seed, Threads = 1 };
        return Compare(new PacketLinks(seed).Thinned(250.0 / mostTrials), plain, seed);
    }

    /// <summary>An uplink's cells against montecarlo.</summary>
    public static List<Comparison> InUplinkCells(int seed) => AgainstPlain(new CellLinks(seed).Aimed(), seed);

    private static List<Comparison> AtTheLimits(HardSetting setting, int seed)
    {
        const int Trials = 20_000;
        var exact = new ExactMethod { Metric = setting.Metric, Tolerance = 2e-3 };
        var plain = new MonteCarloMethod { Metric = setting.Metric, Precision = 0.1, MaxTrials = Trials, Seed = seed, Threads = 1 };
        bool isQuick = exact.Quantity is SinrQuantity || setting.Link is Downlink or { Receiver: Receiver.PerfectSic } or { Users.Count: 1 } or { Combiner: Combiner.Zf };
        return Compare(setting, isQuick && exact.WhyNotCovered(setting.Link, setting.Noise) is null ? exact : plain, seed, Trials);
    }

    /// <summary>Prints the totals of a soak, and returns whether it passes.</summary>
    public static bool Run(string name, int settings, Func<int, List<Comparison>> compare, TextWriter output)
    {
        var rows = Workers.Map([.. Enumerable.Range(1, settings)], Environment.ProcessorCount, compare).SelectMany(list => list).ToList();
        var judged = rows.FindAll(row => row.Truth is { Status: RateStatus.Ok, Value: > Limits.SmallestRate });
        var ok = judged.FindAll(row => row.Rate.Status == RateStatus.Ok);
        var doubtful = judged.Where(row => row.Rate.Status != RateStatus.Ok || row.HalfWidths > 2).OrderByDescending(row => row.HalfWidths);
        foreach (var row in doubtful.DistinctBy(row => row.Setting).Take(MostShown))
        {
            output.WriteLine($"{row.Rate} ({row.Rate.Status}) against {row.Truth}: {row.Setting}");
        }

        double held = ok.Count(row => row.HalfWidths <= 1) / (double)ok.Count;
        double worst = ok.Max(row => row.HalfWidths);
        long[] trials = [.. ok.Select(row => row.Rate.Trials!.Value).Order()];
        FormattableString[] lines =
        [
            $"{name}: {settings} settings, {rows.Count} rates, of which {judged.Count} have a sure truth",
            $"  from {judged.Min(row => row.Truth.Value):0e0} to {judged.Max(row => row.Truth.Value):0e0}; {ok.Count} are ok",
            $"  trials: median {trials[trials.Length / 2]}, and {trials[trials.Length * 99 / 100]} for the hardest in a hundred",
            $"  {held:0.0%} hold the truth (at least 93%); the worst is {worst:0.00} half-widths off (at most 3)",
        ];
        Array.ForEach(lines, line => output.WriteLine(FormattableString.Invariant(line)));
        return held >= 0.93 && worst <= 3 && rows.TrueForAll(row => double.IsFinite(row.Rate.Value + row.Truth.Value));
    }

    private static List<Comparison> PlainAgainstExact(HardSetting setting, int seed)
    {
        var plain = new MonteCarloMethod { Metric = setting.Metric, Precision = 0.01, MaxTrials = MostTrials, Seed = seed, Threads = 1 };
        return Compare(setting, plain, new ExactMethod { Metric = setting.Metric });
    }

    private static List<Comparison> AgainstFineExact(HardSetting setting, int seed) =>
        Compare(setting, new ExactMethod { Metric = setting.Metric, ByPosition = setting.ByPosition }, seed);

    private static List<Comparison> AgainstPlain(HardSetting setting, int seed, long mostTrials = 10 * MostTrials)
    {
        var plain = new MonteCarloMethod { Metric = setting.Metric, Precision = 0.03, MaxTrials = mostTrials, Seed = seed, Threads = 1 };
        return Compare(setting with { ByPosition = false }, plain, seed);
    }

    private static List<Comparison> Compare(HardSetting setting, ErrorRateMethod judge, int seed, long? trials = null)
    {
        var sampler = new ImportanceMethod
        {
            Metric = setting.Metric,
            ByPosition = setting.ByPosition,
            MaxTrials = MostTrials,
            Trials = trials,
            Seed = seed,
            Threads = 1,
        };
        return Compare(setting, sampler, judge);
    }

    private static List<Comparison> Compare(HardSetting setting, SimulationMethod sampler, ErrorRateMethod judge)
    {
        IEnumerable<Estimate> Rates(ErrorRateMethod method)
        {
            var rates = method.Evaluate(setting.Link, setting.Noise, null, default);
            var parts = setting.ByPosition ? rates.Positions.Where(at => at.Probability > 1e-100).Select(at => at.Estimate) : rates.Users;
            return method.Quantity.CountsTotal ? parts.Prepend(rates.Total) : parts;
        }

        return (judge.WhyNotCovered(setting.Link, setting.Noise) ?? sampler.WhyNotCovered(setting.Link, setting.Noise)) is null
            ? [.. Rates(sampler).Zip(Rates(judge), (rate, truth) => new Comparison(setting, rate, truth))]
            : [];
    }

    internal sealed record Comparison(HardSetting Setting, Estimate Rate, Estimate Truth)
    {
        /// <summary>The gap over the interval's reach on that side. A simulated truth adds its own.</summary>
        public double HalfWidths
        {
            get
            {
                static double Reach(Estimate from, Estimate towards) =>
                    Math.Abs((towards.Value > from.Value ? from.High : from.Low)!.Value - from.Value);
                double gap = Math.Abs(Truth.Value - Rate.Value);
                return gap == 0 ? 0 : gap / double.Hypot(Reach(Rate, Truth), Truth.Trials is null ? 1e-8 * Truth.Value : Reach(Truth, Rate));
            }
        }
    }
}
