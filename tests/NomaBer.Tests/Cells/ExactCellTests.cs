using MathNet.Numerics.Distributions;

namespace NomaBer.Tests;

/// <summary>Exact values in a cell, against integrals over the place and the shadow that are written out here.</summary>
public class ExactCellTests
{
    private const string Disc = "--distance ring:0:5 --path-loss-law bounded --path-loss-exponent 3";

    [Theory]
    [InlineData(30, "noma")]
    [InlineData(90, "noma")]
    [InlineData(40, "oma")]
    public void RanksInADiscAreBinomialCounts(double db, string access)
    {
        var found = Exact(
            $"--metric outage --link downlink {Disc} --pool 5 --ranks 1,3 --power 0.8,0.2 --target-rate 0.5,1 --access {access} --esn0 {db}"
        );
        double Below(double level) =>
            Textbook.Integral(
                r => -Elementary.ExpM1(-level * (1 + (r * r * r)) / Math.Pow(10, db / 10)) * 2 * r / 25,
                0,
                5
            );
        double threshold = Math.Sqrt(2) - 1;
        var (first, third) =
            access == "oma" ? (Below(1), Below(3)) : (Below(threshold / (0.8 - (0.2 * threshold))), Below(5));
        static double AtLeast(int count, double chance) =>
            Enumerable.Range(count, 6 - count).Sum(hits => Binomial.PMF(chance, 5, hits));
        Expect.Close(AtLeast(1, first), found.Users[0].Value, 1e-7);
        Expect.Close(AtLeast(3, third), found.Users[1].Value, 1e-7);
        Expect.Close(
            AtLeast(1, first) + (Math.Pow(1 - first, 5) * AtLeast(3, (third - first) / (1 - first))),
            found.Total.Value,
            1e-7
        );
    }

    [Theory]
    [InlineData(3, 5, 20)]
    [InlineData(3, 5, 40)]
    [InlineData(10, 1.4, 20)]
    public void ADiscWithoutFadingHasSharpEdges(double exponent, double radius, double db)
    {
        string link = Invariant(
            $"--fading awgn --distance ring:0:{radius} --path-loss-law bounded --path-loss-exponent {exponent} --esn0 {db}"
        );
        double Mean(Func<double, double> value) =>
            Textbook.Integral(
                r => value(Math.Pow(10, db / 10) / (1 + Math.Pow(r, exponent))) * 2 * r / radius / radius,
                0,
                radius,
                100
            );
        Expect.Close(Mean(snr => Textbook.Q(Math.Sqrt(2 * snr))), Exact($"--modulation bpsk {link}").Users[0].Value, 1e-7);
        Expect.Close(Mean(snr => Math.Log2(1 + snr)), Exact($"--metric rate {link}").Users[0].Value, 1e-7);
    }

    [Theory]
    [InlineData(20, 120, 0)]
    [InlineData(8, 40, 0.001)]
    [InlineData(0.01, 10, 0)]
    public void AShadowIsAMeanOverANormalValue(double deviation, double db, double error)
    {
        var found = Exact(
            $"--metric outage --target-rate 1 --gain-db 0 --antennas 2 --shadowing-db {deviation} --csi-error {error} --esn0 {db}"
        );
        double Level(double z) => (Math.Pow(10, -(db + (deviation * z)) / 10) + error) / (1 - error);
        Expect.Close(
            Textbook.Integral(z => Normal.PDF(0, 1, z) * new GammaMixture(2, 1, 0).At(Level(z)).Below, -16, 12, 40),
            found.Users[0].Value,
            1e-5
        );
    }

    [Theory]
    [InlineData(4, 2, 3)]
    [InlineData(300, 100, 102)]
    [InlineData(1000, 1, 1000)]
    public void RanksByMeanGainFailTogether(int size, int low, int high)
    {
        var found = Exact(
            $"--metric outage --link downlink --distance ring:1:10 --path-loss-exponent 3.5 --pool {size} --ranks {low},{high} --rank-by mean-gain --power 0.8,0.2 --target-rate 1,3 --esn0 48"
        );
        static double Fails(double need, double share) =>
            1 - Math.Exp(-need * Math.Pow(100 - (99 * share), 1.75) / Math.Pow(10, 4.8));
        static double Mean(int rank, int count, Func<double, double> value)
        {
            var law = new Beta(rank, count + 1 - rank);
            return Textbook.Integral(
                share => law.Density(share) * value(share),
                Math.Max(0, law.Mean - (25 * law.StdDev)),
                Math.Min(1, law.Mean + (25 * law.StdDev)),
                4
            );
        }

        double both = Mean(high, size, upper =>
            Fails(35, upper) * Mean(low, high - 1, share => Fails(1 / 0.6, share * upper))
        );
        Expect.Close(
            Mean(low, size, share => Fails(1 / 0.6, share)) + Mean(high, size, share => Fails(35, share)) - both,
            found.Total.Value,
            1e-5
        );
    }

    [Fact]
    public void TheStrongestOfUnlikeMembersFailsWhenAllDo() =>
        Expect.Close(
            ((double[])[1, 10, 100]).Aggregate(1.0, (all, gain) => all * (1 - Math.Exp(-0.01 / gain))),
            Exact($"--metric outage --target-rate 1 --gain-db 10,0,20 --ranks 3 --esn0 20").Users[0].Value,
            1e-7
        );

    [Fact]
    public void ARankMultipliesTheDiversityOrder()
    {
        var job = Point(
            $"--metric outage --target-rate 1 --link downlink {Disc} --fading nakagami:2 --pool 5 --ranks 1,3 --power 0.8,0.2 --esn0 60 --method asymptote"
        );
        Assert.Equal([2, 6], job.Method.Compute(job.Link, job.Noise).Users.Select(user => user.DiversityOrder));
    }

    [Fact]
    public void ImportanceReachesAnUplinksHighRank()
    {
        // Without interference, the highest of five fails when all five do.
        var job = Point(
            "--metric outage --target-rate 1 --gain-db 0 --pool 5 --ranks 5,1 --power 1,1e-9 --receiver perfect-sic --esn0 30"
        );
        Expect.Agrees(Math.Pow(1 - Math.Exp(-1e-3), 5), job.Method.Compute(job.Link, job.Noise).Users[0]);
    }

    private static Estimates Exact(FormattableString options)
    {
        var job = Point(Invariant(options) + " --method exact --tolerance 1e-6");
        return job.Method.Evaluate(job.Link, job.Noise, null, default);
    }
}
