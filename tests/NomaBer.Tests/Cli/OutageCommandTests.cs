namespace NomaBer.Tests;

/// <summary>The commands outage and rate, orthogonal access, and the designs for them.</summary>
public class OutageCommandTests : Workspace
{
    private const string Pair = "--gain-db 6,0 --power 0.7,0.3";
    private const string Cell = "--link downlink --gain-db 0,10";

    [Theory]
    [InlineData("outage", "--target-rate", "missing")]
    [InlineData("outage --target-rate -1", "--target-rate", "-1")]
    [InlineData("outage --target-rate 1,2,3", "--target-rate", "3 values")]
    [InlineData("outage --target-rate 60 --access oma", "--target-rate", "120")]
    [InlineData("outage --target-rate 1 --ebn0 10", "--ebn0", "--esn0")]
    [InlineData("rate --ebn0 10", "--ebn0", "--esn0")]
    [InlineData("rate --sic-residual 1.5", "--sic-residual", "1.5")]
    [InlineData("rate --receiver joint-ml", "--receiver", "sic")]
    [InlineData("rate --method asymptote --antennas 2", "asymptote", "use importance")]
    [InlineData("rate --sweep modulation=bpsk,4qam", "modulation", "no effect")]
    [InlineData("ber --modulation 256qam --access oma", "16 bits", "4096-QAM")]
    [InlineData("ber --modulation 4qam --access oma --method paper", "paper", "turns")]
    [InlineData("ber --modulation 4qam --sic-residual 0.1", "--sic-residual", "outage")]
    [InlineData("design floor --metric outage", "--target-rate", "missing")]
    [InlineData("design ebn0 --metric rate --target-rate 1 --snr ebn0", "--snr", "Es/N0")]
    [InlineData("design ebn0 --metric outage --target-rate 1 --target-ber 0.01", "--target-ber", "--target-outage")]
    public void BadInputIsRefusedInOneLine(string command, params string[] words) => AssertRefused($"{command} {Pair}", words);

    [Theory]
    [InlineData("rate --modulation 16qam", "--modulation has no effect")]
    [InlineData("rate --target-rate 1", "--target-rate has no effect")]
    [InlineData("rate --receiver linear --sic-residual 0.1", "--sic-residual has no effect")]
    [InlineData("rate --access oma --order fixed", "--order has no effect")]
    public void NoOptionIsIgnoredInSilence(string command, string warning) => Assert.Contains(warning, Run($"{command} {Pair} --esn0 5").Errors);

    /// <summary>The line is checked against the outage at an SNR so high that only a floor is left.</summary>
    [Theory]
    [InlineData(Cell + " --power 0.75,0.25 --target-rate 2,1", "never be met")]
    [InlineData(Cell + " --power 0.75,0.25 --target-rate 1.99,5", null)]
    [InlineData(Cell + " --power 0.75,0.25 --target-rate 1,3 --sic-residual 0.05", "never be met")]
    [InlineData(Cell + " --power 0.75,0.25 --target-rate 1 --csi-error 0.01", "outage floor")]
    [InlineData(Pair + " --target-rate 1.73", null)]
    [InlineData(Pair + " --target-rate 1.74", "up to 1.736")]
    [InlineData(Pair + " --target-rate 1 --order fixed", "at any powers")]
    [InlineData(Pair + " --target-rate 1 --order received-power", null)]
    [InlineData(Pair + " --target-rate 1 --sic-residual 0.01", "the residual")]
    [InlineData(Pair + " --target-rate 4 --order fixed --antennas 2 --combiner mmse", null)]
    [InlineData(Pair + " --target-rate 4 --order fixed --access oma", null)]
    [InlineData(Pair + " --target-rate 4 --order fixed --fading awgn", "never be met")]
    public void OneLineSaysWhatMoreSnrCannotMend(string options, string words)
    {
        var (_, csv, warnings) = Run($"outage {options} --esn0 140 --format csv");
        double worst = Csv(csv).Max(row => Number(row["outage"]));
        Assert.Equal((words is not null, words == "never be met"), (worst > 1e-9, worst == 1));
        Assert.Equal(words is null ? 0 : 1, warnings.Split('\n').Count(line => line.Contains("outage floor") || line.Contains("never be met")));
        Assert.Contains(words ?? "", warnings);
    }

    [Theory]
    [InlineData("outage --target-rate 1,0.5 --method exact,importance")]
    [InlineData("rate --method exact,montecarlo --by-position")]
    [InlineData("ber --modulation 4qam --method exact,montecarlo")]
    public void ShardsAndSavedResultsGiveTheSameRows(string command)
    {
        string study = $"{command} {Pair} --esn0 5,15 --total --sweep access=noma,oma --format csv";
        string direct = Output($"{study} --output @r.json --output @r.csv");
        Output($"{study} --checkpoint @work --shard 0/2");
        Output($"{study} --checkpoint @work --shard 1/2");
        Assert.Equal(direct, Output($"{study} --checkpoint @work"));
        Assert.Equal((0, direct, ""), Run("ber @r.json --format csv"));

        Output("plot @r.csv --plot @a.tex");
        Assert.Contains(command.StartsWith("rate") ? "(bit/s/Hz)" : "ymode=log", Read("a.tex"));
        Assert.Contains("OMA", Read("a.tex"));
    }

    [Fact]
    public void TheTableSaysWhatTakingTurnsMeans()
    {
        string table = Output("ber --access oma --modulation bpsk,4qam,bpsk --gain-db 6,0,0 --ebn0 10");
        Assert.Contains("User 1: 8-QAM in its turn", table);
        Assert.Contains("User 2: 64-QAM in its turn", table);
        Assert.Contains("alone for 1/3 of the time with the power 1", table);
    }

    /// <summary>The levels are 1/(p₁ − p₂) over a gain of 1, and 3/p₂ over one of 10. They are equal at p₂ = 3/16.</summary>
    [Fact]
    public void TheLeastWorstOutageIsWhereBothLevelsMeet()
    {
        var rows = Csv(Output($"design power --metric outage --target-rate 1,2 {Cell} --esn0 20 --format csv --plot @a.svg"));
        Expect.Close(3.0 / 16, Number(rows[1]["power"]), 1e-3);
        Expect.Close(1 - Math.Exp(-0.016), Number(rows[1]["outage"]), 1e-3);
    }

    /// <summary>The powers given come from an independent search. No common ratio comes near them.</summary>
    [Theory]
    [InlineData("--gain-db 5,20,0 --target-rate 0.25,3,0.25 --esn0 40 --order fixed --sic-residual 0.01", "0.174,0.8064,0.0196")]
    [InlineData("--gain-db 0,10 --target-rate 2 --esn0 50 --sic-residual 0.107", "0.7555,0.2445")]
    [InlineData("--gain-db 0,10 --target-rate 2 --esn0 50 --sic-residual 0.107 --order dynamic", "0.7555,0.2445")]
    [InlineData("--gain-db 10,10,5 --target-rate 2,0.25,1 --esn0 30 --sic-residual 0.05", "0.3675,0.0225,0.61")]
    [InlineData("--gain-db 20,10,10,10 --target-rate 0.5,3,1,0.25 --esn0 20", "0.0022,0.9215,0.06582,0.01047")]
    public void NarrowValleysOfOutageAreFound(string options, string powers)
    {
        double Worst(string command) => Csv(Output($"{command} --link downlink {options} --format csv")).Max(row => Number(row["outage"]));
        Assert.InRange(Worst("design power --metric outage"), 1e-4, 1.001 * Worst($"outage --power {powers}"));
    }

    [Theory]
    [InlineData("outage --target-rate 1 --target-outage 1e-3 --gain-db 0 --fading awgn", "ok", 0)]
    [InlineData("outage --target-rate 1 --target-outage 1e-3 --gain-db 0,0 --power 1,1 --fading awgn --order fixed", "below-floor", 1)]
    [InlineData("rate --target-rate 2 " + Cell + " --power 0.75,0.25", "above-ceiling", 2)]
    public void AStepOrATargetOnItsLimitIsNotMisread(string options, string status, double value)
    {
        var row = Csv(Output($"design ebn0 --metric {options} --format csv"))[0];
        Assert.Equal(status, row["status"]);
        Expect.Close(value, Number(row[options.Split(' ')[0]]), 1e-8);
    }

    /// <summary>Without fading, both rates are equal where (1 + g₁)/(1 + p₂·g₁) = 1 + p₂·g₂.</summary>
    [Theory]
    [InlineData("exact", 1e-3)]
    [InlineData("montecarlo", 0.03)]
    public void TheGreatestWorstRateIsWhereBothRatesMeet(string method, double tolerance)
    {
        var rows = Csv(Output($"design power --metric rate {Cell} --fading awgn --esn0 20 --method {method} --format csv"));
        double weaker = (Math.Sqrt((1100.0 * 1100) + (4 * 1e5 * 100)) - 1100) / 2e5;
        Expect.Close(weaker, Number(rows[1]["power"]), tolerance);
        Expect.Close(Math.Log2(1 + (1000 * weaker)), Number(rows[1]["rate"]), tolerance);
    }

    [Fact]
    public void TheSnrForATargetIsFoundOrShownToBeOutOfReach()
    {
        var outage = Csv(Output($"design ebn0 --metric outage --target-rate 1 --target-outage 1e-6 {Cell} --power 0.75,0.25 --format csv"));
        Expect.Close(10 * Math.Log10(2e6), Number(outage[0]["esn0_db"]), 1e-4);

        var floored = Csv(Output($"design ebn0 --metric outage --target-rate 1 --target-outage 1e-3 {Pair} --order fixed --format csv"));
        Assert.Equal("below-floor", floored[0]["status"]);
        Expect.Close(0.3 / (0.3 + (0.7 * Math.Pow(10, 0.6))), Number(floored[0]["floor"]), 1e-4);

        var rate = Csv(Output($"design ebn0 --metric rate --target-rate 2.5,3 {Cell} --power 0.75,0.25 --fading awgn --noise-dbm -90 --format csv"));
        Assert.Equal("above-ceiling", rate[0]["status"]);
        Expect.Close(2, Number(rate[0]["ceiling"]), 1e-4);
        Expect.Close(-90 + (10 * Math.Log10(7 / 2.5)), Number(rate[1]["tx_power_dbm"]), 1e-4);
    }
}
