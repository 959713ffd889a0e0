using System.Diagnostics;

namespace NomaBer.Tests;

/// <summary>Against stand-ins for sbatch and scancel that behave as their manuals say. <see cref="CheckpointTests"/> runs a real Slurm.</summary>
public class SlurmTests : Workspace
{
    private const string Ber = "ber " + Qam4Options + " --ebn0 0,10 --format csv";

    // Like sbatch, it names the job unless it is told to be quiet.
    private const string Submit = """
        cat > job.sh; echo "$@" > sbatch.log
        case " $* " in *" --quiet "* | *" -Q "* | *" -vQ "*) ;; *) echo "a plug-in speaks"; echo "${JOB:-77}" ;; esac
        """;

    private const string RunTasks = "for task in 0 1; do SLURM_ARRAY_TASK_ID=$task sh job.sh 2>> tasks.log || exit 1; done";
    private const string Hang = "touch waiting; exec sleep 100";
    private const string Record = "echo \"$@\" > scancel.log";

    [Theory]
    [InlineData("77;other", "--clusters=other 77")]
    [InlineData("77", "77")]
    public void CtrlCCancelsThatJobOnThatCluster(string job, string arguments)
    {
        Assert.Equal(130, Interrupt(StartWith($"JOB='{job}'\n{Submit}\n{Hang}", Record)).Code);
        Assert.Equal(arguments, Read("scancel.log").Trim());
    }

    [Fact]
    public void CtrlCDuringTheSubmissionStillCancels()
    {
        Assert.Equal(130, Interrupt(StartWith($"touch waiting; sleep 1\n{Submit}\n{Hang}", Record)).Code);
        Assert.Equal("77", Read("scancel.log").Trim());
    }

    [Theory]
    [InlineData("echo 'scancel: error: Access denied' >&2; exit 1", "Access denied")]
    [InlineData("echo 'scancel: error: Kill job error' >&2", "Kill job error")]
    [InlineData("exit 3", "exited with 3")]
    public void AFailingScancelIsReported(string scancel, string cause)
    {
        var (code, _, errors) = Interrupt(StartWith($"JOB='77;other'\n{Submit}\n{Hang}", scancel));
        Assert.Equal(130, code);
        Assert.Matches($"job 77 on other may still be running .*{cause}.*scancel --clusters=other 77", errors);
    }

    [Fact]
    public void AKilledSbatchIsHeardAndItsJobCancelled()
    {
        var (code, output, errors) = Finish(StartWith($"{Submit}\nsleep 0.2; echo 'sbatch: error: lost the controller' >&2; kill -KILL $$", Record));
        Assert.Equal((0, Output(Ber), "77"), (code, output, Read("scancel.log").Trim()));
        Assert.Contains("warning: sbatch: error: lost the controller", errors);
    }

    [Theory]
    [InlineData("--quiet")]
    [InlineData("-Q")]
    [InlineData("-vQ")]
    public void AQuietJobIsGathered(string option)
    {
        var (code, output, errors) = Finish(StartWith($"{Submit}\n{RunTasks}", Record, $"-- {option} --time=5"));
        Assert.Equal((0, Output(Ber), false), (code, output, File.Exists(At("scancel.log"))));
        Assert.DoesNotContain("warning", errors);
        Assert.EndsWith("--time=5", Read("sbatch.log").Trim());
    }

    [Fact]
    public void ARangeWithALineBreakRunsOnTheCluster()
    {
        Write("s.toml", "sweep = \"\"\"gain-db.1=20,\n21\"\"\"");
        var (code, _, errors) = Finish(StartWith($"{Submit}\n{RunTasks}", Record, "s.toml"));
        Assert.Equal((0, 2), (code, Read("tasks.log").Split("of 2 is in").Length - 1));
        Assert.DoesNotContain("computed here", errors);
    }

    [Fact]
    public void TasksThatStartElsewhereFindTheSamples()
    {
        Write("h.txt", "0.5\n1.5\n");
        string elsewhere = "here=$PWD; cd /; " + RunTasks.Replace("job.sh", "\"$here/job.sh\"").Replace("tasks.log", "\"$here/tasks.log\"");
        var (code, _, errors) = Finish(StartWith($"{Submit}\n{elsewhere}", Record, "--fading powers:h.txt -- --chdir /"));
        Assert.Equal((0, 2), (code, Read("tasks.log").Split("of 2 is in").Length - 1));
        Assert.DoesNotContain("computed here", errors);
    }

    [Fact]
    public void NoJobMeansNothingIsComputedHere()
    {
        var (code, output, errors) = Finish(StartWith("echo 'sbatch: Job 77 to start at noon' >&2", Record, "-- --test-only"));
        Assert.Equal((2, ""), (code, output));
        Assert.Contains("to start at noon", errors);
    }

    /// <summary>Starts the tool as the leader of a process group, as a terminal would.</summary>
    private Process StartWith(string sbatch, string scancel, string more = "")
    {
        Needs(OperatingSystem.IsLinux() && FindProgram("setsid") is not null, "setsid");
        Write("sbatch", $"#!/bin/sh\n{sbatch}\n");
        Write("scancel", $"#!/bin/sh\n{scancel}\n");
        Finish(Start("+x sbatch scancel", "chmod"));
        File.CreateSymbolicLink(At("tool"), ToolPath);

        // A test runner in the background passes on that Ctrl-C is ignored, so that is reset.
        string path = $"{Folder}:{Environment.GetEnvironmentVariable("PATH")}";
        return Start($"env --default-signal=INT @tool {Ber} --checkpoint work --slurm 2 {more}", "setsid", ("PATH", path));
    }

    /// <summary>Sends Ctrl-C to the whole group.</summary>
    private (int Code, string Output, string Errors) Interrupt(Process tool)
    {
        WaitUntil(() => File.Exists(At("waiting")), "sbatch waits");
        Write("interrupt.sh", Invariant($"kill -INT -{tool.Id}"));
        Assert.Equal(0, Finish(Start("interrupt.sh", "sh")).Code);
        return Finish(tool);
    }
}
