namespace NomaBer.Tests;

public class CheckpointTests : Workspace
{
    private const string Study = "ber " + Qam4Options + " --ebn0 0,15,25 --method exact,paper,montecarlo,importance --format csv";
    private const string LongPoint = "ber " + Qam4Options + " --ebn0 30 --method montecarlo --trials 4e8 --format csv";

    [Fact]
    public void ARunThatIsKilledWithinAPointGoesOnToTheSameRows()
    {
        using (var process = Start(LongPoint + " --checkpoint work --threads 1"))
        {
            WaitUntil(() => Directory.Exists(At("work")) && Items().Count > 0, "a piece is saved");
            process.Kill();
            Assert.Equal("", process.StandardOutput.ReadToEnd());
        }

        Assert.Equal(Output(LongPoint), Output(LongPoint + " --checkpoint @work"));
        Assert.Equal(Items().Distinct(), Items());
    }

    [Theory]
    [InlineData(Study + " --trials 7e5")]
    [InlineData(Study + " --precision 0.04 --by-position --max-trials 2e6")]
    public void ShardsSplitTheWorkAndGatherToTheSameRows(string study)
    {
        List<int> counts = [];
        for (int shard = 0; shard < 3; shard++)
        {
            Assert.Equal("", Output($"{study} --checkpoint @work --shard {shard}/3 --threads 1"));
            counts.Add(Items().Count - counts.Sum());
        }

        Assert.Equal(Items().Distinct(), Items());
        Assert.InRange(counts.Min(), 0.7 * counts.Max(), counts.Max());
        Assert.Equal(Output(study), Output($"{study} --checkpoint @work --threads 1"));
        Assert.InRange(Items().Count - counts.Sum(), 0, 0.05 * counts.Sum());
    }

    [Fact]
    public void GatheringComputesAMissingShard()
    {
        Output($"{Study} --checkpoint @work --shard 1/2");
        Assert.Equal(Output(Study), Output($"{Study} --checkpoint @work"));
    }

    [Theory]
    [InlineData("--seed 2")]
    [InlineData("--metric ser")]
    [InlineData("--order dynamic --by-position --max-trials 1e6")]
    [InlineData("--tolerance 1e-6 --precision 0.1")]
    public void AnotherStudyIsNeverMixedIn(string change)
    {
        Output($"{Study} --checkpoint @work");
        Assert.Equal(Output($"{Study} {change}"), Output($"{Study} {change} --checkpoint @work"));
    }

    [Fact]
    public void AnotherKernelIsNotUsedAndANewerFormatIsRefused()
    {
        string expected = Output($"{Study} --checkpoint @old");
        Directory.CreateDirectory(At("work"));
        PieceFile.Write(
            At("work"),
            Directory
                .GetFiles(At("old"))
                .SelectMany(path => PieceFile.Read(path).Value.Items)
                .Select(item => (item.Key, item.Numbers.Replace('1', '2'))),
            "0"
        );
        var (_, output, errors) = Run($"{Study} --checkpoint @work");
        Assert.Equal(expected, output);
        Assert.Contains("another version of the kernel", errors);

        const string Newer = "nomaber-checkpoint 2 1\n";
        Write("work/newer.piece", Invariant($"{Newer}checksum {RandomStream.KeyOf(Newer):x32}\n"));
        AssertRefused($"{Study} --checkpoint @work", "newer.piece has format version 2");
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void ADamagedPieceIsNamedAndComputedAgain(bool truncated)
    {
        string expected = Output($"{Study} --checkpoint @work"),
            piece = Directory.GetFiles(At("work"))[0];
        byte[] bytes = File.ReadAllBytes(piece);
        bytes[bytes.Length / 2] ^= 1;
        File.WriteAllBytes(piece, truncated ? bytes[..(bytes.Length / 2)] : bytes);
        var (code, output, errors) = Run($"{Study} --checkpoint @work");
        Assert.Equal((0, expected), (code, output));
        Assert.Contains(Path.GetFileName(piece) + " is damaged", errors);
        Assert.DoesNotContain("damaged", Run($"{Study} --checkpoint @work").Errors);
    }

    /// <summary>It runs on the cluster that .ci/slurm starts, and on no other, so that it never takes a real cluster's time.</summary>
    [Fact]
    public void ASlurmArrayWithOneTaskKilledGivesTheSameRows()
    {
        Needs(
            FindProgram("scontrol") is not null
                && File.Exists(Environment.GetEnvironmentVariable("SLURM_CONF"))
                && File.ReadAllText(Environment.GetEnvironmentVariable("SLURM_CONF")).Contains("ClusterName=nomaber-test"),
            "test Slurm (see .ci/slurm)"
        );
        var refused = Finish(Start(LongPoint + " --checkpoint work --slurm 2 -- --partition=none"));
        Assert.Equal((2, true), (refused.Code, refused.Errors.Contains("partition")));

        var tool = Start(LongPoint + " --checkpoint work --slurm 3 -- --job-name=mine");
        string task = "";
        WaitUntil(
            () => (task = Finish(Start("--noheader --array --name=mine --states=running --format=%i", "squeue")).Output.Split('\n')[0].Trim()) != "",
            "a task runs"
        );
        Assert.Equal(0, Finish(Start($"--full --signal=KILL {task}", "scancel")).Code);
        var (code, output, errors) = Finish(tool);
        Assert.Equal((0, Output(LongPoint)), (code, output));
        Assert.Contains("did not finish", errors);
        Assert.Equal(2, Directory.GetFiles(At("work"), "*.log").Count(log => File.ReadAllText(log).Contains("of 3 is in")));
    }

    private List<string> Items() =>
        [.. Directory.GetFiles(At("work"), "*.piece").SelectMany(path => PieceFile.Read(path).Value.Items).Select(item => item.Key)];
}
