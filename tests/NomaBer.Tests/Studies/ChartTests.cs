namespace NomaBer.Tests;

/// <summary>What a figure makes of a study's curves, and of its options.</summary>
public class ChartTests : Workspace
{
    private const string Pair = Qam4Options + " --ebn0 0:5:40";

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 8)];

    [Fact]
    public void ColourAndMarkerMeanTheUserAndDashesTheSchemeInEveryFigure()
    {
        var all = Lines(Draw(Pair + " --order dynamic,fixed"));
        Assert.Equal((4, 2, 2), (all.Count, all.DistinctBy(line => line.Look.Colour).Count(), all.DistinctBy(line => line.Look.Dashes).Count()));
        foreach (string options in (string[])["--order fixed,dynamic", "--order dynamic,fixed --show user=2 --show order=fixed", "--order fixed,dynamic --panels user"])
        {
            Assert.All(Lines(Draw($"{Pair} {options}")), line => Assert.Equal(all.Find(known => known.Line.SequenceEqual(line.Line)).Look, line.Look));
        }

        Assert.Equal(16, Enumerable.Range(0, 16).Select(user => (Palette.OfUser(user).Colour, Palette.OfUser(user).Marker)).Distinct().Count());
    }

    [Fact]
    public void TheLegendListsFactorsInAPapersWordsAndEveryCurveDiffersInGrey()
    {
        var figure = Draw("--link downlink --metric outage --target-rate 1 --gain-db 0,9 --power-split 0.9 --esn0 0:10:40 --user-names Far,Near"
            + " --sweep fading=nakagami:0.5,nakagami:1,nakagami:2 --sweep access=noma,oma --method exact,importance,asymptote --trials 2e3");
        Assert.Equal(["Far", "Near", "m = 0.5", "m = 1", "m = 2", "NOMA", "OMA", "Analysis", "Simulation", "Asymptote"], Keys(figure));
        var lines = Lines(figure).FindAll(line => line.Look.Dashes != Palette.Dots);
        Assert.Equal(12, lines.DistinctBy(line => (line.Look.Marker, line.Look.Dashes, line.Look.Tint)).Count());
    }

    [Theory]
    [InlineData("--modulation 4qam --gain-db 3,3 --power 0.9,0.1 --sweep antennas=1", 1, "User 1 and User 2")]
    [InlineData(Qam4Options + " --order fixed --sweep receiver=sic,perfect-sic", 3, "User 1: SIC and Perfect SIC")]
    [InlineData("--metric rate --gain-db 0,9 --order fixed --sweep power-split=0.6,0.7,0.9 --sweep access=noma,oma --show user=1", 4, "OMA: any power split a_1")]
    [InlineData("--modulation bpsk --gain-db 0 --sweep gain-db=0,0.02", 1, "Gain = 0 dB and 0.02 dB (nearly equal)")]
    public void CurvesThatCoincideAreDrawnOnceAndLabelledAsBoth(string options, int lines, string label)
    {
        var figure = Draw(options);
        Assert.Equal(lines, Lines(figure).Count);
        Assert.Contains(label, Keys(figure));
    }

    [Fact]
    public void ALineThatAnotherUsersWouldHideIsBroaderAndBeneath()
    {
        var lines = Lines(Draw("--modulation 4qam --gain-db 3,3.05 --power 0.9,0.1"));
        Assert.True(lines is [var lower, var upper] && lower.Look.Width > upper.Look.Width + 0.8);
    }

    [Fact]
    public void OneSnrWithASweepOfWordsHasAGroupOfStemsForEach()
    {
        var study = new Study(SettingSet.FromOptions(Qam4Options + " --ebn0 20 --sweep fading=rayleigh,nakagami:2,nakagami:3"));
        var result = study.Run();
        var figure = result.ToAnswer().Figure;
        Assert.Equal(["m = 1", "m = 2", "m = 3"], figure.X.Categories);
        Assert.Contains("Eb/N0 = 20 dB", Keys(figure));
        var tops = Lines(figure).Select(stem => stem.Line[1]).OrderBy(top => top.X).ToList();
        Assert.Equal(result.Rows.Select(row => (row.Swept[0], row.Rate.Value)), tops.Select(top => (Math.Round(top.X) + 0, top.Y)));
        Assert.Equal(6, tops.DistinctBy(top => top.X).Count());
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void TheBestLegendHidesNothingAndAllStaysOnThePage(int seed)
    {
        var random = new Random(seed);
        string Pick(params string[] choices) => choices[random.Next(choices.Length)];
        var page = Page.Of(Draw(
            $"--link downlink --gain-db 0,{random.Next(15)} --power-split 0.85 --esn0 0:4:40 {Pick("--modulation 4qam", "--metric rate --total", "--metric outage --target-rate 1")}"
                + $" --sweep {Pick("antennas=1,2,4", "csi-error=0,0.01", "access=noma,oma")} {Pick("", "", "--panels user", "--width 7")}"));
        var legend = page.Legend.Box;
        Assert.True(legend.Left >= 0 && legend.Right <= page.Width && legend.Bottom <= page.Height);
        Assert.True(page.Areas.Count > 1 || page.Legend.Host is not null);
        var ink =
            from area in page.Areas
            from trace in area.Traces
            from piece in trace.Line.Zip(trace.Line.Skip(1)).Concat(trace.Marks.Zip(trace.Marks))
            from step in Enumerable.Range(0, 21)
            let ends = (From: area.Place(piece.First), To: area.Place(piece.Second))
            select (area, X: double.Lerp(ends.From.X, ends.To.X, step / 20.0), Y: double.Lerp(ends.From.Y, ends.To.Y, step / 20.0));
        Assert.DoesNotContain(ink, spot => spot.X > legend.Left && spot.X < legend.Right && spot.Y > legend.Top && spot.Y < legend.Bottom);
        Assert.All(ink, spot => Assert.InRange(spot.Y, spot.area.Box.Top - 0.01, spot.area.Box.Bottom + 0.01));
    }

    [Fact]
    public void TheOptionsSetTheAxesTheSizeAndTheLegend()
    {
        var page = Page.Of(Draw(Pair + " --sweep gain-db.2=2,5,8 --x gain-db.2 --show ebn0=10,20 --panels ebn0 --xlim 3,7 --ylim 1e-5,0.5"
            + " --xlabel g_2 --ylabel P_b --width 6 --height-ratio 0.5 --legend upper-right --font sans"));
        Assert.Equal((432, 216), (page.Width, page.Height));
        Assert.Equal(["(a) Eb/N0 = 10 dB", "(b) Eb/N0 = 20 dB"], page.Areas.Select(area => area.Title.Lines[0]));
        Assert.All(page.Areas, area => Assert.Equal((3, 7, 1e-5, 0.5), (area.X.Axis.Low, area.X.Axis.High, area.Y.Axis.Low, area.Y.Axis.High)));
        Assert.Equal(["g_2", "g_2", "P_b"], page.Areas.SelectMany(area => area.X.Title.Lines).Concat(page.Areas.SelectMany(area => area.Y.Title.Lines)));
        Assert.All(page.Areas[0].Traces.Where(trace => trace.Line.Count > 0), trace => Assert.Equal([3, 5, 7], trace.Line.Select(point => Math.Round(point.X, 6))));
        Assert.Equal(new Spot(1, 1), page.Legend.Anchor);
        Assert.Null(Page.Of(Draw(Pair + " --legend none")).Legend);
        Assert.Null(Page.Of(Draw(Pair + " --legend below")).Legend.Host);
    }

    [Theory]
    [InlineData("--show user=3", "user '3'", "there is 1, 2")]
    [InlineData("--show user=Mid --user-names Near,Far", "1 (Near), 2 (Far)")]
    [InlineData("--sweep antennas=1,2 --show antennas=1,3", "there is 1, 2")]
    [InlineData("--show ebn0=7", "there is 0, 5")]
    [InlineData("--show user", "NAME=VALUES")]
    [InlineData("--show receiver=sic", "use one of ebn0, order, user, method")]
    [InlineData("--panels case", "use one of")]
    [InlineData("--x user --panels user", "makes the panels")]
    [InlineData("--xlim 50,60", "run from 0 to 40")]
    [InlineData("--ylim 0,1", "--yscale linear")]
    [InlineData("--ylim 1,1e-3", "the second is larger")]
    [InlineData("--user-names Near", "1 name(s) do not fit 2")]
    [InlineData("--width 100", "from 1.5 to 14")]
    [InlineData("--height-ratio 0.15", "no room")]
    [InlineData("--sweep receiver=sic,linear --x receiver --xlim 0,1", "holds words")]
    [InlineData("--overlay @absent.csv", "absent.csv")]
    public void AChoiceThatCannotBeDrawnIsRefusedBeforeAnyWork(string options, params string[] words) =>
        AssertRefused($"ber {Pair} --method montecarlo --trials 1e14 --plot @a.png {options}", words);

    [Fact]
    public void LimitsThatMissEveryValueAreRefusedOnceTheRowsAreSafe()
    {
        var (code, _, errors) = Run($"ber {Pair} --ylim 1e-30,1e-20 --output @a.csv --plot @a.png");
        Assert.Equal((2, true, false), (code, File.Exists(At("a.csv")), File.Exists(At("a.png"))));
        Assert.Contains("the values run from 2.5e-06 to 0.18", errors);
    }

    [Theory]
    [InlineData("plot @a.json")]
    [InlineData("design power --modulation 4qam --gain-db 20,8 --ebn0 20")]
    [InlineData("channels --gain-db 20,8 --density magnitude --panels position")]
    [InlineData("check @a.csv " + Qam4Options)]
    [InlineData("constellation " + Qam4Options + " --ebn0 20")]
    public void EveryCommandThatDrawsTakesThem(string command)
    {
        Output($"ber {Pair} --output @a.json --output @a.csv");
        Output($"{command} --user-names Near,Far --show user=Far --xlabel across --width 5 --plot @a.svg");
        Assert.Matches("(?s)width=\"360pt\".*>across<", Read("a.svg"));
        Assert.Equal((true, false), (Read("a.svg").Contains(">Far"), Read("a.svg").Contains("Near")));
    }

    [Fact]
    public void AResultKeepsItsOptionsAndTablesTakeTheNames()
    {
        string table = Output($"ber {Pair} --user-names Near,Far --panels user --ylim 1e-4,1 --plot @a.svg --output @a.json --output @a.csv");
        Assert.Matches(@"(?s)User 2 \(Far\): .*Near exact +Far exact", table);
        Assert.Equal(["1", "2"], Csv(Read("a.csv")).Select(row => row["user"]).Distinct());
        Output("plot @a.json --plot @b.svg");
        Assert.Equal(Read("a.svg"), Read("b.svg"));
        Assert.Contains("--ylim has no effect without --plot", Run($"ber {Pair} --ylim 1e-4,1").Errors);
    }

    [Theory]
    [InlineData("SNR,BER far,BER near\n0,0.25,0.0125\n10,0.05,0.002", "mine")]
    [InlineData("0 0.0125 0.25\n10 0.002 0.05", "mine")]
    [InlineData("ebn0;user;errors;bits\n0;1;125;1e4\n0;2;2500;1e4\n10;1;20;1e4\n10;2;500;1e4", "mine")]
    [InlineData("x,Edge (%),BER1\n0,25,0.0125\n10,5,0.002\n20,0,NaN", "mine")]
    public void OwnCurvesLieOnTopInTheirUsersColours(string text, string label)
    {
        Write("mine.csv", text);
        var figure = Draw(Pair + " --user-names Centre,Edge", ("overlay", At("mine.csv")));
        var own = figure.Subplots[0].Traces.TakeLast(2).OrderBy(trace => trace.Marks[0].Y).ToList();
        Assert.Equal([0.0125, 0.002, 0.25, 0.05], own.SelectMany(trace => trace.Marks).Select(mark => Math.Round(mark.Y, 9)));
        Assert.Equal([Palette.Colours[0], Palette.Colours[1]], own.Select(trace => trace.Look.Colour));
        Assert.Equal((label, text.Contains("NaN") ? 1 : 0), (Keys(figure)[^1], figure.Warnings.Count));
    }

    [Fact]
    public void CurvesOfNoUserKeepTheirHeadersAndAnotherAxisIsRefused()
    {
        Write("refs.csv", "a1,Ref. [12],Ref. [13]\n0.6,0.11,0.21\n0.8,0.012,0.022");
        var figure = Draw("--modulation 4qam --gain-db 9,0 --ebn0 9 --sweep power-split=0.6:0.1:0.9", ("overlay", At("refs.csv")));
        Assert.Equal(["Ref. [12]", "Ref. [13]"], Keys(figure)[^2..]);
        Assert.Equal([new(0.6, 0.21), new(0.8, 0.022)], figure.Subplots[0].Traces[^1].Marks);
        AssertRefused($"ber {Pair} --xlim 5,40 --overlay @refs.csv --plot @a.svg", "no point for this figure");
        Write("es.csv", "EsN0,BER\n0,0.1\n5,0.01");
        AssertRefused($"ber {Pair} --overlay @es.csv --plot @a.svg", "EsN0", "not the figure's ebn0");
        Write("ser.csv", "SNR,SER\n0,0.1\n5,0.01");
        AssertRefused($"ber {Pair} --overlay @ser.csv --plot @a.svg", "no column of ber");
    }

    [Theory]
    [InlineData("curve.mat")]
    [InlineData("curve.xlsx")]
    [InlineData("numpy-packed.npz")]
    [InlineData("numpy-rows.npy")]
    [InlineData("octave-struct.txt")]
    [InlineData("matlab2tikz.tex")]
    [InlineData("latex.txt")]
    [InlineData("console-print.txt")]
    [InlineData("digitizer-xyxy.csv")]
    [InlineData("no-snr-column.csv")]
    public void AnOverlayHasEveryPointThatACheckReads(string name)
    {
        const string Link = "--modulation 4qam --gain-db 20,8 --power 0.9,0.1 --ebn0 0:5:30";
        string path = TestFile($"Samples/Curves/{name}");
        var study = new CheckedStudy(SettingSet.FromOptions(Link));
        var read = CurveFile.Of(path, new(study, CurveFile.Load(path, study))).Points.Where(point => point.Value > 0);
        var drawn = Draw(Link, ("overlay", path)).Subplots[0].Traces.Where(trace => Palette.Spokes.Contains(trace.Look.Marker));
        Assert.Superset(
            read.Select(point => (point.Snr, point.Value, Palette.Colours[point.Whose.User.Value])).ToHashSet(),
            drawn.SelectMany(trace => trace.Marks.Select(mark => (mark.X, mark.Y, trace.Look.Colour))).ToHashSet()
        );
    }

    [Fact]
    public void ShowTakesSeveralWordsInAnySpelling() =>
        Assert.Equal(["Analysis", "4-QAM", "64-QAM"], Keys(Draw("--gain-db 0 --sweep modulation=bpsk,4qam,64qam --show modulation=qpsk,qam64")));

    [Fact]
    public void LabelsOfRowsSplitAnOverlayAndLoseNone()
    {
        Write("rows.csv", "snr,scheme,power_split,ber\n0,OMA,0.6,0.1\n0,Mine,0.6,0.2\n0,Mine,0.9,0.3");
        var figure = Draw(Pair + " --sweep access=noma,oma --panels access", ("overlay", At("rows.csv")));
        Assert.Equal(["rows, power_split = 0.6", "rows, Mine, power_split = 0.6", "rows, Mine, power_split = 0.9"], Keys(figure)[^3..]);
        Assert.Equal([2, 3], figure.Subplots.Select(panel => panel.Traces.Count(trace => Palette.Spokes.Contains(trace.Look.Marker))));
    }

    [Fact]
    public void AnAsymptoteAgainstASettingKeepsEveryPoint()
    {
        var figure = Draw("--metric outage --target-rate 1 --link downlink --gain-db 0,9 --esn0 20 --sweep power-split=0.4,0.5,0.6 --method exact,asymptote");
        Assert.All(Lines(figure), line => Assert.Equal(1, line.Line[1].Y, 1e-6));
    }

    [Fact]
    public void NamesMayHoldCommasAndResultsThatNameTheirUsersDifferentlyGetNumbers()
    {
        Write("s.toml", "user-names = ['A, near', 'B']\ncase = [{ name = 'x, y' }, { name = 'x', antennas = 2 }, { name = 'z', order = 'fixed' }]");
        Output($"ber @s.toml {Pair} --output @a.json --plot @a.svg --show user=1 --show user=B --show", "case=x, y,z");
        Assert.Equal([true, true, true, false], ((string[])["A, near", "x, y", "z", "x"]).Select(words => Read("a.svg").Contains($">{words}<")));

        Output($"ber {Pair} --link downlink --user-names B,A --output @b.json");
        Assert.Contains("name their users differently", Run("plot @a.json @b.json --plot @a.svg").Errors);
        Assert.Contains(">User 2", Read("a.svg"));
        Assert.Contains("covers some data", Run($"ber {Pair} --legend upper-left --ylim 1e-6,1 --plot @a.svg").Errors);
    }

    private static Figure Draw(string options, params (string Key, string Value)[] more) =>
        new Study(more.Aggregate(SettingSet.FromOptions(options), (settings, pair) => settings.With(pair.Key, pair.Value))).Run().ToAnswer().Figure;

    private static List<Trace> Lines(Figure figure) => [.. figure.Subplots.SelectMany(subplot => subplot.Traces).Where(trace => trace.Line.Count > 1)];

    private static List<string> Keys(Figure figure) => [.. figure.Keys.SelectMany(group => group).Select(key => key.Label)];
}
