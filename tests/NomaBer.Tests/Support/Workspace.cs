using System.Diagnostics;
using System.Text;
using NomaBer.Cli;

namespace NomaBer.Tests;

/// <summary>A scratch folder, and the tool run on it. In a command, @name stands for a file in the folder.</summary>
public abstract class Workspace : IDisposable
{
    protected static string ToolPath { get; } =
        Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "NomaBer.Cli.exe" : "NomaBer.Cli");

    protected string Folder { get; } = Directory.CreateTempSubdirectory("nomaber test '").FullName;

    public virtual void Dispose()
    {
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    protected static string FindProgram(string name) =>
        Environment.GetEnvironmentVariable("PATH").Split(Path.PathSeparator).Select(folder => Path.Combine(folder, name)).FirstOrDefault(File.Exists);

    /// <summary>Skips a test that lacks something outside .NET; CI, which installs it, fails instead.</summary>
    protected static void Needs(bool present, string what)
    {
        Assert.False(!present && Environment.GetEnvironmentVariable("NOMABER_NO_SKIPS") == "1", $"{what} is missing");
        Assert.SkipUnless(present, $"there is no {what} here");
    }

    protected static void WaitUntil(Func<bool> condition, string what)
    {
        for (var clock = Stopwatch.StartNew(); !condition(); Thread.Sleep(20))
        {
            Assert.True(clock.Elapsed < TimeSpan.FromMinutes(1), $"waited in vain until {what}");
        }
    }

    protected static (int Code, string Output, string Errors) Finish(Process process)
    {
        using (process)
        {
            var errors = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return (process.ExitCode, output, errors.Result);
        }
    }

    protected string At(string name) => Path.Combine(Folder, name);

    protected string Read(string name) => File.ReadAllText(At(name));

    protected void Write(string name, string text) => File.WriteAllText(At(name), text);

    protected (int Code, string Output, string Errors) Run(string command, params string[] more) => Run(command, more, null, CancellationToken.None);

    protected (int Code, string Output, string Errors) Run(string command, string[] more, TextWriter progressTo, CancellationToken interrupt)
    {
        using var output = new MemoryStream();
        using var errors = new StringWriter();
        int code = Tool.Run([.. Words(command), .. more], new Terminal(output, progressTo ?? errors, progressTo is not null, interrupt));
        return (code, Encoding.UTF8.GetString(output.ToArray()), errors.ToString());
    }

    /// <summary>The output of a command that must succeed.</summary>
    protected string Output(string command, params string[] more)
    {
        var (code, output, errors) = Run(command, more);
        Assert.True(code == 0, $"exit code {code}: {errors}{output}");
        return output;
    }

    protected void AssertRefused(string command, params string[] expected)
    {
        var (code, output, errors) = Run(command);
        Assert.Equal((2, ""), (code, output));
        Assert.Matches(@"^error: [^\r\n]*[;?][^\r\n]*\r?\n$", errors);
        Assert.All(expected, words => Assert.Contains(words, errors));
    }

    protected Process Start(string command, string program = null, params (string Name, string Value)[] environment)
    {
        var start = new ProcessStartInfo(program ?? ToolPath, Words(command))
        {
            RedirectStandardInput = command == "worker",
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = Folder,
        };
        Array.ForEach(environment, variable => start.Environment[variable.Name] = variable.Value);
        return Process.Start(start);
    }

    private IEnumerable<string> Words(string command) =>
        command.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word => word[0] == '@' ? At(word[1..]) : word);
}
