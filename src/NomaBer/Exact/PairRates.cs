namespace NomaBer;

/// <summary>The error rates of an uplink's two users, as the sum over the two <see cref="Branch"/>es of who goes first.</summary>
internal static class PairRates
{
    private const int LargestShape = 40;
    private const int MostLevels = 16;

    // The seconds of an ordinary point, and of one that needs many Sobol points to a tolerance finer than this.
    private const double UsualSeconds = 0.02;
    private const double SampledSeconds = 5;
    private const double CoarseTolerance = 1e-3;

    public static Kind<Fading> WholeShapes { get; } =
        new(Invariant($"nakagami with a whole m to {LargestShape}"), law =>
            law is NakagamiFading { GammaShape: <= LargestShape and var m } && m % 1 == 0
        );

    /// <summary>What it covers of Gray labels.</summary>
    public static Coverage Gray { get; } =
        Coverage
            .OfErrors()
            .On(typeof(Uplink))
            .Users(2, 2)
            .Sending(
                new Kind<IChannelInput>(
                    Invariant($"to {MostLevels} levels on an axis, as in {MostLevels * MostLevels}-QAM"),
                    input => input is Modulation { Listed: null } and { Levels: <= MostLevels, QuadratureLevels: <= MostLevels }
                )
            )
            .Fading(Kinds.Rayleigh, WholeShapes)
            .Orders(DecodingOrder.Dynamic, DecodingOrder.Fixed, DecodingOrder.ReceivedPower)
            .Receivers(Receiver.Sic, Receiver.PerfectSic);

    public static ExactSolver Solver { get; } =
        new("two users", Gray.Reading(nameof(Link.NaturalLabels)), Find) { Cost = Seconds };

    /// <summary>A floor of 256-QAM needs seconds of Sobol points where the two users' laws or sizes make them uneven.</summary>
    private static double Seconds(Problem problem, double tolerance)
    {
        var (one, other) = (problem.Link.Users[0], problem.Link.Users[1]);
        bool isUneven =
            one.Modulation != other.Modulation || one.Fading is not RayleighFading || other.Fading is not RayleighFading;
        bool isLarge = Math.Max(one.Modulation.Size, other.Modulation.Size) > 64;
        bool samples = problem.Link.Receiver == Receiver.Sic && tolerance < CoarseTolerance && isLarge && isUneven;
        return samples && FloorCondition.HasFloor(problem.Link, problem.Scaled.Unit) ? SampledSeconds : UsualSeconds;
    }

    private static ExactSolver.Found Find(Problem problem, double tolerance, CancellationToken cancellation)
    {
        var link = problem.Link;
        Branch[] branches = [new(link, 0, problem.Scaled.Noise), new(link, 1, problem.Scaled.Noise)];
        var rates = Array.ConvertAll(branches, branch =>
            branch.Probability > ExactMethod.Smallest
                ? new BranchRates(branch, problem.Metric, tolerance, cancellation)
                : null
        );
        var firsts = Array.ConvertAll(rates, branch => branch?.First() ?? default);
        List<JointRate> parts = [];
        for (int firstUser = 0; firstUser < 2; firstUser++)
        {
            if (rates[firstUser] is { } branch)
            {
                var second =
                    link.Receiver == Receiver.PerfectSic
                        ? branch.SecondAfterPerfectCancellation()
                        : branch.Second(firsts[firstUser], problem.ByPosition ? default : firsts[1 - firstUser]);
                parts.Add(new(firstUser, 0, branches[firstUser].Probability, firsts[firstUser]));
                parts.Add(new(1 - firstUser, 1, branches[firstUser].Probability, second));
            }
        }

        return new(parts);
    }
}
