using System.CommandLine;
using System.Text.RegularExpressions;
using NomaBer.Cli;

namespace NomaBer.Tests;

public partial class DocsTests : Workspace
{
    public static TheoryData<string> Studies => [.. Directory.GetFiles(Path.Combine(Root, "examples"), "*.toml").Select(Path.GetFileName)];

    [Fact]
    public void TheReadmeExampleRuns()
    {
        // README begins
        User[] users = [new(Modulation.Qam4, Gain.FromDb(20)), new(Modulation.Qam4, Gain.FromDb(7.96))];
        var uplink = new Uplink(users, Powers.FromLinear(0.9, 0.1), DecodingOrder.Dynamic);
        var exact = new ExactMethod().Compute(uplink, Noise.FromEbN0Db(100));
        var simulated = new ImportanceMethod { Precision = 0.01 }.Compute(uplink, Noise.FromEbN0Db(100));
        Console.WriteLine($"{exact.Users[0]} and {simulated.Users[0]}");
        // README ends
        Expect.Close(2.499999e-12, exact.Users[0].Value, 2e-4);
        Expect.Agrees(2.499999e-12, simulated.Users[0]);
        var lines = File.ReadLines(TestFile("Cli/DocsTests.cs"))
            .Select(line => line.Trim())
            .SkipWhile(line => line != "// README begins")
            .Skip(1)
            .Take(5);
        Assert.Contains(string.Join('\n', lines), File.ReadAllText(Path.Combine(Root, "README.md")));
    }

    [Fact]
    public void EveryOptionIsInTheCommandReferenceAndEveryHelpHasExamples()
    {
        string reference = File.ReadAllText(Path.Combine(Root, "docs", "commands.md"));
        static IEnumerable<(string Path, Command Command)> Leaves(string path, Command command) =>
            command.Subcommands.Count == 0 ? [(path, command)] : command.Subcommands.SelectMany(part => Leaves($"{path} {part.Name}", part));
        Assert.All(Leaves("", Tool.CreateRoot()), leaf =>
        {
            Assert.All(leaf.Command.Options, option => Assert.Matches($"`{option.Name}[ `]", reference));
            Assert.Matches($@"Examples:\s+nomaber{leaf.Path} ", Output(leaf.Path + " --help"));
        });
    }

    [Fact]
    public void TheManualsTableIsThatOfTheDeclarations()
    {
        const string Header = "| option | meaning | default |\n| --- | --- | --- |\n";
        static string Row(Setting setting)
        {
            string fallback = setting.Shape.Placeholder is null ? "off" : setting.Required is null ? setting.Fallback : "required";
            string[] cells = [$"`{$"--{setting.Name} {setting.Shape.Placeholder}".Trim()}`", setting.Help, fallback ?? ""];
            return $"| {string.Join(" | ", cells.Select(cell => cell.Replace("|", "\\|")))} |\n".Replace("|  |", "| |");
        }

        AssertTable("commands.md", Header, StudySettings.OfFile.Select(Row));
    }

    [Fact]
    public void TheManualsCoverageIsThatOfTheSolvers()
    {
        const string Header = "| method | solver | metrics | links | users | fading | orders | receivers | also takes | only |\n"
            + "| --- | --- | --- | --- | --- | --- | --- | --- | --- | --- |\n";
        static string Row(ErrorRateMethod method, Solver solver)
        {
            var list = solver.Coverage;
            string Words(string subject, int all = 0) => list.WordsFor(subject).Count() == all ? "all" : string.Join(", ", list.WordsFor(subject));
            string[] numbers = [nameof(NomaBer.Link.Antennas), nameof(NomaBer.Link.CsiError), nameof(NomaBer.Link.Evm), nameof(NomaBer.Link.SicResidual)];
            (string Property, string Words)[] inCells = [(nameof(Gain.Ring), "places"), (nameof(NomaBer.Link.Pool), "ranks"), (nameof(NomaBer.Link.PowerRule), "rules")];
            var combiners = list.WordsFor(nameof(NomaBer.Link.Combiner)).Where(word => word != "mrc" && Words("Users") != "1" && Words(Coverage.Links) != "downlink");
            var signals = list.WordsFor(nameof(User.Input)).Except([Kinds.Grids.Words, Kinds.Gaussian.Words]);
            string[] cells =
            [
                $"`{method.Name}`",
                solver.Name,
                Words(Coverage.Metrics),
                Words(Coverage.Links, 2).Replace("all", "both"),
                Words("Users"),
                Words("Fading", 6),
                Words("Order", Enum.GetValues<DecodingOrder>().Length),
                Words("Receiver", Enum.GetValues<Receiver>().Length).Replace("sic, perfect-sic, joint-ml, linear", "all but iterative-sic"),
                string.Join(", ", numbers.Where(list.Names).Select(Coverage.Word).Concat(combiners).Concat(inCells.Where(part => list.Names(part.Property)).Select(part => part.Words))),
                string.Join("; ", signals.Concat(list.WordsFor(Coverage.Conditions))),
            ];
            return $"| {string.Join(" | ", cells)} |\n".Replace("  |", " |");
        }

        // An asymptote has all of exact's lists too, as the page says.
        var solvers = new MethodSettings(new SettingSet()).All.SelectMany(method => method.Solvers, (method, solver) => (method, solver));
        AssertTable("coverage.md", Header, solvers.DistinctBy(each => each.method is SimulationMethod ? each : (object)each.solver.Coverage).Select(each => Row(each.method, each.solver)));
    }

    [Fact]
    public void LinksInTheDocsLeadSomewhere() =>
        Assert.All(Directory.GetFiles(Path.Combine(Root, "docs"), "*.md").Append(Path.Combine(Root, "README.md")), page =>
            Assert.All(LinkPattern().Matches(File.ReadAllText(page)), link =>
            {
                string target = link.Groups[1].Length == 0 ? page : Path.Combine(Path.GetDirectoryName(page), link.Groups[1].Value);
                static string Anchor(string heading) => "#" + Regex.Replace(heading.TrimStart('#', ' ').ToLowerInvariant(), "[^a-z0-9 -]", "").Replace(' ', '-');
                bool IsThere(string anchor) => anchor == "" || File.ReadLines(target).Any(line => line.StartsWith('#') && Anchor(line) == anchor);
                Assert.True(Path.Exists(target) && IsThere(link.Groups[2].Value), $"{page}: {link}");
            })
        );

    [Theory]
    [MemberData(nameof(Studies))]
    public void ExampleStudiesRun(string name)
    {
        var result = Study.Load(Path.Combine(Root, "examples", name)).Run();
        Assert.True(result.IsComplete);
        Assert.All(result.Rows, row => Assert.True(row.Estimate.Status is RateStatus.Ok or RateStatus.Approximate, $"{row}"));
        result.Save(At("figure.svg"));
        Assert.Contains(result.ToAnswer().Look.Y.Label ?? result.Table.Heading, Read("figure.svg"));
    }

    [Theory]
    [InlineData("python3", "nomaber_ber.py", "@nomaber_ber.py")]
    [InlineData("octave-cli", "nomaber_ber.m", "--no-history @call.m")]
    public void ExampleScriptsReturnTheTable(string program, string script, string arguments)
    {
        Assert.SkipWhen(FindProgram(program) is null, $"there is no {program} here");
        File.Copy(Path.Combine(Root, "examples", script), At(script));
        Write(
            "call.m",
            "t = nomaber_ber('modulation', '4qam', 'gain-db', [20 7.96], 'power', [0.9 0.1], 'ebn0', 0:10:20, 'title', 'it''s $HOME'); printf('%.2e\\n', t.ber(t.user == 1));"
        );
        var (code, output, errors) = Finish(Start(arguments, program, ("NOMABER", ToolPath)));
        Assert.True(code == 0, errors);
        Assert.Contains("2.47e-04", output);
    }

    /// <summary>With NOMABER_WRITE_DOCS=1 this writes the table instead.</summary>
    private static void AssertTable(string page, string header, IEnumerable<string> rows)
    {
        string path = Path.Combine(Root, "docs", page);
        string table = header + string.Concat(rows) + "\n";
        if (Environment.GetEnvironmentVariable("NOMABER_WRITE_DOCS") == "1")
        {
            File.WriteAllText(path, Regex.Replace(File.ReadAllText(path), Regex.Escape(header) + @"(\|.*\n)*\n", _ => table));
        }

        Assert.Contains(table, File.ReadAllText(path));
    }

    [GeneratedRegex(@"\]\((?!https:)([^)#]*)([^)]*)")]
    private static partial Regex LinkPattern();
}
