namespace NomaBer;

/// <summary>
/// The rate of one PSK user. Given the SNR γ, its phase errs by more than ψ to one side with the probability
/// (1/2π)·∫₀^(π−ψ) exp(−γ·sin²ψ/sin²θ) dθ (Pawula, Rice and Roberts, IEEE Trans. Commun. 30, 1982). Each boundary that it passes adds
/// or removes wrong bits. All points have one magnitude, so a channel error is plain noise.
/// </summary>
internal static class PskRate
{
    private const double Tolerance = 1e-9;

    // Past this exponent a term is 0 in a double.
    private const double Vanishing = 745;

    public static ExactSolver[] Solvers { get; } =
        GainAverage.InCells(
            "one PSK user",
            Coverage.OfErrors()
                .Sending(Kinds.Psk)
                .Users(1, 1)
                .Fading([.. Kinds.Densities, Kinds.Awgn])
                .EveryReceiver()
                .Reading(nameof(Link.Antennas), nameof(Link.CsiError), nameof(Link.NaturalLabels)),
            (problem, _, _) => new([new(0, 0, 1, Of(problem.Scaled))])
        );

    private static Bounded Of(ScaledLink link)
    {
        var modulation = link.Model.Users[0].Modulation;
        int size = modulation.Size;
        double snr = Math.Pow(link.Step(0, 0), 2) * modulation.Energy / (1 + (link.LeakedVariance(0, 0) * modulation.Energy));
        var nodes = new NormQuadrature([new NormLaw(link, 0)], 1 / Math.Sqrt(snr));
        double[] snrs = Array.ConvertAll(nodes.Norms, norm => snr * norm * norm);
        double Errors(int offset) =>
            link.Metric == Metric.Ser
                ? Math.Min(1, offset)
                : Enumerable.Range(0, size).Average(sent => GrayCode.BitErrors(sent, (sent + offset) % size, link.Model.NaturalLabels));

        double total = 0;
        for (int offset = 1; offset <= size / 2; offset++)
        {
            double change = Errors(offset) - Errors(offset - 1);
            total += change == 0 ? 0 : 2 * change * Beyond(((2 * offset) - 1) * Math.PI / size, snrs, nodes.Masses[0]);
        }

        return new Bounded(1, NormQuadrature.Accuracy) * (total / modulation.Units(link.Metric));
    }

    /// <summary>The chance of a phase error past an angle, over ascending SNRs with these probabilities.</summary>
    private static double Beyond(double angle, double[] snrs, double[] masses)
    {
        Bounded Integrand(double theta)
        {
            double factor = Math.Pow(Math.Sin(angle) / Math.Sin(theta), 2);
            double sum = 0;
            for (int node = 0; node < snrs.Length && factor * snrs[node] < Vanishing; node++)
            {
                sum += masses[node] * Math.Exp(-factor * snrs[node]);
            }

            return new(sum);
        }

        // At a low SNR the integrand rises close to 0, and at a high one it peaks at the end or at π/2. The panels grow from both.
        double end = Math.PI - angle;
        double peak = Math.Min(end, Math.PI / 2);
        var near = Enumerable.Range(1, 8).Select(halvings => peak * Math.Pow(4, -halvings));
        double[] cuts = [0, peak, end, .. near, .. near.Take(4).SelectMany(gap => (double[])[peak - gap, Math.Min(end, peak + gap)])];
        var quadrature = new Quadrature();
        quadrature.Add(Integrand, [.. cuts.Distinct().Order()]);
        return quadrature.Refine(Tolerance).Value / Math.Tau;
    }
}
