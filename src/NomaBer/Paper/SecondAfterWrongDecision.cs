using MathNet.Numerics;

namespace NomaBer;

/// <summary>
/// A Rayleigh variable of mean square s² = distance²·g plus the residual's Gaussian. With C = 2·residual·c,
/// I = s² + C² and u = v − 2·residual·b, one term of the mixture gives the density
/// s·u/I^1.5·exp(−u²/I)·(1 + erf(s·u/(C·√I))) + C/(√π·I)·exp(−u²/C²).
/// </summary>
internal sealed class SecondAfterWrongDecision(double gain, double distance, double residual, GaussianMixture realPart, Noise noise)
    : DecisionVariable(noise)
{
    // A Gaussian exp(−x²) is below 1e-18 past this.
    private const double Reach = 6.5;

    private readonly double s = distance * Math.Sqrt(gain);

    private protected override double ScaledDensity(double v) => realPart.Terms.Sum(term => term.Mass * TermDensity(term, v));

    private protected override double Transform(double k)
    {
        double sum = 0;
        foreach (var term in realPart.Terms)
        {
            sum += term.Mass * (term.B == 0 ? Centred(k, 2 * residual * term.C) : OffCentre(k, term));
        }

        return sum;
    }

    private double TermDensity(GaussianTerm term, double v)
    {
        double c = 2 * residual * term.C,
            spread = (s * s) + (c * c),
            root = Math.Sqrt(spread),
            u = v - (2 * residual * term.B);
        return (s * u / (spread * root) * Math.Exp(-u * u / spread) * SpecialFunctions.Erfc(-s * u / (c * root)))
            + (c / (Constants.SqrtPi * spread) * Math.Exp(-u * u / (c * c)));
    }

    /// <summary>From ∫₀^∞ v·exp(−αv²)·(1 + erf(βv)) dv = (1 + β/√(α + β²))/(2α), where α + β² = k + 1/C².</summary>
    private double Centred(double k, double c)
    {
        double spread = (s * s) + (c * c),
            share = s / Math.Sqrt(spread),
            narrow = Math.Sqrt(1 + (k * c * c));
        return (share * (1 + (share / narrow)) / (2 * (1 + (k * spread)))) + (c * c / (2 * spread * narrow));
    }

    /// <summary>This would need Owen's T, so it is one quadrature, with cuts where the density changes scale.</summary>
    private double OffCentre(double k, GaussianTerm term)
    {
        double c = 2 * residual * term.C,
            centre = 2 * residual * term.B;
        double end = Math.Min(Reach / Math.Sqrt(k), Math.Max(0, centre) + (Reach * double.Hypot(s, c)));
        double[] cuts = [0, end / 4, end / 2, end, centre - (Reach * c), centre, centre + (Reach * c)];
        var quadrature = new Quadrature(margin: 1);
        quadrature.Add(v => new(Math.Exp(-k * v * v) * TermDensity(term, v)), [.. cuts.Select(cut => Math.Clamp(cut, 0, end)).Order()]);
        return quadrature.Refine(1e-5).Value;
    }
}
