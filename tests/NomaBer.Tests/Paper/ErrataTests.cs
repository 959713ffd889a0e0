namespace NomaBer.Tests;

/// <summary>Each erratum of docs/paper.md that can be computed: the printed form beside an independent value.</summary>
public class ErrataTests
{
    private static readonly Gain Strong = Gain.FromLinear(100),
        Weak = Gain.FromLinear(6.25);

    [Theory]
    [InlineData(100, 6.25, 1, 17)]
    [InlineData(6.25, 100, 0, 8.76)]
    public void ThePrintedMagnitudeDensitiesAreNotThoseOfSortedChannels(double own, double other, int position, double printedOverTrue)
    {
        var random = new Random(1);
        double sampled = Enumerable
            .Range(0, 1_000_000)
            .Select(_ => (Own: -own * Math.Log(1 - random.NextDouble()), Other: -other * Math.Log(1 - random.NextDouble())))
            .Where(pair => pair.Own > pair.Other == (position == 0))
            .Average(pair => pair.Own);
        var channel = new OrderedChannel(Gain.FromLinear(own), Gain.FromLinear(other), position);
        Expect.Close(sampled, Textbook.Integral(x => x * x * channel.MagnitudeDensity(x), 0, 80), 0.02);
        Expect.Close(printedOverTrue * sampled, Textbook.Integral(x => x * x * channel.PrintedMagnitudeDensity(x), 0, 80), 0.02);
    }

    [Fact]
    public void ThePrintedWeakerDensityMakesTheStrongUsersBerFarTooLow()
    {
        // 4-QAM at 20 dB, where nearly all of user 1's errors come in the second position; the reference BER is 2.469948e-4.
        double Ber(Gain gain) => Weak.Linear / 106.25 * DecisionVariable.SecondAfterRight(gain, 2 * Math.Sqrt(0.1), Db(20)).PairwiseErrorProbability;
        Assert.InRange(2.469948e-4 / Ber(Strong), 12, 17);
        Expect.Close(2.469948e-4, Ber(Weak), 0.02);
    }

    [Fact]
    public void TheOrderedRealPartHasAClosedForm()
    {
        var term = Assert.Single(new OrderedChannel(Weak, Strong, 1).RealPart.Terms);
        Assert.InRange(term.A, 0.2325, 0.2327);
        Assert.InRange(term.C, 2.424, 2.427);
    }

    [Fact]
    public void ThePrintedFirstPositionPepIsNotItsIntegral()
    {
        // The printed G1, G2 and their parts for b = 0, in the paper's BPSK setting at 20 dB.
        const double P1 = 0.6,
            P2 = 0.4,
            Delta = 2,
            N0 = 0.01,
            A = 0.23262,
            C = 2.42536;
        static double G(double sigma)
        {
            double i = (P1 * Delta * Delta * sigma * sigma) + (4 * C * C * P2),
                alpha = Math.Sqrt((4 * N0 / (P1 * Delta * Delta * sigma * sigma)) + (N0 / (C * C * P2)));
            double first =
                3
                * C
                * C
                * sigma
                / Math.Sqrt(i * Math.Pow((3 * N0) + i, 3))
                * Math.Sqrt(3 * i * ((3 * N0) + i))
                * ((Math.Sqrt(3.0 / 8 * P1) * Delta * sigma * alpha) - (Math.Sqrt(6 * N0 * P2 / i) * C));
            double second =
                Math.Sqrt(2)
                * C
                * C
                * sigma
                / Math.Sqrt(i * Math.Pow((4 * N0) + i, 3))
                * Math.Sqrt(i * ((4 * N0) + i))
                * ((P1 * Delta * Delta * sigma * alpha) - (4 * Math.Sqrt(N0 * P2 / i) * C));
            return first + second;
        }

        double printed = Math.Sqrt(N0 * Math.PI) * A / (3 * Math.Sqrt(2) * Delta * (100 - 6.25)) * (G(10) - G(2.5));
        var variable = DecisionVariable.First(Strong, Weak, Math.Sqrt(P1) * Delta, Math.Sqrt(P2), new(new GaussianTerm(A, 0, C)), Db(20));
        Assert.InRange(printed / Textbook.Integral(z => DecisionVariableTests.ApproximateQ(z) * variable.Density(z), 0, 9), 1.3, 1.4);
    }

    [Fact]
    public void ThePrintedSecondPositionPepsLackTheNoiseAndThePower()
    {
        // The printed form after a right decision is the true one only where p₂/N0 happens to be 2.
        double printed = (1 / (12 + (6 * 4 * 6.25))) + (3 / (12 + (8 * 4 * 6.25)));
        Expect.Close(printed, DecisionVariable.SecondAfterRight(Weak, 2 * Math.Sqrt(0.2), Db(10)).PairwiseErrorProbability, 1e-12);
        Assert.InRange(printed / DecisionVariable.SecondAfterRight(Weak, 2 * Math.Sqrt(0.2), Db(30)).PairwiseErrorProbability, 90, 100);

        double AfterWrong(double snr) =>
            DecisionVariable.SecondAfterWrong(Weak, 1, 2, new OrderedChannel(Strong, Weak, 0).RealPart, Db(snr)).PairwiseErrorProbability;
        Expect.Close(10, AfterWrong(10) / AfterWrong(30), 0.01);
    }

    [Theory]
    [InlineData(16, 1.33)]
    [InlineData(64, 1.19)]
    public void ThePrintedWeightsAreTooHigh(int size, double excess)
    {
        var modulation = Names.ParseModulation($"{size}qam");
        double spacing = 2 * Math.Sqrt(3 * Math.Log2(size) / (2 * (size - 1)));

        // The second position sees g_e where the paper's form has the smaller gain, in the ratio of the paper's settings.
        double printed = PaperMethod
            .Weights(modulation, Metric.Ber)
            .Sum(term =>
                term.Weight * DecisionVariable.SecondAfterRight(Gain.FromLinear(17.0 / 16), term.Distance * spacing, Db(60)).PairwiseErrorProbability
            );
        Expect.Close(excess, printed / Textbook.Ber(Named(size), "rayleigh", 1, 60), 0.01);
    }

    [Fact]
    public void ThePrintedSpacingAndAmplitudesDoNotGiveUnitEnergy()
    {
        static double Printed(int size) => Math.Sqrt(3 * Math.Log2(size) / (2 * (size - 1)));
        static double Energy(int amplitudes) => 2 * Enumerable.Range(1, amplitudes).Average(l => Math.Pow(((2 * l) - 1) * Printed(16), 2));
        Expect.Close(Math.Sqrt(1.5), Printed(2) / Modulation.Bpsk.HalfSpacing(SnrUnit.EbN0), 1e-12);
        Expect.Close(4, Energy(amplitudes: 2), 1e-12);
        Expect.Close(16.8, Energy(amplitudes: 4), 1e-12);
    }

    [Fact]
    public void TheAppendicesOrderUpwardsAndDoubleTheGain()
    {
        var order = new OrderStatistics(Link("bpsk", "10 0", "1 1"));
        Expect.Close(1 - (Math.Exp(-0.1) * Math.Exp(-1)), order.MagnitudeDistribution(rank: 1, x: 1), 1e-12);
        Expect.Close(2 * 6.25, Textbook.Integral(x => x * x * x / 6.25 * Math.Exp(-x * x / (2 * 6.25)), 0, 30), 1e-9);
    }

    [Theory]
    [InlineData("bpsk", 1.63, 0)]
    [InlineData("4qam", 4.33, 3.01)]
    [InlineData("16qam", 12.61, 12.55)]
    [InlineData("64qam", 19.05, 19.91)]
    public void ThePrintedRatiosAreGridPointsAndNotThresholds(string modulation, double printed, double threshold)
    {
        Assert.Contains(Enumerable.Range(0, 20).Select(i => 0.01 * Math.Pow(50, i / 19.0)), power =>
            Math.Abs((10 * Math.Log10((1 - power) / power)) - printed) < 0.01
        );
        Assert.Equal(threshold, ErrorFloor.MinimumPowerRatioDb(Link(modulation, "10 0", "1 1").Users), 2);
    }

    /// <summary>The reference has 2.229290e-3 and 1.297939e-10 for BPSK in the first position, at 0 and 40 dB.</summary>
    [Fact]
    public void TheFirstPositionFormFallsTooSlowly()
    {
        double Joint(double snr) =>
            new PaperMethod { ByPosition = true }
                .Compute(Link("bpsk", "20 7.96", "0.6 0.4"), Db(snr))
                .Positions[0]
                is var at
                ? at.Probability * at.Rate.Value
                : 0;
        Assert.InRange(Joint(0) / 2.229290e-3, 0.9, 1.1);
        Assert.InRange(Joint(40) / 1.297939e-10, 1500, 1700);
    }
}
