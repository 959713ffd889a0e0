using NomaBer.Benchmarks;

namespace NomaBer.Tests;

[Trait("Kind", "Vector")]
public class SampledPropagationTests
{
    [Fact]
    public void TheBoundsHoldTheQuadratureInRandomSettings()
    {
        var gaps = Enumerable.Range(1, 40).SelectMany(seed => new SobolSoak(seed, mostPairs: 64).Compare()).ToList();
        Assert.InRange(gaps.Count, 20, 40);
        Assert.All(gaps, gap => Assert.InRange(gap.Bounds, 0, 1));
    }

    [Theory]
    [InlineData("256qam", "0.88 0.12", "dynamic", 30)]
    [InlineData("256qam 64qam", "0.99 0.01", "fixed", 45)]
    public void LargeConstellationsWithAFloorMatchSimulation(string modulations, string powers, string order, double snr)
    {
        var link = Link(modulations, "17 6", powers, order);
        var exact = new ExactMethod { Tolerance = 1e-3 }.Compute(link, Db(snr));
        Assert.All(exact.Users, rate => Assert.Equal(RateStatus.Ok, rate.Status));
        Expect.Agree(exact, new MonteCarloMethod { Trials = 10_000_000 }.Compute(link, Db(snr)));
    }

    [Fact]
    public void EveryPairOfTheFirstTwoCoordinatesDigitsHoldsOnePoint()
    {
        // The first two coordinates are a (0, m, 2)-net, which scrambling keeps: 512 points fill any 512 equal dyadic boxes.
        using var pool = new RowPool();
        var points = new Sobol(2, new BufferedRandom(pool) { Stream = new(7, 0) }, pool);
        var (across, up) = (points.Coordinate(0, 5), points.Coordinate(1, 5));
        static ulong Digits((Row First, int Word) coordinate, int point, int count) =>
            (ulong)(uint)(coordinate.First.Integers[point] ^ coordinate.Word) >> (32 - count);
        Assert.All(
            Enumerable.Range(0, 10),
            split => Assert.Distinct(Enumerable.Range(0, 512).Select(point => (Digits(across, point, split), Digits(up, point, 9 - split)))));
    }
}
