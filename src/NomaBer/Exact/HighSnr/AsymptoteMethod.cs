using System.Collections.Concurrent;

namespace NomaBer;

/// <summary>
/// What a value tends to as the SNR ρ grows, wherever <see cref="ExactMethod"/> covers it, packets apart. A probability tends to a floor or to
/// C·ρ^−D, where D is its diversity order. A mean rate tends to a ceiling or to a line in log2 ρ.
/// </summary>
public sealed class AsymptoteMethod : ErrorRateMethod
{
    private static readonly Solver[] All =
    [
        RayleighAsymptote.Solver,
        .. new ExactMethod().Solvers.Except(IdealPackets.Solvers).Select(exact => new Solver<AsymptoteMethod>(
            exact.Name,
            exact.Coverage,
            (_, _) => 1,
            (method, problem, work) => method.Follow(problem, work.Cancellation)
        )),
    ];

    // A study asks for the same lines at every SNR.
    private readonly ConcurrentDictionary<(Link, SnrUnit), Lazy<HighSnrLines>> lines = new();

    /// <inheritdoc/>
    public override string Name => "asymptote";

    internal override IReadOnlyList<Solver> Solvers => All;

    private Estimates Follow(Problem problem, CancellationToken cancellation)
    {
        var (link, noise) = (problem.Link, problem.Scaled.Noise);
        var exact = new ExactMethod { Metric = Metric, ByPosition = ByPosition };
        HighSnrLines found;
        try
        {
            found = lines.GetOrAdd((link, noise.Unit), _ => new(() => new(exact, link, noise.Unit, cancellation))).Value;
        }
        catch (OperationCanceledException)
        {
            lines.TryRemove((link, noise.Unit), out _);
            throw;
        }

        // A curve that follows no line, as one without fading does, is its own asymptote.
        Estimates? here = null;
        Estimate On(HighSnrLines.Line? line, Func<Estimates, Estimate?> pick) =>
            line?.At(noise.Db, Quantity)
            ?? new(
                pick(here ??= exact.Evaluate(link, noise, null, cancellation))?.Known ?? ExactMethod.Smallest,
                RateStatus.Approximate
            );
        Estimate[] users = [.. found.Users.Select((line, user) => On(line, values => values.Users[user]))];
        var positions = found.Positions.Select(each =>
            each.At with
            {
                Estimate = On(each.Line, values => values.At(each.At.User, each.At.Position)),
            }
        );

        // Anyone's outage is at least each user's, whose line may lie higher for long before the least order takes over.
        var total = Quantity.TotalFollowsFromUsers ? null : On(found.Total, values => values.Total);
        total = total is null ? null : total with { Value = Math.Max(total.Value, users.Max(user => user.Value)) };
        return problem.Scaled.ToEstimates(this, users, positions, total);
    }
}
