namespace NomaBer.Tests;

public class LinkBudgetTests : Workspace
{
    private const string Pair = "ber --link downlink --modulation bpsk --power 0.75,0.25";
    private const string Metres = Pair + " --distance 1000,500 --path-loss-exponent 4";

    /// <summary>10 m at 40 dB and exponent 3 lose 70 dB, and 10 MHz with 7 dB give −97 dBm, so −7 dBm arrives at 20 dB.</summary>
    [Theory]
    [InlineData("--distance 10 --bandwidth 1e7 --noise-figure-db 7 --tx-power-dbm -7")]
    [InlineData("--distance 0.01km --bandwidth 10 MHz --noise-figure-db 7dB --tx-power-dbm -7dBm")]
    [InlineData("--distance 10m --noise-dbm -97 dBm --tx-power-dbm -7")]
    public void ABudgetGivesTheTextbookRate(string options)
    {
        string command = $"ber --modulation bpsk --path-loss-exponent 3 --path-loss-db 40 {options}";
        var row = Assert.Single(Csv(Output(command + " --format csv")));
        Assert.Equal("-7", row["tx_power_dbm"]);
        Expect.Close((1 - Math.Sqrt(100.0 / 101)) / 2, Number(row["ber"]), 1e-9);
        Assert.Matches("(?s)at 10 m, mean gain -70 dB.*Noise: -97 dBm.*Transmit power dBm", Output(command));
    }

    [Fact]
    public void ANoiseAloneMakesThePowerTheAxis()
    {
        Output($"{Metres} --bandwidth 1e6 --output @a.json --output @a.csv");
        Assert.Equal(Enumerable.Range(0, 21).Select(step => $"{2 * step}"), Csv(Read("a.csv")).Select(row => row["tx_power_dbm"]).Distinct());
        Assert.Equal(Read("a.csv"), Output("ber @a.json --format csv"));
        Output("plot @a.csv --plot @a.svg");
        Assert.Contains("Transmit power (dBm)", Read("a.svg"));
        Assert.StartsWith("esn0_db", Output("ber @a.json --esn0 130 --format csv"));
    }

    [Fact]
    public void AHopelessSnrIsNamed()
    {
        Assert.Matches("near one half.*at most -69.2 dB; Eb/N0 is taken before the path loss", Run(Metres).Errors);
        Assert.Contains("check the units", Run($"{Metres} --noise-dbm -30").Errors);
        Assert.Equal("", Run($"{Metres} --bandwidth 1e6").Errors);
    }

    [Fact]
    public void CheckRefusesAnAxisInDbmAndPassesOverATotal()
    {
        const string Options = "--modulation 4qam --gain-db 10,4 --power 0.8,0.2";
        Output($"ber {Options} --noise-dbm 0 --tx-power-dbm 0:10:30 --output @dbm.csv");
        AssertRefused($"check @dbm.csv {Options}", "'tx_power_dbm'", "--noise-dbm");
        Assert.Contains("agrees with ours at all 8 points", Output($"check @dbm.csv {Options} --noise-dbm 0"));
        Output($"ber {Options} --ebn0 0:10:30 --total --output @total.csv");
        Assert.Equal(8, Csv(Output($"check @total.csv {Options} --format csv")).Count);
    }

    [Fact]
    public void UsersWhoTieGoAsListedAndAdviceKeepsWhoGoesFirst()
    {
        const string Tied = "ber --gain-db 3,13 --power-db 0,-10 --modulation 4qam --fading awgn --order received-power --by-position --ebn0 10";
        Assert.Equal(["1", "2"], Csv(Output(Tied + " --format csv")).Select(row => row["position"]));
        Assert.Contains("--power-ratio-db -9.543 or less", Run("ber --link downlink --modulation 16qam --gain-db 10,0 --power 0.2,0.8 --ebn0 9").Errors);
    }

    [Theory]
    [InlineData("exact")]
    [InlineData("montecarlo")]
    [InlineData("importance")]
    public void OnlyTheReceivedSnrMatters(string method) =>
        Assert.All((string[])["uplink", "downlink"], link =>
        {
            ErrorRates At(string options) =>
                Point($"--link {link} --order dynamic --modulation 4qam --method {method} {options}") is var job ? job.Method.Compute(job.Link, job.Noise) : null;
            var plain = At("--gain-db 5,0 --power-db 0,-8 --ebn0 15");
            Expect.Agree(plain, At("--gain-db 300,295 --power-db -290,-298 --ebn0 10"));
            Expect.Agree(plain, At("--gain-db -295,-300 --power-db 300,292 --ebn0 15"));
            Expect.Agree(plain, At("--gain-db -280,-285 --power-db 0,-8 --ebn0 300"));
        });

    [Theory]
    [InlineData(Metres + " --gain-db 0,0", "--distance", "--gain-db")]
    [InlineData(Metres + " --bandwidth 1e6 --ebn0 10", "--bandwidth", "--ebn0")]
    [InlineData(Metres + " --tx-power-dbm 10 --esn0 10 --noise-dbm -100", "together with --esn0")]
    [InlineData(Metres + " --bandwidth 1e6 --noise-dbm -100", "together with --noise-dbm")]
    [InlineData(Metres + " --noise-dbm -100 --noise-figure-db 5", "--noise-figure-db")]
    [InlineData(Metres + " --tx-power-dbm 10", "needs --noise-dbm or --bandwidth")]
    [InlineData(Metres + " --bandwidth 0", "bandwidth in Hz of 0")]
    [InlineData(Metres + " --bandwidth 1e6 --tx-power-dbm 10dB", "give this value in dBm")]
    [InlineData(Metres + " --noise-dbm -299 --tx-power-dbm 10", "309 dB")]
    [InlineData(Pair + " --distance 1000,500", "needs --path-loss-exponent")]
    [InlineData(Pair + " --distance 1000,0 --path-loss-exponent 4", "distance of 0 m")]
    [InlineData(Pair + " --distance 1e9,1 --path-loss-exponent 4", "-360 dB")]
    [InlineData(Pair + " --distance 1000,500 --path-loss-exponent -4", "exponent of -4")]
    [InlineData(Pair + " --gain-db 0,0 --path-loss-db 30", "--path-loss-db")]
    [InlineData(Pair + " --gain-db 0,0 --method paper", "paper does not cover the downlink")]
    [InlineData("ber --modulation 32qam --gain-db 0", "cross", "8x4qam")]
    [InlineData("ber --modulation 128-QAM --gain-db 0", "cross", "16x8qam")]
    [InlineData("ber --modulation 3x4qam --gain-db 0", "power of two")]
    [InlineData("ber --modulation 4qam --gain-db 0,0 --power 0.8,0.2 --fading awgn --method exact", "awgn fading here (only rayleigh")]
    [InlineData("design power --link downlink --modulation 4qam --gain-db 0,6 --fading awgn --ebn0 45", "too small to compare")]
    [InlineData("design power --modulation 4qam --gain-db 0,0 --bandwidth 1e6", "--tx-power-dbm", "missing")]
    [InlineData("design ebn0 --modulation 4qam --gain-db 0 --bandwidth 1e6 --snr ebn0 --target-ber 1e-3", "together with --snr")]
    public void MixedWaysAndGapsAreRefusedByName(string command, params string[] words) => AssertRefused(command, words);
}
