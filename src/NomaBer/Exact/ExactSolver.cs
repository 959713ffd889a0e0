namespace NomaBer;

/// <summary>A solver of <see cref="ExactMethod"/>. It finds joint values with their errors, and this makes estimates of them.</summary>
internal sealed class ExactSolver(
    string name,
    Coverage coverage,
    Func<Problem, double, CancellationToken, ExactSolver.Found> find
) : Solver(name, coverage)
{
    /// <summary>The seconds of a formula, or of a quadrature in one dimension.</summary>
    public const double Moment = 0.01;

    /// <summary>Its seconds for a problem and a tolerance.</summary>
    public Func<Problem, double, double> Cost { get; init; } = (_, _) => Moment;

    public override double Seconds(ErrorRateMethod method, Problem problem) =>
        Cost(problem, ((ExactMethod)method).Tolerance);

    public override Estimates Solve(ErrorRateMethod method, Problem problem, Work work)
    {
        double tolerance = ((ExactMethod)method).Tolerance;
        var (parts, total) = find(problem, tolerance, work.Cancellation);

        // Without fading a target is met or it is not, so an outage of 0 is no underflow.
        bool isStep = method.Quantity.ReadsTargets && problem.Link.Channels.All(law => law is { Fading: NoFading, Range.Least: > 0 });
        Estimate Given(Bounded joint, int user, double probability = 1)
        {
            var estimate = ToEstimate(joint, probability, tolerance, method.Quantity.LargestOf(problem.Link, user));
            return isStep ? estimate with { Status = RateStatus.Ok } : estimate;
        }

        Bounded Sum(int user) =>
            parts.Where(part => part.User == user).Aggregate(default(Bounded), (sum, part) => sum + part.Joint);
        return problem.Scaled.ToEstimates(
            method,
            [.. problem.Link.Users.Select((_, user) => Given(Sum(user), user))],
            parts.Select(part => new PositionEstimate(
                part.User,
                part.Position,
                part.Probability,
                Given(part.Joint, part.User, part.Probability)
            )),
            total is { } together ? Given(together, 0) : null
        );
    }

    private static Estimate ToEstimate(Bounded joint, double given, double tolerance, double most)
    {
        if (joint.Value < ExactMethod.Smallest)
        {
            return new(0, RateStatus.ToleranceNotMet)
            {
                Low = 0,
                High = Math.Min(most, (ExactMethod.Smallest + joint.Error) / given),
            };
        }

        // A quadrature's error estimate can be small by luck, so the bounds are never much narrower than the tolerance.
        double value = Math.Min(most, joint.Value / given);
        double error = joint.Error > 0 ? Math.Max(joint.Error / given, 0.9 * tolerance * value) : 1e-10 * value;
        return new(value, error <= tolerance * value ? RateStatus.Ok : RateStatus.ToleranceNotMet)
        {
            Low = Math.Max(0, value - error),
            High = Math.Min(most, value + error),
        };
    }

    /// <summary>Each user's value in each position, and that of all together where it does not follow from theirs.</summary>
    public sealed record Found(List<JointRate> Parts, Bounded? Total = null);
}
