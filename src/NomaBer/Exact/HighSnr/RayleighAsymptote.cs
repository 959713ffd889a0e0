namespace NomaBer;

/// <summary>
/// One or two Rayleigh users of an uplink with no floor. Each rate tends to K·N0/(4·p·d²·g), where p is the last position's power
/// and K = Σ w_k/k² over the Gray weights. Errors that propagate fall faster, so sic and perfect-sic share it.
/// </summary>
internal static class RayleighAsymptote
{
    public static Solver Solver { get; } =
        new Solver<AsymptoteMethod>(
            "closed form",
            Coverage.OfErrors()
                .On(typeof(Uplink))
                .Users(1, 2)
                .Fading(Kinds.Rayleigh)
                .Orders(DecodingOrder.Dynamic)
                .Receivers(Receiver.Sic, Receiver.PerfectSic)
                .Within("above the floor threshold, and not by position", problem =>
                    problem.ByPosition || FloorCondition.HasFloor(problem.Link, problem.Scaled.Unit)
                    || FloorCondition.IsAtThreshold(problem.Link, problem.Scaled.Unit)
                        ? "positions or a floor with this modulation"
                        : null),
            (_, _) => ExactSolver.Moment,
            (method, problem, _) => new(method, problem.Link, problem.Link.Users.Select(user => Of(user, problem)), [])
        );

    private static Estimate Of(User user, Problem problem)
    {
        var noise = problem.Scaled.Noise;
        double received = problem.Link.Powers[^1] * Math.Pow(user.Modulation.HalfSpacing(noise.Unit), 2) * user.Gain.Linear;
        return Estimate.Approximately(Coefficient(user.Modulation, problem.Metric) * noise.N0 / (4 * received)) with { Slope = 1 };
    }

    /// <summary>K. For symbols it uses ∫Q(√(2γ))dγ = 1/4 and ∫Q²(√(2γ))dγ = 1/8 − 1/(4π).</summary>
    private static double Coefficient(Modulation modulation, Metric metric)
    {
        double corners = modulation.Neighbours(Axis.InPhase) * modulation.Neighbours(Axis.Quadrature);
        return metric == Metric.Ber
            ? GrayCode.BoundaryWeights(modulation).Sum(boundary => boundary.Weight / (boundary.Distance * boundary.Distance))
            : modulation.Axes.Sum(modulation.Neighbours) - (corners * (0.5 - (1 / Math.PI)));
    }
}
