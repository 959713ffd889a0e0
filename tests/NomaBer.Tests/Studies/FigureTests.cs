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
            new HashSet<string> { "10⁻⁶", "BER", "User 1", "User 2", "upper bound", "Lines: exact. Markers: montecarlo." },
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
        Output($"{Ber} --output @a.csv --output @b.csv --output @c.csv --output @d.csv");
        var (code, output, errors) = Run("plot @a.csv @b.csv @c.csv @d.csv --label α=1 --label β=1 --label 用户 --label =1+1 --plot @a.svg --plot @a.tex --format csv");
        Assert.Equal(0, code);
        Assert.Superset(new HashSet<string> { "α=1, User 1", "β=1, User 1", "用户, User 1" }, Texts("a.svg"));
        Assert.All((string[])[@"${\alpha}$=1", @"${\beta}$=1", @"\nomaberletter{7528}\nomaberletter{6237}"], label => Assert.Contains(label, Read("a.tex")));
        Assert.Matches("^warning: .*a.tex: pdflatex has no glyphs for '用户'[^\n]*\n$", errors);
        Assert.Contains("\n'=1+1,", output);
    }

    [Fact]
    public void LongLabelsAreWrappedWhole()
    {
        const string Start = "Proposed scheme with imperfect CSI";
        Output($"{Ber} --output @a.csv --output @b.csv");
        string Label(int percent) => $"{Start} ({percent}%) and an order that follows the channel";
        Output("plot @a.csv @b.csv --plot @a.svg --plot @a.tex", "--label", Label(1), "--label", Label(5));
        Assert.Superset(
            new HashSet<string> { $"{Start} (1%) and an", $"{Start} (5%) and an", "order that follows the channel, User 2" },
            Texts("a.svg")
        );
        Assert.Contains($@"\shortstack[l]{{{Start} (5\%) and an\\", Read("a.tex"));
        Assert.Equal([23, 7], Wrapping.Lines(new string('用', 30)).Select(line => line.Length));
    }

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
        Assert.All(result.Draw().Traces, trace => Assert.Equal(joined, trace.Joined.Count));
        Assert.Equal(joined > 0, PgfPlots.Write(result.Draw()).Contains("forget plot, thin]"));
        Assert.Equal(joined > 0, FigureModel.Create(result.Draw()).Series.OfType<OxyPlot.Series.LineSeries>().Any(line => line.StrokeThickness == 0.4));
    }

    [Fact]
    public void CurvesDifferWithoutColourAndTheLegendIsOffTheAxes()
    {
        var figure = new Study(SettingSet.FromOptions(Qam4Options + " --ebn0 0,5 --order dynamic,fixed,received-power --method exact,montecarlo"))
            .Run()
            .ToAnswer()
            .Draw();
        Assert.Equal((6, 6), (figure.Traces.DistinctBy(trace => trace.Dash).Count(), figure.Traces.DistinctBy(trace => trace.Marker).Count()));
        var model = FigureModel.Create(figure);
        using var canvas = new SKNoDrawCanvas(252, 300);
        ((OxyPlot.IPlotModel)model).Update(true);
        ((OxyPlot.IPlotModel)model).Render(new SkiaCanvas(canvas), new(0, 0, 252, 300));
        Assert.True(model.Legends[0].LegendArea.Top > model.PlotArea.Bottom);
    }

    [Fact]
    public void SavedResultsAreDrawnAgainAloneOrTogether()
    {
        Output($"{Ber} --output @one.csv --output @two.json --plot @first.tex");
        Output("plot @one.csv --plot @csv.tex");
        Output("plot @two.json --plot @json.tex");
        Assert.Equal([Read("first.tex"), Read("first.tex")], [Read("csv.tex"), Read("json.tex")]);
        Output("plot @one.csv @two.json --plot @both.svg");
        Assert.Superset(new HashSet<string> { "one, User 1", "two, User 2" }, Texts("both.svg"));

        Output($"ber {Qam4Options} --metric ser --ebn0 0,1 --output @ser.csv");
        AssertRefused("plot @one.csv @ser.csv --plot @both.svg", "SER");
    }

    [Theory]
    [InlineData("--power 0.9,0.1 --ebn0 5", "Eb/N0")]
    [InlineData("--ebn0 5 --sweep power-ratio-db=4:8", "Power ratio")]
    public void TheAxisWithTheMostValuesRunsAcross(string options, string label)
    {
        var figure = new Study(SettingSet.FromOptions("--modulation 4qam --gain-db 9,3 " + options)).Run().ToAnswer().Draw();
        Assert.Equal(label + " (dB)", figure.XLabel);
        Assert.NotEmpty(FigureFile.Render(figure, ".png"));
    }

    [Fact]
    public void AFailedWriteKeepsTheOldFile()
    {
        Write("a.csv", "old");
        Assert.Throws<IOException>(() => OutputFile.Write(At("a.csv"), _ => throw new IOException("the disk is full")));
        Assert.Equal(("old", 1), (Read("a.csv"), Directory.GetFiles(Folder).Length));
    }

    private HashSet<string> Texts(string svg) =>
        [.. XDocument.Load(At(svg)).Descendants().Where(node => node.Name.LocalName == "text").Select(node => node.Value)];
}
