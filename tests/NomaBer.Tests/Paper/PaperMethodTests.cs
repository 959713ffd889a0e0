namespace NomaBer.Tests;

public class PaperMethodTests
{
    public static TheoryData<string> Model => ReferenceRows("paper-model.csv");

    [Theory]
    [MemberData(nameof(Model))]
    public void MatchesTheReferenceModel(string row)
    {
        string[] cell = row.Split(',');
        var rates = new PaperMethod { ByPosition = true }.Compute(Link(cell[0], cell[1], cell[2]), Db(Number(cell[3])));
        Assert.All(rates.Users, (rate, user) =>
        {
            Expect.Close(Number(cell[4 + user]), rate.Value, 1e-4);
            Expect.Close(rate.Value, rates.Positions.Where(at => at.User == user).Sum(at => at.Probability * at.Rate.Value), 1e-12);
            Assert.Equal((RateStatus.Approximate, null, null), (rate.Status, rate.Low, rate.Trials));
        });
    }

    [Fact]
    public void FittedMixturesGiveNearlyTheSameAtAnySnr()
    {
        var (uplink, fitted) = (Link("16qam bpsk", "20 7.96", "0.9 0.1"), new PaperMethod { Mixture = MixtureSource.Fit, ByPosition = true });
        foreach (int snr in (int[])[-150, 0, 40, 150])
        {
            var exact = new PaperMethod { ByPosition = true }.Compute(uplink, Db(snr));
            Assert.All(exact.Positions.Zip(fitted.Compute(uplink, Db(snr)).Positions), pair =>
                Expect.Close(pair.First.Rate.Value, pair.Second.Rate.Value, 0.01)
            );
        }

        Assert.True(fitted.FitsConverged);
    }

    /// <summary>Once the first decision is right, the union bound is 2·Σ 2(L−k)/L·T(p₂·(2kd)²·g).</summary>
    [Fact]
    public void TheSerIsTheUnionBound()
    {
        double T(double signal) => (1e-6 / (12e-6 + (3 * signal))) + (3e-6 / (12e-6 + (4 * signal)));
        double expected = Enumerable.Range(1, 3).Sum(k => (4 - k) * T(0.01 * 4 * k * k * 0.4));
        var rates = new PaperMethod { Metric = Metric.Ser, ByPosition = true }.Compute(Link("16qam", "30 0", "0.99 0.01"), Db(60));
        Expect.Close(expected, rates.Positions.Single(at => at is { User: 1, Position: 1 }).Rate.Value, 1e-6);
    }

    /// <summary>The figures that docs/paper.md gives.</summary>
    [Theory]
    [InlineData("bpsk", "20 7.96", "-2.22 -3.98", 0.86, 1.35)]
    [InlineData("4qam", "20 7.96", "-0.46 -10", 0.94, 1.04)]
    [InlineData("16qam", "38.06 26.02", "-0.04 -20", 1.28, 1.33)]
    [InlineData("64qam", "38.06 26.02", "-0.04 -20", 1.14, 1.19)]
    [InlineData("16qam 4qam", "20 7.96", "-0.46 -10", 0.93, 1.37)]
    public void ItsErrorIsAsDocumented(string modulations, string gains, string powersDb, double least, double most)
    {
        var uplink = Link(modulations, gains, "1 1") with { Powers = Powers.FromDb(List(powersDb)) };
        var ratios = Enumerable
            .Range(0, 5)
            .SelectMany(i =>
                new PaperMethod()
                    .Compute(uplink, Db(10 * i))
                    .Users.Zip(
                        new ExactMethod { Tolerance = 1e-3 }
                            .Compute(uplink, Db(10 * i))
                            .Users,
                        (paper, exact) => paper.Value / exact.Value
                    )
            )
            .ToList();
        Assert.Equal((least, most), (Math.Round(ratios.Min(), 2), Math.Round(ratios.Max(), 2)));
    }
}
