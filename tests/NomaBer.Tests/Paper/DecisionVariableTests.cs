namespace NomaBer.Tests;

/// <summary>Each closed form against numerical integrals of its own definition.</summary>
public class DecisionVariableTests
{
    private const double Distance = 1.3,
        Amplitude = 0.6;

    private static readonly GaussianMixture Centred = new(new(0.3, 0, 2.4), new(-0.1, 0, 1.5)),
        OffCentre = ChannelPanels.PrintedFits[2];

    public static TheoryData<bool, double> Settings =>
        new()
        {
            { false, -8 },
            { false, 15 },
            { true, -8 },
            { true, 15 },
        };

    [Theory]
    [MemberData(nameof(Settings))]
    public void FirstPosition(bool offCentre, double snr) => Assert.All((double[])[6.25, 40, 100], other =>
        {
            // The printed density, which the paper lets run below 0; for equal gains, its limit.
            double Magnitude(double x) =>
                other == 40
                    ? 2 * x * x * x / 1600 * Math.Exp(-x * x / 40)
                    : 2 * x / (40 - other) * (Math.Exp(-x * x / 40) - Math.Exp(-x * x / other));
            var mixture = offCentre ? OffCentre : Centred;
            Check(
                DecisionVariable.First(Gain.FromLinear(40), Gain.FromLinear(other), Distance, Amplitude, mixture, Db(snr)),
                v => Convolve(Magnitude, -70, mixture, v),
                snr
            );
        });

    [Theory]
    [MemberData(nameof(Settings))]
    public void SecondPositionAfterAWrongDecision(bool offCentre, double snr)
    {
        var mixture = offCentre ? OffCentre : Centred;
        Check(
            DecisionVariable.SecondAfterWrong(Gain.FromLinear(5), Distance, Amplitude, mixture, Db(snr)),
            v => Convolve(Rayleigh, 0, mixture, v),
            snr
        );
    }

    [Theory]
    [InlineData(-8)]
    [InlineData(15)]
    public void SecondPositionAfterARightDecision(double snr) =>
        Check(DecisionVariable.SecondAfterRight(Gain.FromLinear(5), Distance, Db(snr)), v => Rayleigh(v / Distance) / Distance, snr);

    internal static double ApproximateQ(double z) => (Math.Exp(-z * z / 2) / 12) + (Math.Exp(-2 * z * z / 3) / 4);

    private static double Rayleigh(double x) => 2 * x / 5 * Math.Exp(-x * x / 5);

    private static double Convolve(Func<double, double> magnitude, double from, GaussianMixture mixture, double v) =>
        Textbook.Integral(x => magnitude(x) * mixture.Density((v - (Distance * x)) / (2 * Amplitude)) / (2 * Amplitude), from, 70, 16);

    private static void Check(DecisionVariable variable, Func<double, double> scaledDensity, double snr)
    {
        double scale = Math.Sqrt(2 * Math.Pow(10, -snr / 10));
        Assert.All((double[])[0.4, 2], z => Expect.Close(scale * scaledDensity(scale * z), variable.Density(z), 1e-5));
        Expect.Close(Textbook.Integral(z => ApproximateQ(z) * scale * scaledDensity(scale * z), 0, 9, 3), variable.PairwiseErrorProbability, 1e-5);
    }
}
