using MathNet.Numerics.RootFinding;

namespace NomaBer;

/// <summary>
/// Chernoff's bound on one decision after maximum-ratio combining, for one λ.
/// With every earlier decision right, the user in position k errs to a
/// given side when Σ_{j&gt;k} Step_j·r_j·|x_j|·u_j + n &gt; Step_k·r_k/2, where u_j is the cosine between two channels and n
/// has the variance σ²/2. Given the norms r, the probability of that is at most
/// c·exp(−λ·Step_k·r_k/2)·E exp(λ²σ²/4 + λ·Σ Step_j·r_j·|x_j|·u_j), which has one factor for each user.
/// </summary>
internal sealed class ChernoffTilt(LinkLaws laws, double lambda) : Tilt(laws, lambda)
{
    // A smaller κ is not worth its cost. The direction then keeps its own law, and exp(κ) bounds its factor.
    private const double SlightTilt = 0.02;

    private readonly LinkLaws laws = laws;
    private readonly ScaledLink link = laws.Link;
    private readonly double lambda = lambda;

    /// <summary>The κ with which an interferer's direction is tilted.</summary>
    public double Concentration(int user, int position, double norm, double magnitude) =>
        lambda * link.Step(user, position) * norm * magnitude is > SlightTilt and var kappa ? kappa : 0;

    /// <summary>Draws a symbol in proportion to its band's part of the factor, and adds ln(true / drawn probability).</summary>
    public SymbolBands.Member DrawSymbol(BufferedRandom random, Role role, int user, int position, double norm, ref double logRatio)
    {
        var bands = BandsOf(role, user);
        var band = bands[0];
        if (bands.Length > 1)
        {
            Span<double> parts = stackalloc double[SymbolBands.Most];
            double total = LogParts(role, user, position, norm, parts);
            int index = random.FromLogWeights(parts[..bands.Length], total);
            band = bands[index];
            logRatio += total - parts[index];
        }

        logRatio += band.LogShare;
        return band.Symbols[random.Below(band.Symbols.Length)];
    }

    private SymbolBands.Band[] BandsOf(Role role, int user) => (role == Role.Erring ? laws.ErringSymbols : laws.Symbols)[user].Bands;

    protected override double[] Tabulate(Role role, int user, int position)
    {
        double[] parts = new double[SymbolBands.Most];
        if (Interferes(role))
        {
            return laws.Grid.Tabulate(norm => LogParts(role, user, position, laws.Norms[user].Actual(norm), parts));
        }

        double constant = LogParts(role, user, position, 0, parts) + (role == Role.Erring ? LogNoiseFactor() : 0);
        double slope = role == Role.Erring ? lambda * link.Step(user, position) / 2 : 0;
        return Array.ConvertAll(laws.Grid.Nodes, norm => constant - (slope * laws.Norms[user].Actual(norm)));
    }

    /// <summary>The logarithm of each band's part of a user's factor. It returns that of their sum.</summary>
    private double LogParts(Role role, int user, int position, double norm, Span<double> parts)
    {
        var bands = BandsOf(role, user);
        double leak = lambda * lambda * link.LeakedVariance(user, position) / 4;
        double length = norm / Math.Sqrt(link.Strengths[user]);
        for (int index = 0; index < bands.Length; index++)
        {
            double radius = bands[index].Radius;
            parts[index] = bands[index].LogShare + (leak * radius * radius);
            double kappa = Interferes(role) ? lambda * link.Step(user, position) * norm * radius : 0;
            parts[index] += kappa > SlightTilt ? laws.Directions[user].LogBound(kappa, length) : kappa;
        }

        return Elementary.LogSum(parts[..bands.Length]);
    }

    /// <summary>
    /// ln c + λ²/4. Since ln Q is concave, it lies below its tangent of slope −λσ/√2, which gains the factor c ≤ 1 over
    /// Chernoff's plain form. c falls as σ grows, so it is taken at the least σ that the symbols allow.
    /// </summary>
    private double LogNoiseFactor()
    {
        double leastPointPower = link.Model.HasListedPoints ? 0 : 0.25;
        var all = Enumerable.Range(0, link.Users);
        double leastLeak = all.Sum(position => all.Min(user => link.LeakedVariance(user, position))) * leastPointPower;
        double slope = Math.Min(30, lambda * Math.Sqrt((1 + leastLeak) / 2));
        double logGain = 0;
        if (slope > Elementary.Hazard(-5))
        {
            double touch = Bisection.FindRoot(z => Elementary.Hazard(z) - slope, -5, slope, 1e-4);
            logGain = Elementary.LogQ(touch) + (slope * touch) - (slope * slope / 2);
        }

        return logGain + (lambda * lambda / 4);
    }
}
