namespace NomaBer;

/// <summary>
/// Error rates with no approximation, by closed forms and quadrature: for one user; for a downlink; and on an uplink for two
/// users with one antenna and Rayleigh or whole-number Nakagami fading, for perfect cancellation of up to six, and for
/// zero-forcing where no errors propagate. Outage and rate: for a downlink; and with one antenna on an uplink, for two users
/// or a fixed order. Packets: the code ideal under one fade, for one user or a downlink.
/// </summary>
public sealed class ExactMethod : ErrorRateMethod
{
    internal const double DefaultTolerance = 1e-4;

    /// <summary>A rate below this is given as that bound.</summary>
    internal const double Smallest = 1e-290;

    private static readonly Solver[] All =
    [
        OneUserRate.Solver,
        .. DownlinkRates.Solvers,
        .. PskRate.Solvers,
        PairRates.Solver,
        CancelledRates.Solver,
        ZeroForcingRates.Solver,
        .. ExactOutage.Solvers,
        .. ExactDataRates.Solvers,
        .. IdealPackets.Solvers,
    ];

    /// <inheritdoc/>
    public override string Name => "exact";

    /// <summary>The relative error allowed in each rate, from 1e-8 to 0.1; 1e-4 unless set.</summary>
    public double Tolerance
    {
        get;
        init => field = Limits.CheckRange(value, 1e-8, 0.1, "a tolerance");
    } = DefaultTolerance;

    internal override IReadOnlyList<Solver> Solvers => All;

    internal override RateStatus Judge(Estimate estimate) => estimate.RelativeError <= Tolerance ? RateStatus.Ok : RateStatus.ToleranceNotMet;
}
