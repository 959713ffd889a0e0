namespace NomaBer.Tests;

/// <summary>Named cases, and the power split.</summary>
public class CaseTests : Workspace
{
    private const string Top = "modulation = '4qam'\ngain-db = [9, 2]\npower = [0.8, 0.2]\nebn0 = [5, 15]\n";
    private const string Awkward = "=B, \"2\" # ü";

    private const string Three = Top + $"""
        [[case]]
        name = 'A'
        [[case]]
        name = '{Awkward}'
        link = 'downlink'
        power-split = 0.9
        total = true
        [[case]]
        name = 'C'
        gain-db = [9, 5, 1]
        power-ratio-db = 9
        method = 'montecarlo'
        trials = 2e3
        """;

    [Fact]
    public void ASplitIsTheTwoPowersAndHasItsColumn()
    {
        const string Link = "ber --link downlink --order fixed --modulation 4qam --gain-db 0,10 --ebn0 10 --format csv";
        Assert.Equal(Output($"{Link} --method montecarlo --power 0.7,0.3"), Output($"{Link} --method montecarlo --power-split 0.7"));
        Assert.All(Csv(Output($"{Link} --sweep power-split=0.3,0.6,0.9")), row =>
        {
            double share = Number(row["power_split"]);
            var link = new Downlink(Cases.Link("4qam", "0 10", Invariant($"{share} {1 - share}"), "fixed"));
            Expect.Close(new PlainDownlink(link, 10, Metric.Ber).Rate((int)Number(row["user"]) - 1), Number(row["ber"]), 1e-4);
        });
    }

    [Theory]
    [InlineData("--gain-db 0,1 --power-split 1", "between 0 and 1")]
    [InlineData("--gain-db 0,1 --sweep power-split=0:0.5:1", "a split of 0")]
    [InlineData("--gain-db 0,1,2 --power-split 0.6", "two users, not 3")]
    [InlineData("--gain-db 0,1 --power-split 0.6 --power 1,1", "together with --power")]
    public void ASplitThatCannotBeIsRefused(string options, string words) => AssertRefused($"ber --modulation bpsk {options}", words);

    [Fact]
    public void ASweepThatMovesTheSumNamesTheSplit()
    {
        string Warnings(string sweep) => Run($"ber {Qam4Options} --ebn0 5 --sweep {sweep}").Errors;
        Assert.Matches("the powers sum to 0.7 to 1; .*--power-split", Warnings("power.1=0.6,0.9"));
        Assert.DoesNotContain("split", Warnings("gain-db.1=3,4"));
    }

    [Fact]
    public void EachCaseHasTheRowsOfItsOwnCommand()
    {
        Write("s.toml", Three);
        Write("top.toml", Top);
        (string Name, string Options)[] cases =
            [("A", ""), (Awkward, "--link downlink --power-split 0.9 --total"), ("C", "--gain-db 9,5,1 --power-ratio-db 9 --method montecarlo --trials 2e3")];
        Output("ber @s.toml --output @all.csv");
        var expected = cases.SelectMany(each =>
        {
            Output($"ber @top.toml {each.Options} --output @one.csv");
            return ResultFile.Read(At("one.csv")).Table.Rows.Select(row => (each.Name, row.SnrDb, row.User, row.Estimate));
        });
        Assert.StartsWith("ebn0_db,case,user,", Read("all.csv"));
        Assert.Equal([.. expected], ResultFile.Read(At("all.csv")).Table.Rows.Select(row => (row.SweptText[0], row.SnrDb, row.User, row.Estimate)));
    }

    [Fact]
    public void CasesSurviveAResultAStudyFileAndShards()
    {
        Write("s.toml", Three.Replace("[[case]]\nname = 'A'", "[sweep]\ncsi-error = [0, 0.1]\nantennas = 1\n[[case]]\nname = 'A'\n[case.sweep]\ncsi-error = 0.2"));
        string rows = Output("ber @s.toml --format csv --output @r.json");
        Write("again.toml", TomlStudy.Write(StudyRecord.Of(Study.Load(At("r.json")))));
        Output("ber @s.toml --checkpoint @work --shard 1/2");
        Assert.All((string[])["@r.json", "@again.toml", "@s.toml --checkpoint @work"], source => Assert.Equal(rows, Output($"ber {source} --format csv")));
        Assert.Contains("\n5,A,0.2,1,1,", rows);
    }

    [Fact]
    public void AnOptionOverridesEveryCaseAndWarningsNameTheirs()
    {
        Write("s.toml", Top + "case = [{ name = 'A', order = 'fixed', ebn0 = 7 }, { name = 'B', access = 'oma' }]");
        var (_, output, errors) = Run("ber @s.toml --ebn0 9 --receiver perfect-sic --format csv");
        Assert.Equal(["9"], Csv(output).Select(row => row["ebn0_db"]).Distinct());
        Assert.Matches("^warning: case 'A': the fixed order has an error floor[^\n]*\n$", errors);
    }

    [Theory]
    [InlineData("[[case]]\nantennas = 2", "no name")]
    [InlineData("[[case]]\nname = 'A'\n[[case]]\nname = 'A'", "two cases are called 'A'")]
    [InlineData("[[case]]\nname = 'A'\nantenas = 2", "line 7", "did you mean 'antennas'")]
    [InlineData("[[case]]\nname = 'A'\nantennas = 0", "case 'A'", "from 1 to 64")]
    [InlineData("[[case]]\nname = 'A'\nmetric = 'ser'", "for all cases together")]
    [InlineData("[[case]]\nname = 'A'\nplot = 'a.png'", "for all cases together")]
    [InlineData("[[case]]\nname = 'A'\n[[case]]\nname = 'B'\nesn0 = 3", "case 'B'", "one axis")]
    [InlineData("[[case]]\nname = 'A'\n[[case]]\nname = 'B'\nsweep.antennas = [1, 2]", "it sweeps antennas, but case 'A' nothing")]
    [InlineData("case = 'A'", "is no case")]
    [InlineData("[sweep]\ngain-db = [[1, 2], [3, 4]]", "[[case]]")]
    public void ABadCaseIsRefusedByName(string text, params string[] words)
    {
        Write("s.toml", Top + text);
        AssertRefused("ber @s.toml", words);
    }
}
