namespace NomaBer.Tests;

/// <summary>Files that a release wrote must open in every later one. The samples are never rewritten; a new version adds its own.</summary>
public class SavedFormatTests : Workspace
{
    [Theory]
    [InlineData("study.toml")]
    [InlineData("result.json")]
    public void VersionOneStudiesGiveTheirRowsAgain(string name)
    {
        var (saved, now) = (
            Csv(File.ReadAllText(TestFile("Samples/v1/result.csv"))),
            Csv(Output("ber --format csv", TestFile("Samples/v1/" + name)))
        );
        Assert.Equal(saved.Count, now.Count);
        Assert.All(saved.Zip(now), pair =>
        {
            Assert.Equal(pair.First.Keys, pair.Second.Keys);
            Expect.Close(Number(pair.First["ber"]), Number(pair.Second["ber"]), pair.First["trials"] == "" ? 2e-4 : 0.2);
        });
    }

    [Fact]
    public void VersionOneResultsOpenWhole()
    {
        string csv = File.ReadAllText(TestFile("Samples/v1/result.csv"));
        Assert.All((string[])["result.csv", "result.json"], name =>
        {
            using var stream = new MemoryStream();
            ResultFile.Read(TestFile("Samples/v1/" + name)).Table.ToData().WriteCsv(stream);
            Assert.Equal(csv, System.Text.Encoding.UTF8.GetString(stream.ToArray()));
        });
    }

    [Fact]
    public void AVersionOneCheckpointCountsInFullButForImportance()
    {
        Directory.CreateDirectory(At("work"));
        string[] pieces = Directory.GetFiles(TestFile("Samples/v1/checkpoint"));
        Array.ForEach(pieces, piece => File.Copy(piece, At("work/" + Path.GetFileName(piece))));
        string[] saved = File.ReadAllLines(TestFile("Samples/v1/result.csv"));
        static bool IsImportance(string line) => line.Contains(",importance,");

        // Nothing is computed, and so nothing is stored.
        var (_, output, errors) = Run("ber --format csv --checkpoint @work --threads 1 --method exact,paper,montecarlo", TestFile("Samples/v1/study.toml"));
        Assert.Equal(saved.Where(line => !IsImportance(line)), output.Split('\n')[..^1]);
        Assert.Equal(pieces.Length, Directory.GetFiles(At("work")).Length);
        Assert.DoesNotContain("not used", errors);

        (_, output, errors) = Run("ber --format csv --checkpoint @work", TestFile("Samples/v1/study.toml"));
        Assert.Equal(Output("ber --format csv", TestFile("Samples/v1/study.toml")).Split('\n').Where(IsImportance), output.Split('\n').Where(IsImportance));
        Assert.Contains("importance blocks of 4 point(s) from an earlier sampler", errors);
        Assert.All(pieces, piece => Assert.Equal(File.ReadAllBytes(piece), File.ReadAllBytes(At("work/" + Path.GetFileName(piece)))));
    }

    [Theory]
    [InlineData("ber", "--modulation bpsk,4qam,4qam")]
    [InlineData("outage", "--target-rate 1 --order dynamic")]
    public void BlocksDrawnUnderLooserBoundsCountInFullAndGoOn(string metric, string options)
    {
        Directory.CreateDirectory(At("work"));
        string[] pieces = Directory.GetFiles(TestFile("Samples/v1/aimed-checkpoint"));
        Array.ForEach(pieces, piece => File.Copy(piece, At("work/" + Path.GetFileName(piece))));
        List<Dictionary<string, string>> Rows(string more) => Csv(Output($"{metric} {options} --format csv --threads 1 {more}", TestFile("Samples/v1/aimed.toml")));
        var saved = Csv(File.ReadAllText(TestFile($"Samples/v1/aimed-{metric}.csv")));
        Assert.All(saved.Zip(Rows("--checkpoint @work")), pair =>
            Assert.All((string[])[metric, "low", "high", "trials"], column => Expect.Close(Number(pair.First[column]), Number(pair.Second[column]), 1e-9)));
        Assert.Equal(pieces.Length, Directory.GetFiles(At("work")).Length);

        // Both are within 5% at two deviations.
        Assert.All(Rows("--precision 0.05").Zip(Rows("--precision 0.05 --checkpoint @work")), pair => Expect.Close(Number(pair.First[metric]), Number(pair.Second[metric]), 0.14));
        Assert.True(Directory.GetFiles(At("work")).Length > pieces.Length);
    }

    /// <summary>A longer run adds blocks of new numbers, which have streams of their own, to all the stored ones.</summary>
    [Fact]
    public void NewBlocksGoOnFromAVersionOneCheckpoint()
    {
        Directory.CreateDirectory(At("work"));
        var stored = Directory.GetFiles(TestFile("Samples/v1/checkpoint")).SelectMany(path => PieceFile.Read(path).Value.Items).ToList();
        PieceFile.Write(At("work"), stored, "1");
        Output("ber --checkpoint @work --method montecarlo --precision 0.02", TestFile("Samples/v1/study.toml"));
        var added = Directory.GetFiles(At("work")).Select(PieceFile.Read).Where(piece => piece.Value.Kernel != "1").SelectMany(piece => piece.Value.Items).ToList();
        static string Block((string Key, string Numbers) item) => item.Key[..item.Key.LastIndexOf(' ')];
        Assert.NotEmpty(added);
        Assert.Empty(added.Select(item => item.Key).Intersect(stored.Select(item => item.Key)));
        Assert.Empty(added.Select(item => item.Numbers).Intersect(stored.Select(item => item.Numbers)));
        Assert.Distinct(added.Select(Block));
    }
}
