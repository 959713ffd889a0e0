namespace NomaBer.Tests;

public class OtherCommandTests : Workspace
{
    [Theory]
    [InlineData("channels --gain-db 20,10", "user,position,probability\n1,1,0.90909090")]
    [InlineData("channels --gain-db 0,0 --density magnitude --at 1", "user,position,x,exact,paper\n1,1,1,0.93017663")]
    [InlineData("channels --gain-db 0,0 --density real --at 0 --samples 1e5", "user,position,x,exact,paper\n1,1,0,0.33049460")]
    [InlineData("channels --gain-db 0,0 --fit --samples 1e5", "user,position,term,a,b,c,a_low,a_high,b_low,b_high,c_low,c_high,status\n")]
    [InlineData("design floor --modulation 4qam", "min_power_ratio_db\n3.0102999")]
    [InlineData(
        "design floor --modulation bpsk --gain-db 20,7.96 --power 0.6,0.4 --order fixed",
        "min_power_ratio_db,user,floor,low,high,method,status\n0,1,0.010104"
    )]
    [InlineData("design power --modulation 4qam --gain-db 20,7.96 --ebn0 20", "user,power,ber,")]
    [InlineData("design ebn0 " + Qam4Options + " --target-ber 2.469948e-4", "user,ebn0_db,status,floor,ber,low,high,method\n1,20")]
    [InlineData(
        "design ebn0 " + Qam4Options + " --target-ber 1e-4 --order fixed",
        "user,ebn0_db,status,floor,ber,low,high,method\n1,,below-floor,0.003437"
    )]
    public void EveryFormatWorksAndTheCsvIsAsAgreed(string command, string start)
    {
        string csv = Output(command + " --format csv");
        Assert.StartsWith(start, csv);
        Assert.Equal(
            Csv(csv).Count,
            System.Text.Json.JsonDocument.Parse(Output(command + " --format json")).RootElement.GetProperty("results").GetArrayLength()
        );
        bool draws = command.Contains("channels") || command.Contains("design power");
        Assert.DoesNotContain("NaN", Output(command + (draws ? " --plot @a.svg" : "")));
        Assert.Equal(draws, File.Exists(At("a.svg")));
    }

    [Theory]
    [InlineData("design ebn0 --power-ratio-db 8 --target-ber 1e-5 --max-trials 1e5", "may be far off; allow more trials with --max-trials")]
    [InlineData("design power --ebn0 60 --trials 1e3", "may not be the best; allow more trials with --trials")]
    public void ADesignFromTooFewErrorsSaysSo(string command, string words)
    {
        var (_, output, errors) = Run($"{command} --modulation 4qam --gain-db 20,14,8 --method montecarlo");
        Assert.Contains(words, errors);
        Assert.DoesNotContain("times as high", output);
    }

    [Theory]
    [InlineData("design floor")]
    [InlineData("ber --power-ratio-db 10 --ebn0 0")]
    public void AThresholdPastTheLimitsIsNotAdvised(string command) =>
        Assert.Matches(
            "^warning: .*past the limit of 150 dB; use fewer users or smaller modulations\n$",
            Run($"{command} --modulation 1024qam --gain-db 0,0,0,0,0,0").Errors
        );

    [Fact]
    public void ReproduceWritesWhatWasPickedAndJudgesTheClaims()
    {
        var claims = Output("reproduce --out @report --only order-bpsk,real,constellation,error-distances --format csv");
        string page = Read("report/index.html");
        Assert.Equal(8, Directory.GetFiles(At("report"), "*.png").Length);
        Assert.All(System.Text.RegularExpressions.Regex.Matches(page, "(?:src|href)=\"([^\"]*)\""), link =>
            Assert.True(File.Exists(At("report/" + link.Groups[1].Value)))
        );
        Assert.Equal(["exact", "paper", "montecarlo"], Csv(Read("report/order-bpsk.csv")).Select(row => row["method"]).Distinct());
        Assert.Matches("A fixed order has an error floor.*1.0e-2.*,holds\n", claims);
        Assert.Matches("64-QAM needs.*19.91 dB.*does not hold", claims);

        // The paper's table of error distances for the last bit of 64-QAM.
        Assert.Contains("64-QAM,3,Δ ≥ 1d; Δ ≥ 3d; Δ ≥ 9d; Δ ≥ 11d; 1d ≤ Δ ≤ 5d; 3d ≤ Δ ≤ 7d; 9d ≤ Δ ≤ 13d", Read("report/error-distances.csv"));
    }

    [Fact]
    public void TheSeedReachesEveryPanelThatDrawsSamples()
    {
        const string Panels = "magnitude-user1-first,real-user1-second";
        Output($"reproduce --out @one --only {Panels}");
        Output($"reproduce --out @two --only {Panels} --seed 2");
        Assert.All(Panels.Split(','), panel => Assert.NotEqual(Read($"one/{panel}.csv"), Read($"two/{panel}.csv")));
        Assert.Contains("--density real --seed 2", Read("two/index.html"));
    }

    [Fact]
    public void EveryPanelOfTheReportIsAValidStudy() =>
        Assert.All(PaperStudies.All.SelectMany(panel => panel.Studies), options =>
            Assert.Contains(new Study(SettingSet.FromOptions(options)).MethodsUsed, method => method is ExactMethod)
        );

    [Fact]
    public void AVerdictFollowsFromTheRows()
    {
        // Up to 2.5 dB no floor has shown yet, so the same claim must come out the other way.
        var panel = PaperStudies.All.First(panel => panel.Section == PaperStudies.OrderSection);
        var early = new Study(SettingSet.FromOptions(Qam4Options + " --order fixed --ebn0 0,2.5")).Run();
        Assert.Equal("does not hold", Claims.Judge([(panel, [early])]).Rows.First()[2]);
    }
}
