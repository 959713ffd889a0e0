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

    // A study asks for the same floor at every SNR.
    private readonly System.Collections.Concurrent.ConcurrentDictionary<(Link, SnrUnit), Lazy<ErrorRates>> floors = new();

    /// <inheritdoc/>
    public override string Name => "asymptote";

    private protected override string? FindGap(Link link, Noise noise)
    {
        if (!Metric.CountsErrors())
        {
            return "outage or rate; use auto";
        }

        if (ExactMethod.FindPairGap(link) is { } gap)
        {
            return gap + (link is Uplink && link.Users.All(user => user.Fading.HasDensity) ? "; use importance or montecarlo" : "; use auto");
        }

        bool marginal = FloorCondition.IsAtThreshold(link, noise.Unit),
            floor = FloorCondition.HasFloor(link, noise.Unit),
            pair = link.Users.Count == 2;
        return link switch
        {
            { Receiver: Receiver.PerfectSic } when floor || marginal => "perfect-sic at or below the floor threshold; use exact",
            _ when floor || (marginal && !ByPosition) => null,
            _ when link.Users.Any(user => user.Fading is not RayleighFading) => "nakagami fading without an error floor; use exact",
            _ when pair && ByPosition => "rates by position without an error floor; use exact",
            _ => null,
        };
    }

    private protected override ErrorRates ComputeCovered(Link link, Noise noise, IProgress<double>? progress, CancellationToken cancellation)
    {
        bool marginal = FloorCondition.IsAtThreshold(link, noise.Unit);
        if (!marginal && !FloorCondition.HasFloor(link, noise.Unit))
        {
            ErrorRate[] rates =
            [
                .. link.Users.Select(user =>
                    ErrorRate.Approximately(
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
            var floor = floors.GetOrAdd(key, _ => new(() => exact.Compute(link, far, null, cancellation))).Value;
            return new(
                this,
                link,
                floor.Users.Select(rate => ErrorRate.Approximately(rate.Value * scale)),
                floor.Positions.Select(at => new PositionRate(at.User, at.Position, at.Probability, ErrorRate.Approximately(at.Rate.Value)))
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
