namespace NomaBer;

/// <summary>
/// What the error rate tends to as the SNR grows, for one or two users. With no floor and Rayleigh fading it is
/// K·N0/(4·p·d²·g), where p is the last position's power and K = Σ w_k/k² over the Gray weights. With a floor it
/// is the rate without noise. Exactly on the floor threshold it falls as N0^(3/4), with a constant found by quadrature.
/// </summary>
public sealed class AsymptoteMethod : ErrorRateMethod
{
    private const double NoiselessDb = 600,
        ThresholdDb = 140;

    // A study asks for the same floor at every SNR.
    private readonly System.Collections.Concurrent.ConcurrentDictionary<(Uplink, SnrUnit), Lazy<ErrorRates>> floors = new();

    /// <inheritdoc/>
    public override string Name => "asymptote";

    private protected override string? FindGap(Uplink uplink, Noise noise)
    {
        if (ExactMethod.FindPairGap(uplink) is { } gap)
        {
            return gap + "; use importance or montecarlo";
        }

        bool marginal = FloorCondition.IsAtThreshold(uplink, noise.Unit),
            floor = FloorCondition.HasFloor(uplink, noise.Unit),
            pair = uplink.Users.Count == 2;
        return uplink switch
        {
            { Receiver: Receiver.PerfectSic } when floor || marginal => "perfect-sic at or below the floor threshold; use exact",
            _ when floor || (marginal && !ByPosition) => null,
            _ when uplink.Users.Any(user => user.Fading is not RayleighFading) => "nakagami fading without an error floor; use exact",
            _ when pair && ByPosition => "rates by position without an error floor; use exact",
            _ => null,
        };
    }

    private protected override ErrorRates ComputeCovered(Uplink uplink, Noise noise, IProgress<double>? progress, CancellationToken cancellation)
    {
        bool marginal = FloorCondition.IsAtThreshold(uplink, noise.Unit);
        if (!marginal && !FloorCondition.HasFloor(uplink, noise.Unit))
        {
            ErrorRate[] rates =
            [
                .. uplink.Users.Select(user =>
                    ErrorRate.Approximately(
                        Coefficient(user.Modulation)
                            * noise.N0
                            / (4 * uplink.Powers[^1] * Math.Pow(user.Modulation.HalfSpacing(noise.Unit), 2) * user.Gain.Linear)
                    )
                ),
            ];
            return new(this, rates, [new(0, 0, 1, rates[0])]);
        }

        var exact = new ExactMethod { Metric = Metric, ByPosition = ByPosition };
        var (key, far) = ((uplink, noise.Unit), Noise.ForWeakest(uplink, noise.Unit, marginal ? ThresholdDb : NoiselessDb));
        double scale = marginal ? Math.Pow(noise.N0 / far.N0, 0.75) : 1;
        try
        {
            var floor = floors.GetOrAdd(key, _ => new(() => exact.Compute(uplink, far, null, cancellation))).Value;
            return new(
                this,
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
        double neighbours = 2.0 * (modulation.Levels - 1) / modulation.Levels;
        return Metric == Metric.Ber
                ? GrayCode.BoundaryWeights(modulation.Levels).Sum(boundary => boundary.Weight / (boundary.Distance * boundary.Distance))
            : modulation.Axes == 1 ? 1
            : (2 * neighbours) - (neighbours * neighbours * (0.5 - (1 / Math.PI)));
    }
}
