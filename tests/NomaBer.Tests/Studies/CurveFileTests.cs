using System.Text;

namespace NomaBer.Tests;

public class CurveFileTests : Workspace
{
    private const string Check = "check @curve " + Qam4Options;

    // Rows of Reference/two-users-exact.csv, as (SNR, user, BER).
    private static readonly (double, int, double)[] Clean =
    [
        (0, 1, 0.01236),
        (10, 1, 0.002234),
        (20, 1, 0.000247),
        (0, 2, 0.185),
        (10, 2, 0.03553),
        (20, 2, 0.003949),
    ];

    [Theory]
    [InlineData("0,0.01236,0.185\n10,0.002234,0.03553\n20,0.000247,0.003949")]
    [InlineData(
        "My BER, run 3 of 12\r\n\r\nEb/N0 (dB);BER User 1;BER User 2\r\n0;0,01236;0,185\r\n;;\r\n10;2,234E-03;0,03553\r\n20;0,000247;0,003949\r\n"
    )]
    [InlineData("sep=,\rSNR,ber_2,ber_1,\r\"0\",\"0,185\",\"0,01236\",\r10,.03553,.002234,\r20,.003949,.000247,\rSaved from the lab PC")]
    [InlineData("EBN0\tUE1\tUE2\n[dB]\t[%]\t[%]\n0\t1.236\t18.5\n10\t0.2234\t3.553\n20\t0.0247\t0.3949\n30\t0\t\n")]
    [InlineData(
        "   0.0000000e+00   1.2360000e-02   1.8500000e-01\n   1.0000000e+01   2.2340000e-03   3.5530000e-02\n   2.0000000e+01   2.4700000e-04   3.9490000e-03\n"
    )]
    [InlineData("# Eb/N0 (dB) BER user 2 BER user 1\n0 0,185 0,01236 # first\n% skipped\n10 0,03553 0,002234\n20 0,003949 0,000247\n30 nan NaN\n")]
    [InlineData(",ebn0_db,ber1,ber2\n0,0,0.01236,0.185\n1,10,0.002234,0.03553\n2,20,0.000247,0.003949\n")]
    [InlineData(",0,1,2\n0,0.0,0.01236,0.185\n1,10.0,0.002234,0.03553\n2,20.0,0.000247,0.003949\n")]
    [InlineData("0,10,20,30\n0.01236,0.002234,0.000247,0\n0.185,0.03553,0.003949,0\n")]
    [InlineData("snr,user,ber\n0,0,0.01236\n0,1,0.185\n10,0,0.002234\n10,1,0.03553\n20,0,0.000247\n20,1,0.003949\n")]
    [InlineData(
        "| Eb/N0 | BER1 | BER2 |\n|---|---|---|\n| 0 dB | 1.236% | 18.5% |\n| 10 dB | 0.002234 | 0.03553 |\n| 20 dB | 2.47e−4 | 0.003949 |\n"
    )]
    [InlineData(
        "EbN0dB,SER1,SER2,BER1,BER2,numBits\n0,0.02,0.3,0.01236,0.185,\"1,000,000\"\n10,0.004,0.06,0.002234,0.03553,1e6\n20,0.0004,0.007,0.000247,0.003949,1000000\n"
    )]
    [InlineData("EbN0,BER1,BER2,BER avg,BER1 theory\n0,0.01236,0.185,0.1,0.01\n10,0.002234,0.03553,0.02,0.002\n20,0.000247,0.003949,0.002,2e-4\n")]
    [InlineData("0,0.01236,0.185\n10,0.002234,0.03553\n20,0.000247,0.003949\n30,2.2204e-16,1e-10\n40,2.2204e-16,1e-10\n")]
    public void EveryWayOfSavingGivesTheSamePoints(string text)
    {
        Write("curve", text);
        Assert.Equal(Clean, Points());
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    [InlineData("utf-32")]
    [InlineData("latin1")]
    public void EveryEncodingGivesTheSamePoints(string encoding)
    {
        File.WriteAllText(
            At("curve"),
            "Résultats ±5%\nEb/N0;BER 1;BER 2\n0;0,01236;0,185\n10;0,002234;0,03553\n20;0,000247;0,003949\n",
            Encoding.GetEncoding(encoding)
        );
        Assert.Equal(Clean, Points());
    }

    /// <summary>The layout of AFF3CT's text, with two figures of its 16-QAM Rayleigh curve.</summary>
    [Fact]
    public void Aff3ctTextGivesItsCounts()
    {
        const string Text =
            "[trace]\n# Es/N0 | Eb/N0 | FRA | BE | FE | BER | FER || SIM_CTHR | ET/RT\n# (dB) | (dB) | | | | | || (Mb/s) | (hhmmss)\n# ---|---\n"
            + " 6.02 | 0.00 | 1003 | 794475 | 1003 | 1.98e-01 | 1.00e+00 || 23.54 | 00h00'00\n 68.02 | 62.00 | 505106 | 704 | 560 | 3.48e-07 | 1.11e-03 || 23.10 | 00h01'27 x\n# End\n";
        Write("curve", Text);
        Assert.Contains("from the counts", Output("check @curve --modulation 16qam --gain-db 0"));
        Assert.Contains("68.02", Output("check @curve --modulation 16qam --gain-db 0 --esn0 6.02,68.02"));

        // With 794,475 errors behind it, a point that is 2% off is wrong.
        Write("curve", Text.Replace("1.98e-01", "2.02e-01"));
        Assert.Equal(1, Run("check @curve --modulation 16qam --gain-db 0").Code);
    }

    [Fact]
    public void OurOwnCsvAgreesWithItsStudy()
    {
        Output(
            $"ber {Qam4Options} --esn0 0:20:80 --order dynamic,fixed --method exact,montecarlo,importance --max-trials 1e6 --output @curve.csv --output @study.json"
        );
        Assert.Contains("agrees with ours at all 30 points", Output("check @curve.csv --study @study.json --order fixed"));
        Assert.Contains("not measured", Output($"check @curve.csv {Qam4Options}"));
        AssertRefused($"check @curve.csv {Qam4Options} --output @curve.csv", "would be lost");
    }

    [Theory]
    [InlineData("0,0.01236\n10,0.002234\n", "--curve-user", "--curve-user 1")]
    [InlineData("0,0.01236,0.012,0.185\n10,0.002234,0.002,0.03553\n", "--columns", "--columns ebn0,ber1,skip,ber2")]
    [InlineData("snr,ber sim,ber theory,ber2\n0,0.01236,0.012,0.185\n10,0.002234,0.002,0.03553\n", "--columns", "--columns ebn0,ber1,skip,ber2")]
    [InlineData("0,3,0.01236,0.185\n10,13,0.002234,0.03553\n", "either may be the SNR", "--columns skip,esn0,ber1,ber2")]
    [InlineData("snr,ber1,ber2,bits\n0,0.01236,0.185,250.000\n", "line 2: '250.000'", "--columns ebn0,ber1,ber2,skip")]
    public void AnAmbiguityNamesTheOptionThatSettlesIt(string text, string words, string settled)
    {
        Write("curve", text);
        AssertRefused(Check, words);
        Assert.Contains("agrees", Output($"{Check} {settled}"));
    }

    [Theory]
    [InlineData("snr,ber1,ber2\n0,0.01,0.2\n10,oops,0.03\n", "line 3: 'oops'")]
    [InlineData("snr,ber1,ber2\n0,0.01,1.2\n", "line 2: '1.2'")]
    [InlineData("snr,ber1,ber2\n0,0.01,0.2\nsecond run\n0,0.02,0.3\n", "line 3")]
    [InlineData("snr,ber1,ber2\n0,0.01,0.2\n#DIV/0!,0.002,0.03\n", "line 3: '#DIV/0!'")]
    [InlineData("snr,ber1,ber2\n0,0,0\n", "nothing to check")]
    [InlineData("ebn0_db,power_ratio_db,user,ber\n0,1,1,0.1\n0,2,1,0.1\n", "'power_ratio_db' varies")]
    [InlineData("EbN0,BER_avg\n0,0.1\n10,0.02\n", "an average over users")]
    [InlineData("0.01236,0.185\n0.002234,0.03553\n", "no column that reads as an SNR")]
    public void AFaultIsNamedAndNeverPassedOver(string text, string words)
    {
        Write("curve", text);
        AssertRefused(Check, words);
    }

    private IEnumerable<(double, int, double)> Points() =>
        Csv(Output(Check + " --format csv")).Select(row => (Number(row["ebn0_db"]), (int)Number(row["user"]), Math.Round(Number(row["yours"]), 12)));
}
