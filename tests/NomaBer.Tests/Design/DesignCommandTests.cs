namespace NomaBer.Tests;

/// <summary>What the design commands say, alone and over ranges.</summary>
public class DesignCommandTests : Workspace
{
    private const string Phones =
        "design power --distance 100,400 --path-loss-exponent 3.5 --path-loss-db 38 --bandwidth 180e3 --noise-figure-db 5 "
        + "--modulation 16qam,4qam --tx-power-dbm 23 --antennas 4 --combiner mmse --order fixed --power-limit each";

    private const string Steady = "design power --metric rate --gain-db 0,0 --fading awgn --order fixed";

    [Fact]
    public void PhonesDoAsWellAsAtFullPower()
    {
        var rows = Csv(Output(Phones + " --format csv"));
        Assert.Equal(23, rows.Max(row => Number(row["power_dbm"])), 1e-9);
        Assert.InRange(rows.Max(row => Number(row["low"])), 7e-5, 8.6e-5);
    }

    [Theory]
    [InlineData(
        "--gain-db 0,-30 --target-rate 1",
        "user 2 stands in the way: even alone and at full power its rate is 0.1375"
    )]
    [InlineData("--gain-db 3,0 --target-rate 5", "each could meet its target alone, but not beside the others; user 2 has")]
    public void InfeasibleTargetsNameTheUserAndTheBestThatCanBeHad(string options, string words)
    {
        var (code, output, errors) = Run(
            $"design power --metric rate --fading awgn --order fixed --esn0 20 --goal least-power {options} --format csv"
        );
        Assert.Equal(0, code);
        Assert.Contains(words, errors);
        Assert.All(Csv(output), row => Assert.Equal(("infeasible", true), (row["status"], Number(row["rate"]) > 0)));
    }

    [Fact]
    public void ARatesTargetCountsOnlyBesideAGoal()
    {
        double Sum(string options) =>
            Csv(Output($"{Steady} --esn0 20 --target-rate 1 {options} --format csv")).Sum(row => Number(row["power"]));
        Expect.Close(1, Sum(""), 1e-9);
        Expect.Close(0.03, Sum("--goal least-power"), 0.005);
    }

    [Theory]
    [InlineData(Steady + " --esn0 20", "rate")]
    [InlineData("design power --link downlink --modulation 4qam --gain-db 0,10 --ebn0 30 --target-ber 1e-2,1e-3", "ber")]
    [InlineData(
        "design power --metric outage --target-rate 1 --distance 20,50 --path-loss-exponent 3 --noise-dbm -60 --tx-power-dbm 20",
        "outage"
    )]
    public void TheLastLineIsACommandThatGivesTheSameValues(string command, string metric)
    {
        string confirmation = Output(command).TrimEnd().Split('\n')[^1];
        Assert.StartsWith($"nomaber {metric} ", confirmation);
        Assert.All(
            Csv(Output(command + " --format csv")).Zip(Csv(Output(confirmation["nomaber ".Length..] + " --format csv"))),
            pair => Expect.Close(Number(pair.First[metric]), Number(pair.Second[metric]), 1e-6)
        );
    }

    [Theory]
    [InlineData("--order dynamic", true)]
    [InlineData("--order fixed", false)]
    [InlineData("--order fixed --antennas 2 --combiner zf --receiver perfect-sic", false)]
    public void OnlyALinkWithAThresholdIsToldOfOne(string options, bool hasOne) =>
        Assert.Equal(
            hasOne,
            Output($"design power --modulation bpsk --gain-db 10,0 --ebn0 10 {options}").Contains("threshold")
        );

    [Fact]
    public void ARangeGivesEachPointsOwnAnswerBesideTurns()
    {
        string csv = Output($"{Steady} --esn0 0:10:20 --sweep gain-db.1=0,5 --format csv --plot @split.svg");
        Assert.StartsWith("esn0_db,gain_db_1,user,power,rate,", csv);
        Assert.Equal(12, Csv(csv).Count);
        Assert.All(Csv(csv).Where(row => row["gain_db_1"] == "0"), row =>
        {
            double snr = Math.Pow(10, Number(row["esn0_db"]) / 10);
            Expect.Close(Math.Log2(1 + snr) / 2, Number(row["rate"]), 1e-3);
            Expect.Close(Math.Log2(1 + snr) / 2, Number(row["oma_rate"]), 1e-3);
        });
        Assert.Contains("Power coefficient", Read("split.svg"));
    }

    [Fact]
    public void ThePowerNeededGrowsWithThePathLoss()
    {
        const string Link = "--modulation bpsk --distance 100 --path-loss-exponent 3 --noise-dbm -90";
        var rows = Csv(
            Output($"design ebn0 {Link} --target-ber 1e-3 --sweep distance=10,100,1000 --format csv --plot @need.svg")
        );
        double snr = 1 / (Math.Pow(1 - 2e-3, -2) - 1);
        Assert.Equal(3, rows.Count);
        Assert.All(rows, row =>
            Assert.Equal(
                (10 * Math.Log10(snr * Math.Pow(Number(row["distance"]), 3))) - 90,
                Number(row["tx_power_dbm"]),
                0.01
            )
        );
        Assert.Contains("needed (dBm)", Read("need.svg"));
    }

    [Fact]
    public void AStudyFileWithCasesServesEveryDesignAndItsResultRunsAgain()
    {
        Write(
            "study.toml",
            """
            modulation = "4qam"
            gain-db = [0, 10]
            link = "downlink"
            power-split = 0.9
            ebn0 = [30, 40]
            target-ber = 1e-2
            [[case]]
            name = "Small"
            [[case]]
            name = "Large"
            modulation = "16qam"
            """
        );
        var floors = Csv(Output("design floor @study.toml --format csv"));
        Expect.Close(10 * Math.Log10(9), Number(floors.First(row => row["case"] == "Large")["min_power_ratio_db"]), 1e-6);
        Assert.Equal(4, Csv(Output("design ebn0 @study.toml --format csv")).Count);
        Assert.Equal(8, Csv(Output("ber @study.toml --format csv")).Count);
        Assert.Equal(
            Output("design power @study.toml --format csv --output @found.json"),
            Output("design power @found.json --format csv")
        );
    }

    [Theory]
    [InlineData("--sweep csi-error=0,0.01", "without the channel error")]
    [InlineData("--order dynamic,fixed", "dynamic order")]
    [InlineData("--sweep receiver=sic,joint-ml", "sic")]
    public void ARowSaysWhenItsRatioIsThatOfAnotherLink(string range, string other)
    {
        string command = $"design floor --modulation 4qam {range}";
        Assert.Equal(["", other], Csv(Output(command + " --format csv")).Select(row => row["ratio_for"]));
        Assert.Contains($"3.011 dB ({other})", Output(command));
    }

    [Theory]
    [InlineData("--ebn0 20 --target-ber 1e-3,1e-3,1e-3", "3 targets do not fit 2")]
    [InlineData("--ebn0 20 --target-outage 1e-3", "no target for the metric ber")]
    [InlineData("--ebn0 20 --goal least-power", "--target-ber")]
    [InlineData("--ebn0 20 --power-limit all", "--power-limit")]
    [InlineData("--ebn0 20 --sweep power-split=0.6,0.7", "cannot be swept")]
    [InlineData("--ebn0 0:0.01:40", "past the limit")]
    public void BadGoalsAreRefused(string options, string words) =>
        AssertRefused($"design power --modulation 4qam --gain-db 0,10 {options}", words);
}
