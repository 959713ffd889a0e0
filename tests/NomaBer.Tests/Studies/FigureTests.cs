using System.Xml.Linq;
using SkiaSharp;

namespace NomaBer.Tests;

public class FigureTests : Workspace
{
    private const string Ber = "ber " + Qam4Options + " --ebn0 0:20:80 --method exact,montecarlo --trials 1e4";

    [Fact]
    public void EveryFormatIsWrittenWithNoSystemFonts()
    {
        Assert.Equal(0, Finish(Start($"{Ber} --plot a.png --plot a.pdf --plot a.svg --plot a.tex", null, ("FONTCONFIG_PATH", At("none")))).Code);
        using var picture = SKBitmap.Decode(At("a.png"));
        Assert.Equal(1400, picture.Width);

        // Left of the axes there is nothing but text.
        Assert.InRange(picture.Pixels.Where((pixel, index) => index % 1400 < 150 && pixel.Red < 100).Count(), 2000, 40_000);
        Assert.Contains("/FontFile2", Read("a.pdf"));
        Assert.Contains("ymode=log", Read("a.tex"));
        Assert.Superset(
            new HashSet<string> { "10⁻⁶", "BER", "User 1", "User 2", "Upper bound", "Analysis", "Simulation" },
            Texts("a.svg")
        );
    }

    [Fact]
    public void UsersTextStaysText()
    {
        const string Title = @"<b>&_{x}^{2} 5% \input{a}";
        Output($"{Ber} --plot @a.svg --plot @a.tex --title", Title);
        Assert.Contains(Title, Texts("a.svg"));
        Assert.Contains(@"${<}$b${>}$\&\_\{x\}\textasciicircum{}\{2\} 5\% \textbackslash{}input\{a\}", Read("a.tex"));
    }

    [Fact]
    public void LabelsInAnyScriptStayApart()
    {
        Array.ForEach([1, 2, 3, 4], antennas => Output($"{Ber} --method montecarlo --antennas {antennas} --output @{(char)('a' + antennas - 1)}.csv".Replace("--method exact,montecarlo", "")));
        var (code, output, errors) = Run("plot @a.csv @b.csv @c.csv @d.csv --label α=1 --label β=1 --label 用户 --label =1+1 --plot @a.svg --plot @a.tex --format csv");
        Assert.Equal(0, code);
        Assert.Superset(new HashSet<string> { "α=1", "β=1", "用户", "User 1" }, Texts("a.svg"));
        Assert.All((string[])[@"${\alpha}$=1", @"${\beta}$=1", @"\nomaberletter{7528}\nomaberletter{6237}"], label => Assert.Contains(label, Read("a.tex")));
        Assert.Matches("^warning: .*a.tex: pdflatex has no glyphs for '用户'[^\n]*\n$", errors);
        Assert.Contains("\n'=1+1,", output);
    }

    [Fact]
    public void LongLabelsAreWrappedWhole()
    {
        const string Start = "Proposed scheme with imperfect CSI";
        Output($"{Ber} --output @a.csv");
        Output($"{Ber} --order fixed --output @b.csv");
        string Label(int percent) => $"{Start} ({percent}%) and an order that follows the channel";
        Output("plot @a.csv @b.csv --plot @a.svg --plot @a.tex", "--label", Label(1), "--label", Label(5));
        string words = string.Join(' ', Lines("a.svg"));
        Assert.All([Label(1), Label(5)], label => Assert.Equal((true, false), (words.Contains(label), Texts("a.svg").Contains(label))));
        Assert.Contains($@"\shortstack[l]{{{Start} (5\%)", Read("a.tex"));
        var label = new Typesetter(FontFamily.Serif).Wrap(new string('用', 30), 10, 235);
        Assert.Equal([23, 7], label.Lines.Select(line => line.Length));
    }

    [Theory]
    [InlineData("a_1 = 0.8", "$a_{1}$ = 0.8")]
    [InlineData("m = 2, Eb/N0", "$m$ = 2, $E_{b}$/$N_{0}$")]
    [InlineData(@"\alpha_{12}^2 and β₁", @"${\alpha}_{12}^{2} $ and ${\beta}_{1}$")]
    [InlineData(@"$P_{\mathrm{out}}$ at 10^-3", @"$P_{\mathrm{out}}$ at 10${}^{{-}3}$")]
    [InlineData("sic_run_2 costs $5 or $6", @"sic\_run\_2 costs \$5 or \$6")]
    [InlineData(@"$\input{a}$ C:\beta", @"\$\textbackslash{}input\{a\}\$ C:\textbackslash{}beta")]
    public void OnlySymbolsBecomeMathematics(string label, string tex) => Assert.Equal(tex, TexText.ForLatex(label));

    [Fact]
    public void AMissingLetterComesFromASystemFontOrGetsAWarning()
    {
        const string Draw = "ber " + Qam4Options + " --ebn0 0,5 --title 用户 --plot";
        Assert.SkipUnless(OperatingSystem.IsLinux(), "only Linux finds its fonts by these variables");
        (string, string)[] none = [("XDG_DATA_DIRS", Folder), ("XDG_DATA_HOME", Folder), ("HOME", Folder)];
        Assert.Contains("no font here has '用户'", Finish(Start($"{Draw} boxes.png", null, none)).Errors);

        Needs(Fonts.For(new System.Text.Rune('用')) is not null, "Chinese font");
        Assert.Equal("", Finish(Start($"{Draw} letters.png")).Errors);
        Assert.NotEqual(File.ReadAllBytes(At("boxes.png")), File.ReadAllBytes(At("letters.png")));
    }

    [Theory]
    [InlineData("montecarlo", 3)]
    [InlineData("exact,montecarlo", 0)]
    public void SimulatedPointsAreJoinedWhereNoFormulaIsBesideThem(string methods, int joined)
    {
        // The last point sees no error, and an upper bound is not joined.
        var result = new Study(SettingSet.FromOptions($"{Qam4Options} --ebn0 0,5,10,100 --trials 2e4 --method {methods}")).Run();
        var thin = result.ToAnswer().Figure.Subplots[0].Traces.Where(trace => trace.Look.Width < Look.Usual && trace.Line.Count > 0);
        Assert.Equal(joined > 0 ? [joined, joined] : [], thin.Select(trace => trace.Line.Count));
    }

    [Fact]
    public void SavedResultsAreDrawnAgainAloneOrTogether()
    {
        Output($"{Ber} --output @one.csv --output @two.json --plot @first.tex");
        Output("plot @one.csv --plot @csv.tex");
        Output("plot @two.json --plot @json.tex");
        Assert.Equal([Read("first.tex"), Read("first.tex")], [Read("csv.tex"), Read("json.tex")]);
        Output("plot @one.csv @two.json --plot @both.svg");
        Assert.Superset(new HashSet<string> { "one and two", "User 2" }, Texts("both.svg"));

        Output($"ber {Qam4Options} --metric ser --ebn0 0,1 --output @ser.csv");
        AssertRefused("plot @one.csv @ser.csv --plot @both.svg", "SER");
    }

    [Theory]
    [InlineData("--power 0.9,0.1 --ebn0 5", "User")]
    [InlineData("--ebn0 5,6 --sweep power-ratio-db=4,8", "Eb/N0 (dB)")]
    [InlineData("--ebn0 5 --sweep power-ratio-db=4:8", "Power ratio (dB)")]
    public void TheAxisWithTheMostValuesRunsAcross(string options, string label)
    {
        var figure = new Study(SettingSet.FromOptions("--modulation 4qam --gain-db 9,3 " + options)).Run().ToAnswer().Figure;
        Assert.Equal(label, figure.X.Label);
        Assert.NotEmpty(FigureFile.Render(figure, ".png"));
    }

    [Theory]
    [InlineData("ber examples/nakagami.toml --method exact,montecarlo,asymptote --trials 1e3 --font sans")]
    [InlineData("ber " + Qam4Options + " --ebn0 9 --sweep receiver=sic,perfect-sic --user-names a_1^2_3,%#{]")]
    [InlineData("constellation " + Qam4Options + " --ebn0 9 --samples 50")]
    public void PgfPlotsCompiles(string command)
    {
        Needs(FindProgram("pdflatex") is not null, "pdflatex");
        Output($"{command.Replace("examples", Path.Combine(Root, "examples"))} --plot @a.tex --title", @"$\beta_1$ & 5% \end{document} x^2₁₂ E_b^2_1");
        var (code, output, _) = Finish(Start("-interaction=nonstopmode -halt-on-error a.tex", "pdflatex"));
        Assert.True(code == 0, output);
        Assert.Contains("(1 page", output);
    }

    [Fact]
    public void AFailedWriteKeepsTheOldFile()
    {
        Write("a.csv", "old");
        Assert.Throws<IOException>(() => OutputFile.Write(At("a.csv"), _ => throw new IOException("the disk is full")));
        Assert.Equal(("old", 1), (Read("a.csv"), Directory.GetFiles(Folder).Length));
    }

    private HashSet<string> Texts(string svg) => [.. Lines(svg)];

    private IEnumerable<string> Lines(string svg) =>
        XDocument.Load(At(svg)).Descendants().Where(node => node.Name.LocalName == "text").Select(node => node.Value);
}
