namespace NomaBer.Tests;

/// <summary>The commands for packets.</summary>
public class PacketCommandTests : Workspace
{
    private const string Pair = "--gain-db 6,0 --power 0.7,0.3";
    private const string Short = "--modulation 4qam --payload 40 --block-length 60 " + Pair;
    private const string Layers = "--code ideal --payload 80,200 --block-length 100 --link downlink --gain-db 0,10";

    [Theory]
    [InlineData("--modulation 4qam --payload 8425 --block-length 9000", "--payload", "24 to 8424")]
    [InlineData("--modulation 4qam --payload 400 --block-length 216", "code rate of 0.963", "at least 219 symbols")]
    [InlineData("--modulation 4qam --payload 4000 --block-length 9000", "several code blocks", "at most 8047 symbols")]
    [InlineData("--modulation 4qam --payload 160 --block-length 216 --fades 217", "--fades", "at most 216")]
    [InlineData("--modulation 4qam --payload 160 --block-length 216 --receiver joint-ml", "--receiver", "use sic")]
    [InlineData("--modulation 8psk --payload 160 --block-length 216", "8-PSK has no LLRs", "16qam")]
    [InlineData("--payload 160 --block-length 216", "--modulation", "missing")]
    [InlineData("--modulation 4qam --block-length 216", "--payload", "missing")]
    [InlineData("--modulation 4qam --payload 160", "--block-length", "missing")]
    [InlineData("--modulation 4qam --payload 160 --block-length 216 --sic-residual 0.1", "--sic-residual", "ideal")]
    [InlineData("--modulation 4qam --payload 160 --block-length 216 --method exact", "the code ldpc", "use importance")]
    [InlineData("--modulation 4096qam --payload 2000 --block-length 216 --access oma", "in a turn of 108 symbols", "code rate")]
    public void BadInputIsRefusedInOneLine(string options, params string[] words) => AssertRefused($"bler {options} {Pair}", words);

    [Fact]
    public void TheTableStatesEachCodeAndAResultRunsAgain()
    {
        string table = Output($"bler {Short} --esn0 5 --total --sweep code=ldpc,ideal --output @a.json --plot @a.svg");
        Assert.Contains("40 bits (code rate 0.467, base graph 2, lifting size 10)", table);
        Assert.Contains("5G LDPC", Read("a.svg"));
        Assert.Equal(Read("a.json"), Output("ber @a.json --format json --threads 1"));
        Assert.Contains("16-QAM in its turn", Output($"throughput {Short} --esn0 5 --access oma"));
    }

    [Fact]
    public void ShardsAndACheckpointGiveTheRowsOfOneRun()
    {
        string command = $"bler {Short} --esn0 5,10 --decoder min-sum --fades 2 --trials 3000 --format csv";
        Assert.All((string[])["0/2", "1/2"], shard => Assert.Equal(0, Run($"{command} --checkpoint @work --shard {shard}").Code));
        Assert.Equal(Output(command), Output($"{command} --checkpoint @work"));
        Assert.NotEqual(Output(command), Output($"{command} --checkpoint @work --iterations 3"));
    }

    [Fact]
    public void AThroughputIsWhatTheLossesLeave()
    {
        var lost = Csv(Output($"bler {Short} --esn0 8 --trials 2000 --method montecarlo --format csv"));
        var rows = Csv(Output($"throughput {Short} --esn0 8 --trials 2000 --total --format csv"));
        Assert.All(lost.Zip(rows), pair => Expect.Close((1 - Number(pair.First["bler"])) * 40 / 60, Number(pair.Second["throughput"]), 1e-12));
        Expect.Close(rows.Take(2).Sum(row => Number(row["throughput"])), Number(rows[2]["throughput"]), 1e-12);
    }

    [Fact]
    public void APointOutOfReachStopsEarlyAndSaysSo()
    {
        var (_, text, warnings) = Run("bler --modulation 4qam --payload 40 --block-length 60 --gain-db 0 --fading awgn --esn0 20 --format csv");
        var row = Assert.Single(Csv(text));
        Assert.Equal("no-errors", row["status"]);
        Assert.InRange(Number(row["trials"]), 1e4, 1e6);
        Assert.Contains("out of reach", warnings);
    }

    [Fact]
    public void ADesignMeetsItsTargetBler()
    {
        string need = Csv(Output($"design ebn0 --metric bler {Layers} --power 0.8,0.2 --target-bler 1e-3 --format csv"))[1]["ebn0_db"];
        Expect.Close(1e-3, Number(Csv(Output($"bler {Layers} --power 0.8,0.2 --ebn0 {need} --format csv"))[1]["bler"]), 1e-3);

        string powers = string.Join(',', Csv(Output($"design power --metric bler {Layers} --esn0 30 --target-bler 0.01 --format csv")).Select(row => row["power"]));
        Assert.All(Csv(Output($"bler {Layers} --power {powers} --esn0 30 --format csv")), row => Expect.Close(0.01, Number(row["bler"]), 0.02));
    }

    /// <summary>Without noise the first layer has the SINR 4, at which a rate of 2 bit/s/Hz fails with Q(2.278), and one of 1/2 hardly ever.</summary>
    [Fact]
    public void AFloorIsAValueOnlyWhereTheCurveHasReachedIt()
    {
        const string Link = "--metric bler --code ideal --block-length 100 --link downlink --gain-db 0,10 --power 0.8,0.2 --format csv";
        double margin = ((100 * Math.Log(5)) - (200 * Math.Log(2))) / Math.Sqrt(100 * 0.96);
        Expect.Close(MathNet.Numerics.SpecialFunctions.Erfc(margin / Math.Sqrt(2)) / 2, Number(Csv(Output($"design floor {Link} --payload 200"))[0]["floor"]), 1e-4);
        Assert.Equal("no-errors", Csv(Output($"design floor {Link} --payload 50"))[0]["status"]);
    }

    [Fact]
    public void CheckReadsABlerAndNamesTheWrongUnit()
    {
        const string Alone = "--code ideal --payload 50 --block-length 200 --gain-db 0";
        var rows = Csv(Output($"bler {Alone} --esn0 0:5:20 --format csv"));
        string values = string.Concat(rows.Select(row => $"{row["esn0_db"]},{row["bler"]}\n"));
        Write("right.csv", "Es/N0,BLER\n" + values);
        Write("wrong.csv", "Eb/N0,block error rate\n" + values);
        Assert.Equal(0, Run($"check @right.csv {Alone}").Code);
        Assert.Contains("the SNR is Es/N0", Run($"check @wrong.csv {Alone}") is (1, var verdict, _) ? verdict : "");
    }
}
