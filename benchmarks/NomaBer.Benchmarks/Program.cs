using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using NomaBer.Benchmarks;

if (args is ["soak", .. var parts])
{
    (string Part, string Title, int Settings, Func<int, List<Soak.Comparison>> Compare)[] soaks =
    [
        ("exact", "Against exact", 2000, Soak.AgainstExact),
        ("downlink", "Against exact, on the downlink", 2000, Soak.OnTheDownlink),
        ("zf", "Against exact, with zero-forcing", 500, Soak.WithZeroForcing),
        ("combiners", "Against montecarlo, with every combiner", 300, Soak.WithCombiners),
        ("montecarlo", "Against montecarlo", 300, Soak.AgainstMonteCarlo),
        ("limits", "At the limits of the input", 2000, Soak.AtTheLimits),
        ("outage", "Outage against exact", 2000, Soak.OfRareOutage),
        ("outage-montecarlo", "Outage against montecarlo", 300, Soak.OfCommonOutage),
        ("rate", "Rate against exact", 2000, Soak.OfRates),
        ("outage-limits", "Outage and rate at the limits of the input", 3000, Soak.OfStagesAtTheLimits),
    ];
    if (parts.Except(soaks.Select(soak => soak.Part)).FirstOrDefault() is { } unknown)
    {
        Console.Error.WriteLine($"{unknown} is not a soak; choose from {string.Join(", ", soaks.Select(soak => soak.Part))}");
        return 2;
    }

    var chosen = soaks.Where(soak => parts.Length == 0 || parts.Contains(soak.Part));
    bool[] passed = [.. chosen.Select(soak => Soak.Run(soak.Title, soak.Settings, soak.Compare, Console.Out))];
    return passed.Contains(false) ? 1 : 0;
}

// In process, so that no second copy of the library has to be built.
BenchmarkSwitcher
    .FromAssembly(typeof(Program).Assembly)
    .Run(args, DefaultConfig.Instance.AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance)));
return 0;
