namespace NomaBer;

/// <summary>
/// The rate of a user that is alone, with any continuous fading, antennas and channel error. Given the symbol, a channel error is
/// more Gaussian noise. Craig's form then averages each Q function over the fade:
/// E Q(√(2γ)) = (1/π)·∫₀^(π/2) E exp(−γ/sin²θ) dθ, and E Q² is the same up to π/4.
/// </summary>
internal static class OneUserRate
{
    private const double Tolerance = 1e-11;

    public static ExactSolver Solver { get; } =
        new(
            "one user",
            Coverage.OfErrors()
                .Users(1, 1)
                .Fading(Kinds.Densities)
                .EveryReceiver()
                .Reading(nameof(Link.Antennas), nameof(Link.CsiError), nameof(Link.NaturalLabels)),
            (problem, _, _) => new([new(0, 0, 1, Of(problem.Scaled, 0, problem.Link.Antennas, [(0, 1)]))])
        );

    /// <summary>A user in its own position with some of the antennas, where others' channel errors add variances with these probabilities.</summary>
    public static Bounded Of(ScaledLink link, int user, int antennas, IReadOnlyList<(double Variance, double Probability)> leaks)
    {
        var modulation = link.Model.Users[user].Modulation;
        var power = link.Model.Users[user].Fading.TotalPower(antennas).Scaled(link.Strengths[user]);
        double total = 0;
        var rings = Constellation.Points(modulation).GroupBy(point => link.Leak == 0 ? 0 : (point.X * point.X) + (point.Y * point.Y));
        foreach (var (ring, leak) in rings.SelectMany(_ => leaks, (ring, leak) => (ring, leak)))
        {
            double variance = 1 + leak.Variance + (link.LeakedVariance(user, user) * ring.Key / 4);
            var snr = power.Scaled(link.Step(user, user) * link.Step(user, user) / 4 / variance);
            total += leak.Probability * (link.Metric == Metric.Ber
                ? WrongBits(modulation, link.Model.NaturalLabels, [.. ring], snr)
                : WrongSymbols(modulation, [.. ring], snr));
        }

        return new(total / modulation.Size / modulation.Units(link.Metric));
    }

    /// <summary>Each boundary that the noise crosses adds or removes one wrong bit.</summary>
    private static double WrongBits(Modulation modulation, bool naturalLabels, (int X, int Y)[] points, GammaMixture snr)
    {
        // A ring of points is symmetric, so each side counts as the one towards larger levels.
        var changes = new int[Modulation.MostLevels];
        foreach (var (coordinate, levels) in points.SelectMany(point => new[] { (point.X, modulation.Levels), (point.Y, modulation.QuadratureLevels) }))
        {
            int sent = Constellation.Level(coordinate, levels);
            for (int decided = sent + 1; decided < levels; decided++)
            {
                changes[decided - sent] +=
                    GrayCode.BitErrors(sent, decided, naturalLabels) - GrayCode.BitErrors(sent, decided - 1, naturalLabels);
            }
        }

        double Crossings(int change, int levels) => change == 0 ? 0 : change * Craig(snr.Scaled(Math.Pow((2 * levels) - 1, 2)), Math.PI / 2);
        return 2 * changes.Select(Crossings).Sum();
    }

    private static double WrongSymbols(Modulation modulation, (int X, int Y)[] points, GammaMixture snr)
    {
        static int Neighbours(int coordinate, int levels) => levels == 1 ? 0 : Math.Abs(coordinate) == levels - 1 ? 1 : 2;
        int sides = 0;
        int corners = 0;
        foreach (var (x, y) in points)
        {
            sides += Neighbours(x, modulation.Levels) + Neighbours(y, modulation.QuadratureLevels);
            corners += Neighbours(x, modulation.Levels) * Neighbours(y, modulation.QuadratureLevels);
        }

        return (sides * Craig(snr, Math.PI / 2)) - (corners * Craig(snr, Math.PI / 4));
    }

    private static double Craig(GammaMixture snr, double end)
    {
        // At a low SNR the integrand rises to 1 within an angle of about √γ, so the panels grow from there.
        List<double> cuts = [0];
        for (double angle = Math.Min(end, Math.Sqrt(snr.Mean)) / 8; angle < end; angle *= 2)
        {
            cuts.Add(angle);
        }

        var quadrature = new Quadrature();
        quadrature.Add(angle => new(Math.Exp(snr.LogTransform(Math.Pow(Math.Sin(angle), -2)))), [.. cuts, end]);
        return quadrature.Refine(Tolerance).Value / Math.PI;
    }
}
