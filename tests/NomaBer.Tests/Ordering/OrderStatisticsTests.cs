using MathNet.Numerics;

namespace NomaBer.Tests;

public class OrderStatisticsTests
{
    /// <summary>The paper's form counts ranks from the smallest, so its r is N − rank.</summary>
    [Theory]
    [InlineData("3")]
    [InlineData("20 7.96")]
    [InlineData("10 3 0 -4 6")]
    public void TheRecurrenceEqualsThePapersPermanent(string gains)
    {
        int users = List(gains).Length;
        var order = new OrderStatistics(Link("bpsk", gains, string.Join(' ', Enumerable.Repeat(1, users))));
        foreach (var (x, rank) in from x in (double[])[0.01, 1, 2.5, 9] from rank in Enumerable.Range(0, users) select (x, rank))
        {
            double[] below = [.. List(gains).Select(gain => Textbook.Integral(power => Math.Exp(-power), 0, x * x / Math.Pow(10, gain / 10), 40))];
            double expected = Enumerable
                .Range(users - rank, rank + 1)
                .Sum(i =>
                    Permanent((row, column) => column < i ? below[row] : 1 - below[row], [.. Enumerable.Range(0, users)])
                    / SpecialFunctions.Factorial(i)
                    / SpecialFunctions.Factorial(users - i)
                );
            Expect.Close(expected, order.MagnitudeDistribution(rank, x), 1e-10);
            Expect.Close(expected, Textbook.Integral(place => order.MagnitudeDensity(rank, place), 0, x), 1e-9);
        }
    }

    /// <summary>Exponentials are memoryless, so the weakest of any set is each one in proportion to its rate.</summary>
    [Theory]
    [InlineData("20 14 8")]
    [InlineData("150 0 -150")]
    public void RayleighPositionsMatchTheRaceOfExponentials(string gains)
    {
        double[] rates = [.. List(gains).Select(gain => Math.Pow(10, -gain / 10))];
        var order = new OrderStatistics(Link("bpsk", gains, "1 1 1"));
        int[][] rankings =
        [
            [0, 1, 2],
            [0, 2, 1],
            [1, 0, 2],
            [1, 2, 0],
            [2, 0, 1],
            [2, 1, 0],
        ];
        foreach (var (user, position) in from user in rankings[0] from position in rankings[0] select (user, position))
        {
            double expected = rankings
                .Where(r => r[position] == user)
                .Sum(r => rates[r[2]] / rates.Sum() * rates[r[1]] / (rates[r[0]] + rates[r[1]]));
            Expect.Close(expected, order.PositionProbability(user, position), 1e-8);
        }
    }

    /// <summary>A Rayleigh power of mean g exceeds another with probability E exp(−power/g).</summary>
    [Theory]
    [InlineData("rician:7", 3)]
    [InlineData("rician:1000", 12)]
    [InlineData("nakagami:0.5", 60)]
    [InlineData("nakagami:40.5", 10)]
    public void OtherLawsMatchTheirTransforms(string fading, double gainDb) =>
        Expect.Close(
            Textbook.Transform(fading)(Math.Pow(10, gainDb / 10)),
            new OrderStatistics(Link("bpsk", Invariant($"0 {gainDb}"), "1 1", fadings: "rayleigh " + fading)).PositionProbability(0, 0),
            1e-8
        );

    [Fact]
    public void AntennasAndReceivedPowerMatchTheBetaLaw() =>
        Expect.Close(
            SpecialFunctions.BetaRegularized(4, 4, 0.3 / (0.3 + 7)),
            new OrderStatistics(Link("bpsk", "0 10", "0.3 0.7", "received-power") with { Antennas = 4 }).PositionProbability(0, 0),
            1e-8
        );

    [Fact]
    public void EveryUserHasOnePositionAndEveryPositionOneUser()
    {
        var all = Enumerable.Range(0, 16);
        var order = new OrderStatistics(
            Link("bpsk", string.Join(' ', all), string.Join(' ', all.Select(_ => 1)), fadings: "rician:3 nakagami:0.5 rayleigh") with
            {
                Antennas = 2,
            }
        );
        Assert.All(all, one =>
        {
            Expect.Close(1, all.Sum(other => order.PositionProbability(one, other)), 1e-8);
            Expect.Close(1, all.Sum(other => order.PositionProbability(other, one)), 1e-8);
        });
    }

    private static double Permanent(Func<int, int, double> matrix, int[] columns) =>
        columns.Length == 0 ? 1 : columns.Sum(column => matrix(columns.Length - 1, column) * Permanent(matrix, [.. columns.Except([column])]));
}
