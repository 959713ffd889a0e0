namespace NomaBer.Tests;

/// <summary>A cell's settings, tables and pictures.</summary>
public class CellCommandTests : Workspace
{
    private const string Pair = "ber --modulation 4qam --power 0.8,0.2 --ebn0 20";

    [Theory]
    [InlineData("--distance ring:200:100,5 --path-loss-exponent 3", "inner radius above its outer")]
    [InlineData("--distance ring:10,5 --path-loss-exponent 3", "ring:R1:R2")]
    [InlineData("--distance 0,5 --path-loss-exponent 3", "--distance: a distance of 0 m")]
    [InlineData("--gain-db 0 --pool 4 --ranks 1,5", "rank 5 is beyond the pool of 4")]
    [InlineData("--gain-db 0 --pool 4 --ranks 2,2", "rank 2 is given twice")]
    [InlineData("--gain-db 0,0 --pool 4", "needs --ranks")]
    [InlineData("--gain-db 0,1,2 --pool 4 --ranks 1,2", "3 values do not fit")]
    [InlineData("--gain-db 0,1,2 --ranks 1,2 --sweep pool=3,4", "unlike members")]
    [InlineData("--gain-db 0,1 --power-rule targets --target-rate 1", "a rule of the downlink")]
    [InlineData("--gain-db 0,1 --power-rule targets --link downlink", "--target-rate")]
    [InlineData("--gain-db 0,1 --power-rule targets --link downlink --target-rate 1 --csi-error 0.1", "a channel error")]
    [InlineData("--gain-db 0,1 --power-rule inverse", "lacks its exponent")]
    [InlineData("--gain-db 0,1 --receiver iterative-sic", "ask for outage")]
    [InlineData("--gain-db 0,1 --shadowing-db 3 --method paper", "paper does not cover shadowing")]
    [InlineData("--gain-db 0,1 --power-rule inverse:1 --link downlink --method exact", "the power rule inverse:1")]
    public void WhatDoesNotFitIsRefusedByName(string options, string words) => AssertRefused($"{Pair} {options}", words);

    [Theory]
    [InlineData("--distance ring:3:3,ring:4:4 --path-loss-exponent 3", "--distance 3,4 --path-loss-exponent 3")]
    [InlineData("--distance 0,3 --height 4 --path-loss-exponent 3", "--distance 4,5 --path-loss-exponent 3")]
    [InlineData("--distance 3,0 --path-loss-law bounded --path-loss-exponent 2", "--gain-db -10,0")]
    [InlineData("--gain-db 3,9,0 --ranks 3,1 --rank-by mean-gain", "--gain-db 9,0")]
    [InlineData("--gain-db 3,0 --shadowing-db 0 --power-rule inverse:0", "--gain-db 3,0")]
    public void ACellWithNothingRandomIsThePlainLink(string cell, string plain) =>
        Assert.All(Csv(Output($"{Pair} {cell} --format csv")).Zip(Csv(Output($"{Pair} {plain} --format csv"))), pair =>
            Expect.Close(Number(pair.Second["ber"]), Number(pair.First["ber"]), 1e-9)
        );

    [Fact]
    public void ARuleGivesWhatItSpendsAndItsResultRunsAgain()
    {
        // Of two equal Rayleigh users, one backs off by the ratio of their channels half the time, whose mean is 2·ln 2 − 1.
        string csv = Output(
            $"{Pair} --gain-db 0,0 --order fixed --sweep power-rule=fixed,inverse:1 --format csv --output @a.json --output @a.csv"
        );
        double[] expected = [0.8, 0.2, 0.8 * Math.Log(2), 0.2 * Math.Log(2)];
        Assert.All(Csv(csv).Zip(expected), row => Expect.Close(row.Second, Number(row.First["mean_power"]), 0.01));
        Assert.Equal(csv, Output("ber @a.json --format csv"));
        Assert.Equal(csv, Written(ResultFile.Read(At("a.csv")).ToAnswer().Data));
        Assert.Contains("Mean transmit power", Output("ber @a.json"));
    }

    [Fact]
    public void RingsAreSweptAsWordsAndDrawnAgainFromTheRows()
    {
        Output(
            $"{Pair} --link downlink --distance 1,2 --path-loss-exponent 3 --sweep distance.2=ring:0:1,2 --output @a.csv"
        );
        Assert.Equal(["ring:0:1", "ring:2:2"], Csv(Read("a.csv")).Select(row => row["distance_2"]).Distinct());
        Output("plot @a.csv --plot @a.svg");
        Assert.Contains("0 to 1 m", Read("a.svg"));
    }

    [Fact]
    public void ChannelsGivesTheQuantilesOfTheMeanSnrAndADrop()
    {
        var rows = Csv(
            Output(
                "channels --distance ring:0:100 --path-loss-exponent 4 --noise-dbm -70 --tx-power-dbm 20 --format csv --plot @cell.svg"
            )
        );
        Assert.Equal(9, rows.Count);
        Assert.All(rows, row =>
            Assert.Equal(
                10 - (20 * Math.Log10(1 - Number(row["probability"]))),
                Number(row["mean_snr_db"]),
                1.2 * (Number(row["high"]) - Number(row["low"]))
            )
        );
        Assert.Contains("One drop", Read("cell.svg"));
    }

    [Fact]
    public void CheckNamesRanksThatCountFromTheStrongest()
    {
        const string Cell = "--link downlink --gain-db 0 --pool 5 --power 0.8,0.2 --target-rate 1";
        Output($"outage {Cell} --ranks 5,2 --esn0 0:4:16 --method montecarlo --trials 1e5 --output @mine.csv");
        Assert.Equal(0, Run($"check @mine.csv {Cell} --ranks 5,2").Code);
        Assert.Contains("the ranks count from the strongest", Run($"check @mine.csv {Cell} --ranks 1,4").Output);
    }

    [Fact]
    public void ADesignMeetsItsTargetsInACell()
    {
        var rows = Csv(
            Output(
                "design power --metric outage --link downlink --distance ring:0:1 --path-loss-exponent 3 --pool 5 --ranks 1,4 --target-rate 1 --esn0 40 --target-outage 1e-2,1e-4 --format csv"
            )
        );
        Assert.All(rows.Zip([1e-2, 1e-4]), row => Assert.InRange(Number(row.First["outage"]) / row.Second, 0.98, 1));
    }

    /// <summary>The values are closed forms, and integrals by SciPy.</summary>
    [Theory]
    [InlineData("outage", "--distance ring:0:100 --path-loss-exponent 3 --fading awgn --target-rate 1 --esn0 55.25", 0.524135)]
    [InlineData("outage", "--gain-db 0 --shadowing-db 8 --fading awgn --target-rate 1 --esn0 52", 4.319e-11)]
    [InlineData("outage", "--gain-db 0 --shadowing-db 20 --fading nakagami:1000 --target-rate 1 --esn0 0", 0.501794)]
    [InlineData("rate", "--distance ring:0:1000 --path-loss-exponent 4 --esn0 -100", 3.581e-11)]
    public void TheMeanOverAGainFindsStepsAndFarTails(string metric, string options, double expected) =>
        Expect.Close(expected, Number(Csv(Output($"{metric} {options} --csi-error 0.01 --method exact --format csv"))[0][metric]), 2e-4);

    [Fact]
    public void ARatesIntervalAllowsForUsersBesideTheBaseStation()
    {
        var row = Csv(Output("rate --distance ring:0:1000 --path-loss-exponent 4 --esn0 -40 --method montecarlo --trials 1e5 --format csv"))[0];
        Assert.InRange(4.017e-8, Number(row["low"]), Number(row["high"]));
    }

    [Fact]
    public void StepsAndTiesAreNotTakenForFloors()
    {
        const string Rings = "--path-loss-exponent 2 --fading awgn --distance ring:10:20,ring:30:40,ring:100:200 --ranks 3,1 --order fixed";
        Assert.DoesNotContain("floor", Run($"outage {Rings} --target-rate 1 --power 0.4,0.6 --esn0 100 --trials 1e4").Errors);
        var rows = Csv(Output("outage --link downlink --gain-db 0,0 --fading awgn --power 0.8,0.2 --target-rate 1 --esn0 30 --method asymptote --format csv"));
        Assert.All(rows, row => Assert.True(Number(row["outage"]) < 1e-200));
        AssertRefused("outage --target-rate 1 --gain-db 0,0 --fading awgn --shadowing-db 8 --power-rule inverse-mean:1 --order fixed --esn0 80", "just allows");
    }

    [Fact]
    public void TheFewUsersBesideABaseStationDoNotMakeATargetTooFine()
    {
        const string Discs = "outage --distance ring:0:100,ring:0:100 --path-loss-exponent 3 --power 0.5,0.5 --receiver iterative-sic --esn0 60 --format csv";
        double Outage(string rate) => Number(Csv(Output($"{Discs} --trials 1e5 --target-rate {rate}"))[0]["outage"]);
        Expect.Close(Outage("1.0001"), Outage("1"), 0.02);
    }

    [Fact]
    public void DesignFloorGivesTheLimitOfEveryMetric()
    {
        var ceilings = Csv(Output("design floor --metric rate --link downlink --gain-db 0,10 --power 0.8,0.2 --format csv"));
        Expect.Close(Math.Log2(5), Number(ceilings[0]["ceiling"]), 1e-6);
        Assert.Equal("no-ceiling", ceilings[1]["status"]);

        // One exponential falls short of t times another with the probability t·s₂/(s₁ + t·s₂).
        var floors = Csv(Output("design floor --metric outage --target-rate 2 --gain-db 0,0 --power 0.8,0.2 --order fixed --format csv"));
        Assert.All(floors, row => Expect.Close(0.6 / 1.4, Number(row["floor"]), 1e-4));
    }

    [Fact]
    public void ADesignSaysWhatARuleDoesToItsAnswer()
    {
        const string Pair = "--link downlink --gain-db 0 --pool 5 --ranks 1,5 --power 0.8,0.2 --power-rule targets --target-rate 0.9";
        Assert.Equal("above-ceiling", Csv(Output($"design ebn0 --metric rate {Pair} --format csv"))[0]["status"]);
        Assert.Contains("before inverse-mean:1 lowers them", Run("design power --metric rate --gain-db 9,0 --esn0 5 --order fixed --power-rule inverse-mean:1").Errors);
        Assert.Contains("--order dynamic", Output("design floor --modulation 4qam --order fixed --pool 5 --ranks 1,5"));
    }

    private static string Written(DataTable data)
    {
        using var stream = new MemoryStream();
        data.WriteCsv(stream);
        return System.Text.Encoding.UTF8.GetString(stream.ToArray());
    }
}
