namespace NomaBer.Tests;

public class OrderedChannelTests
{
    private static readonly Gain Strong = Gain.FromLinear(100),
        Weak = Gain.FromLinear(6.25);

    [Theory]
    [InlineData(100, 6.25, 0)]
    [InlineData(100, 6.25, 1)]
    [InlineData(6.25, 100, 0)]
    [InlineData(4, 4, 0)]
    [InlineData(4, 4e12, 0)]
    public void DensitiesMatchTheirDefinitions(double own, double other, int position)
    {
        // The density of h in the plane, times the chance that the other channel is on the right side of it.
        double Joint(double power) =>
            Math.Exp(-power / own)
            / (Math.PI * own)
            * (position == 0 ? 2 * Math.Exp(-power / other / 2) * Math.Sinh(power / other / 2) : Math.Exp(-power / other));
        double reach = 7 * Math.Sqrt(own),
            probability = Textbook.Integral(x => Math.Tau * x * Joint(x * x), 0, reach, 32);
        var channel = new OrderedChannel(Gain.FromLinear(own), Gain.FromLinear(other), position);
        Expect.Close(probability, channel.Probability, 1e-9);
        foreach (double x in (double[])[0.01, 1, 3, 6])
        {
            Expect.Close(Math.Tau * x * Joint(x * x) / probability, channel.MagnitudeDensity(x), 1e-9);
            Expect.Close(2 * Textbook.Integral(y => Joint((x * x) + (y * y)), 0, reach, 32) / probability, channel.RealPart.Density(x), 1e-5);
        }
    }

    [Fact]
    public void FitsAndExactMixturesMatchThePapersTable() => Assert.All(DensityAnswers.ChannelsOf(Strong, Weak), (entry, index) =>
        {
            var (fit, printed) = (entry.Channel.FitRealPart(), ChannelPanels.PrintedFits[index]);
            double[] places = fit.Histogram.Centres;
            double Gap(GaussianMixture mixture) => places.Max(x => Math.Abs(mixture.Density(x) - printed.Density(x))) / places.Max(printed.Density);
            Assert.Equal((true, printed.Terms.Count), (fit.Converged, fit.Mixture.Terms.Count));
            Assert.InRange(Gap(fit.Mixture), 0, 0.02);
            Assert.InRange(Gap(entry.Channel.RealPart), 0, 0.006);
        });

    [Fact]
    public void BoundsHoldTheTrueCoefficients()
    {
        var fits = Enumerable.Range(1, 200).Select(seed => new OrderedChannel(Weak, Strong, 1).FitRealPart(samples: 50_000, seed: seed)).ToList();
        double width = Math.Sqrt(100 * 6.25 / 106.25);
        int Held(Func<GaussianTerm, double> part, double truth) => fits.Count(fit => part(fit.Low[0]) <= truth && truth <= part(fit.High[0]));
        Assert.All([Held(term => term.A, 1 / (width * Math.Sqrt(Math.PI))), Held(term => term.B, 0), Held(term => term.C, width)], held =>
            Assert.InRange(held, 180, 199)
        );
    }

    [Fact]
    public void AFitIsSeededAndSaysWhenItHasNotSettled()
    {
        var channel = new OrderedChannel(Weak, Strong, 0);
        var fit = channel.FitRealPart(samples: 100_000, seed: 4);
        Assert.Equal(fit.Mixture.Terms, channel.FitRealPart(samples: 100_000, seed: 4).Mixture.Terms);
        Assert.NotEqual(fit.Mixture.Terms, channel.FitRealPart(samples: 100_000, seed: 5).Mixture.Terms);
        Assert.False(GaussianFitter.Fit(fit.Histogram, 3, 3.5, 2.4, rounds: 1).Converged);
    }
}
