namespace NomaBer;

/// <summary>
/// What the error rate tends to as the SNR grows, for one or two users of an uplink. With no floor and Rayleigh fading it is
/// K·N0/(4·p·d²·g), where p is the last position's power and K = Σ w_k/k² over the Gray weights. With a floor it
/// is the rate without noise. Exactly on the floor threshold it falls as N0^(3/4), with a constant found by quadrature.
/// </summary>
public sealed class AsymptoteMethod : ErrorRateMethod
{
    private const double NoiselessDb = 600,
        ThresholdDb = 140;

    private static readonly Solver[] All =
    [
        Solver("one user", Coverage.OfErrors().On(typeof(Uplink)).Users(1, 1).Fading(Kinds.Rayleigh).EveryReceiver()),
        Solver("two users", PairRates.Gray.Within("with a floor, sic; without, rayleigh and no positions", FindGap)),
    ];

    // A study asks for the same floor at every SNR.
    private readonly System.Collections.Concurrent.ConcurrentDictionary<(Link, SnrUnit), Lazy<Estimates>> floors = new();

    /// <inheritdoc/>
    public override string Name => "asymptote";

    internal override IReadOnlyList<Solver> Solvers => All;

    private static string? FindGap(Problem problem)
    {
        var link = problem.Link;
        bool marginal = FloorCondition.IsAtThreshold(link, problem.Scaled.Unit);
        bool floor = FloorCondition.HasFloor(link, problem.Scaled.Unit);
        return link switch
        {
            { Receiver: Receiver.PerfectSic } when floor || marginal => "perfect-sic at or below the floor threshold; use exact",
            _ when floor || (marginal && !problem.ByPosition) => null,
            _ when link.Users.Any(user => user.Fading is not RayleighFading) => "nakagami fading without an error floor; use exact",
            _ when problem.ByPosition => "rates by position without an error floor; use exact",
            _ => null,
        };
    }

    private static Solver<AsymptoteMethod> Solver(string name, Coverage coverage) =>
        new(name, coverage, (_, _) => ExactSolver.Moment, (method, problem, work) => method.Solve(problem.Link, problem.Scaled.Noise, work.Cancellation));

    private Estimates Solve(Link link, Noise noise, CancellationToken cancellation)
    {
        bool marginal = FloorCondition.IsAtThreshold(link, noise.Unit);
        if (!marginal && !FloorCondition.HasFloor(link, noise.Unit))
        {
            Estimate[] rates =
            [
                .. link.Users.Select(user =>
                    Estimate.Approximately(
                        Coefficient(user.Modulation)
                            * noise.N0
                            / (4 * link.Powers[^1] * Math.Pow(user.Modulation.HalfSpacing(noise.Unit), 2) * user.Gain.Linear)
                    )
                ),
            ];
            return new(this, link, rates, [new(0, 0, 1, rates[0])]);
        }

        var exact = new ExactMethod { Metric = Metric, ByPosition = ByPosition };
        var (key, far) = ((link, noise.Unit), Noise.ForWeakest(link, noise.Unit, marginal ? ThresholdDb : NoiselessDb));
        double scale = marginal ? Math.Pow(noise.N0 / far.N0, 0.75) : 1;
        try
        {
            var floor = floors.GetOrAdd(key, _ => new(() => exact.Evaluate(link, far, null, cancellation))).Value;
            return new(
                this,
                link,
                floor.Users.Select(rate => Estimate.Approximately(rate.Value * scale)),
                floor.Positions.Select(at => at with { Estimate = Estimate.Approximately(at.Estimate.Value) })
            );
        }
        catch (OperationCanceledException)
        {
            floors.TryRemove(key, out _);
            throw;
        }
    }

    /// <summary>K. For symbols it uses ∫Q(√(2γ))dγ = 1/4 and ∫Q²(√(2γ))dγ = 1/8 − 1/(4π).</summary>
    private double Coefficient(Modulation modulation)
    {
        double corners = modulation.Neighbours(Axis.InPhase) * modulation.Neighbours(Axis.Quadrature);
        return Metric == Metric.Ber
            ? GrayCode.BoundaryWeights(modulation).Sum(boundary => boundary.Weight / (boundary.Distance * boundary.Distance))
            : modulation.Axes.Sum(modulation.Neighbours) - (corners * (0.5 - (1 / Math.PI)));
    }
}
