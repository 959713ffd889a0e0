using System.Numerics;
using System.Text;

namespace NomaBer.Tests;

/// <summary>Files of channels, powers and points, however people save them.</summary>
public class OwnFileTests : Workspace
{
    private const string Rate = "rate --order fixed --esn0 10 --format csv";

    private static readonly Complex[][] Rows =
    [
        [new(0.5, -1.25), new(-0.75, 0.25)],
        [new(-1.5, 0.5), new(0.125, -0.5)],
        [new(0.25, 2), new(1, 0.75)],
        [new(-0.5, -0.25), new(-0.25, -1.5)],
    ];

    private static readonly string Plain = Table("{0}{1:+0.###;-0.###}j", ",");

    public static TheoryData<string> Spellings =>
    [
        Plain,
        Table("{0}{1:+0.###;-0.###}i", "\t", "\r\n"),
        "# h1 h2\n" + Table(" ({0:e3}{1:+0.000e+00;-0.000e+00}j)", " "),
        "Channels at 3.5 GHz\nnear;far\n" + Table("{0} {1:+ 0.###;- 0.###}i", ";"),
        "h1;h2\n" + Table("{0}{1:+0.###;-0.###}i", ";").Replace('.', ','),
        "\uFEFF\"h1\",\"h2\"\n" + Table("\"{0}+{1}j\"", ","),
        Table("({0},{1})", " "),
        "H = [" + Table("{0}{1:+0.###;-0.###}*I", ", ", ";\n") + "];",
        "array([[" + Table("{0}{1:+0.###;-0.###}j", ", ", "],\n [")[..^4] + "])",
        "[" + Table("{0}{1:+0.###;-0.###}im", " ", ";")[..^1] + "]",
        Table("{0}{1:+j0.###;-j0.###}", " | ").Replace('-', '−'),
        ",0,1\n" + string.Concat(Plain.Split('\n')[..^1].Select((row, index) => $"{index},{row}\n")),
        "0,1\n" + Plain,
        "re1,im1,re2,im2\n" + Table("{0},{1}", ","),
        "# name: h\n# type: complex matrix\n# rows: 4\n# columns: 2\n" + Table("({0},{1})", " "),
    ];

    [Theory]
    [MemberData(nameof(Spellings))]
    public void TextGivesTheSameRatesHoweverItIsSpelt(string text)
    {
        Write("h.txt", text);
        AssertRates("@h.txt --power 0.8,0.2", _ => (0.8, 0.2));
    }

    [Theory]
    [InlineData("draws.mat")]
    [InlineData("draws.mat:s.h")]
    [InlineData("draws.npz")]
    [InlineData("draws-fortran.npy")]
    public void BinaryFilesGiveTheSameRates(string file)
    {
        string path = TestFile($"Samples/Draws/{file}");
        Write("p.csv", "near,far\n0.9,0.1\n0.5,0.5\n1,0\n0.25,2\n");
        (double, double)[] powers = [(0.9, 0.1), (0.5, 0.5), (1, 0), (0.25, 2)];
        AssertRates(file.EndsWith(".mat", StringComparison.Ordinal) ? $"{path}:H --channel-powers {path}" : $"{path} --channel-powers @p.csv", draw => powers[draw]);
    }

    [Theory]
    [InlineData("1+1j,2j\n1j,nan\n1,1\n", "draw 2 of user 2 is NaN")]
    [InlineData("1+1j,0\n1j,0\n1,0\n", "user 2 is 0 in every draw")]
    [InlineData("1+1j,2j\n1j,1\n", "the draws could lie along another")]
    [InlineData("1,-2\n3,4\n0.5,1\n", "their real and imaginary parts")]
    [InlineData("1+1j,2j\n1j\n1,1\n", "line 2 has 1 value(s)")]
    [InlineData("g1_dB,g2_dB\n1,2\n2,2\n1,1\n", "'g1_dB' holds no linear values")]
    [InlineData("time,h1\n0.5,2j\n2,2\n1,1\n", "'time' holds no linear values")]
    [InlineData("0,0.5\n1,2\n2,1\n", "the first column counts the rows")]
    [InlineData("a,b\nn/a,2.5j\n1j,1\n1,1\n1,2\n", "line 2: 'n/a' is not a number")]
    [InlineData("re,im\n(0.5),1\n1,1\n1,2\n", "line 2: '0.5' is not a number")]
    [InlineData("1+1j,2j\n...\n1,1\n", "line 2: '...' is not a number")]
    [InlineData("1.0e-03 *\n1+1j 2j\n", "line 1: '*' is not a number")]
    [InlineData("1+1j,2j,1\n1j,1,1\n1,1,1\n1,1,2\n", "2 power(s) do not fit 3 user(s)")]
    public void AChannelThatCannotBeMeantIsRefusedByName(string text, string words)
    {
        Write("h.txt", text);
        AssertRefused($"{Rate} --channel @h.txt --power 0.8,0.2", words);
    }

    [Theory]
    [InlineData("--channel-powers @short.txt", "3 draw(s) of the powers do not fit 4")]
    [InlineData("--channel-powers @db.txt", "which is negative")]
    [InlineData("--channel-powers @h.txt", "powers are real")]
    [InlineData("--power-split 0.8 --antennas 2", "together with --antennas")]
    [InlineData("--power-split 0.8 --sweep fading=rayleigh,awgn", "together with")]
    [InlineData("--power-split 0.8 --method exact", "your own draws")]
    public void WhatDoesNotGoWithDrawsIsRefused(string options, string words)
    {
        Write("h.txt", Plain);
        Write("short.txt", "1,2\n1,2\n3,4\n");
        Write("db.txt", "1,-3\n0,-3\n0,-3\n0,-3\n");
        AssertRefused($"{Rate} --channel @h.txt {options}", words);
    }

    [Fact]
    public void SeveralArraysAreNamedAndAMissingOneIsRefused()
    {
        string path = TestFile("Samples/Draws/draws.mat");
        AssertRefused($"{Rate} --power-split 0.8 --channel {path}", "'H'", "'s.h'", $"{path}:H");
        AssertRefused($"{Rate} --power-split 0.8 --channel {path}:G", "has no array 'G'");
    }

    [Fact]
    public void AResultSaysWhatItReadAndNoticesAChange()
    {
        Write("h.txt", Plain);
        Write("x.txt", "I Q\n0 0\n1 0\n0 1\n2 2\n");
        var (_, table, warnings) = Run(
            "ber --sweep evm=0,0.1 --channel @h.txt --power-split 0.8 --ebn0 9 --trials 1e4 --output @a.json", "--modulation", $"points:{At("x.txt")},8psk");
        Assert.All((string[])["4 draws of 2 user(s) and 1 antenna(s)", "User 1: 4 own points in", "8-PSK, mean gain 0.7606 dB"], words => Assert.Contains(words, table));
        Assert.Contains("give more draws", warnings);
        Assert.Contains("max-draws", Read("a.json"));
        Assert.Equal(Read("a.json"), Output("ber @a.json --format json"));
        Output("plot @a.json --plot @a.svg");

        Write("h.txt", Plain + "1,1\n");
        AssertRefused("ber @a.json", "h.txt has changed");
    }

    [Fact]
    public void FilesCanBeSweptAndARequestCannotNameOne()
    {
        Write("h.txt", Plain);
        Write("g.txt", "2j,1j\n2j,1j\n2j,1j\n");
        var rows = Csv(Output($"{Rate} --power 0.5,0.5", "--sweep", $"channel={At("h.txt")},{At("g.txt")}"));
        Assert.Equal(At("g.txt"), rows[3]["channel"].TrimStart('\''));
        Expect.Close(Math.Log2(6), Number(rows[3]["rate"]), 1e-5);
        Assert.All((string[])["--channel h.txt --modulation bpsk", "--gain-db 0 --modulation points:x.txt"], options =>
            Assert.Contains("a request cannot", Assert.Throws<InvalidInputException>(() => Cli.StudyQueue.Admit(SettingSet.FromOptions(options))).Message));
    }

    [Theory]
    [InlineData("1\n2\n3\n", "3 point(s) cannot carry whole bits")]
    [InlineData("1\n1j\n1\n-1\n", "points 1 and 3 are equal")]
    [InlineData("1,2,3\n4,5,7\n7,8,9\n1,1,1\n", "no list of points")]
    public void PointsThatCannotBeMeantAreRefused(string text, string words)
    {
        Write("x.txt", text);
        Assert.Contains(words, Run("ber --gain-db 0", "--modulation", $"points:{At("x.txt")}").Errors);
    }

    [Fact]
    public void CheckDesignAndConstellationTakePsk()
    {
        const string Pair = "--modulation 8psk --gain-db 10,4 --power 0.95,0.05";
        Write("mine.csv", "ebn0,user,ber\n" + string.Concat(
            from snr in (int[])[5, 10, 15, 20]
            from user in new PlainLink(Link("8psk", "10 4", "0.95 0.05"), snr, Metric.Ber).Run(6000)[..2].Index()
            select Invariant($"{snr},{user.Index + 1},{user.Item.Value}\n")));
        Assert.Contains("Es/N0", Run($"check @mine.csv {Pair} --curve-trials 6000") is (1, var verdict, _) ? verdict : "");
        Assert.Contains("8.344 dB", Output("design floor --modulation 8psk"));
        var points = Csv(Output($"constellation {Pair} --link downlink --ebn0 20 --format csv --plot @a.svg")).FindAll(row => row["kind"] == "point");
        Assert.Equal((64 + 8, 0), (points.Count, points.Count(row => row["wrong"] == "1")));
    }

    [Fact]
    public void NoCombinerSeparatesParallelDraws()
    {
        var random = new Random(1);
        Complex[] channels =
        [
            .. from gain in Enumerable.Range(0, 4000).Select(_ => Complex.FromPolarCoordinates(0.1 + random.NextDouble(), Math.Tau * random.NextDouble()))
            from antenna in Enumerable.Range(0, 3)
            select gain * Complex.FromPolarCoordinates(1, antenna),
        ];
        var link = Link("4qam", "0 0", "0.6 0.4").WithDraws(new(channels, 2, 3)) with { Combiner = Combiner.Mmse };
        Assert.True(ErrorFloor.Exists(link));
        Assert.All(new MonteCarloMethod().Compute(link, Noise.FromEbN0Db(80)).Users, rate => Assert.InRange(rate.Value, 1e-3, 0.5));
        Assert.True(StageLimit.LeavesCeiling(link with { Order = DecodingOrder.Fixed }, 0));
        Assert.Contains("parallel", new MonteCarloMethod().WhyNotCovered(link with { Combiner = Combiner.Zf }, Noise.FromEbN0Db(10)));
    }

    [Fact]
    public void OneUserHasTheFloorOfItsDistortion() =>
        Expect.Close(
            MathNet.Numerics.SpecialFunctions.Erfc(1 / 0.5 / Math.Sqrt(2)) / 2,
            Number(Csv(Output("design floor --modulation 4qam --gain-db 0 --evm 0.5 --format csv"))[0]["floor"]),
            0.1);

    [Fact]
    public void ADamagedArrayNeverCrashes()
    {
        var random = new Random(1);
        byte[][] files = [.. Directory.GetFiles(TestFile("Samples/Draws"), "draws*").Order().Select(File.ReadAllBytes), Encoding.UTF8.GetBytes(Plain)];
        for (int round = 0; round < 300; round++)
        {
            byte[] bytes = [.. files[round % files.Length]];
            bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
            File.WriteAllBytes(At("h"), round % 7 == 0 ? bytes[..random.Next(bytes.Length)] : bytes);
            Assert.True(Record.Exception(() => new UserFiles().Channels(new(At("h")))) is null or InvalidInputException, $"round {round}");
        }
    }

    private static string Table(string cell, string gap, string end = "\n") =>
        string.Concat(Rows.Select(row => string.Join(gap, row.Select(value => string.Format(System.Globalization.CultureInfo.InvariantCulture, cell, value.Real, value.Imaginary))) + end));

    /// <summary>Both users' mean rates at an Es/N0 of 10, from their definition.</summary>
    private void AssertRates(string channel, Func<int, (double First, double Second)> powers)
    {
        var snrs = Rows.Select((row, draw) => (First: 10 * powers(draw).First * row[0].Power(), Second: 10 * powers(draw).Second * row[1].Power())).ToList();
        var rows = Csv(Output($"{Rate} --channel {channel}"));
        Expect.Close(snrs.Average(snr => Math.Log2(1 + (snr.First / (1 + snr.Second)))), Number(rows[0]["rate"]), 1e-5);
        Expect.Close(snrs.Average(snr => Math.Log2(1 + snr.Second)), Number(rows[1]["rate"]), 1e-5);
    }
}
