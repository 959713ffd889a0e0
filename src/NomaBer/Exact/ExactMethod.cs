namespace NomaBer;

/// <summary>
/// Error rates with no approximation, by closed forms and quadrature: for one user; for a downlink; and on an uplink for two
/// users with one antenna and Rayleigh or whole-number Nakagami fading, for perfect cancellation of up to six, and for
/// zero-forcing where no errors propagate. Outage and rate: for a downlink; and with one antenna on an uplink, for two users
/// or a fixed order.
/// </summary>
public sealed class ExactMethod : ErrorRateMethod
{
    internal const double DefaultTolerance = 1e-4;

    /// <summary>A rate below this is given as that bound.</summary>
    internal const double Smallest = 1e-290;

    private const string Samples = "a channel from samples";
    private const int LargestShape = 40;
    private const int MostCancelled = 6;

    // The inversion's work grows as 1 / margin. These are about 0.01 dB, and 0.2 dB.
    private const double LeastMargin = 1e-3;
    private const double ComfortableMargin = 0.02;

    // A default curve of such points takes 20 s on two cores.
    private const double ComfortableSeconds = 2;
    private const double ComfortableTolerance = 1e-3;

    /// <inheritdoc/>
    public override string Name => "exact";

    /// <summary>The relative error allowed in each rate, from 1e-8 to 0.1; 1e-4 unless set.</summary>
    public double Tolerance
    {
        get;
        init => field = Limits.CheckRange(value, 1e-8, 0.1, "a tolerance");
    } = DefaultTolerance;

    /// <summary>What keeps a link from the quadrature for an uplink's one or two users, whose limits the asymptotes share.</summary>
    internal static string? FindPairGap(Link link)
    {
        static bool IsLarge(Modulation modulation) => Math.Max(modulation.Levels, modulation.QuadratureLevels) > 16;
        var users = link.Users;
        return link switch
        {
            Downlink => "the downlink",
            _ when users.Count > 2 => Invariant($"{users.Count} users (its limit is 2)"),
            _ when users.Count == 2 && users.Select(user => user.Modulation).FirstOrDefault(IsLarge) is { } large =>
                $"{large} with two users (its limit is 16 levels on an axis, as in 256-QAM)",
            _ when users.Any(user => user.Fading is SampledFading) => Samples,
            _ when users.FirstOrDefault(user => user.Fading.GammaShape is not { } m || m % 1 != 0 || m > LargestShape) is { } user => Invariant(
                $"{user.Fading} fading (only rayleigh, and nakagami with a whole m up to {LargestShape})"
            ),
            { Antennas: > 1 } => Invariant($"{link.Antennas} antennas"),
            { CsiError: > 0 } => "a channel error",
            { Receiver: Receiver.JointMl } when users.Count > 1 => "the joint-ml receiver",
            { Receiver: Receiver.Linear } when users.Count > 1 => "the linear receiver",
            { Order: DecodingOrder.Sinr } => "the sinr order with different modulations",
            _ => null,
        };
    }

    /// <summary>Whether it covers a case, and a simulation is not far quicker.</summary>
    internal bool Suits(Link link, Noise noise)
    {
        if (WhyNotCovered(link, noise) is not null)
        {
            return false;
        }

        var scaled = link.TakesTurns || !Metric.CountsErrors() ? null : new ScaledLink(link, noise, Metric);
        return scaled is null
            || (Inverts(link.Simplified())
                ? scaled.ThresholdMargin(byPosition: true) >= ComfortableMargin && PerfectCancellation.Seconds(scaled) <= ComfortableSeconds
                : !IsCostlyPair(scaled));
    }

    internal override RateStatus Judge(ErrorRate rate) => rate.RelativeError <= Tolerance ? RateStatus.Ok : RateStatus.ToleranceNotMet;

    private protected override string? FindGap(Link link, Noise noise)
    {
        if (link.Users.Any(user => user.Fading is SampledFading))
        {
            return Samples + "; use montecarlo";
        }

        string? gap =
            Metric == Metric.Outage ? ExactOutage.FindGap(new ScaledLink(link, noise, Metric))
            : Metric == Metric.Rate ? ExactDataRates.FindGap(new ScaledLink(link, noise, Metric))
            : link is Downlink ? DownlinkRates.FindGap(new ScaledLink(link, noise, Metric))
            : link.Combiner == Combiner.Zf ? ZeroForcingRates.FindGap(link, ByPosition)
            : link.Combiner == Combiner.Mmse ? "mmse with several users and antennas"
            : !Inverts(link) ? null
            : link.Users.Any(user => user.Fading is NoFading) ? "awgn with several users on the uplink"
            : link.Receiver == Receiver.PerfectSic ? FindCancellationGap(new ScaledLink(link, noise, Metric))
            : FindPairGap(link) + (link.Receiver == Receiver.Sic ? " under sic" : "");
        return gap is null ? null : gap + (link.Users.All(user => user.Fading.HasDensity) ? "; use importance or montecarlo" : "; use auto");
    }

    private protected override ErrorRates ComputeCovered(Link link, Noise noise, IProgress<double>? progress, CancellationToken cancellation)
    {
        var scaled = new ScaledLink(link, noise, Metric);
        if (Metric == Metric.Outage)
        {
            var (outages, anyone) = ExactOutage.Of(new(scaled), Tolerance, cancellation);
            return ToRates(scaled, outages, anyone);
        }

        // One user's uplink is a downlink too.
        var parts =
            Metric == Metric.Rate ? ExactDataRates.Of(new(scaled), cancellation)
            : link.Users is [{ Fading.HasDensity: true }] ? [new(0, 0, 1, OneUserRate.Of(scaled))]
            : link is Downlink or { Users.Count: 1 } ? DownlinkRates.Of(scaled, cancellation)
            : link.Combiner == Combiner.Zf ? ZeroForcingRates.Of(scaled)
            : Inverts(link) ? PerfectlyCancelled(scaled, cancellation)
            : TwoUsers(link, noise, cancellation);
        return ToRates(scaled, parts, null);
    }

    private ErrorRates ToRates(ScaledLink scaled, List<JointRate> parts, Estimate? total)
    {
        // Without fading an outage is 0 or 1, so its 0 is no underflow.
        bool isStep = Metric == Metric.Outage && scaled.Model.Users.All(user => user.Fading is NoFading);
        ErrorRate Rate(Estimate joint, double given = 1) => isStep ? ToRate(joint, given) with { Status = RateStatus.Ok } : ToRate(joint, given);
        Estimate Total(int user) => parts.Where(part => part.User == user).Aggregate(default(Estimate), (sum, part) => sum + part.Joint);
        return scaled.ToRates(
            this,
            [.. scaled.Strengths.Select((_, user) => Rate(Total(user)))],
            parts.Select(part => new PositionRate(part.User, part.Position, part.Probability, Rate(part.Joint, part.Probability))),
            total is { } anyone ? Rate(anyone) : null
        );
    }

    /// <summary>Whether a link has no form of its own, so that only the inversion for perfect cancellation may cover it.</summary>
    private static bool Inverts(Link link) => link is Uplink { Users.Count: > 1, Combiner: Combiner.Mrc } && FindPairGap(link) is not null;

    /// <summary>Whether a floor of 256-QAM needs seconds of Sobol points, as it does where the two users' laws or sizes make them uneven.</summary>
    private bool IsCostlyPair(ScaledLink scaled) =>
        scaled.Model is Uplink { Users: [var one, var other], Receiver: Receiver.Sic }
        && Tolerance < ComfortableTolerance
        && Math.Max(one.Modulation.Size, other.Modulation.Size) > 64
        && (one.Modulation != other.Modulation || one.Fading is not RayleighFading || other.Fading is not RayleighFading)
        && FloorCondition.HasFloor(scaled.Model, scaled.Unit);

    private string? FindCancellationGap(ScaledLink scaled)
    {
        var users = scaled.Model.Users;
        return scaled switch
        {
            { Users: > MostCancelled } => Invariant($"{scaled.Users} users (its limit is {MostCancelled} under perfect-sic)"),
            { Model.Order: DecodingOrder.Sinr } => "the sinr order",
            { Leak: > 0 } => "a channel error with several users",
            { Antennas: > 1 } when users.FirstOrDefault(user => user.Fading is not RayleighFading) is { } user =>
                $"{user.Fading} fading with several users and antennas (only rayleigh)",
            _ when scaled.ThresholdMargin(ByPosition) < LeastMargin => "powers within 0.01 dB of a floor's threshold at this high an SNR",
            _ => null,
        };
    }

    private List<JointRate> PerfectlyCancelled(ScaledLink scaled, CancellationToken cancellation)
    {
        var rates = new PerfectCancellation(scaled, Tolerance, cancellation).JointRates(ByPosition);
        var order = ByPosition ? new OrderStatistics(scaled.Model) : null;
        var all = Enumerable.Range(0, scaled.Users);
        return
        [
            .. from user in all
            from position in all
            let probability = order?.PositionProbability(user, position) ?? 1
            where probability > Smallest
            select new JointRate(user, position, probability, rates[user][position]),
        ];
    }

    private List<JointRate> TwoUsers(Link link, Noise noise, CancellationToken cancellation)
    {
        Branch[] branches = [new(link, 0, noise), new(link, 1, noise)];
        var rates = Array.ConvertAll(branches, branch => branch.Probability > Smallest ? new BranchRates(branch, Metric, Tolerance, cancellation) : null);
        var firsts = Array.ConvertAll(rates, branch => branch?.First() ?? default);
        List<JointRate> parts = [];
        for (int firstUser = 0; firstUser < 2; firstUser++)
        {
            if (rates[firstUser] is { } branch)
            {
                var second = link.Receiver == Receiver.PerfectSic
                    ? branch.SecondAfterPerfectCancellation()
                    : branch.Second(firsts[firstUser], ByPosition ? default : firsts[1 - firstUser]);
                parts.Add(new(firstUser, 0, branches[firstUser].Probability, firsts[firstUser]));
                parts.Add(new(1 - firstUser, 1, branches[firstUser].Probability, second));
            }
        }

        return parts;
    }

    private ErrorRate ToRate(Estimate joint, double given = 1)
    {
        double most = Metric == Metric.Rate ? double.PositiveInfinity : 1;
        if (joint.Value < Smallest)
        {
            return new(0, RateStatus.ToleranceNotMet) { Low = 0, High = Math.Min(most, (Smallest + joint.Error) / given) };
        }

        // A quadrature's error estimate can be small by luck, so the bounds are never much narrower than the tolerance.
        double value = Math.Min(most, joint.Value / given),
            error = joint.Error > 0 ? Math.Max(joint.Error / given, 0.9 * Tolerance * value) : 1e-10 * value;
        return new(value, error <= Tolerance * value ? RateStatus.Ok : RateStatus.ToleranceNotMet)
        {
            Low = Math.Max(0, value - error),
            High = Math.Min(most, value + error),
        };
    }
}
