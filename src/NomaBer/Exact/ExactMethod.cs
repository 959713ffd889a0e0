namespace NomaBer;

/// <summary>
/// Error rates with no approximation, by closed forms and quadrature: for one user; for two users with one antenna and
/// Rayleigh or whole-number Nakagami fading; and for perfect cancellation of up to six.
/// </summary>
public sealed class ExactMethod : ErrorRateMethod
{
    internal const double DefaultTolerance = 1e-4;

    /// <summary>A rate below this is given as that bound.</summary>
    internal const double Smallest = 1e-290;

    private const int LargestShape = 40;
    private const int MostCancelled = 6;

    // The inversion's work grows as 1 / margin. These are about 0.01 dB, and 0.2 dB.
    private const double LeastMargin = 1e-3;
    private const double ComfortableMargin = 0.02;

    /// <inheritdoc/>
    public override string Name => "exact";

    /// <summary>The relative error allowed in each rate, from 1e-8 to 0.1; 1e-4 unless set.</summary>
    public double Tolerance
    {
        get;
        init => field = Limits.CheckRange(value, 1e-8, 0.1, "a tolerance");
    } = DefaultTolerance;

    /// <summary>What keeps an uplink from the quadrature for one or two users, whose limits the asymptotes share.</summary>
    internal static string? FindPairGap(Uplink uplink)
    {
        var users = uplink.Users;
        return uplink switch
        {
            _ when users.Count > 2 => Invariant($"{users.Count} users (its limit is 2)"),
            _ when users.Count == 2 && users.Any(user => user.Modulation.Size > 256) => "1024-QAM with two users (its limit is 256-QAM)",
            _ when users.FirstOrDefault(user => user.Fading.GammaShape is not { } m || m % 1 != 0 || m > LargestShape) is { } user => Invariant(
                $"{user.Fading} fading (only rayleigh, and nakagami with a whole m up to {LargestShape})"
            ),
            { Antennas: > 1 } => Invariant($"{uplink.Antennas} antennas"),
            { CsiError: > 0 } => "a channel error",
            { Receiver: Receiver.JointMl } when users.Count > 1 => "the joint-ml receiver",
            _ => null,
        };
    }

    /// <summary>Whether it covers a case, and has no position so near its floor's threshold that importance is far quicker.</summary>
    internal bool Suits(Uplink uplink, Noise noise) =>
        FindGap(uplink, noise) is null
        && (FindPairGap(uplink) is null || new ScaledLink(uplink, noise, Metric).ThresholdMargin(byPosition: true) >= ComfortableMargin);

    private protected override string? FindGap(Uplink uplink, Noise noise) =>
        uplink.Users.Count == 1 || FindPairGap(uplink) is not { } gap ? null
        : uplink.Receiver == Receiver.PerfectSic ? FindCancellationGap(new ScaledLink(uplink, noise, Metric))
        : $"{gap}{(uplink.Receiver == Receiver.Sic ? " under sic" : "")}; use importance or montecarlo";

    private protected override ErrorRates ComputeCovered(Uplink uplink, Noise noise, IProgress<double>? progress, CancellationToken cancellation)
    {
        var link = new ScaledLink(uplink, noise, Metric);
        var parts =
            link.Users == 1 ? [(0, 0, 1, OneUserRate.Of(link))]
            : FindPairGap(uplink) is null ? TwoUsers(uplink, noise, cancellation)
            : PerfectlyCancelled(link, cancellation);
        return new ErrorRates(
            this,
            uplink.Users.Select(
                (_, user) => ToRate(parts.Where(part => part.User == user).Aggregate(default(Estimate), (sum, part) => sum + part.Joint))
            ),
            parts
                .OrderBy(part => (part.User, part.Position))
                .Select(part => new PositionRate(part.User, part.Position, part.Probability, ToRate(part.Joint, part.Probability)))
        );
    }

    private string? FindCancellationGap(ScaledLink link)
    {
        var users = link.Uplink.Users;
        string? gap = link switch
        {
            { Users: > MostCancelled } => Invariant($"{link.Users} users (its limit is {MostCancelled} under perfect-sic)"),
            { Leak: > 0 } => "a channel error with several users",
            { Antennas: > 1 } when users.FirstOrDefault(user => user.Fading is not RayleighFading) is { } user =>
                $"{user.Fading} fading with several users and antennas (only rayleigh)",
            _ when link.ThresholdMargin(ByPosition) < LeastMargin => "powers within 0.01 dB of a floor's threshold at this high an SNR",
            _ => null,
        };
        return gap is null ? null : gap + "; use importance or montecarlo";
    }

    private List<(int User, int Position, double Probability, Estimate Joint)> PerfectlyCancelled(ScaledLink link, CancellationToken cancellation)
    {
        var rates = new PerfectCancellation(link, Tolerance, cancellation).JointRates(ByPosition);
        var order = ByPosition ? new OrderStatistics(link.Uplink) : null;
        var all = Enumerable.Range(0, link.Users);
        return
        [
            .. from user in all
            from position in all
            let probability = order?.PositionProbability(user, position) ?? 1
            where probability > Smallest
            select (user, position, probability, rates[user][position]),
        ];
    }

    private List<(int User, int Position, double Probability, Estimate Joint)> TwoUsers(Uplink uplink, Noise noise, CancellationToken cancellation)
    {
        List<(int, int, double, Estimate)> parts = [];
        for (int firstUser = 0; firstUser < 2; firstUser++)
        {
            var branch = new Branch(uplink, firstUser, noise);
            if (branch.Probability > Smallest)
            {
                var rates = new BranchRates(branch, Metric, Tolerance, cancellation);
                var first = rates.First();
                var second = uplink.Receiver == Receiver.PerfectSic ? rates.SecondAfterPerfectCancellation() : rates.Second(first);
                parts.Add((firstUser, 0, branch.Probability, first));
                parts.Add((1 - firstUser, 1, branch.Probability, second));
            }
        }

        return parts;
    }

    private ErrorRate ToRate(Estimate joint, double given = 1)
    {
        if (joint.Value < Smallest)
        {
            return new(0, RateStatus.ToleranceNotMet) { Low = 0, High = Math.Min(1, (Smallest + joint.Error) / given) };
        }

        // A quadrature's error estimate can be small by luck, so the bounds are never much narrower than the tolerance.
        double value = Math.Min(1, joint.Value / given),
            error = joint.Error > 0 ? Math.Max(joint.Error / given, 0.9 * Tolerance * value) : 1e-10 * value;
        return new(value, error <= Tolerance * value ? RateStatus.Ok : RateStatus.ToleranceNotMet)
        {
            Low = Math.Max(0, value - error),
            High = Math.Min(1, value + error),
        };
    }
}
