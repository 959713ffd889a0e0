using System.Security.Cryptography;
using System.Text;

namespace NomaBer.Tests;

public class SampleFileTests : Workspace
{
    private const string One = "ber --modulation bpsk --gain-db 0 --ebn0 10";

    private static readonly double[] Three = [0.5, 1.25, 2];

    [Theory]
    [InlineData("powers", "h.txt")]
    [InlineData("amplitudes", "h.npy")]
    public void RayleighSamplesGiveTheRayleighCurve(string kind, string file)
    {
        const string Pair = "ber --modulation 4qam --gain-db 6,0 --power 0.85,0.15 --ebn0 0:10:20 --format csv";
        double[] samples = [.. Rayleigh(200_000).Select(power => kind == "powers" ? 3e-9 * power : Math.Sqrt(power))];
        File.WriteAllBytes(At(file), file == "h.npy" ? Npy("<f8", "(200000,)", samples) : Encoding.ASCII.GetBytes(Lines(samples)));
        var (_, simulated, warnings) = Run($"{Pair} --precision 0.01 --fading", $"{kind}:{At(file)}");
        Assert.Equal("", warnings);
        Assert.All(Csv(Output(Pair)).Zip(Csv(simulated)), rows =>
        {
            Assert.Equal("montecarlo", rows.Second["method"]);
            Expect.Close(Number(rows.First["ber"]), Number(rows.Second["ber"]), 0.025);
        });
    }

    [Fact]
    public void TheTableStatesTheSamplesAndARateOnTooFewIsNamed()
    {
        Write("h.txt", Lines(Rayleigh(2000).Select(power => 4 * power)));
        var (_, table, warnings) = Run("ber --modulation bpsk --gain-db 0 --ebn0 0:10:30 --fading", "powers:" + At("h.txt"));
        Assert.Matches(@"2000 powers in .*h.txt \(mean power 3.999, scaled to 1", table);
        Assert.Matches(@"^warning: 2 rate\(s\), from 2.\de-03 down, rest on fewer than about 100", warnings);
    }

    [Fact]
    public void AResultAndACheckpointNoticeAChangedFile()
    {
        string[] more = ["--fading", "powers:" + At("h.txt")];
        Write("h.txt", Lines(Rayleigh(5000)));
        string before = Output($"{One} --checkpoint @work --output @a.json --format csv", more);
        string hash = Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(At("h.txt"))));
        Assert.Contains(hash, Read("a.json"));
        Assert.Contains(Directory.GetFiles(At("work")), piece => File.ReadAllText(piece).Contains(hash));
        Assert.Contains(hash, Output("design ebn0 --modulation bpsk --gain-db 0 --target-ber 0.05 --format json", more));
        Assert.Equal((0, before, ""), Run("ber @a.json --checkpoint @work --format csv"));

        Write("h.txt", Lines(Rayleigh(5000).Select(Math.Sqrt)));
        AssertRefused("ber @a.json", "h.txt has changed");
        var (_, after, warnings) = Run($"{One} --checkpoint @work --format csv", more);
        Assert.Contains("h.txt has changed since", warnings);
        Assert.NotEqual(before, after);
        Assert.Equal(Output($"{One} --format csv", more), after);
    }

    [Theory]
    [InlineData("0.5\n1.25\n2")]
    [InlineData("\uFEFF# measured\r\n\"gain, linear\"\r\n\r\n 5.0e-01 \r\n\"1.25\",\r\n% again\r\n+2.\r\n")]
    [InlineData("0.5,1.25,2\n")]
    [InlineData("[0.5, 1.25, 2]\n")]
    [InlineData("|h|^2\n   0.5\t1.25   2")]
    public void AColumnOrARowIsReadInAnyEncoding(string text) =>
        Assert.All((Encoding[])[new UTF8Encoding(), Encoding.Unicode, Encoding.BigEndianUnicode], encoding =>
        {
            File.WriteAllText(At("h"), text, encoding);
            Assert.Equal(Three, SampleFile.Read(At("h")).Values);
        });

    [Theory]
    [InlineData("<f8", "(3,)")]
    [InlineData(">f8", "(3, 1)")]
    [InlineData("<f4", "(1, 3)")]
    [InlineData("<c16", "(3,)")]
    public void AnArrayIsReadInAnyType(string type, string shape)
    {
        File.WriteAllBytes(At("h"), Npy(type, shape, type == "<c16" ? [0.3, -0.4, 0, 1.25, -2, 0] : Three));
        Assert.Equal(Three, SampleFile.Read(At("h")).Values);
    }

    [Theory]
    [InlineData("", "is empty")]
    [InlineData("# nothing\ngain\n", "holds no samples")]
    [InlineData("1\n-0.5\n", "line 2", "-0.5", "not in dB")]
    [InlineData("NaN\n1\n", "line 1", "NaN")]
    [InlineData("1\ninf\n", "line 2", "infinite")]
    [InlineData("1\n3 dB\n", "line 2", "'3 dB'")]
    [InlineData("0\n0\n", "every sample is 0")]
    [InlineData("1,0.5\n2,0.7\n", "line 1", "one column")]
    [InlineData("0,5\n", "point for decimals")]
    [InlineData("1 2 3\n4 5 6\n", "one column")]
    [InlineData("1\ntotal\n2\n", "line 2", "'total'")]
    [InlineData("1\n#DIV/0!\n", "line 2", "'#DIV/0!'")]
    [InlineData("gain\nabout 0.4\n1\n", "line 2", "'about'")]
    [InlineData("(0.3+0.4j)\n", "not a real number")]
    [InlineData("MATLAB 5.0\0\u0001IM", "binary")]
    public void TextThatIsNoChannelIsRefused(string text, params string[] words)
    {
        Write("h", text);
        Assert.All(words, expected => Assert.Contains(expected, Refusal()));
    }

    [Theory]
    [InlineData("<f8", "(2, 2)", "ravel")]
    [InlineData("<f8", "(10000001,)", "limit of 1e7")]
    [InlineData("<f8", "(5,)", "cut")]
    [InlineData("|O", "(4,)", "plain numbers")]
    [InlineData("<c16", "(2,)", "amplitudes:")]
    [InlineData("<f8", "(4,)", "sample 3 is -1")]
    public void AnArrayThatIsNoChannelIsRefused(string type, string shape, string words)
    {
        File.WriteAllBytes(At("h"), Npy(type, shape, [1, 2, -1, 3]));
        Assert.Contains(words, Refusal());
    }

    [Fact]
    public void SamplesComeThroughAPipe()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "it needs /dev/stdin");
        Write("h", Lines(Rayleigh(30_000)));
        Write("run.sh", $"cat h | {Shell.Quote(ToolPath)} {One} --format csv --fading powers:/dev/stdin");
        Assert.Equal((0, Output($"{One} --format csv --fading", "powers:" + At("h")), ""), Finish(Start("run.sh", "sh")));
        AssertRefused($"{One} --fading powers:/dev/zero", "limit of 16 MB");
    }

    [Fact]
    public void AProgramsArrayIsNotAFileOfThatNameAndItsScalingIsSaid()
    {
        Write("samples", "");
        IReadOnlyList<string> Warnings(double mean)
        {
            InputFile.Attached.Value = new Dictionary<string, Func<Stream>> { [At("samples")] = () => new MemoryStream(Npy("<f8", "(900,)", [.. Rayleigh(900).Select(power => mean * power)])) };
            Dictionary<string, string> settings = new() { ["metric"] = "rate", ["gain-db"] = "0", ["esn0"] = "0", ["fading"] = "powers:" + At("samples") };
            return Question.Ask("ber", settings).Warnings;
        }

        Assert.Empty(Warnings(1));
        Assert.Contains("a mean power of 6.02 dB, and are scaled to 0 dB", Assert.Single(Warnings(4)));
    }

    [Fact]
    public void TooManyLinesAreRefused()
    {
        Write("h", new StringBuilder().Insert(0, "1\n", Limits.Samples + 1).ToString());
        Assert.Contains("limit of 1e7", Refusal());
    }

    [Fact]
    public void ACutOrCorruptedArrayIsReadOrRefusedAndNeverCrashes()
    {
        var random = new Random(1);
        int refused = 0;
        for (int attempt = 0; attempt < 400; attempt++)
        {
            byte[] bytes = Npy("<f8", "(3,)", Three);
            bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
            File.WriteAllBytes(At("h"), attempt % 2 == 0 ? bytes : bytes[..random.Next(bytes.Length)]);
            var error = Record.Exception(() => Assert.Equal(3, SampleFile.Read(At("h")).Values.Length));
            refused += error is null ? 0 : 1;
            Assert.True(error is null or InvalidInputException, $"{attempt}: {error}");
        }

        Assert.InRange(refused, 200, 399);
    }

    /// <summary>The quantiles of an exponential law.</summary>
    private static IEnumerable<double> Rayleigh(int count) => Enumerable.Range(0, count).Select(index => -Math.Log((index + 0.5) / count));

    private static string Lines(IEnumerable<double> values) => string.Join('\n', values.Select(value => Invariant($"{value}")));

    private static byte[] Npy(string type, string shape, double[] values)
    {
        string header = $"{{'descr': '{type}', 'fortran_order': False, 'shape': {shape}, }}".PadRight(117) + "\n";
        var data = values.Select(value => type == "<f4" ? BitConverter.GetBytes((float)value) : BitConverter.GetBytes(value));
        return [0x93, .. "NUMPY"u8, 1, 0, 118, 0, .. Encoding.ASCII.GetBytes(header), .. data.SelectMany(bytes => type[0] == '>' ? bytes.Reverse() : bytes)];
    }

    private string Refusal()
    {
        var (code, output, errors) = Run($"{One} --fading", "powers:" + At("h"));
        Assert.Equal((2, ""), (code, output));
        Assert.Matches(@"^error: --fading: [^\n]*;[^\n]*\n$", errors);
        return errors;
    }
}
