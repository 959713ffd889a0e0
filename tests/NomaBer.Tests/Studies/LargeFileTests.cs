using System.Text;

namespace NomaBer.Tests;

/// <summary>What we write opens again at any size, and what no study needs is refused before it costs anything.</summary>
public class LargeFileTests : Workspace
{
    [Fact]
    public void AResultPastTheLimitOnOtherFilesOpens()
    {
        // A result's JSON is much the longer, and passes the limit with a third of the rows.
        string Saving(double step, string file) => Output(Invariant($"ber {Qam4Options} --method paper,asymptote --ebn0 0:{step}:30 --format csv --output @{file}"));
        Saving(0.0015, "big.json");
        File.WriteAllText(At("wide.json"), Read("big.json"), Encoding.Unicode);
        Assert.All((string[])["big.json", "wide.json"], file =>
        {
            Assert.True(new FileInfo(At(file)).Length > 16 << 20);
            Assert.Equal(80_004, ResultFile.Read(At(file)).Table.Rows.Count);
        });
        Assert.Equal(40_002, Study.Load(At("wide.json")).Jobs.Count);
    }

    [Fact]
    public void ACsvPastThatLimitIsDrawn()
    {
        // One point's rows, with other SNRs.
        string[] lines = Output($"ber {Qam4Options} --ebn0 0 --format csv").TrimEnd().Split('\n');
        Write("big.csv", string.Join('\n', Enumerable.Range(0, 75_000).SelectMany(step => lines[1..].Select(line => Invariant($"{step / 2500m}{line[1..]}"))).Prepend(lines[0])));
        Assert.True(new FileInfo(At("big.csv")).Length > 12 << 20);
        Assert.Contains("150000", Output("plot @big.csv --plot @big.tex"));
    }

    [Theory]
    [InlineData("0:5:10,\n20")]
    [InlineData("0:\t5:\r\n10")]
    [InlineData("[0\u2028 5\u00A0]")]
    public void AnyRangeAndTitleSurviveAStudyFile(string range)
    {
        var study = new Study(SettingSet.FromOptions(Qam4Options).With("ebn0", range).With("sweep", "gain-db.1=" + range).With("title", "a\u00A0b\uFEFF\u007F\u0085c"));
        Write("s.toml", TomlStudy.Write(StudyRecord.Of(study)));
        Assert.Equal(StudyRecord.Of(study).ToJsonString(), StudyRecord.Of(Study.Load(At("s.toml"))).ToJsonString());
    }

    [Theory]
    [InlineData("ebn0 = [", "1,", 1_000_000, "1]", "limit of 1 MB")]
    [InlineData("ebn0 = [", "1,", 400_000, "1]", "100000 values")]
    [InlineData("ebn0 = ", "[", 300_000, "", "100000 values")]
    [InlineData("{\"ebn0\": [", "1,", 1_000_000, "1]}", "100000 values")]
    [InlineData("{\"ebn0\": [", "1,", 8_000_000, "1]}", "limit of 4 MB")]
    public void AStudyThatNoOneWouldWriteIsRefusedCheaply(string start, string item, int count, string end, string words)
    {
        Write("s", start + string.Concat(Enumerable.Repeat(item, count)) + end);
        long before = GC.GetAllocatedBytesForCurrentThread();
        AssertRefused("ber @s", words);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 100 << 20);
    }

    [Fact]
    public void TheLongestListStillOpens()
    {
        string snrs = string.Join(", ", Enumerable.Range(0, Numbers.MostPoints).Select(step => Invariant($"{step * 1e-3m}")));
        Write("s.toml", $"modulation = 'bpsk'\ngain-db = 0\nebn0 = [{snrs}]");
        Assert.Equal(Numbers.MostPoints, Study.Load(At("s.toml")).Jobs.Count);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(6)]
    public void ADamagedRowOfAResultIsRefusedByItsLine(int row)
    {
        string[] lines = Output($"ber {Qam4Options} --ebn0 0,5,10 --format csv").Split('\n');
        Func<string, string>[] damages = [line => "x" + line, line => line[(line.IndexOf(",dyn") + 1)..], line => line[..9], line => line[..^4], _ => "5"];
        Assert.All(damages, damage =>
        {
            Write("r.csv", string.Join('\n', lines.Select((line, index) => index == row ? damage(line) : line)));
            AssertRefused("plot @r.csv --plot @r.svg", $"line {row + 1}");
        });
        Write("r.csv", $"My results\n{string.Join('\n', lines)}Saved on 3 May\n");
        Assert.Equal(6, ResultFile.Read(At("r.csv")).Table.Rows.Count);
    }

    [Fact]
    public void AResultCutAnywhereIsRefused()
    {
        string json = Output($"ber {Qam4Options} --ebn0 0 --format json").TrimEnd();
        for (int length = 1; length < json.Length; length += 7)
        {
            Write("cut.json", json[..length]);
            Assert.Contains("not valid JSON", Assert.Throws<InvalidInputException>(() => ResultFile.Read(At("cut.json"))).Message);
        }
    }
}
