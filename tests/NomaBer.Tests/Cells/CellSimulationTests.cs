using NomaBer.Benchmarks;

namespace NomaBer.Tests;

/// <summary>Every method in a cell, against the reference values and a plain simulator.</summary>
public class CellSimulationTests
{
    private const int PlainTrials = 6000;

    public static TheoryData<string> References => ReferenceRows("cells.csv");

    public static TheoryData<int> Seeds => SeedsUpTo(36);

    [Theory]
    [MemberData(nameof(References))]
    public void EveryMethodThatAppliesAgreesWithTheReference(string row)
    {
        var (study, values, errors) = ReferenceCase(row);
        var job = Assert.Single(study.Jobs);
        var methods = new MethodSettings(study.Settings.With("precision", "0.03")).All.Where(method =>
            method is ExactMethod or SimulationMethod
        );
        var covering = methods.Where(method => method.WhyNotCovered(job.Link, job.Noise) is null).ToList();
        Assert.Contains(covering, method => method is MonteCarloMethod);
        Assert.Equal(job.Link is Downlink { PowerRule.IsFixed: true, HasListedPoints: false }, covering.Exists(method => method is ExactMethod));
        Assert.All(covering, method =>
            Assert.All(method.Evaluate(job.Link, job.Noise, null, default).Users, (found, user) =>
                Expect.Agrees(values[user], found, errors[user])
            )
        );
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void ARandomCellAgreesWithThePlainSimulator(int seed)
    {
        var setting = new CellLinks(seed).Any();
        var (link, noise, metric, _) = setting;
        var plain = new PlainLink(link, noise.Db, metric, seed).Run(PlainTrials);
        var found = new MonteCarloMethod
        {
            Metric = metric,
            Trials = 60_000,
            Threads = 1,
        }.Evaluate(link, noise, null, default);
        Estimate[] all = [.. found.Users, found.Total, .. found.MeanPowers ?? []];
        Assert.All(all.Zip(plain), pair => Expect.Near(pair.Second, PlainTrials, pair.First, setting));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void SeededCellsAgreeBetweenTheMethods(int part)
    {
        Func<int, List<Soak.Comparison>>[] soaks = [Soak.InCells, Soak.OfPlainCells, Soak.InUplinkCells];
        var rows = Enumerable
            .Range(1, part == 3 ? 2 : 6)
            .SelectMany(soaks[part - 1])
            .Where(row => row.Truth.Status == RateStatus.Ok)
            .ToList();
        Assert.NotEmpty(rows);
        Assert.All(rows, row => Assert.True(row.HalfWidths < 2.3, $"{row}"));
    }
}
