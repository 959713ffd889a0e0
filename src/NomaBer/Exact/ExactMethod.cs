namespace NomaBer;

/// <summary>
/// The error rates of one or two users with no approximation: closed forms over the noise and one channel, then
/// adaptive quadrature over the ratio of the channels. It covers Rayleigh and whole-number Nakagami fading.
/// </summary>
public sealed class ExactMethod : ErrorRateMethod
{
    internal const double DefaultTolerance = 1e-4;

    private const int LargestShape = 40;
    private const double Smallest = 1e-290;

    /// <inheritdoc/>
    public override string Name => "exact";

    /// <summary>The relative error allowed in each rate, from 1e-8 to 0.1; 1e-4 unless set.</summary>
    public double Tolerance
    {
        get;
        init => field = Limits.CheckRange(value, 1e-8, 0.1, "a tolerance");
    } = DefaultTolerance;

    internal static string? FindGap(Uplink uplink)
    {
        var users = uplink.Users;
        string? gap = uplink switch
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
        return gap is null ? null : gap + "; use importance or montecarlo";
    }

    private protected override string? FindGap(Uplink uplink, Noise noise) => FindGap(uplink);

    private protected override ErrorRates ComputeCovered(Uplink uplink, Noise noise, IProgress<double>? progress, CancellationToken cancellation)
    {
        var parts = uplink.Users.Count == 1 ? [(0, 0, 1, OneUser(uplink, noise))] : TwoUsers(uplink, noise, cancellation);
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

    private Estimate OneUser(Uplink uplink, Noise noise)
    {
        var user = uplink.Users[0];
        int shape = (int)user.Fading.GammaShape!;
        double halfSpacing = user.Modulation.HalfSpacing(noise.Unit) * Math.Sqrt(uplink.Powers[0] * user.Gain.Linear / (shape * noise.N0));
        return new(new SlicerErrors(user.Modulation, Metric, uplink.NaturalLabels, new FadedNoise(shape)).At(halfSpacing));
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
