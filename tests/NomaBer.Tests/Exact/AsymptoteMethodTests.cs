namespace NomaBer.Tests;

public class AsymptoteMethodTests
{
    [Theory]
    [InlineData("bpsk", "20 7.96", "0.6 0.4", "dynamic", "6.249999e-11 9.997235e-10", 80)]
    [InlineData("4qam", "20 7.96", "0.9 0.1", "dynamic", "2.499999e-12 3.998894e-11", 100)]
    [InlineData("16qam 4qam", "20 7.96", "0.9 0.1", "dynamic", "4.970908e-06 3.998432e-05", 40)]
    [InlineData("bpsk", "20 7.96", "0.6 0.4", "fixed", "1.010515e-02 4.974838e-03", 40)]
    public void MatchesTheReferenceAtHighSnr(string modulations, string gains, string powers, string order, string expected, double snr) =>
        Assert.All(List(expected).Zip(new AsymptoteMethod().Compute(Link(modulations, gains, powers, order), Db(snr)).Users), pair =>
        {
            Expect.Close(pair.First, pair.Second.Value, 3e-3);
            Assert.Equal((RateStatus.Approximate, null), (pair.Second.Status, pair.Second.High));
        });

    [Fact]
    public void OnTheThresholdItFollowsTheSlowerFall()
    {
        var uplink = Link("bpsk", "10 0", "0.5 0.5");
        Expect.Close(new ExactMethod().Compute(uplink, Db(110)).Users[0].Value, new AsymptoteMethod().Compute(uplink, Db(110)).Users[0].Value, 0.01);
    }

    [Theory]
    [InlineData(4)]
    [InlineData(64)]
    public void SymbolErrorsMatchTheTextbook(int size) =>
        Expect.Close(
            Textbook.Ser(Named(size), "rayleigh", 70),
            new AsymptoteMethod { Metric = Metric.Ser }
                .Compute(Link($"{size}qam", "0", "1"), Db(70))
                .Users[0]
                .Value,
            1e-5
        );

    [Theory]
    [InlineData("dynamic")]
    [InlineData("received-power")]
    public void AFloorIsThePlainNoiselessRate(string order)
    {
        var uplink = Link("16qam 4qam", "5 0", "0.7 0.3", order);
        var plain = new PlainSimulator(uplink) { AxisDeviation = _ => 0 }.Run(0, 150_000);
        Assert.All(plain.Zip(new AsymptoteMethod().Compute(uplink, Db(0)).Users), pair =>
            Expect.Close(pair.First.Rate, pair.Second.Value, Expect.Sigmas * pair.First.Error / pair.First.Rate)
        );
    }

    /// <summary>
    /// Rank k of n equal users, each Gamma(a = m·A), is below x with the probability C(n, k)·((m·x/g)^a/Γ(a + 1))^k at first. Each user has
    /// each rank as often.
    /// </summary>
    [Theory]
    [InlineData(0.5, 1)]
    [InlineData(1.3, 2)]
    [InlineData(2, 4)]
    [InlineData(3, 6)]
    public void ARankedDownlinksOutageHasTheOrderStatisticsLine(double m, int antennas)
    {
        var job = Point(Invariant($"--metric outage --link downlink --order dynamic --gain-db 4,4,4 --power 0.7,0.22,0.08 --fading nakagami:{m}")
            + Invariant($" --antennas {antennas} --target-rate 0.5 --esn0 40 --by-position --method asymptote"));
        double threshold = Math.Sqrt(2) - 1, shape = m * antennas;
        double[] levels = [threshold / (0.7 - (0.3 * threshold)), threshold / (0.22 - (0.08 * threshold)), threshold / 0.08];
        Assert.All(job.Method.Compute(job.Link, job.Noise).Positions, at =>
        {
            double one = Math.Pow(m * levels[at.Position] / Math.Pow(10, 4.4), shape) / MathNet.Numerics.SpecialFunctions.Gamma(shape + 1);
            Expect.Close((at.Position == 2 ? 1 : 3) * Math.Pow(one, at.Position + 1), at.Rate.Value, 3e-3);
            Assert.Equal(shape * (at.Position + 1), at.Rate.DiversityOrder.Value, 1e-9);
        });
    }

    /// <summary>A density that begins as c·x^(D−1) gives BPSK c·Γ(D + ½)/(2√π·D·ρ^D).</summary>
    [Theory]
    [InlineData("nakagami:0.7", 3, 0.7, 0)]
    [InlineData("nakagami:2", 16, 2, 0)]
    [InlineData("rayleigh", 64, 1, 0)]
    [InlineData("rician:6", 2, 1, 6)]
    public void OneUsersLineFollowsFromTheStartOfItsDensity(string fading, int antennas, double m, double k)
    {
        double order = m * antennas, snr = 1000;
        double log = (order * Math.Log(m * (1 + k) / snr)) - (k * antennas)
            + MathNet.Numerics.SpecialFunctions.GammaLn(order + 0.5) - MathNet.Numerics.SpecialFunctions.GammaLn(order + 1);
        var rate = new AsymptoteMethod().Compute(Link("bpsk", "0", "1", "dynamic", fading) with { Antennas = antennas }, Db(30)).Users[0];
        Expect.Close(Math.Exp(log) / (2 * Math.Sqrt(Math.PI)), rate.Value, 1e-3);
        Assert.Equal(order, rate.DiversityOrder.Value, 1e-9);
    }

    /// <summary>E log2 of a unit exponential is −γ/ln 2, and the far user's SINR tends to the ratio of the powers.</summary>
    [Fact]
    public void ARateTendsToACeilingOrALineAndTheTableSaysWhich()
    {
        const string Options = "--metric rate --link downlink --gain-db 0,10 --power-split 0.8 --esn0 20 --method asymptote --total";
        var result = new Study(SettingSet.FromOptions(Options + " --sweep access=noma,oma")).Run();
        static double Line(double snr) => Math.Log2(snr) - (0.5772156649 / Math.Log(2));
        double[] expected = [Math.Log2(5), Line(200), Math.Log2(5) + Line(200), Line(100) / 2, Line(1000) / 2, (Line(100) + Line(1000)) / 2];
        Assert.All(result.Rows, (row, index) => Expect.Close(expected[index], row.DataRate.BitsPerSecondPerHertz, 1e-5));
        Assert.Equal([0, 1, 1, 0.5, 0.5, 1], result.Rows.Select(row => Math.Round(row.DataRate.MultiplexingGain.Value, 5)));
        Assert.Matches("(?s)User 1 +ceiling ≈ 2.3219 bit/s/Hz.*User 2 +gains 1 bit/s/Hz", result.ToAnswer().ToString());
    }

    [Fact]
    public void EachUserHasItsOwnFloorOrOrderAndACurveWithNoLineIsSaidToBeExact()
    {
        var result = new Study(SettingSet.FromOptions(
            "--modulation 4qam --gain-db 3,0 --power 0.6,0.4 --order fixed --receiver perfect-sic --fading nakagami:2 --ebn0 50 --method asymptote")).Run();
        Assert.Equal([0, 2], result.Rows.Select(row => row.Rate.DiversityOrder));
        Assert.Matches("(?s)User 1 +floor ≈.*User 2 +diversity order 2", result.ToAnswer().ToString());

        result = new Study(SettingSet.FromOptions("--modulation bpsk --gain-db 0 --fading awgn --ebn0 10 --method asymptote")).Run();
        Expect.Close(MathNet.Numerics.SpecialFunctions.Erfc(Math.Sqrt(10)) / 2, result.Rows[0].Rate.Value, 1e-4);
        Assert.Null(result.Rows[0].Rate.DiversityOrder);
        Assert.Contains("follow no line", Assert.Single(result.Warnings));
    }

    /// <summary>On a threshold the orders are the lesser of m, and of 3/4 for errors or 1 for outage. No line is better than a wrong one.</summary>
    [Theory]
    [InlineData("--modulation bpsk --gain-db 20,7.96 --power 0.9,0.1 --order received-power", 0.75, true)]
    [InlineData("--modulation bpsk --gain-db 30,0 --power 0.5,0.5", 0.75, true)]
    [InlineData("--modulation bpsk --gain-db 80,0 --power 0.5,0.5", 0.75, false)]
    [InlineData("--modulation bpsk --gain-db 0,0 --power 0.5,0.5 --fading nakagami:0.5 --receiver perfect-sic", 0.5, true)]
    [InlineData("--metric outage --target-rate 1 --gain-db 0,10 --power 0.5,0.5 --fading nakagami:1.05", 1, false)]
    [InlineData("--metric outage --target-rate 1 --gain-db 0,10 --power 0.5,0.5 --fading nakagami:0.95", 0.95, false)]
    [InlineData("--metric outage --target-rate 1 --gain-db 0,10 --power 0.5,0.5 --fading nakagami:2", 1, true)]
    public void OnAThresholdTheLeastOrderLeads(string options, double order, bool mustBeFound)
    {
        var job = Point($"{options} --esn0 30 --method asymptote");
        Assert.All(job.Method.Compute(job.Link, job.Noise).Users, rate => Assert.Equal(order, rate.DiversityOrder ?? (mustBeFound ? 0 : order), 1e-3));
    }

    [Fact]
    public void AFloorBelowTheRangeOfADoubleIsNotMadeUp()
    {
        var job = Point("--modulation 4qam --gain-db 0 --fading awgn --csi-error 1e-4 --ebn0 60 --method asymptote");
        Assert.Equal((1e-290, null), job.Method.Compute(job.Link, job.Noise).Users.Select(rate => (rate.Value, rate.DiversityOrder)).Single());
    }
}
