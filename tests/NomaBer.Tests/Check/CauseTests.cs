using NomaBer.Benchmarks;

namespace NomaBer.Tests;

/// <summary>Readings that a file leaves open, numbers that are set free, and causes that must earn their names.</summary>
public class CauseTests : Workspace
{
    private const string Cell = "--link downlink --order fixed --curve-trials 2e5";
    private const string Ber = Cell + " --gain-db 0,10 --power 0.8,0.2 --modulation 4qam --esn0 0:5:30";
    private const string Outage = Cell + " --gain-db 0,10 --power 0.8,0.2 --target-rate 1";
    private const string Two = "--modulation 4qam --gain-db 20,8 --power 0.9,0.1";
    private const string Packet = "--modulation 4qam --payload 40 --block-length 60 --gain-db 0 --fading awgn";

    [Theory]
    [InlineData("with-string.mat", Ber, "left out: 'label', which is a table or another object")]
    [InlineData("whole-workspace.mat", Ber, "all 14 points")]
    [InlineData("octave-v7-text.mat", Ber, "all 14 points")]
    [InlineData("two-arrays.npy", Ber, "all 14 points")]
    [InlineData("flat.json", Ber, "all 14 points")]
    [InlineData("nested.json", Ber, "all 14 points")]
    [InlineData("repeat-column.csv", Ber, "3 runs apart, which are pooled")]
    [InlineData("dbm-called-snr.csv", Cell + " --gain-db -100,-90 --power 0.8,0.2 --modulation 4qam --noise-dbm -90", "one agrees: column 1 'SNR' as the transmit power in dBm")]
    [InlineData("flat.json", Cell + " --gain-db 0,10 --power 0.8,0.2 --modulation 4qam --noise-dbm -90", "as the transmit power over the noise")]
    [InlineData("mean-outage.mat", Outage, "one agrees: 'Pout' as the mean of the users")]
    [InlineData("estimators.csv", Ber, "one agrees: column 3 'Perfect' as the mean of the users")]
    [InlineData("scipy-square.mat", Two, "one agrees: its arrays' columns")]
    [InlineData("scipy-schemes.mat", Two, "one agrees: the rows of '2' alone")]
    public void ARightCurveAgreesAndSaysHowItWasRead(string file, string options, string words) => Assert.Contains(words, Output(Check(file, options)));

    [Theory]
    [InlineData("db-twice.csv", Ber, "db-twice", "from dB twice")]
    [InlineData("db-as-linear.csv", Ber, "db-as-linear", "as the ratio itself")]
    [InlineData("far-listed-first.csv", Ber, "powers-reversed", "--power 0.2,0.8")]
    [InlineData("no-equaliser.csv", Ber, "no-equaliser", "phase is not removed")]
    [InlineData("rician-k-in-db.csv", Ber + " --fading rician:8", "k-in-db", "K is 6.31, which is 8 dB")]
    [InlineData("slicer-scale.csv", Cell + " --gain-db 0,10 --power 0.97,0.03 --modulation 16qam --esn0 10:5:40", "slicer-scale", "±1, ±3")]
    [InlineData("residual.csv", Outage, "sic-residual gain target-rate", "the residual of cancellation is 0.12")]
    [InlineData("envelope-as-power.csv", Outage, "envelope-as-power", "|h| where |h|²")]
    [InlineData("sorted-users.csv", Cell + " --gain-db 0,0 --power 0.8,0.2 --target-rate 1", "sorted-users", "--ranks 1,2")]
    [InlineData("scipy-square-doubled.mat", Two, "", "--curve-select rows or --curve-select columns")]
    [InlineData("scipy-square-doubled.mat", Two + " --curve-select rows --curve-errors 1e4", "bits-over-symbols", "ours times 2")]
    [InlineData("estimators.csv", Ber + " --antennas 2", "", "--columns esn0,ber1,ber2 says so")]
    public void ACurveThatDiffersGetsItsCauseOrTheOptionThatComesFirst(string file, string options, string causes, string words)
    {
        var (code, output, said) = Run(Check(file, options + " --format csv"));
        Assert.Equal((1, causes), (code, Csv(output)[0]["mistakes"]));
        Assert.Contains(words, said);
    }

    [Theory]
    [InlineData("")]
    [InlineData("snr,Alice,Bob\n")]
    public void OneRightUserDoesNotPassAWrongOne(string header)
    {
        Write("curve", header + "0,0.01236,0.4\n10,0.002234,0.3\n20,0.000247,0.2\n");
        Assert.Equal(1, Run($"check @curve {Qam4Options}").Code);
    }

    /// <summary>One Rayleigh user's textbook BER at a distance. A gain is a shift, so only the law has a name of its own.</summary>
    [Theory]
    [InlineData(1, 3, "bounded-path-loss", "--path-loss-law bounded")]
    [InlineData(0, 3.4, "path-loss-exponent", "(95% interval: 3.3")]
    public void APathLossIsRead(double added, double exponent, string cause, string words)
    {
        double Textbook(double db, double metres) => (1 - Math.Sqrt(1 / (1 + ((added + Math.Pow(metres, exponent)) / Math.Pow(10, db / 10))))) / 2;
        Write("curve", string.Concat(Enumerable.Range(0, 8).Select(step => Invariant($"{5 * step} {Textbook(5 * step, 1.5):e5}\n"))));
        var (_, output, said) = Run("check @curve --modulation bpsk --distance 1.5 --path-loss-exponent 3 --curve-errors 1e6 --format csv");
        Assert.Contains(cause, Csv(output)[0]["mistakes"].Split(' '));
        Assert.Contains(words, said);
    }

    [Theory]
    [InlineData(-4.771, 20, 1, "ebn0-without-code-rate")]
    [InlineData(-1.461, 20, 1, "ebn0-without-crc")]
    [InlineData(0, 3, 1, "iterations")]
    [InlineData(0, 20, 0.5, "llrs-halved")]
    [InlineData(0, 20, -1, "llr-sign")]
    public void TheMistakesOfLdpcToolsAreNamed(double shift, int iterations, double scale, string cause)
    {
        const int Packets = 1500;
        var link = WithPackets(Link("4qam", "0", "1", fadings: "awgn"), new(60) { Iterations = iterations }, 40) with { LlrScale = Math.Abs(scale) };
        double Lost(double db) => scale < 0 ? 1 : new MonteCarloMethod { Metric = Metric.Bler, Trials = Packets, Seed = 7 }.Compute(link, Noise.FromEbN0Db(db)).Users[0].Value;
        Write("curve", "EbN0,BLER\n" + string.Concat(Enumerable.Range(0, 5).Select(db => Invariant($"{db + shift},{Lost(db)}\n"))));
        Assert.Contains(cause, Csv(Run($"check @curve {Packet} --curve-trials {Packets} --max-trials 4000 --format csv").Output)[0]["mistakes"].Split(' '));
    }

    [Fact]
    public void AFigureIsDrawnUnderItsLegend()
    {
        Output(Check("scipy-figure.fig", Two).Replace("check ", "ber --plot @both.svg --overlay ", StringComparison.Ordinal));
        Assert.All((string[])["Far user", "OMA near user", "Near user"], label => Assert.Contains($">{label}<", Read("both.svg")));
    }

    /// <summary>A few simulators like those of the soak.</summary>
    [Fact]
    public void OneFaultGetsItsNameAndOthersGetNoFalseOne()
    {
        Assert.InRange(Enumerable.Range(1, 3).Count(seed => CheckSoak.Try(CheckSoak.Sort.OneFault, seed).HasTrueName), 2, 3);
        Assert.DoesNotContain(Enumerable.Range(1, 2).Select(seed => CheckSoak.Try(CheckSoak.Sort.Unnameable, seed)), outcome => outcome.HasFalseName);
    }

    private string Check(string file, string options)
    {
        File.Copy(TestFile("Samples/Curves/" + file), At(file), overwrite: true);
        return $"check @{file} {options}";
    }
}
