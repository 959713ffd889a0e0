using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using NomaBer.Benchmarks;

if (args is ["soak"])
{
    bool[] passed =
    [
        Soak.Run("Against exact", 2000, Soak.AgainstExact, Console.Out),
        Soak.Run("Against montecarlo", 300, Soak.AgainstMonteCarlo, Console.Out),
        Soak.Run("At the limits of the input", 2000, Soak.AtTheLimits, Console.Out),
    ];
    return passed.Contains(false) ? 1 : 0;
}

// In process, so that no second copy of the library has to be built.
BenchmarkSwitcher
    .FromAssembly(typeof(Program).Assembly)
    .Run(args, DefaultConfig.Instance.AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance)));
return 0;
