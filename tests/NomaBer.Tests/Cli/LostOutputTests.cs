using System.Text;
using NomaBer.Cli;

namespace NomaBer.Tests;

/// <summary>No finished work is lost, whatever fails around it.</summary>
public class LostOutputTests : Workspace
{
    // It has a warning, and its JSON takes more than 1 kB where its CSV takes less.
    private const string Ber = "ber --modulation 16qam --gain-db 20,8 --power 0.9,0.1 --ebn0 0,5";

    [Theory]
    [InlineData("$TOOL --output a.json --output a.csv > /dev/full", 1, "standard output could not be written: No space")]
    [InlineData("ln -s /dev/full a.json; $TOOL --output a.json --output a.csv", 1, "'a.json' could not be written: No space")]
    [InlineData("$TOOL --output a.csv 2> /dev/full", 0, "")]
    [InlineData("$TOOL --output a.csv 2>&-", 0, "")]
    [InlineData("ulimit -f 2; $TOOL --output a.json --output a.csv", 1, "'a.json' could not be written: it is past the limit")]
    [InlineData("ulimit -f 2; $TOOL --format json --output a.csv > out", 1, "standard output could not be written: it is past the limit")]
    [InlineData("head -c 2048 /dev/zero > log; ulimit -f 2; $TOOL --output a.csv 2>> log", 0, "")]
    public void EveryOtherFileIsStillWritten(string script, int expected, string words)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "it needs /dev/full");
        Write("run.sh", script.Replace("$TOOL", $"exec {Shell.Quote(ToolPath)} {Ber}"));

        // The runtime's own mapping of code counts as a file, and so cannot start under so low a limit.
        var (code, _, errors) = Finish(Start("run.sh", "sh", ("DOTNET_EnableWriteXorExecute", "0")));
        Assert.Equal(expected, code);
        Assert.Contains(words, errors);
        Assert.Equal(Output($"{Ber} --format csv"), Read("a.csv"));
        Assert.Empty(Directory.GetFiles(Folder, ".nomaber*"));
    }

    [Fact]
    public void APartialResultIsMarkedAndReplacesNothing()
    {
        string[] files = ["a.csv", "a.json", "a.svg"];
        Array.ForEach(files, file => Write(file, "whole"));
        using var interrupt = new CancellationTokenSource();
        List<string> warnings = [];
        var settings = SettingSet.FromOptions($"{Qam4Options} --ebn0 0,10 --method exact,montecarlo --trials 1e13");
        var halfway = new InlineProgress(share => interrupt.CancelAfter(share >= 0.5 ? 0 : Timeout.Infinite));
        var answer = BerQuestion.Declaration.Ask(
            settings.With("output", At("a.csv"), At("a.json")).With("plot", At("a.svg")),
            new Caller(halfway, interrupt.Token) { Warn = warnings.Add }
        );

        Assert.All(files, file => Assert.Equal("whole", Read(file)));
        Assert.Equal(3, warnings.Count(line => line.Contains("holds only the finished points")));
        Assert.Equal(4, Csv(Read("a.partial.csv")).Count);
        Assert.Contains("\"complete\": false", Read("a.partial.json"));
        Assert.Contains("(partial result)", Read("a.partial.svg"));
        Assert.Contains("This is a partial result", answer.ToString());
        Assert.Contains("partial result", Run("plot @a.partial.json --plot @b.svg").Errors);
        Assert.Contains("(partial result)", Read("b.svg"));
        Assert.Equal(At("a.partial-2.csv"), OutputFile.For(At("a.csv"), isComplete: false));
        Assert.Equal(4, Study.Load(At("a.partial.json")).Jobs.Count);
    }

    [Theory]
    [InlineData(UnixFileMode.UserRead | UnixFileMode.UserWrite)]
    [InlineData(UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.GroupRead | UnixFileMode.GroupWrite)]
    public void ARewrittenFileKeepsItsMode(UnixFileMode mode)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no such modes");
        if (!OperatingSystem.IsWindows())
        {
            Write("a.csv", "old");
            File.SetUnixFileMode(At("a.csv"), mode);
            Output($"{Ber} --output @a.csv");
            Assert.Equal((mode, 4), (File.GetUnixFileMode(At("a.csv")), Csv(Read("a.csv")).Count));
        }
    }

    [Fact]
    public void TheConsolesCodePageIsPutBack()
    {
        var current = Encoding.Latin1;
        using (new ConsoleEncoding(current, encoding => current = encoding))
        {
            Assert.Equal(Encoding.UTF8.CodePage, current.CodePage);
        }

        Assert.Equal(Encoding.Latin1, current);
    }
}
