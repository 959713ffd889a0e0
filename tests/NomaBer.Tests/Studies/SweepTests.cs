namespace NomaBer.Tests;

public class SweepTests : Workspace
{
    private const string Gains = "--modulation 4qam --gain-db 10,4 --power 0.85,0.15 --ebn0 5,10";
    private const string Budget = "--modulation 4qam --distance 100,200 --path-loss-exponent 3 --power 0.85,0.15 --bandwidth 1e6 --tx-power-dbm -30,-20";

    /// <summary>Each case gives the sweep, its column, and the options that its last value stands for.</summary>
    [Theory]
    [InlineData(Gains, "receiver=sic,joint-ml", "receiver", "--receiver joint-ml")]
    [InlineData(Gains, "link=uplink,downlink", "link", "--link downlink")]
    [InlineData(Gains, "modulation=BPSK,8-QAM", "modulation", "--modulation 8qam")]
    [InlineData(Gains, "modulation.2=bpsk,4pam", "modulation_2", "--modulation 4qam,4pam")]
    [InlineData(Gains, "fading.2=rayleigh,rician:3", "fading_2", "--fading rayleigh,rician:3")]
    [InlineData(Gains, "gain-db=0,7", "gain_db", "--gain-db 7,7")]
    [InlineData(Gains, "power.2=0.05,0.1", "power_2", "--power 0.85,0.1")]
    [InlineData(Budget, "distance.2=100:100:300", "distance_2", "--distance 100,300")]
    [InlineData(Budget, "path-loss-exponent=2,3.5", "path_loss_exponent", "--path-loss-exponent 3.5")]
    [InlineData(Budget, "path-loss-db=0,4", "path_loss_db", "--path-loss-db 4")]
    [InlineData(Budget, "bandwidth=1e6,2MHz", "bandwidth", "--bandwidth 2e6")]
    [InlineData(Budget, "noise-figure-db=0,5", "noise_figure_db", "--noise-figure-db 5")]
    public void ASweptValueGivesTheRowsOfThatValueAlone(string options, string sweep, string column, string alone)
    {
        Output($"ber {options} --sweep {sweep} --output @swept.csv --output @swept.json --plot @direct.tex");
        var settings = SettingSet.FromOptions(options).OverriddenBy(SettingSet.FromOptions(alone));
        var rows = Csv(Read("swept.csv"));
        Assert.Equal(new Study(settings).Run().Rows.Select(row => row.Rate.Value), rows.TakeLast(4).Select(row => Number(row["ber"])));
        Assert.Equal(column, rows[0].Keys.ElementAt(1));
        Assert.Equal(Read("swept.csv"), Output("ber @swept.json --format csv"));
        Assert.All((string[])["swept.csv", "swept.json"], file =>
        {
            Output($"plot @{file} --plot @again.tex");
            Assert.Equal(Read("direct.tex"), Read("again.tex"));
        });
    }

    [Fact]
    public void ASweepStandsInForItsSettingAndTheLegendNamesItsWords()
    {
        var (_, table, warnings) = Run("ber --gain-db 0 --ebn0 5 --sweep modulation=4qam,16qam,64qam --sweep fading=rayleigh,awgn --plot @a.svg");
        Assert.Equal("", warnings);
        Assert.Contains("User 1: 4-QAM or 16-QAM or 64-QAM", table);
        Assert.Matches("(?s)>16-QAM<.*>No fading<", Read("a.svg"));
        Assert.Equal(Output($"ber {Gains} --order dynamic,fixed --format json"), Output($"ber {Gains} --sweep order=dynamic,fixed --format json"));
        Assert.StartsWith("tx_power_dbm,noise_dbm,", Output("ber --modulation bpsk --gain-db -100 --sweep noise-dbm=-100,-90 --format csv"));
    }

    [Fact]
    public void TheLibraryGivesAWordsPlaceAndItsText()
    {
        var row = new Study(SettingSet.FromOptions($"{Gains} --sweep receiver=sic,perfect-sic")).Run().Rows[^1];
        Assert.Equal((1, "perfect-sic"), (row.Swept[0], row.SweptText[0]));
    }

    [Fact]
    public void TheTotalWeighsEachUserByItsBits()
    {
        const string Mixed = "ber --modulation 16qam,bpsk --gain-db 10,4 --power 0.9,0.1 --ebn0 10 --total";
        var rows = Csv(Output($"{Mixed} --method exact,montecarlo --trials 1e5 --format csv"));
        Assert.Equal(["1", "2", "all", "1", "2", "all"], rows.Select(row => row["user"]));
        Expect.Close(((4 * Number(rows[0]["ber"])) + Number(rows[1]["ber"])) / 5, Number(rows[2]["ber"]), 1e-14);
        Expect.Close(Number(rows[5]["errors"]) / 5e5, Number(rows[5]["ber"]), 1e-14);
        Assert.InRange(Number(rows[2]["ber"]), Number(rows[5]["low"]), Number(rows[5]["high"]));

        Output($"{Mixed} --by-position --sweep receiver=sic,perfect-sic --sweep fading=rayleigh,nakagami:2 --output @a.csv");
        Assert.Equal(("all", ""), (Csv(Read("a.csv"))[4]["user"], Csv(Read("a.csv"))[4]["position"]));
        Write("saved.csv", Read("a.csv").Replace(',', ';').Replace('.', ','));
        Output("plot @saved.csv --plot @a.svg");
        Assert.All((string[])["All users", "Perfect SIC", "m = 2"], words => Assert.Contains($">{words}<", Read("a.svg")));
    }

    [Theory]
    [InlineData(Gains + " --sweep ebn0=1,2", "needs no sweep", "--ebn0")]
    [InlineData(Gains + " --sweep seed=1,2", "not a setting of the link")]
    [InlineData(Gains + " --sweep fading.3=awgn", "fading.1 to fading.2")]
    [InlineData(Gains + " --sweep receiver.1=sic", "same for all users")]
    [InlineData(Gains + " --sweep receiver=sic,SIC", "twice")]
    [InlineData(Gains + " --sweep receiver=sic,ml", "'ml' is not known")]
    [InlineData(Gains + " --sweep distance.1=10,20", "--gain-db", "distance.1")]
    [InlineData(Gains + " --sweep noise-dbm=-100,-90", "--ebn0", "noise-dbm")]
    [InlineData(Gains + " --sweep fading.1=awgn --sweep fading=rayleigh", "would undo")]
    [InlineData(Gains + " --order fixed --sweep order=dynamic", "--order")]
    [InlineData(Gains + " --receiver sic,joint-ml", "--sweep receiver=LIST")]
    [InlineData(Gains + " --receiver joint-ml --sweep modulation=4qam,1024qam", "hypotheses")]
    [InlineData("--gain-db 0,0 --power 1,1 --sweep modulation.2=bpsk", "--modulation", "missing")]
    [InlineData("--modulation bpsk --sweep gain-db=0,1", "--gain-db", "missing")]
    public void ASweepThatCannotBeIsRefused(string options, params string[] words) => AssertRefused($"ber {options}", words);
}
