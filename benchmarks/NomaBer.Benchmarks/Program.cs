using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using NomaBer.Benchmarks;

if (args is ["soak"])
{
    bool matchesExact = Soak.Run("exact", 2000, Soak.AgainstExact, Console.Out);
    bool matchesPlain = Soak.Run("montecarlo", 400, Soak.AgainstMonteCarlo, Console.Out);
    return matchesExact && matchesPlain ? 0 : 1;
}

// In process, so that no second copy of the library has to be built.
BenchmarkSwitcher
    .FromAssembly(typeof(Program).Assembly)
    .Run(args, DefaultConfig.Instance.AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance)));
return 0;
