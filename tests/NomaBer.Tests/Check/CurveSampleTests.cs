namespace NomaBer.Tests;

/// <summary>The files in Samples/Curves, each with its right result.</summary>
public class CurveSampleTests : Workspace
{
    private const string Two = "--modulation 4qam --gain-db 20,8 --power 0.9,0.1";
    private const string Counted = Two + " --curve-trials 2e5";
    private const string Metres = "--modulation bpsk --power 1,1 --order fixed --distance 200,800 --path-loss-exponent 4 --curve-trials 2e5";
    private const string Cell = "--modulation bpsk --gain-db 0,12 --power 0.75,0.25 --curve-trials 2e5";

    [Theory]
    [InlineData("octave-save-range.txt", Two, 14)]
    [InlineData("percent-csi.csv", Two, 10)]
    [InlineData("sim2-sim1.csv", Two, 10)]
    [InlineData("hdr-two-lines.csv", Two, 10)]
    [InlineData("scheme-column.csv", "--modulation bpsk --gain-db 0", 7)]
    [InlineData("scheme-column.csv", "--modulation 16qam --gain-db 0", 7)]
    [InlineData("high-low-gain.csv", Two, 10)]
    [InlineData("probability.csv", Two, 10)]
    [InlineData("mean-ber.csv", Two, 10)]
    [InlineData("qpsk-hdr.csv", Two, 10)]
    [InlineData("title-numbers.csv", Two, 10)]
    [InlineData("footer-mean.csv", Two, 10)]
    [InlineData("digitizer-xyxy.csv", Two, 14)]
    [InlineData("average-of-users.csv", Two, 7)]
    [InlineData("no-snr-column.csv", Two + " --ebn0 0:5:30", 14)]
    [InlineData("console-print.txt", Two, 14)]
    [InlineData("latex.txt", Two, 10)]
    [InlineData("matlab2tikz.tex", Two, 14)]
    [InlineData("curve.mat", Two, 14)]
    [InlineData("curve.xlsx", Two, 10)]
    [InlineData("transmit-dbm.csv", Metres + " --noise-dbm -114", 18)]
    [InlineData("downlink.csv", Cell + " --link downlink", 14)]
    [InlineData("awgn-one-user.csv", "--modulation bpsk --gain-db 0 --fading awgn", 12)]
    [InlineData("reused-draws.csv", Two + " --curve-trials 5e4", 42)]
    public void ARightCurveAgrees(string file, string options, int points) =>
        Assert.Contains($"agrees with ours at all {points} points", Output(Check(file, options)));

    [Theory]
    [InlineData("scipy-packed.mat")]
    [InlineData("scipy-struct.mat")]
    [InlineData("scipy-cell.mat")]
    [InlineData("octave-v7.mat")]
    [InlineData("octave-v6.mat")]
    [InlineData("octave-struct.txt")]
    [InlineData("numpy-rows.npy")]
    [InlineData("numpy-fortran.npy")]
    [InlineData("numpy-unnamed.npz")]
    [InlineData("numpy-packed.npz")]
    [InlineData("openpyxl-sheets.xlsx")]
    [InlineData("openpyxl-users.xlsx")]
    [InlineData("octave-v7-struct.mat")]
    [InlineData("scipy-figure.fig")]
    [InlineData("scipy-panels.fig")]
    [InlineData("scipy-pages.mat")]
    [InlineData("scipy-records.mat")]
    public void EveryProgramsFileGivesTheSamePoints(string file)
    {
        IEnumerable<(string, string, double)> Points(string name) =>
            Csv(Output(Check(name, Two + " --format csv"))).Select(row => (row["ebn0_db"], row["user"], Math.Round(Number(row["yours"]), 9)));
        Assert.Equal(Points("mean-ber.csv"), Points(file));
    }

    [Theory]
    [InlineData("zeros-user2.csv", Counted, "", "User 2 has no errors at 0 dB, where about 73,700 are due")]
    [InlineData("shift-oversampling.csv", Counted, "shift", "6.02 dB to the left: the usual cause is 4 samples")]
    [InlineData("bits-over-symbols.csv", Counted, "bits-over-symbols", "ours times 2")]
    [InlineData("fixed-order-es.csv", Two, "fixed-order+esn0-for-ebn0", "right for --order fixed --esn0 0:5:30")]
    [InlineData("awgn-measured.csv", Two + " --order fixed --curve-trials 1e5", "esn0-for-ebn0+snr-at-receiver", "'measured'")]
    [InlineData("pskmod-default.csv", Two + " --order fixed --curve-trials 1e5 --columns esn0,ber1,ber2", "labels-around-the-circle", "pskmod")]
    [InlineData("variance-on-each-axis.csv", Counted, "variance-on-each-axis", "N0·(randn + j·randn)")]
    [InlineData("sic-without-power.csv", Counted, "cancellation-without-power", "leaves out √p")]
    [InlineData("block-fading.csv", Counted, "too-few-draws", "fewer independent trials: about 7000")]
    [InlineData("downlink.csv", Cell, "downlink", "right for --link downlink")]
    [InlineData("awgn-one-user.csv", "--modulation bpsk --gain-db 0", "awgn", "right for --fading awgn")]
    public void ACurveThatDiffersGetsItsCause(string file, string options, string cause, string words)
    {
        var (code, output, said) = Run(Check(file, options + " --format csv"));
        Assert.Equal((1, cause), (code, Csv(output)[0]["mistakes"]));
        Assert.Contains(words, said);
    }

    [Theory]
    [InlineData("short-row.txt", Two, "line 6 has 2 cells")]
    [InlineData("transmit-dbm.csv", Metres, "--noise-dbm or --bandwidth")]
    [InlineData("zeros-user2.csv", Two, "only zeros for user 2")]
    [InlineData("no-snr-column.csv", Two, "list them with --ebn0")]
    [InlineData("no-snr-column.csv", Two + " --ebn0 0:5:20", "lists 5 SNR(s)")]
    [InlineData("scheme-column.csv", "--modulation 64qam --gain-db 0", "--curve-select BPSK")]
    [InlineData("openpyxl-sheets.xlsx", "--modulation bpsk --gain-db 0", "--curve-select QPSK")]
    [InlineData("curve.xlsx", Two + " --curve-select other", "'other' is no sheet")]
    [InlineData("scipy-compact.fig", Two, "hgsave")]
    [InlineData("scipy-v4.mat", Two, "save('name.mat', '-v7')")]
    [InlineData("octave-binary.bin", Two, "save('name.mat', '-v7')")]
    public void WhatCannotBeReadIsRefusedWithItsCause(string file, string options, string words) => AssertRefused(Check(file, options), words);

    [Theory]
    [InlineData("footer-mean.csv", Two, "column 3 'BER2' is the BER of user 2: 5 value(s)", "left out: line 7 'Average")]
    [InlineData("scheme-column.csv", "--modulation bpsk --gain-db 0", "the rows of 'BPSK' are read, and 14 others", "left out: column 6 'ber_theory'")]
    [InlineData("scipy-packed.mat", Two, "'BER 2' is the BER of user 2", "left out: 'N', which is a single number")]
    [InlineData("variance-on-each-axis.csv", Two, "That makes 12 points", "left out: 2 zero(s)")]
    public void ItSaysHowItReadTheFile(string file, string options, string read, string leftOut) =>
        Assert.All([Run(Check(file, options)).Output, Run(Check(file, options + " --format json")).Errors], text =>
        {
            Assert.Contains(read, text);
            Assert.Contains(leftOut, text);
        });

    private string Check(string file, string options)
    {
        File.Copy(TestFile("Samples/Curves/" + file), At(file), overwrite: true);
        return $"check @{file} {options}";
    }
}
