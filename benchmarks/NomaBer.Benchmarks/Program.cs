using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using NomaBer.Benchmarks;

if (args is ["soak", .. var parts])
{
    static Func<bool> Sampler(string title, int settings, Func<int, List<Soak.Comparison>> compare) =>
        () => Soak.Run(title, settings, compare, Console.Out);
    (string Part, Func<bool> Run)[] soaks =
    [
        ("exact", Sampler("Against exact", 2000, Soak.AgainstExact)),
        ("downlink", Sampler("Against exact, on the downlink", 2000, Soak.OnTheDownlink)),
        ("zf", Sampler("Against exact, with zero-forcing", 500, Soak.WithZeroForcing)),
        ("combiners", Sampler("Against montecarlo, with every combiner", 300, Soak.WithCombiners)),
        ("montecarlo", Sampler("Against montecarlo", 300, Soak.AgainstMonteCarlo)),
        ("limits", Sampler("At the limits of the input", 2000, Soak.AtTheLimits)),
        ("outage", Sampler("Outage against exact", 2000, Soak.OfRareOutage)),
        ("outage-montecarlo", Sampler("Outage against montecarlo", 300, Soak.OfCommonOutage)),
        ("rate", Sampler("Rate against exact", 2000, Soak.OfRates)),
        ("outage-limits", Sampler("Outage and rate at the limits of the input", 3000, Soak.OfStagesAtTheLimits)),
        ("cells", Sampler("Cells against exact", 500, Soak.InCells)),
        ("cells-plain", Sampler("Plain trials of cells against exact", 500, Soak.OfPlainCells)),
        ("cells-uplink", Sampler("An uplink's cells against montecarlo", 150, Soak.InUplinkCells)),
        ("signals", Sampler("Plain trials of PSK and an EVM against exact", 500, Soak.OfExactSignals)),
        ("signals-aimed", Sampler("PSK and own points against montecarlo", 600, seed => Soak.OfAimedSignals(seed))),
        ("packets", Sampler("Plain trials of the code ideal against exact", 500, seed => Soak.OfExactPackets(seed))),
        ("packets-aimed", Sampler("The code ideal against montecarlo", 200, seed => Soak.OfAimedPackets(seed))),
        ("packets-thinned", Sampler("The code ldpc against montecarlo", 150, seed => Soak.OfThinnedPackets(seed))),
        ("packets-ceilings", () => RarePacketSoak.OfCeilings(400, links => links.NearTheKnee(), Console.Out)),
        ("packets-held", () => RarePacketSoak.OfCeilings(200, links => links.HeldByInterference(), Console.Out)),
        ("packets-shortest", () => RarePacketSoak.OfIntervals(24, 40, 4, 24, 0.5, Console.Out)),
        ("packets-longest", () => RarePacketSoak.OfIntervals(8424, 8448, 2, 42, 0.05, Console.Out)),
        ("check-right", () => CheckSoak.Run(CheckSoak.Sort.Right, 200, Console.Out)),
        ("check-one", () => CheckSoak.Run(CheckSoak.Sort.OneFault, 200, Console.Out)),
        ("check-false", () => CheckSoak.Run(CheckSoak.Sort.Unnameable, 200, Console.Out)),
        ("sobol", () => SobolSoak.Run(600, Console.Out)),
        ("design", () => DesignSoak.Run(120, Console.Out)),
    ];
    if (parts.Except(soaks.Select(soak => soak.Part)).FirstOrDefault() is { } unknown)
    {
        Console.Error.WriteLine($"{unknown} is not a soak; choose from {string.Join(", ", soaks.Select(soak => soak.Part))}");
        return 2;
    }

    var chosen = soaks.Where(soak => parts.Length == 0 || parts.Contains(soak.Part));
    bool[] passed = [.. chosen.Select(soak => soak.Run())];
    return passed.Contains(false) ? 1 : 0;
}

// In process, so that no second copy of the library has to be built.
BenchmarkSwitcher
    .FromAssembly(typeof(Program).Assembly)
    .Run(args, DefaultConfig.Instance.AddJob(BenchmarkDotNet.Jobs.Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance)));
return 0;
