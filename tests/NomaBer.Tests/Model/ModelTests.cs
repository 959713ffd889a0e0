namespace NomaBer.Tests;

public class ModelTests
{
    [Fact]
    public void ConstellationsHaveTheStatedEnergy() => Assert.All(Modulation.All, modulation =>
        {
            double meanSquare = Constellation.Points(modulation).Average(point => (point.X * point.X) + (point.Y * point.Y));
            Expect.Close(Math.Log2(modulation.Size), meanSquare * Math.Pow(modulation.HalfSpacing(SnrUnit.EbN0), 2), 1e-14);
            Expect.Close(1, meanSquare * Math.Pow(modulation.HalfSpacing(SnrUnit.EsN0), 2), 1e-14);
        });

    [Fact]
    public void GrayWeightsAreTheTextbookOnes()
    {
        Assert.Equal([(1, 0.75), (3, 0.5), (5, -0.25)], GrayCode.BoundaryWeights(Modulation.Qam16));
        Assert.Equal(
            [(1, 7), (3, 6), (5, -1), (9, 1), (13, -1)],
            GrayCode.BoundaryWeights(Modulation.Qam64).Select(term => (term.Distance, (int)Math.Round(12 * term.Weight)))
        );
    }

    [Fact]
    public void PowersFromARatioSumToOne()
    {
        var powers = Powers.FromRatioDb(10, 3);
        Assert.All(powers.Zip([100.0 / 111, 10.0 / 111, 1.0 / 111]), pair => Expect.Close(pair.Second, pair.First, 1e-14));
    }

    [Fact]
    public void UplinksCompareByValue()
    {
        Assert.Equal(Link("4qam", "1 2", "0.9 0.1", fadings: "rician:2"), Link("qpsk", "1 2", "0.9 0.1", fadings: "rician:2.0"));
        Assert.NotEqual(Link("4qam", "1 2", "0.9 0.1"), Link("4qam", "1 2", "0.9 0.1") with { Antennas = 2 });
    }

    [Fact]
    public void ValuesCheckThemselves()
    {
        var uplink = Link("1024qam", "0 0", "0.9 0.1");
        Func<object>[] bad =
        [
            () => Gain.FromDb(double.NaN),
            () => Gain.FromLinear(0),
            () => Noise.FromEsN0Db(301),
            () => Powers.FromLinear(-1),
            () => Powers.FromRatioDb(20, 16),
            () => Fading.Nakagami(0.4),
            () => Fading.Rician(-1),
            () => new Uplink([], Powers.FromLinear()),
            () => uplink with { Powers = Powers.FromLinear(1) },
            () => uplink with { Antennas = 65 },
            () => uplink with { CsiError = 1 },
            () => uplink with { Receiver = Receiver.JointMl },
            () => uplink with { Order = (DecodingOrder)7 },
            () => new ExactMethod { Tolerance = 0 },
            () => new MonteCarloMethod { Trials = 0 },
            () => new ImportanceMethod { Confidence = 1 },
            () => new GaussianMixture(),
        ];
        Assert.All(bad, make => Assert.Throws<InvalidInputException>(make));
    }
}
