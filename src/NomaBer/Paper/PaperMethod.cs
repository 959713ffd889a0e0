using System.Collections.Concurrent;

namespace NomaBer;

/// <summary>
/// The closed-form approximation of Zhang, Luo, Xiao, Zhang and Zhou, "Closed-Form BER Analysis for Uplink NOMA with
/// Dynamic SIC Decoding" (arXiv 2508.00540), with its misprints mended and its approximations kept. It covers two
/// Rayleigh users, the dynamic order, and BPSK to 64-QAM. It knows nothing of error floors, and is weakest for gains
/// within 10 dB of each other.
/// </summary>
public sealed class PaperMethod : ErrorRateMethod
{
    private static readonly Solver[] All =
    [
        new Solver<PaperMethod>(
            "two users",
            Coverage.OfErrors()
                .On(typeof(Uplink))
                .Users(2, 2)
                .Sending(new Kind<IChannelInput>("BPSK and square QAM to 64", input =>
                    input is Modulation { Listed: null } and ({ Size: 2 } or { IsSquare: true, Size: <= 64 })))
                .Fading(Kinds.Rayleigh)
                .Orders(DecodingOrder.Dynamic)
                .Receivers(Receiver.Sic),
            (_, _) => ExactSolver.Moment,
            (method, problem, _) => method.Solve(problem.Link, problem.Scaled.Noise)
        ),
    ];

    private readonly ConcurrentDictionary<(Gain, Gain, int), Lazy<GaussianFit>> fits = new();

    /// <inheritdoc/>
    public override string Name => "paper";

    /// <summary>The densities of the real parts; the exact ones unless set.</summary>
    public MixtureSource Mixture
    {
        get;
        init => field = Limits.CheckDefined(value);
    }

    /// <summary>Chooses the samples of a fit; 1 unless set.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>Whether every fit made so far has converged.</summary>
    public bool FitsConverged => fits.Values.All(fit => fit.Value.Converged);

    internal override IReadOnlyList<Solver> Solvers => All;

    /// <summary>The weights of PEP(Δ = 2·k·d). For bits they are the paper's, which leave out each axis's first bit.</summary>
    internal static (int Distance, double Weight)[] Weights(Modulation modulation, Metric metric) =>
        (metric, modulation.Size) switch
        {
            (Metric.Ser, _) =>
            [
                .. Enumerable.Range(1, modulation.Levels - 1).Select(k => (k, modulation.Axes.Length * 2.0 * (modulation.Levels - k) / modulation.Levels)),
            ],
            (_, 16) => [(1, 1), (3, 1.0 / 2), (5, -1.0 / 2)],
            (_, 64) => [(1, 2.0 / 3), (3, 2.0 / 3), (9, 1.0 / 6), (13, -1.0 / 6)],
            _ => [(1, 1)],
        };

    private protected override string Instead(Link link) => "use auto, which picks exact or importance";

    private Estimates Solve(Link link, Noise noise)
    {
        var positions = new PositionEstimate[4];
        for (int user = 0; user < 2; user++)
        {
            User first = link.Users[user],
                second = link.Users[1 - user];
            double probability = first.Gain.Linear / (first.Gain.Linear + second.Gain.Linear);
            double firstBer = First(link, first, second, noise, Metric.Ber);
            double firstRate = Metric == Metric.Ber ? firstBer : First(link, first, second, noise, Metric);
            positions[2 * user] = new(user, 0, probability, Estimate.Approximately(firstRate));
            positions[3 - (2 * user)] = new(
                1 - user,
                1,
                probability,
                Estimate.Approximately(Second(link, first, second, noise, Math.Clamp(firstBer, 0, 1)))
            );
        }

        return new(
            this,
            link,
            positions.Chunk(2).Select(parts => Estimate.Approximately(parts.Sum(part => part.Probability * part.Estimate.Value))),
            positions
        );
    }

    private double First(Link link, User wanted, User interferer, Noise noise, Metric metric)
    {
        // Appendix B: an interferer that is stronger on average counts as equally strong.
        double own = wanted.Gain.Linear,
            other = Math.Min(own, interferer.Gain.Linear);
        double spacing = 2 * Math.Sqrt(link.Powers[0]) * wanted.Modulation.HalfSpacing(noise.Unit);
        double amplitude = Math.Sqrt(link.Powers[1]) * interferer.Modulation.HalfSpacing(noise.Unit),
            sum = 0;
        var realPart = RealPart(interferer.Gain, wanted.Gain, 1);
        foreach (var (distance, weight) in Weights(wanted.Modulation, metric))
        {
            for (int level = 1; level < interferer.Modulation.Levels; level += 2)
            {
                sum +=
                    weight
                    * new FirstPosition(own, other, distance * spacing, level * amplitude, realPart, noise, bothSigns: true).PairwiseErrorProbability;
            }
        }

        return sum / (interferer.Modulation.Levels / 2);
    }

    private double Second(Link link, User earlier, User wanted, Noise noise, double earlierBer)
    {
        // Appendix B again: the weaker channel is given the smaller of the two mean gains.
        double gain = Math.Min(wanted.Gain.Linear, earlier.Gain.Linear);
        double spacing = 2 * Math.Sqrt(link.Powers[1]) * wanted.Modulation.HalfSpacing(noise.Unit);
        double residual = 2 * Math.Sqrt(link.Powers[0]) * earlier.Modulation.HalfSpacing(noise.Unit),
            right = 0,
            wrong = 0;
        var realPart = RealPart(earlier.Gain, wanted.Gain, 0);
        foreach (var (distance, weight) in Weights(wanted.Modulation, Metric))
        {
            right += weight * new SecondAfterRightDecision(gain, distance * spacing, noise).PairwiseErrorProbability;
            for (int miss = 1; miss < earlier.Modulation.Levels; miss++)
            {
                wrong += weight * new SecondAfterWrongDecision(gain, distance * spacing, miss * residual, realPart, noise).PairwiseErrorProbability;
            }
        }

        return ((1 - earlierBer) * right) + (earlierBer * wrong / (earlier.Modulation.Levels - 1));
    }

    private GaussianMixture RealPart(Gain own, Gain other, int position) =>
        Mixture == MixtureSource.Exact
            ? new OrderedChannel(own, other, position).RealPart
            : fits.GetOrAdd((own, other, position), _ => new(() => new OrderedChannel(own, other, position).FitRealPart(seed: Seed))).Value.Mixture;
}
