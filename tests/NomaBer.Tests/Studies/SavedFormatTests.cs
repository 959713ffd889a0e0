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
    public void AVersionOneCheckpointIsResumedWithNoWork()
    {
        // The sample's items are put under this CPU's kernel version, which differs without fused multiply-add.
        Directory.CreateDirectory(At("work"));
        var items = Directory.GetFiles(TestFile("Samples/v1/checkpoint")).SelectMany(path => PieceFile.Read(path).Value.Items);
        PieceFile.Write(At("work"), items, SimulationMethod.KernelVersion);
        Assert.Equal(
            File.ReadAllText(TestFile("Samples/v1/result.csv")),
            Output("ber --format csv --checkpoint @work --threads 1", TestFile("Samples/v1/study.toml"))
        );
        Assert.Single(Directory.GetFiles(At("work")));
    }
}
