using System.Text.Json;

namespace NomaBer.Tests;

/// <summary>Files that can be taken in several ways, on a link whose users have nearly one curve, so that a wrong reading agrees easily.</summary>
public class ReadingTests : Workspace
{
    private const string Check = "check @curve --link downlink --gain-db 0,6 --power 0.8,0.2 --modulation bpsk";

    private static readonly double[] Snrs = [0, 5, 10, 15, 20, 25, 30, 35, 40, 45];

    [Fact]
    public void OneRightColumnIsNotTakenForTheMeanBesideABrokenOne()
    {
        Write("curve", string.Concat(Snrs.Select(snr => Invariant($"{snr} {Ber(0, snr):e3} {0.25 + Ber(1, snr):e3}\n"))));
        Assert.Equal(1, Run(Check).Code);
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(0.25, 1)]
    public void AnArrayForEachUserHoldsItsRuns(double fault, int code)
    {
        double[][] Runs(int user, double added) => [.. ((double[])[0.99, 1, 1.02]).Select(noise => Snrs.Select(snr => added + (noise * Ber(user, snr))).ToArray())];
        Write("curve", JsonSerializer.Serialize(new { snr = Snrs, ber1 = Runs(0, 0), ber2 = Runs(1, fault) }));
        var (given, output, _) = Run(Check);
        Assert.Equal((code, true), (given, output.Contains("is the BER of user 2: 30 value(s)")));
    }

    [Theory]
    [InlineData(1, 0, "column 1 'k' as the user")]
    [InlineData(3, 2, "no column says whose each row is")]
    public void StackedUsersAreNotRunsOfTheMean(double factor, int code, string words)
    {
        var rows = from user in Enumerable.Range(0, 2) from snr in Snrs select Invariant($"{user + 1},{snr},{Ber(user, snr) / (user == 1 ? factor : 1):e3}\n");
        Write("curve", $"k,snr,ber\n{string.Concat(rows)}");
        var (given, output, errors) = Run(Check);
        Assert.Equal((code, true), (given, (output + errors).Contains(words)));
    }

    [Theory]
    [InlineData(",ber,ber\nuser,2,1\nsnr,,\n")]
    [InlineData(",mean,\n,ber,\nuser,near,far\nsnr,,\n")]
    public void APivotTableNamesItsUsers(string header)
    {
        Write("curve", header + string.Concat(Snrs.Select(snr => Invariant($"{snr},{Ber(1, snr):e3},{Ber(0, snr):e3}\n"))));
        string output = Output(Check);
        Assert.Matches("column 2 .* is the BER of user 2", output);
        Assert.Contains("agrees with ours at all 20 points", output);
    }

    [Fact]
    public void ManyShortRunsAreSummed()
    {
        var random = new Random(3);
        int Errors(int user, double snr) => Enumerable.Range(0, 500).Count(_ => random.NextDouble() < Ber(user, snr));
        var rows = from run in Enumerable.Range(1, 200) from snr in Snrs select Invariant($"{run},{snr},500,{Errors(0, snr)},{Errors(1, snr)}\n");
        Write("curve", $"run,snr,bits,errors1,errors2\n{string.Concat(rows)}");
        Assert.Contains("agrees with ours at all 20 points", Output(Check));
    }

    [Theory]
    [InlineData(1e-6, 0)]
    [InlineData(0, 1e-12)]
    public void GuardsAgainstZeroDoNotHideTheCounts(double least, double added)
    {
        const int Bits = 20_000;
        var random = new Random(5);
        double Rate(int user, double snr) => Math.Max(least, Enumerable.Range(0, Bits).Count(_ => random.NextDouble() < Ber(user, snr)) / (double)Bits) + added;
        Write("curve", "snr,ber1,ber2\n" + string.Concat(Snrs.Concat([50, 55, 60]).Select(snr => Invariant($"{snr},{Rate(0, snr)},{Rate(1, snr)}\n"))));
        Assert.Contains("taken for 0", Output(Check));
    }

    /// <summary>Two BPSK layers over Rayleigh fading: the mean of Q at the distance to each boundary.</summary>
    private static double Ber(int user, double snrDb)
    {
        double Tail(double distance)
        {
            double snr = distance * distance * Math.Pow(10, (snrDb + (6 * user)) / 10);
            return (1 - Math.Sqrt(snr / (1 + snr))) / 2;
        }

        var (a, b) = (Math.Sqrt(0.8), Math.Sqrt(0.2));
        return user == 0 ? (Tail(a + b) + Tail(a - b)) / 2 : Tail(b) + ((Tail(a - b) - Tail(a + b) - Tail((2 * a) - b) + Tail((2 * a) + b)) / 2);
    }
}
