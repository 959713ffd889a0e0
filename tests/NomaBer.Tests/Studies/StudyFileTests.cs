using System.Text;

namespace NomaBer.Tests;

public class StudyFileTests : Workspace
{
    private const string Toml = "# étude\nmodulation = \"4qam\"\ngain-db = [20, 7.96]\npower = [0.9, 0.1]\nebn0 = \"0:10:20\"\n";

    [Theory]
    [InlineData("utf-8", false, "\n")]
    [InlineData("utf-8", true, "\r\n")]
    [InlineData("utf-16", true, "\r\n")]
    [InlineData("utf-16BE", false, "\n")]
    [InlineData("latin1", false, "\r")]
    public void AnyEncodingAndLineEndGiveTheRowsOfTheOptions(string encoding, bool mark, string lineEnd)
    {
        var coder = Encoding.GetEncoding(encoding);
        File.WriteAllBytes(At("s.toml"), [.. mark ? coder.GetPreamble() : [], .. coder.GetBytes(Toml.Replace("\n", lineEnd))]);
        Assert.Equal(Output($"ber {Qam4Options} --ebn0 0:10:20 --format json"), Output("ber @s.toml --format json"));
    }

    [Fact]
    public void OptionsOverrideKeysAndTheirRivals()
    {
        Write("s.toml", Toml + "trials = 1e4\n[sweep]\ngain-db.1 = [10, 12]\n");
        Assert.Equal(
            Output(
                "ber --modulation bpsk --gain-db 20,7.96 --power-ratio-db 5 --esn0 3 --sweep gain-db.1=10,12 --method montecarlo --precision 0.2 --format csv"
            ),
            Output("ber @s.toml --modulation bpsk --power-ratio-db 5 --esn0 3 --method montecarlo --precision 0.2 --format csv")
        );
    }

    [Fact]
    public void ASweepReplacesOnlyItsOwnAxis()
    {
        Write("s.toml", "modulation = 'bpsk'\ngain-db = [9, 3]\nebn0 = 5\nsweep = ['power-ratio-db=4,5', 'gain-db.1=1,2']\n");
        string Header(string options) => Output($"ber @s.toml {options} --format csv").Split(",user")[0];
        Assert.Equal("ebn0_db,power_ratio_db,gain_db_1,gain_db_2", Header("--sweep gain-db.1=7 --sweep gain-db.2=0"));
        Assert.Equal("ebn0_db,gain_db_1", Header("--power 0.9,0.1"));
    }

    [Theory]
    [InlineData("antenas = 2", "line 6: 'antenas' is not a setting; did you mean 'antennas'?")]
    [InlineData("max_trials = 2", "did you mean 'max-trials'?")]
    [InlineData("csi-error = nan", "line 6: csi-error: 'NaN'")]
    [InlineData("order = dynamic", "line 6")]
    [InlineData("power = [1, 2]", "line 6")]
    [InlineData("seed = 10:02:40", "in quotes")]
    [InlineData("future = 1\nformat-version = 2", "format version 2")]
    public void AFaultGetsItsLine(string line, string words)
    {
        Write("s.toml", Toml + line);
        AssertRefused("ber @s.toml", words);
    }

    [Theory]
    [InlineData("{\"format_version\": 2, \"study\": {}}", "format version 2")]
    [InlineData("{\"study\": {\"gain-db\": [1,\n", "not valid JSON")]
    [InlineData("{\"study\": {\"title\": \"\\ud800\"}}", "not valid JSON")]
    [InlineData("{\"study\": 3}", "not an object")]
    public void BadJsonIsRefused(string json, string words)
    {
        Write("s.json", json);
        AssertRefused("ber @s.json", words);
    }

    [Fact]
    public void AWrittenStudyFileKeepsEverySetting()
    {
        var study = Study.FromSettings(
            new Dictionary<string, string>
            {
                ["modulation"] = "4qam",
                ["gain-db"] = "1e-7,-3",
                ["sweep"] = "power-ratio-db=1:2",
                ["title"] = "a \"b\" \\ é, c",
                ["tolerance"] = "1e-7",
            }
        );
        Write("s.toml", TomlStudy.Write(StudyRecord.Of(study)));
        Assert.Equal(StudyRecord.Of(study).ToJsonString(), StudyRecord.Of(Study.Load(At("s.toml"))).ToJsonString());
    }
}
