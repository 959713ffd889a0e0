namespace NomaBer.Tests;

public class DownlinkRatesTests
{
    private static readonly string[] Modulations = ["bpsk", "4qam", "4qam", "4pam", "8qam", "2x4qam", "16qam"];

    public static TheoryData<int> Seeds => SeedsUpTo(24);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void RandomDownlinksMatchBruteForce(int seed)
    {
        var random = new Random(seed);
        T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];
        int count = Pick(1, 2, 2, 3);
        var order = Pick(DecodingOrder.Dynamic, DecodingOrder.Fixed, DecodingOrder.ReceivedPower);
        User Next(int _) =>
            new(Names.ParseModulation(Pick(count < 3 ? Modulations : Modulations[..4])), Gain.FromDb(12 * random.NextDouble()))
            {
                Fading = Pick(Fading.Rayleigh, Fading.Nakagami(Pick(0.8, 2.5)), order == DecodingOrder.Dynamic ? Fading.Rayleigh : Fading.Awgn),
            };
        var link = new Downlink(Enumerable.Range(0, count).Select(Next), Powers.FromRatioDb((20 * random.NextDouble()) - 4, count), order)
        {
            Receiver = Pick(Receiver.Sic, Receiver.Sic, Receiver.PerfectSic, Receiver.JointMl, Receiver.Linear),
            Antennas = Pick(1, 1, 2, 4),
            CsiError = count < 3 ? Pick(0, 0, 1e-3) : 0,
        };
        var (snr, metric) = (40 * random.NextDouble(), Pick(Metric.Ber, Metric.Ser));
        var plain = new PlainDownlink(link, snr, metric);
        Assert.All(new ExactMethod { Metric = metric, Tolerance = 1e-8 }.Compute(link, Db(snr)).Users, (rate, user) =>
        {
            double expected = plain.Rate(user);
            Expect.Close(expected < 1e-290 ? 0 : expected, rate.Value, 1e-8);
        });
    }

    /// <summary>Enough levels that the distances are binned.</summary>
    [Theory]
    [InlineData("16qam", "0 3 6", 13, "rayleigh", 35)]
    [InlineData("16qam", "0 3 6", 8, "nakagami:3", 30)]
    [InlineData("bpsk", "0 0 0 0 0 0 0", 6.1, "awgn", 55)]
    public void ManyLevelsMatchBruteForce(string modulation, string gains, double ratioDb, string fading, double snr)
    {
        var users = Link(modulation, gains, gains.Replace('0', '1'), fadings: fading).Users;
        var link = new Downlink(users, Powers.FromRatioDb(ratioDb, users.Count));
        var rates = new ExactMethod().Compute(link, Db(snr)).Users;
        Expect.Close(new PlainDownlink(link, snr, Metric.Ber).Rate(users.Count - 1), rates[^1].Value, 1e-8);
    }

    /// <summary>The far user decides by the sign alone, and the near one's other four terms are its wrong first decisions.</summary>
    [Theory]
    [InlineData("awgn", 12)]
    [InlineData("awgn", 30)]
    [InlineData("rayleigh", 150)]
    [InlineData("rician:7", 25)]
    public void TwoBpskUsersHaveTheTextbookForms(string fading, double snr)
    {
        var (far, near) = (Math.Sqrt(0.75), Math.Sqrt(0.25));
        double Q(double distance) => Textbook.MeanQ(fading, 1, distance * distance * Math.Pow(10, snr / 10));
        var job = Point(Invariant($"--link downlink --modulation bpsk --gain-db 0,0 --power 0.75,0.25 --fading {fading} --ebn0 {snr}"));
        var rates = job.Method.Compute(job.Link, job.Noise).Users;
        Expect.Close((Q(far + near) + Q(far - near)) / 2, rates[0].Value, 1e-8);
        Expect.Close(Q(near) + ((Q(far - near) - Q(far + near) + Q((2 * far) + near) - Q((2 * far) - near)) / 2), rates[1].Value, 1e-8);
    }

    /// <summary>
    /// Figures published with Dong and Heath, "On the Detection Limits of Power-Domain NOMA" (ProfessorDong/noma-detection-limits,
    /// MIT), from 4e6 trials.
    /// </summary>
    [Theory]
    [InlineData("sic", 0, 0.40194475)]
    [InlineData("sic", 6, 0.29321425)]
    [InlineData("perfect-sic", 6, 0.07273075)]
    public void TheThirdPositionMatchesDongAndHeath(string receiver, int snr, double published)
    {
        var job = Point($"--link downlink --modulation bpsk --gain-db 0,0,0 --power 0.5,0.3,0.2 --order dynamic --esn0 {snr} --receiver {receiver}");
        var third = new ExactMethod { ByPosition = true }.Compute(job.Link, job.Noise).Positions.Where(at => at.Position == 2);
        Assert.All(third, at => Expect.Agrees(published, at.Rate, Math.Sqrt(published / 4e6)));
    }

    [Fact]
    public void PositionsHaveTheProbabilitiesOfTheOrderStatistics()
    {
        var link = Point("--link downlink --modulation bpsk,4qam,4pam,4qam --gain-db 0,20,-9,3 --fading rayleigh,rician:6,nakagami:9,nakagami:0.5"
            + " --power-ratio-db 11 --order dynamic --ebn0 9").Link;
        var order = new OrderStatistics(link);
        var positions = new ExactMethod { ByPosition = true }.Compute(link, Db(30)).Positions;
        Assert.Equal(16, positions.Count);
        Assert.All(positions, at => Expect.Close(order.PositionProbability(at.User, at.Position), at.Probability, 1e-7));
        Assert.True(order.PositionProbability(2, 0) > 0.5, "the weakest user comes first");
    }

    [Fact]
    public void TheListingOfTheUsersDoesNotMatterUnderReceivedPower()
    {
        var link = new Downlink(Link("16qam bpsk 4qam", "10 0 5", "1 1 1").Users, Powers.FromLinear(0.01, 0.9, 0.09));
        var reversed = new Downlink(link.Users.Reverse(), Powers.FromLinear(link.Powers.Reverse()));
        var method = new ExactMethod { ByPosition = true };
        var rates = method.Compute(link, Db(25));
        Assert.Equal(rates.Users, method.Compute(reversed, Db(25)).Users.Reverse());
        Assert.Equal([2, 0, 1], rates.Positions.Select(at => at.Position));
    }

    [Fact]
    public void ItCovers4096LevelsAndNamesWhatLiesBeyond()
    {
        static Downlink Users(int count) => new(Enumerable.Repeat(new User(Modulation.Qam4, Gain.FromDb(0)), count), Powers.FromRatioDb(6.5, count));
        Expect.Agree(new ExactMethod().Compute(Users(12), Db(100)), new ImportanceMethod { Precision = 0.1 }.Compute(Users(12), Db(100)));
        Assert.Matches("8192 superposed levels.*4096.*use importance", new ExactMethod().WhyNotCovered(Users(13), Db(100)));
    }
}
