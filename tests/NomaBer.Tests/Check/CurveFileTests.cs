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
    [InlineData("   SNR  BER_far  BER_near\n0  0.0  0.185  0.01236\n1  10.0  0.03553  0.002234\n2  20.0  0.003949  0.000247\n")]
    [InlineData(",0,10,20\nUser 2,0.185,0.03553,0.003949\nUser 1,0.01236,0.002234,0.000247\n")]
    [InlineData("snr,far,near\n0,0.185,0.01236\n10,0.03553,0.002234\n20,0.003949,0.000247\n")]
    [InlineData("snr,BER (p=0.9),BER (p=0.1)\n0,0.01236,0.185\n10,0.002234,0.03553\n20,0.000247,0.003949\n")]
    [InlineData("SNR,SNR_dB,BERU2 (x10^-3),BERU1 %\n1,0,185,1.236\n10,10,35.53,0.2234\n100,20,3.949,0.0247\n")]
    [InlineData("snr,errors1,errors2,bits\n0,12360,185000,1e6\n10,2234,35530,1e6\n20,247,3949,1e6\n")]
    [InlineData("snr,OMA user 1,NOMA user 2,NOMA user 1\n0,0.1,0.185,0.01236\n10,0.1,0.03553,0.002234\n20,0.1,0.003949,0.000247\n")]
    [InlineData("0,0.01236,20,0.003949\n10,0.002234,10,0.03553\n20,0.000247,0,0.185\n")]
    [InlineData("who,snr,ber\nUE2,0,0.185\nUE2,10,0.03553\nUE2,20,0.003949\nUE1,0,0.01236\nUE1,10,0.002234\nUE1,20,0.000247\n")]
    [InlineData("channel,snr,ber1,ber2\nAWGN,0,0.1,0.1\nRayleigh,0,0.01236,0.185\n,10,0.002234,0.03553\n,20,0.000247,0.003949\n")]
    [InlineData("0,0.01236,0.185\n10,0.002234,0.03553\n20,0.000247,0.003949\n20,0.000247,0.003949\n")]
    [InlineData("SNR = 0:10:20;\nBER = [0.01236 0.002234 0.000247; 0.185 0.03553 0.003949];\n")]
    [InlineData("N = 1e5\n\e[32mSNR\u00A00 dB\e[0m | BER1 0.01236 | BER2 0.185\nSNR 10 dB | BER1 0.002234 | BER2 0.03553\nSNR 20 dB | BER1 2.47e-4 | BER2 0.003949\n")]
    [InlineData(
        "SNR: 0 dB\n User 1: BER = 0.01236\n User 2: BER = 0.185\nSNR: 10 dB\n User 1: BER = 0.002234\n User 2: BER = 0.03553\n"
            + "SNR: 20 dB\n User 1: BER = 0.000247\n User 2: BER = 0.003949\n"
    )]
    [InlineData(
        "\\begin{tabular}{ccc}\n$E_b/N_0$ & User 2 & User 1 \\\\ \\hline\n0 & 0.185 & $1.236\\times10^{-2}$ \\\\\n"
            + "10 & 0.03553 & 0.002234 \\\\\n20 & 0.003949 & \\num{2.47e-4}\n\\end{tabular}\n"
    )]
    [InlineData(
        "\\addplot coordinates {(0,0.185) (10,0.03553) (20,0.003949)};\n\\addplot coordinates {(0,0.01236) (10,0.002234) (20,0.000247)};\n\\legend{$U_2$,$U_1$}\n"
    )]
    [InlineData("snr,U1 w/o SIC,U1 w/ SIC,U2 w/ SIC,BER sys\n0,0.3,0.01236,0.185,0.1\n10,0.3,0.002234,0.03553,0.1\n20,0.3,0.000247,0.003949,0.1\n")]
    [InlineData("scheme,snr,ber\nOMA far,0,0.3\nNOMA far,0,0.185\nNOMA far,10,0.03553\nNOMA far,20,0.003949\nNOMA near,0,0.01236\nNOMA near,10,0.002234\nNOMA near,20,0.000247\n")]
    [InlineData("SNR: [ 0 10 20]\nBER:\n[[0.01236  0.185   ]\n [0.002234 0.03553 ]\n [0.000247 0.003949]]\n")]
    [InlineData("snr =\n\n 0 10 20\n\nber =\n\n Columns 1 through 2\n\n 0.01236 0.002234\n 0.185 0.03553\n\n Column 3\n\n 0.000247\n 0.003949\n")]
    [InlineData(
        "At 0 dB, BER1 is 0.01236 and BER2 is 0.185\nAt 10 dB, BER1 is 0.002234 and BER2 is 0.03553\nAt 20 dB, BER1 is 0.000247 and BER2 is 0.003949\n"
    )]
    [InlineData("snr,ber1,ber2\n0,0.01236 ± 1e-4,0.185 ± 1e-3\n10,0.002234 ± 1e-4,0.03553 ± 1e-3\n20,0.000247 ± 1e-5,0.003949 ± 1e-4\n")]
    [InlineData("My run\nUser 2\nSNR,BER\n0,0.185\n10,0.03553\n20,0.003949\n\nUser 1\nSNR,BER\n0,0.01236\n10,0.002234\n20,0.000247\n")]
    [InlineData("# snr ber\n# far user\n0 0.185\n10 0.03553\n20 0.003949\n\n# near user\n0 0.01236\n10 0.002234\n20 0.000247\n")]
    [InlineData("OMA\nsnr,ber1,ber2\n0,0.1,0.1\n10,0.1,0.1\nNOMA\nsnr,ber1,ber2\n0,0.01236,0.185\n10,0.002234,0.03553\n20,0.000247,0.003949\n")]
    [InlineData("snr,Bob,Alice\n0,0.185,0.01236\n10,0.03553,0.002234\n20,0.003949,0.000247\n")]
    [InlineData("""{"gains": [20, 8], "snr": [0, 10, 20, 30], "ber": [[0.01236, 0.002234, 0.000247, NaN], [0.185, 0.03553, 0.003949, null]]}""")]
    [InlineData("""{"0": [0.01236, 0.185], "10": [0.002234, 0.03553], "20": [0.000247, 0.003949]}""")]
    [InlineData("""{"user2": {"0": 0.185, "10": 0.03553, "20": 0.003949}, "user1": {"0": 0.01236, "10": 0.002234, "20": 0.000247}}""")]
    [InlineData("""[{"user": 1, "snr": [0, 10, 20], "ber": [0.01236, 0.002234, 0.000247]}, {"user": 2, "snr": [0, 10, 20], "ber": [0.185, 0.03553, 0.003949]}]""")]
    [InlineData("""{"snr": [0, 10, 20], "ber": {"1": [0.01236, 0.002234, 0.000247], "2": [0.185, 0.03553, 0.003949]}}""")]
    [InlineData("""{"columns": ["snr", "ber1", "ber2"], "index": [0, 1, 2], "data": [[0, 0.01236, 0.185], [10, 0.002234, 0.03553], [20, 0.000247, 0.003949]]}""")]
    [InlineData("""{"snr": 0, "ber": [0.01236, 0.185]} {"snr": 10, "ber": [0.002234, 0.03553]} {"snr": 20, "ber": [0.000247, 0.003949]}""")]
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
        Assert.Contains("none seen", Output($"check @curve.csv {Qam4Options}"));
        AssertRefused($"check @curve.csv {Qam4Options} --output @curve.csv", "would be lost");
    }

    [Theory]
    [InlineData("0,0.01236,0.012,0.185\n10,0.002234,0.002,0.03553\n", "--columns", "--columns ebn0,ber1,skip,ber2")]
    [InlineData("snr,ber sim,ber theory,ber2\n0,0.01236,0.012,0.185\n10,0.002234,0.002,0.03553\n", "--columns", "--columns ebn0,ber1,skip,ber2")]
    [InlineData("0,3,0.01236,0.185\n10,13,0.002234,0.03553\n", "either may be the SNR", "--columns skip,esn0,ber1,ber2")]
    [InlineData("snr,ber1,ber2,bits\n0,0.01236,0.185,250.000\n", "line 2: '250.000'", "--columns ebn0,ber1,ber2,skip")]
    [InlineData("run,snr,ber1,ber2\n1,0,0.1,0.1\n1,10,0.1,0.1\n2,0,0.01236,0.185\n2,10,0.002234,0.03553\n", "'run' varies", "--curve-select 2")]
    [InlineData(",ber1,ber2\n0,0.01236,0.185\n1,0.002234,0.03553\n", "list them with --ebn0", "--ebn0 0,10")]
    [InlineData("0,1,0.01236\n0,2,0.185\n10,1,0.002234\n10,2,0.03553\n", "--columns ebn0,user,ber", "--columns ebn0,user,ber")]
    public void AnAmbiguityNamesTheOptionThatSettlesIt(string text, string words, string settled)
    {
        Write("curve", text);
        AssertRefused(Check, words);
        Assert.Contains("agrees", Output($"{Check} {settled}"));
    }

    [Theory]
    [InlineData("0,0.01236\n10,0.002234\n", "column 2 as user 1's curve", "--curve-user 1")]
    [InlineData("0,0.0987\n10,0.01888\n", "column 2 as the mean of the users", "--curve-user mean")]
    [InlineData("a,snr,ber1,ber2\n0.8,0,0.1,0.1\n0.8,10,0.1,0.1\n0.9,0,0.01236,0.185\n0.9,10,0.002234,0.03553\n", "the rows of '0.9' alone", "--curve-select 0.9")]
    public void TheReadingThatAgreesIsNamed(string text, string reading, string settled)
    {
        Write("curve", text);
        Assert.Contains($"one agrees: {reading}", Output(Check));
        Assert.DoesNotContain("several ways", Output($"{Check} {settled}"));
    }

    /// <summary>Seeded tables of two to six columns, with names and contents that need not go together.</summary>
    [Fact]
    public void EverySuggestedOptionReadsTheFile()
    {
        string[] names = ["", "snr", "EbN0", "Es/N0", "ber", "ber1", "ber2", "ber3", "user", "theory", "near", "errors", "bits", "avg", "ser1", "Pt", "x"];
        string[][] contents = [["0", "10", "20"], ["3", "13", "23"], ["0.0124", "0.0022", "0.00025"], ["0.18", "0.036", "0.004"], ["1", "2", "1"], ["900", "40", "7"], ["0", "0", "0"]];
        var random = new Random(1);
        int suggestions = 0;
        for (int round = 0; round < 400; round++)
        {
            string[][] columns = [.. Enumerable.Range(0, random.Next(2, 7)).Select(_ => random.GetItems(contents, 1)[0].Prepend(random.GetItems(names, 1)[0]).ToArray())];
            Write("curve", string.Concat(Enumerable.Range(0, 4).Select(row => string.Join(',', columns.Select(column => column[row])) + "\n")));
            string Refusal(SettingSet settings)
            {
                try
                {
                    var checkedStudy = new CheckedStudy(settings);
                    _ = new CurveCheck(At("curve"), new(checkedStudy, CurveFile.Load(At("curve"), checkedStudy)), null, default);
                    return "";
                }
                catch (InvalidInputException error)
                {
                    return error.Message;
                }
            }

            var study = SettingSet.FromOptions(Qam4Options);
            if (Refusal(study).Split("--columns ") is [_, var suggested])
            {
                suggestions++;
                Assert.Equal("", Refusal(study.With("columns", suggested)));
            }
        }

        Assert.InRange(suggestions, 20, 400);
    }

    [Theory]
    [InlineData("snr,ber1,ber2\n0,0.01,0.2\n10,oops,0.03\n", "line 3: 'oops'")]
    [InlineData("snr,ber1,ber2\n0,0.01,1.2\n", "line 2: '1.2'")]
    [InlineData("snr,ber1,ber2\n0,0.01,0.2\nsecond run\n0,0.02,0.3\n", "line 3")]
    [InlineData("snr,ber1,ber2\n0,0.01,0.2\n#DIV/0!,0.002,0.03\n", "line 3: '#DIV/0!'")]
    [InlineData("snr,ber1,ber2\n0,0,0\n", "nothing to check")]
    [InlineData("ebn0_db,power_ratio_db,user,ber\n0,1,1,0.1\n0,2,1,0.1\n", "'power_ratio_db' varies")]
    [InlineData("0,0.01236,NaN\n10,0.002234,NaN\n", "no value for user 2")]
    [InlineData("0,0.01236,0.1851\n10,0.002234,0.03553\n0,0.04112,0.4473\n10,0.008317,0.1208\n", "repeat an SNR")]
    [InlineData("0 0.01\n10 0.002\n0 0.2\n10 0.03\n", "no column says whose each row is")]
    [InlineData("snr,ber1,ber2\n1,0.01,0.2\n3.162,0.006,0.09\n10,0.002,0.03\n31.62,0.0008,0.01\n", "not in dB")]
    [InlineData("snr = [0 10 20]\nber1 = [0.01 0.002]\nber2 = [0.2 0.03 0.004]\n", "'ber1' has 2 values, but 'snr' has 3")]
    [InlineData("snr,log10(ber1),log10(ber2)\n0,-1.9,-0.7\n", "its logarithm")]
    [InlineData("snr=0 b1=0.01 b2=0.2\nb1=0.006 b2=0.09\nsnr=10 b1=0.002 b2=0.03\nsnr=15 b1=8e-4 b2=0.01\n", "line 2 has values but no 'snr'")]
    [InlineData("SNR,BER NOMA,BER OMA\n0,0.4,0.2\n10,0.3,0.03\n", "say whose it is")]
    [InlineData("[{\"snr\": 0, \"ber1\": 0.1", "not valid JSON")]
    [InlineData("snr,outage1,outage2\n0,0.1,0.3\n", "--metric outage")]
    [InlineData("0.01236,0.185\n0.002234,0.03553\n", "no column that reads as an SNR")]
    public void AFaultIsNamedAndNeverPassedOver(string text, string words)
    {
        Write("curve", text);
        AssertRefused(Check, words);
    }

    private IEnumerable<(double, int, double)> Points() =>
        Csv(Output(Check + " --format csv")).Select(row => (Number(row["ebn0_db"]), (int)Number(row["user"]), Math.Round(Number(row["yours"]), 12)));
}
