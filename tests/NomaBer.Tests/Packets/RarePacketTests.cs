using NomaBer.Benchmarks;

namespace NomaBer.Tests;

/// <summary>LDPC packets by importance, and the assumption that its intervals rest on.</summary>
public class RarePacketTests : Workspace
{
    private const string Short = "bler --modulation 4qam --payload 40 --block-length 60 --gain-db 6,0 --power 0.7,0.3 --format csv";

    public static TheoryData<string> References => [.. File.ReadLines(TestFile("Reference/packets.csv")).Where(row => row.StartsWith("rare,", StringComparison.Ordinal))];

    public static TheoryData<int> Seeds => SeedsUpTo(4);

    [Theory]
    [MemberData(nameof(References))]
    public void TheDefaultReachesTheRareReferences(string row)
    {
        var (study, values, errors) = ReferenceCase(row);
        var job = Assert.Single(study.Jobs);
        Assert.IsType<ImportanceMethod>(job.Method);
        Assert.All(new ImportanceMethod { Metric = Metric.Bler, Precision = 0.25, Threads = 1 }.Compute(job.Link, job.Noise).Users.Index(), rate =>
        {
            Assert.Equal(RateStatus.Ok, rate.Item.Status);
            Expect.Agrees(values[rate.Index], rate.Item, errors[rate.Index]);
        });
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void ThinnedTrialsAgreeWithPlainOnes(int seed) =>
        Assert.All(Soak.OfThinnedPackets(seed, 20_000), row => Assert.True(row.HalfWidths < 2.3, $"{row}"));

    [Theory]
    [MemberData(nameof(Seeds))]
    public void PacketsAreLostNoMoreOftenThanTheirCeilingsAllow(int seed) =>
        Assert.DoesNotContain(RarePacketSoak.LossesUnderCeilings(new PacketLinks(seed).NearTheKnee(), 4), RarePacketSoak.Breaks);

    /// <summary>An interferer holds symbols so near a boundary that min-sum erases them. Then packets are lost without any noise.</summary>
    [Theory]
    [InlineData("--modulation 16qam,4qam --gain-db 0,20 --payload 100,24 --block-length 60 --power-split 0.88", 8)]
    [InlineData("--modulation 4qam --gain-db 0,6 --payload 40 --block-length 110 --power-split 0.55", 40)]
    public void RightButFaintLlrsHaveNoCeilingThatTheyBreak(string options, int rows)
    {
        var job = new Study(SettingSet.FromOptions($"--metric bler --link downlink --decoder min-sum --esn0 70 {options}")).Jobs[0];
        Assert.DoesNotContain(RarePacketSoak.LossesUnderCeilings(new(job.Link, job.Noise, Metric.Bler, false), rows), RarePacketSoak.Breaks);
    }

    [Theory]
    [InlineData("--by-position")]
    [InlineData("--total")]
    public void PositionsAndAnyonesLossAgreeWithPlainTrials(string option)
    {
        var rows = Csv(Output($"{Short} --esn0 10 {option} --method importance,montecarlo --precision 0.15 --threads 1")).ToLookup(row => row["method"]);
        static double Width(Dictionary<string, string> row) => Number(row["high"]) - Number(row["low"]);
        Assert.Equal(rows["montecarlo"].Count(), rows["importance"].Count());
        Assert.All(rows["importance"].Zip(rows["montecarlo"]), pair =>
            Assert.Equal(Number(pair.Second["bler"]), Number(pair.First["bler"]), double.Hypot(Width(pair.First), Width(pair.Second))));
    }

    [Fact]
    public void TheTableStatesTheAssumptionOnlyWhereItIsMade()
    {
        string table = Short.Replace("--format csv", "--esn0 20 --precision 0.3", StringComparison.Ordinal);
        Assert.Contains("assumes", Output(table));
        Assert.DoesNotContain("assumes", Output($"{table} --code ideal --method importance"));
        AssertRefused($"{table} --csi-error 0.01 --method importance", "a channel error", "montecarlo");
    }
}
