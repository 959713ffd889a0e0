namespace NomaBer.Tests;

[Trait("Kind", "Vector")]
public class RunTests
{
    private static readonly Uplink Three = Link("16qam 4qam bpsk", "20 14 8", "0.86 0.12 0.02");

    [Theory]
    [InlineData("montecarlo")]
    [InlineData("importance")]
    public void TheSeedDecidesTheResultAndTheThreadsDoNot(string name)
    {
        IReadOnlyList<ErrorRate> Run(int threads, int seed) =>
            Method(name, $"--threads {threads} --seed {seed} --precision 0.02")
                .Compute(Three, Db(20))
                .Users;
        Assert.Equal(Run(1, 7), Run(2, 7));
        Assert.Equal(Run(1, 7), Run(5, 7));
        Assert.NotEqual(Run(1, 7), Run(1, 8));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(255)]
    [InlineData(16_391)]
    public void ExactlyTheTrialsAskedForAreCounted(int trials)
    {
        // In pure noise nearly every symbol of 1024-QAM is wrong, so the errors count the trials.
        var rate = new MonteCarloMethod { Trials = trials, Metric = Metric.Ser }
            .Compute(Link("1024qam", "0", "1"), Db(-100))
            .Users[0];
        Assert.Equal(trials, rate.Trials);
        Assert.InRange(rate.Errors.Value, 0.99 * trials, trials);
    }

    [Fact]
    public void ItStopsOnPrecisionOrAtTheCap()
    {
        var precise = new MonteCarloMethod { Precision = 0.02 }
            .Compute(Three, Db(15))
            .Users;
        Assert.InRange(precise.Max(rate => rate.Estimate.RelativeError), 0.015, 0.02);
        var capped = new MonteCarloMethod { Precision = 0.001, MaxTrials = 50_000 }
            .Compute(Three, Db(15))
            .Users;
        Assert.All(capped, rate => Assert.Equal((RateStatus.MaxTrials, 50_000), (rate.Status, rate.Trials)));
    }

    [Theory]
    [InlineData(false, 1, Receiver.Sic)]
    [InlineData(true, 1, Receiver.Sic)]
    [InlineData(true, 2, Receiver.Sic)]
    [InlineData(true, 1, Receiver.JointMl)]
    public void TheLoopAllocatesNothing(bool weighted, int antennas, Receiver receiver)
    {
        var link = new ScaledLink(Three with { Antennas = antennas, Receiver = receiver }, Db(10), Metric.Ber);
        var proposal = weighted ? Proposal.For(link, byPosition: true, 1, default) : null;
        using var kernel = Kernel.For(link, byPosition: true, proposal);
        long Allocated(int rows)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            kernel.Run(new RandomStream(1, 0), rows * Row.Trials, default);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        // A proposal makes its tables when they are first drawn from.
        Allocated(100);
        Assert.Equal(Allocated(1), Allocated(100));
    }
}
