namespace NomaBer.Benchmarks;

/// <summary>Compares the Sobol points of exact with its quadrature, which shares no code with them but the channel's law.</summary>
internal sealed class SobolSoak(int seed, int mostPairs) : SeededSettings(seed)
{
    private static readonly Modulation[] Modulations =
        [.. Modulation.All.Append(Modulation.Qam(16, 4)).Where(modulation => Math.Max(modulation.Levels, modulation.QuadratureLevels) <= 16)];

    /// <summary>Prints the totals, and returns whether every bound holds.</summary>
    public static bool Run(int settings, TextWriter output)
    {
        var all = Workers.Map([.. Enumerable.Range(1, settings)], Environment.ProcessorCount, seed => new SobolSoak(seed, 4096).Compare());
        var judged = all.SelectMany(gaps => gaps).OrderByDescending(gap => gap.Bounds).ToList();
        judged.Take(3).ToList().ForEach(output.WriteLine);
        output.WriteLine(FormattableString.Invariant(
            $"Sobol points against quadrature: {settings} settings, {judged.Count} sampled; the worst is {judged[0].Bounds:0.00} bounds off (at most 1)"));
        return judged[0].Bounds <= 1;
    }

    /// <summary>The gap for one setting; none where the points leave it to the quadrature.</summary>
    public List<Gap> Compare()
    {
        var setting = Draw();
        var branch = new Branch(setting.Link, setting.Link.Order == DecodingOrder.Fixed ? 0 : Pick(0, 1), setting.Noise);
        double tolerance = Pick(0.03, 3e-3, 1e-3, 3e-4);
        double perfect = new BranchRates(branch, setting.Metric, tolerance, default).SecondAfterPerfectCancellation().Value;
        if (branch.Probability < 1e-100
            || SampledPropagation.Correction(branch, setting.Metric, added => tolerance * (perfect + added), default) is not { } sampled)
        {
            return [];
        }

        // The quadrature may leave out as much as its budget.
        double budget = tolerance * (perfect + sampled.Value) / 10;
        var truth = new ErrorPropagation(branch, setting.Metric, tolerance / 10, budget, default).Correction();
        return [new(sampled, new(truth.Value, Math.Max(truth.Error, budget)), setting)];
    }

    private HardSetting Draw()
    {
        var first = Pick([.. Modulations.Where(modulation => 2 * modulation.Size <= mostPairs)]);
        var second = Pick([.. Modulations.Where(modulation => modulation.Size * first.Size <= mostPairs)]);
        User Next(Modulation modulation) =>
            new(modulation, Gain.FromDb(Math.Round(Between(-15, 15)))) { Fading = Fading.Nakagami(Pick(1, 1, 1, 2, 3, 12, 40)) };
        Link link = new Uplink([Next(first), Next(second)], Powers.FromRatioDb(0, 2), DecodingOrder.Dynamic);
        double ratio = Pick(Between(-5, 45), ErrorFloor.MinimumPowerRatioDb(link) + Between(-3, 1));
        link = link with { Powers = Powers.FromRatioDb(ratio, 2), Order = Pick(OfBothLinks) };
        return new(link, Noise.FromEbN0Db(Math.Round(Pick(Between(-20, 60), Between(30, 150)))), Pick(Metric.Ber, Metric.Ser), ByPosition: true);
    }

    internal sealed record Gap(Bounded Sampled, Bounded Truth, HardSetting Setting)
    {
        /// <summary>How far the points are from the quadrature, in their own bounds.</summary>
        public double Bounds => Math.Max(0, Math.Abs(Sampled.Value - Truth.Value) - Truth.Error) / Sampled.Error;
    }
}
