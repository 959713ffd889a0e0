using BenchmarkDotNet.Attributes;

namespace NomaBer.Benchmarks;

/// <summary>The time of one point for two 16-QAM users.</summary>
public class FormulaBenchmarks
{
    private static readonly Uplink Pair = KernelBenchmarks.Users(2, Modulation.Qam16, Fading.Rayleigh);
    private static readonly Noise Level = Noise.FromEbN0Db(30);

    private readonly PaperMethod paper = new();
    private readonly ExactMethod exact = new();

    [Benchmark]
    public ErrorRates Paper() => paper.Compute(Pair, Level);

    [Benchmark]
    public ErrorRates Exact() => exact.Compute(Pair, Level);

    [Benchmark]
    public ErrorRates ExactWithFloor() => exact.Compute(Pair with { Order = DecodingOrder.Fixed }, Level);
}
