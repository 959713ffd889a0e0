using MathNet.Numerics;

namespace NomaBer;

/// <summary>
/// The paper convolves over the whole line, letting the Rayleigh formula run below 0. With S = distance²·g,
/// C = 2·interference·c, I = S + C² and u = v − 2·interference·b, one term of the mixture gives the density
/// [F(g_n) − F(g_m)]/(g_n − g_m), where F(g) = g·2u·√S/I^1.5·exp(−u²/I).
/// With <c>bothSigns</c> the result is averaged over the sign of the interference.
/// </summary>
internal sealed class FirstPosition(
    double own,
    double other,
    double distance,
    double interference,
    GaussianMixture realPart,
    Noise noise,
    bool bothSigns
) : DecisionVariable(noise)
{
    private readonly double larger = Math.Max(own, other);

    // The form is symmetric in the gains. Equal ones are moved apart, which changes it by less than this.
    private readonly double smaller = Math.Min(Math.Min(own, other), Math.Max(own, other) * (1 - 1e-6));

    private protected override double ScaledDensity(double v) =>
        realPart.Terms.Sum(term =>
        {
            double u = v - (2 * interference * term.B);
            double F(double gain) =>
                gain * 2 * u * Math.Sqrt(Signal(gain)) / Math.Pow(Spread(gain, term), 1.5) * Math.Exp(-u * u / Spread(gain, term));
            return term.Mass * (F(larger) - F(smaller)) / (larger - smaller);
        });

    private protected override double Transform(double k)
    {
        double sum = 0;
        foreach (var term in realPart.Terms)
        {
            // A centred term gives H(g) = g·√(S/I)/(1 + k·I). At high SNR that hardly depends on g, so the
            // difference is taken through the logarithm of the ratio.
            double high = Spread(larger, term),
                low = Spread(smaller, term),
                gap = Signal(larger - smaller);
            double logRatio =
                (-1.5 * SpecialFunctions.Log1p(Spread(0, term) * gap / (Signal(smaller) * high)))
                - SpecialFunctions.Log1p(gap / (low * (1 + (k * high))));
            double difference = -Elementary.ExpM1(logRatio),
                shift = 2 * interference * term.B;
            if (shift != 0)
            {
                difference += OffCentreExcess(k, high, shift) - (Math.Exp(logRatio) * OffCentreExcess(k, low, shift));
            }

            sum += term.Mass * larger * Math.Sqrt(Signal(larger) / high) / (1 + (k * high)) * difference;
        }

        return sum / (larger - smaller);
    }

    private double Signal(double gain) => distance * distance * gain;

    private double Spread(double gain, GaussianTerm term) => Signal(gain) + (4 * interference * interference * term.C * term.C);

    /// <summary>The integral of a shifted term over that of a centred one, minus 1; it follows from completing the square.</summary>
    private double OffCentreExcess(double k, double spread, double shift)
    {
        double damping = 1 + (k * spread);
        double slope = Math.Exp(-shift * shift * k / damping) * shift * k * Math.Sqrt(Math.PI * spread / damping);
        return Elementary.ExpM1(-shift * shift / spread)
            - (slope * ((bothSigns ? 0 : 1) + SpecialFunctions.Erf(shift / Math.Sqrt(spread * damping))));
    }
}
