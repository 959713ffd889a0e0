namespace NomaBer.Tests;

public class AutoMethodTests
{
    private const string Pair = "--gain-db 17,6 --power 0.88,0.12";
    private const string Five = "--gain-db 0,3,6,9,12 --power-ratio-db 3 --receiver perfect-sic";

    [Theory]
    [InlineData($"{Pair} --modulation 64qam,4qam --fading nakagami:12 --order fixed", "exact")]
    [InlineData($"{Pair} --modulation 256qam", "exact")]
    [InlineData($"{Pair} --modulation 4qam,256qam", "importance")]
    [InlineData($"{Pair} --modulation 4qam,256qam --tolerance 1e-3", "exact")]
    [InlineData($"{Five} --modulation 16qam", "exact")]
    [InlineData($"{Five} --modulation 256qam --metric ser", "importance")]
    public void AutoWeighsTheCost(string options, string method) => Assert.Equal(method, Point($"{options} --ebn0 20").Method.Name);

    [Fact]
    public void ACostlyRunThatCannotReachThePrecisionStopsBeforeTheCap()
    {
        var job = Point("--modulation 4qam --gain-db 3,10,0 --power-ratio-db 6 --ebn0 20 --receiver joint-ml --fading nakagami:20 --antennas 16");
        var rates = job.Method.Compute(job.Link, job.Noise).Users;
        Assert.Contains(rates, rate => rate.Status != RateStatus.Ok);
        Assert.InRange(rates[0].Trials.Value, 1e4, 1e7);
    }

    [Fact]
    public void StoredBlocksCountOnlyIfTheyAreWeightedAsTheRunIs()
    {
        var job = Point($"{Pair} --modulation 4qam --ebn0 40");
        var link = new ScaledLink(job.Link, job.Noise, Metric.Ber);
        Proposal[] proposals = [null, Proposal.For(link, false, 1, default)];
        foreach (var drawn in proposals)
        {
            using var kernel = Kernel.For(link, false, drawn);
            var tally = kernel.Run(new RandomStream(1, 0), 1_000_000 / (drawn is null ? 1 : 100), default);
            Assert.Equal([drawn], proposals.Where(proposal => tally.CanComeFrom(proposal, 2)));
        }
    }
}
