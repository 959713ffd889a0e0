using System.Text.Json;

namespace NomaBer.Tests;

public class BerCommandTests : Workspace
{
    private const string Ber = "ber " + Qam4Options;

    [Fact]
    public void CsvHasTheAgreedColumnsAndCells()
    {
        string csv = Output($"{Ber} --ebn0 20,120 --method auto,paper,montecarlo --trials 2e5 --format csv");
        Assert.StartsWith("ebn0_db,user,order,method,ber,low,high,trials,errors,status\n", csv);
        var rows = Csv(csv);
        Assert.Equal(12, rows.Count);
        Expect.Close(2.469948e-4, Number(rows[0]["ber"]), 2e-4);
        Assert.Equal(("exact", "", "ok"), (rows[0]["method"], rows[0]["trials"], rows[0]["status"]));
        Assert.Equal(("", "", "approximate"), (rows[2]["low"], rows[2]["high"], rows[2]["status"]));
        Assert.Equal(Number(rows[5]["errors"]) / 4e5, Number(rows[5]["ber"]), 1e-15);
        Assert.Equal(("200000", "0", "no-errors", true), (rows[11]["trials"], rows[11]["errors"], rows[11]["status"], Number(rows[11]["high"]) > 0));
    }

    [Fact]
    public void SweepsMetricAndPositionsShapeTheColumns()
    {
        string csv = Output(
            "ber --modulation QAM16,Qpsk --gain-db 20,8 --esn0 10 --sweep power-ratio-db=10,12 --sweep gain-db.2=0:0.1:0.3 --metric ser --by-position --method paper --format csv"
        );
        Assert.StartsWith(
            "esn0_db,power_ratio_db,gain_db_2,user,order,method,ser,low,high,trials,errors,status,position,position_probability\n",
            csv
        );
        var rows = Csv(csv);
        Assert.Equal(2 * 4 * 4, rows.Count);
        Assert.Equal(["0", "0.1", "0.2", "0.3"], rows.Select(row => row["gain_db_2"]).Distinct());
        Expect.Close(100.0 / 101, Number(rows[0]["position_probability"]), 1e-12);
    }

    [Fact]
    public void ASweptPointIsThatPointGivenAlone()
    {
        const string Common = "ber --modulation 4qam --gain-db 10,5 --power 0.9,0.1 --ebn0 10 --trials 5e4 --format csv";
        var swept = Csv(Output($"{Common} --sweep csi-error=0,0.01 --sweep antennas=1,2"));
        Assert.Equal(["exact", "importance"], swept.Select(row => row["method"]).Distinct());
        Assert.Equal(Csv(Output($"{Common} --csi-error 0.01 --antennas 2")).Select(row => row["ber"]), swept[6..].Select(row => row["ber"]));
    }

    [Fact]
    public void TheTableStatesItsConventionsAndPutsUsersSideBySide()
    {
        string table = Output($"{Ber} --ebn0 20 --method exact,paper");
        Assert.Contains("Eb/N0 is at the transmitter", table);
        Assert.Contains("powers belong to positions", table);
        Assert.Matches(@"20 +2\.4\d+e-04 ±0\.0\d+% +≈ 2\.555e-04 +3\.94\d+e-03 ±", table);
    }

    [Fact]
    public void AJsonResultRunsAgainToTheSameBytes()
    {
        string json = Output(
            "ber --modulation 4qam,bpsk --gain-db 9,3 --fading rician:2 --power-db -0.46,-10 --ebn0 0:5:10 --sweep antennas=1,2 --seed 5 --precision 0.1 --format json --output @a.json"
        );
        Assert.Equal(
            ["format_version", "nomaber_version", "study", "results"],
            JsonDocument.Parse(json).RootElement.EnumerateObject().Select(entry => entry.Name)
        );
        Assert.Equal(json, Read("a.json"));
        Assert.Equal((0, json, ""), Run("ber @a.json --format json --threads 1"));
    }

    [Theory]
    [InlineData("--modulation 16qam --gain-db 20,8 --power 0.9,0.1", "leave an error floor; with the dynamic order, --power-ratio-db 12.553 or more")]
    [InlineData(Qam4Options + " --order received-power", "received-power order has an error floor")]
    [InlineData(Qam4Options + " --csi-error 0.01", "channel error leaves an error floor")]
    [InlineData("--modulation 4qam --gain-db 20,8 --power 9,1", "sum to 10")]
    [InlineData("--modulation 4qam --gain-db 20,8 --power 0.6,0.4 --method paper", "paper should not be trusted below the floor")]
    [InlineData("--modulation 4qam --gain-db 20,12 --power 0.9,0.1 --method paper", "within 10 dB")]
    [InlineData(Qam4Options + " --mixture fit", "--mixture has no effect on exact")]
    [InlineData(Qam4Options + " --method montecarlo --tolerance 0.01", "--tolerance has no effect")]
    [InlineData(Qam4Options + " --title mine", "--title has no effect")]
    [InlineData(Qam4Options + " --sweep gain-db.1=20:40:22", "did you mean 20:22:40?")]
    public void WarningsGoToStandardError(string options, string warning)
    {
        var (code, output, errors) = Run($"ber {options} --ebn0 0 --format csv");
        Assert.Equal((0, 2), (code, Csv(output).Count));
        Assert.Contains(warning, errors);
    }

    [Fact]
    public void ASoundStudyHasNoWarning() =>
        Assert.Equal("", Run("ber --modulation 4qam --gain-db 20,10 --power-ratio-db 3.011 --ebn0 0 --method exact,paper").Errors);

    [Fact]
    public void AnInterruptKeepsAndWritesTheFinishedPoints()
    {
        using var interrupt = new CancellationTokenSource();
        using var progress = new Tripwire(interrupt);
        var (code, output, _) = Run(
            $"{Ber} --ebn0 0,10 --method exact,montecarlo --trials 1e13 --format csv --output @part.csv --plot @part.svg",
            [],
            progress,
            interrupt.Token
        );
        Assert.Equal((130, output), (code, Read("part.csv")));
        Assert.Equal(["exact", "exact", "exact", "exact"], Csv(output).Select(row => row["method"]));
        Assert.Contains("interrupted with 2 of 4", progress.ToString());
        Assert.Equal(["part.csv", "part.svg"], Directory.GetFiles(Folder).Select(Path.GetFileName).Order());
    }

    [Fact]
    public void TheLocaleChangesNothing()
    {
        const string Command = Ber + " --ebn0 0.5:0.5:1 --method exact,paper";
        Assert.Equal(Output(Command), Finish(Start(Command, null, ("LC_ALL", "de_DE.UTF-8"), ("LANG", "de_DE.UTF-8"))).Output);
    }

    /// <summary>Interrupts once the progress bar shows that the formulas, which are half of the work, are done.</summary>
    private sealed class Tripwire(CancellationTokenSource interrupt) : StringWriter
    {
        public override void Write(string value)
        {
            base.Write(value);
            if (value.Contains("]  50%"))
            {
                interrupt.CancelAfter(0);
            }
        }
    }
}
