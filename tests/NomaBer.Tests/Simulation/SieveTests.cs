using MathNet.Numerics.Statistics;
using NomaBer.Benchmarks;

namespace NomaBer.Tests;

/// <summary>Skipping the trials that cannot err must not change the law of the counts.</summary>
[Trait("Kind", "Vector")]
public class SieveTests
{
    [Theory]
    [InlineData("--modulation 16qam --gain-db 20,8 --power 0.99,0.01 --ebn0 35")]
    [InlineData("--modulation 4qam --gain-db 10,0 --power-ratio-db 3.2 --fading nakagami:2 --ebn0 26")]
    [InlineData("--modulation 4pam,bpsk --gain-db 0,9 --power 0.95,0.05 --link downlink --ebn0 25")]
    public void SymbolErrorsAreBinomial(string options)
    {
        // The trials are no whole number of rows, and the last kept ones never fill one.
        const int Runs = 1000;
        const int Trials = 5000;
        var job = Point($"{options} --metric ser --method exact");
        var exact = job.Method.Compute(job.Link, job.Noise).Users;
        var runs = Enumerable.Range(1, Runs)
            .Select(seed => new MonteCarloMethod { Metric = Metric.Ser, Trials = Trials, Seed = seed, Threads = 1 }.Compute(job.Link, job.Noise))
            .ToList();
        foreach (var (user, rate) in exact.Index())
        {
            double mean = Trials * rate.Value;
            var (seenMean, seenVariance) = runs.Select(run => (double)run.Users[user].Errors).MeanVariance();
            Expect.Close(mean, seenMean, Expect.Sigmas / Math.Sqrt(mean * Runs));
            Expect.Close(mean * (1 - rate.Value), seenVariance, Expect.Sigmas * Math.Sqrt((2 + (1 / mean)) / Runs));
        }
    }

    [Fact]
    public void RandomLinksNearTheirFloorsLoseNoErrors()
    {
        var settings = Enumerable.Range(1, IsLongRun ? 200 : 24).Select(seed => new HardSettings(seed, mostUsers: 4).Any(2.5, 3.5));
        foreach (var (link, noise, _, _) in settings.Where(setting => setting.Link is { Antennas: 1, Receiver: not Receiver.JointMl }))
        {
            var aimed = new ImportanceMethod { Precision = 0.03 }.Compute(link, noise);
            Expect.Agree(aimed, new MonteCarloMethod { Precision = 0.03 }.Compute(link, noise));
        }
    }
}
