namespace NomaBer.Tests;

/// <summary>Floors and designs on the downlink, and without fading.</summary>
public class ScenarioDesignTests : Workspace
{
    private const string Script =
        "--link downlink --modulation bpsk --distance 1000,500 --path-loss-exponent 4 --bandwidth 1e6";

    /// <summary>On one axis the later layer reaches (L−1)·d, and three layers of two levels need r² > r + 1, the golden ratio.</summary>
    [Theory]
    [InlineData("--link downlink --modulation 16qam --gain-db 0,0", 9)]
    [InlineData("--link downlink --modulation 4qam --gain-db 0,0 --order dynamic", 1)]
    [InlineData("--link downlink --modulation bpsk --gain-db 0,0,0 --order fixed", 2.618033988749895)]
    [InlineData("--link downlink --modulation 16qam,4qam --gain-db 0,0 --order fixed", 2.5)]
    [InlineData("--link downlink --modulation 16qam,4qam --gain-db 0,0 --order dynamic", 3.6)]
    [InlineData("--modulation 4qam --gain-db 10,0 --fading awgn --order fixed", 0.2)]
    [InlineData("--modulation 4qam --gain-db 0,10 --fading awgn --order received-power", 20)]
    [InlineData("--modulation 4pam --gain-db 0,0", 9)]
    public void TheFloorEndsAtItsThreshold(string options, double ratio)
    {
        var link = Point(options + " --power-ratio-db 0 --ebn0 0").Link;
        double threshold = ErrorFloor.MinimumPowerRatioDb(link);
        Expect.Close(ratio, Math.Pow(10, threshold / 10), 1e-9);
        Link At(double db) => link with { Powers = Powers.FromRatioDb(db, link.Users.Count) };
        double Noiseless(double db) =>
            new MonteCarloMethod { Trials = 1_000_000 }
                .Compute(At(db), Db(200))
                .Total.Value;
        Assert.Equal((false, true), (ErrorFloor.Exists(At(threshold)), ErrorFloor.Exists(At(threshold - 0.3))));
        Assert.Equal((false, true), (Noiseless(threshold + 0.01) > 0, Noiseless(threshold - 0.3) > 0));
    }

    /// <summary>Two equal BPSK layers cancel half the time, and then each user guesses.</summary>
    [Theory]
    [InlineData(Receiver.Sic)]
    [InlineData(Receiver.JointMl)]
    public void EqualPowersOnTheDownlinkLeaveAFloorOfOneQuarter(Receiver receiver) =>
        Assert.All(
            ErrorFloor.Heights(
                new Downlink(Link("bpsk", "0 5", "1 1").Users, Powers.FromLinear(1, 1)) { Receiver = receiver }
            ),
            floor => Expect.Close(0.25, floor.Value, 1e-6)
        );

    /// <summary>The weak first layer's decision is the strong one's symbol, and cancelling it leaves that symbol's sign as it was.</summary>
    [Fact]
    public void AWrongDecisionThatDoesNoHarmLeavesNoFloor()
    {
        var floors = ErrorFloor.Heights(
            new Downlink(Link("bpsk", "0 0", "1 1").Users, Powers.FromLinear(0.1, 0.9), DecodingOrder.Fixed)
        );
        Expect.Close(0.5, floors[0].Value, 1e-6);
        Assert.Null(floors[1]);
    }

    [Theory]
    [InlineData("--modulation 4qam --gain-db 0,12 --ebn0 20")]
    [InlineData("--modulation 4qam --gain-db 12,0 --ebn0 20")]
    [InlineData("--modulation bpsk --gain-db 10,0,4 --ebn0 25")]
    [InlineData("--modulation 4qam --gain-db 0,5,10 --order dynamic --ebn0 25")]
    [InlineData("--modulation 16qam,4qam --gain-db 3,0 --fading awgn --receiver joint-ml --ebn0 15")]
    public void NoPowersOnAGridBeatTheDesign(string options)
    {
        var job = Point($"--link downlink --power-ratio-db 0 {options}");
        double Worst(Powers powers) =>
            new ExactMethod().Compute(job.Link with { Powers = powers }, job.Noise).Users.Max(rate => rate.Value);
        static Powers Summing(double[] db) =>
            Powers.FromLinear(db.Select(level => Math.Pow(10, level / 10) / db.Sum(each => Math.Pow(10, each / 10))));
        double[] steps = [.. Enumerable.Range(-8, 17).Select(step => step * 2.5)];
        var grid =
            job.Link.Users.Count == 2
                ? steps.Select(ratio => Powers.FromRatioDb(ratio, 2))
                : steps.SelectMany(_ => steps, (one, other) => Summing([one, 0, -other]));
        Assert.InRange(Worst(PowerDesign.Find(job.Link, job.Noise).Powers), 0, grid.Min(Worst) * 1.001);
    }

    [Fact]
    public void TheTransmitPowerForATargetGivesThatRate()
    {
        var rows = Csv(Output($"design ebn0 {Script} --power 0.75,0.25 --target-ber 1e-3 --format csv"));
        Assert.All(rows, (row, user) =>
            Expect.Close(
                1e-3,
                Number(
                    Csv(Output($"ber {Script} --power 0.75,0.25 --tx-power-dbm {row["tx_power_dbm"]} --format csv"))[user][
                        "ber"
                    ]
                ),
                1e-3
            )
        );
    }

    [Fact]
    public void APowerDesignInDbmIsThatAtTheSameEsN0()
    {
        const string Gains = "--link downlink --modulation bpsk --gain-db -120,-107.95880017344075";
        double Ratio(string options) => Number(Csv(Output($"design power {options} --format csv"))[0]["power_ratio_db"]);
        Expect.Close(Ratio($"{Gains} --esn0 144"), Ratio($"{Script} --tx-power-dbm 30 --plot @valley.svg"), 1e-3);
        Assert.Contains("Power ratio", Read("valley.svg"));
        Assert.Contains(
            "On the downlink the received-power order has no error floor from a ratio of 0.001 dB",
            Output($"design floor {Script}")
        );
    }
}
