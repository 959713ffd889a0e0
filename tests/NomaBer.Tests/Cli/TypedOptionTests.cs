namespace NomaBer.Tests;

/// <summary>Options as people type and paste them. A bar separates the words of a command line.</summary>
public class TypedOptionTests : Workspace
{
    private const string Plain = "--modulation 16qam,4qam --gain-db 20,-8 --power 0.993,0.007 --ebn0 -2:2:2,10";

    [Theory]
    [InlineData("--gain-db|[20 -8]")]
    [InlineData("--gain-db|[20|-8]")]
    [InlineData("--gain-db|[|20,|-8|]")]
    [InlineData("--gain-db=[20;|-8]")]
    [InlineData("--gain-db|(20, –8)")]
    [InlineData("--gain-db|20dB,−8 DB")]
    [InlineData("--gain-db|20 dB -8 dB")]
    [InlineData("--Gain-dB|20,-8")]
    [InlineData("—gain_db|20,-8")]
    [InlineData("--power|99.3%,0.7 %")]
    [InlineData("--ebn0|[–2 : 2 : 2dB\n10]")]
    [InlineData("--modulation|['16 QAM', 'qpsk']")]
    [InlineData("--modulation|{16qam 4qam}")]
    [InlineData("--modulation|16–QAM,QPSK")]
    [InlineData("--gain-db|20,-8|dB")]
    public void ItIsReadAsThePlainForm(string typed)
    {
        string name = typed.Split('|', '=')[0].TrimStart('-', '—').ToLowerInvariant().Replace('_', '-');
        string others = string.Join(' ', Plain.Split(' ').Chunk(2).Where(pair => pair[0] != "--" + name).SelectMany(pair => pair));
        Assert.Equal(Output($"ber {Plain} --method paper --format csv"), Output($"BER {others} --method paper --format csv", typed.Split('|')));
    }

    [Fact]
    public void AValueMayStillLookLikeAnOptionAfterAnEqualsSign() =>
        Assert.Contains("\"title\": \"--seed\"", Output($"ber {Plain} --method paper --format json --title=--seed"));

    [Fact]
    public void APercentSignMustFollowEveryValueButZero()
    {
        const string Ber = "ber --modulation bpsk --gain-db 0 --ebn0 0 --format csv --sweep csi-error=";
        Assert.All((string[])["0,0.5,1%", "0%,0.5,1%", "0:0.5:1%"], range => AssertRefused(Ber + range, "mixes percentages"));
        AssertRefused("ber --modulation bpsk --gain-db 0,0 --power 90,10%", "mixes percentages");
        Assert.All((string[])["0,0.5%,1%", "0%:0.5%:1.0%", "0.0%,50e-2%,1e+0%"], range => Assert.Equal(Output(Ber + "0,0.005,0.01"), Output(Ber + range)));
    }

    [Theory]
    [InlineData("ber --modulation bpsk --gain-db 0 --ebn0 -20:20:5", "did you mean -20:5:20?")]
    [InlineData("channels --gain-db 20,8 --density magnitude --at 0:2:0.5", "did you mean 0:0.5:2?")]
    public void ARangeInPythonsOrderGetsAWarning(string command, string words) => Assert.Contains(words, Run(command).Errors);

    [Theory]
    [InlineData("0:0,5:10", "did you mean 0:0.5:10?")]
    [InlineData("0:2,25:30", "did you mean 0:2.25:30?")]
    [InlineData("0:10,20:30", null)]
    public void AStepWithADecimalCommaGetsAWarning(string range, string words) =>
        Assert.Equal(words, Run($"ber --modulation bpsk --gain-db 0 --ebn0 {range}").Errors.Split("; ").ElementAtOrDefault(1)?.Trim());

    [Fact]
    public void AScriptsRoundingIsKeptInTheRowsAndLeftOutOfWhatIsRead()
    {
        const string Ber = "ber --modulation bpsk --gain-db 0,0 --ebn0 0.30000000000000004,5 --sweep power-split=0.7999999999999999,0.9";
        string shown = Output(Ber + " --plot @a.svg") + Read("a.svg").Split("</metadata>")[^1];
        Assert.DoesNotMatch(@"0\.7999999999|0\.3000000000", shown);
        Assert.Contains("0.30000000000000004,0.7999999999999999,", Output(Ber + " --format csv"));
    }

    [Fact]
    public void ANullInJsonIsASettingNotGiven()
    {
        Write("s.json", """{"format_version": null, "title": null, "gain-db": 3, "modulation": "bpsk", "antennas": null, "ebn0": 1, "sweep": {"csi-error": null}}""");
        Assert.Equal(Output("ber --gain-db 3 --modulation bpsk --ebn0 1 --format json"), Output("ber @s.json --format json"));
        Write("s.json", """{"titel": null, "gain-db": 3}""");
        AssertRefused("ber @s.json", "did you mean 'title'");
        Write("s.json", """{"gain-db": [3, null]}""");
        AssertRefused("ber @s.json", "null in its list");
    }
}
