using BenchmarkDotNet.Attributes;

namespace NomaBer.Benchmarks;

/// <summary>The time of one trial on one thread, as a ratio to that of two Rayleigh 16-QAM users.</summary>
[MemoryDiagnoser]
[System.Diagnostics.CodeAnalysis.SuppressMessage("Performance", "CA1822", Justification = "BenchmarkDotNet runs instance methods only.")]
public class KernelBenchmarks
{
    private const int Trials = 1 << 20;

    private static readonly Uplink Pair = Users(2, Modulation.Qam16, Fading.Rayleigh);
    private static readonly Proposal Aimed = FirstErrorProposal.Tightest(Scale(Pair), byPosition: false, threads: 1, default)!;

    [Benchmark(Baseline = true, OperationsPerInvoke = Trials)]
    public long Qam16() => Run(Pair);

    [Benchmark(OperationsPerInvoke = Trials)]
    public long Bpsk() => Run(Users(2, Modulation.Bpsk, Fading.Rayleigh));

    [Benchmark(OperationsPerInvoke = Trials)]
    public long SixteenUsers() => Run(Users(16, Modulation.Qam16, Fading.Rayleigh));

    [Benchmark(OperationsPerInvoke = Trials)]
    public long Rician() => Run(Users(2, Modulation.Qam16, Fading.Rician(3)));

    [Benchmark(OperationsPerInvoke = Trials)]
    public long Nakagami() => Run(Users(2, Modulation.Qam16, Fading.Nakagami(0.7)));

    [Benchmark(OperationsPerInvoke = Trials)]
    public long FourAntennas() => Run(Pair with { Antennas = 4 });

    [Benchmark(OperationsPerInvoke = Trials)]
    public long FourAntennasMmse() => Run(Pair with { Antennas = 4, Combiner = Combiner.Mmse });

    [Benchmark(OperationsPerInvoke = Trials)]
    public long JointMl() => Run(Pair with { Receiver = Receiver.JointMl });

    [Benchmark(OperationsPerInvoke = Trials)]
    public long Downlink() => Run(new Downlink(Pair));

    [Benchmark(OperationsPerInvoke = Trials)]
    public long Importance() => Run(Pair, Aimed);

    internal static Uplink Users(int count, Modulation modulation, Fading fading) =>
        new(
            Enumerable.Range(0, count).Select(user => new User(modulation, Gain.FromDb(20 - (12.0 * user / (count - 1)))) { Fading = fading }),
            Powers.FromRatioDb(20.0 / (count - 1), count)
        );

    private static ScaledLink Scale(Link link) => new(link, Noise.FromEbN0Db(20), Metric.Ber);

    private static long Run(Link link, Proposal? proposal = null)
    {
        using var kernel = Kernel.For(Scale(link), byPosition: false, proposal);
        return kernel.Run(new RandomStream(1, 0), Trials, default).Cells[0].Errors;
    }
}
