namespace NomaBer;

/// <summary>
/// Packets under the <see cref="NormalApproximation"/>, where each receiver has one channel. Given its norm, each stage fails by itself with
/// the probability Q(margin), so one quadrature is left.
/// </summary>
internal sealed class IdealPackets(ScaledLink link)
{
    private const int MostSorted = 6;
    private const int MostSequences = 6;

    // What the quadrature's range can leave out of a packet's chance to arrive.
    private const double UnseenArrivals = 1e-15;

    // No panel spans one of these margins.
    private static readonly double[] Margins = [-9, -7.5, -6, -4.5, -3, -1.5, 0, 1.5, 3, 4.5, 6, 7.5, 9, 11, 13, 15, 18, 21, 24, 27, 30, 33, 36];

    private readonly SinrModel model = new(link);
    private readonly Packets packets = link.Model.Packets!;
    private readonly int[] all = [.. Enumerable.Range(0, link.Users)];

    public static ExactSolver[] Solvers { get; } =
    [
        .. GainAverage.InCells("one user", Covered.Users(1, 1).EveryReceiver(), Find),
        .. GainAverage.InCells(
            "the downlink",
            Covered
                .On(typeof(Downlink))
                .Users(2, Limits.Users)
                .Orders(DecodingOrder.Dynamic, DecodingOrder.Fixed, DecodingOrder.ReceivedPower)
                .Receivers(Receiver.Sic, Receiver.PerfectSic, Receiver.Linear)
                .Within(Invariant($"under the dynamic order, {MostSorted} users and {MostSequences} sequences of their payloads"), problem =>
                    problem.Scaled.Sorted && (problem.Scaled.Users > MostSorted || Sequences(problem.Link).Count > MostSequences)
                        ? "so many users or payloads under the dynamic order"
                        : null),
            Find
        ),
    ];

    private static Coverage Covered =>
        Coverage.OfIdealPackets()
            .Fading([.. Kinds.Densities, Kinds.Awgn])
            .Reading(nameof(Link.Antennas), nameof(Link.CsiError), nameof(Link.Evm), nameof(Link.IsOrthogonal))
            .OneFade();

    private static ExactSolver.Found Find(Problem problem, double tolerance, CancellationToken cancellation) =>
        problem.Scaled.Sorted ? new IdealPackets(problem.Scaled).InSortedOrder() : new IdealPackets(problem.Scaled).InFixedOrder();

    /// <summary>The orders of the users that differ in their payloads.</summary>
    private static List<int[]> Sequences(Link link)
    {
        IEnumerable<int[]> Of(int[] left) =>
            left.Length == 0 ? [[]]
            : from first in left.DistinctBy(user => link.Users[user].Payload) from rest in Of([.. left.Except([first])]) select (int[])[first, .. rest];
        return [.. Of([.. Enumerable.Range(0, link.Users.Count)])];
    }

    private int PayloadOf(int user) => link.Model.Users[user].Payload!.Value;

    /// <summary>Ranked users depend on each other. Anyone's loss then lies between the largest and the sum.</summary>
    private ExactSolver.Found InFixedOrder()
    {
        JointRate Part(int user)
        {
            var stages = StagesOf(user, user, all);
            var nodes = Nodes([user], stages);
            return PartOf(user, user, 1, nodes.Norms.Zip(nodes.Masses[0], (norm, mass) => mass * ValueOf(Chances(stages, norm))).Sum());
        }

        List<JointRate> parts = [.. all.Select(Part)];
        double[] losses = [.. parts.Select(part => part.Joint.Value)];
        var (least, most) = link.Model.Pool is null ? (link.Quantity.Total(losses, link.Model), 0) : (losses.Max(), Math.Min(1, losses.Sum()));
        double spread = Math.Max(0, most - least) / 2;
        return new(parts, link.Quantity.IsProbability ? new(least + spread, spread + (link.Users * NormQuadrature.Accuracy * least)) : null);
    }

    /// <summary>
    /// The weakest user is first. For each set of users it keeps the probability that they fill the first positions below a norm, with all
    /// their packets decoded or not, and that the others fill the rest above it.
    /// </summary>
    private ExactSolver.Found InSortedOrder()
    {
        var sequences = Sequences(link.Model);
        var nodes = Nodes(all, [.. from order in sequences from user in all from stage in StagesOf(user, link.Users - 1, order, isEvery: true) select stage]);
        var (chances, values) = (new double[link.Users, link.Users], new double[link.Users, link.Users]);
        int everyone = (1 << link.Users) - 1;
        double anyLost = 0;
        double[][] Zeros() => [.. Enumerable.Range(0, everyone + 1).Select(_ => new double[nodes.Norms.Length])];
        double[] Running(double[] masses, bool isEmpty, bool fromBelow) => isEmpty ? [.. masses.Select(_ => 1.0)] : nodes.Running(masses, fromBelow);
        foreach (int[] order in sequences)
        {
            IEnumerable<int> Next(int set) => all.Where(user => (set & (1 << user)) == 0 && PayloadOf(user) == PayloadOf(order[int.PopCount(set)]));
            var (above, whole, broken) = (Zeros(), Zeros(), Zeros());
            for (int set = everyone; set >= 0; set--)
            {
                int[] next = [.. Next(set)];
                double[] masses = [.. nodes.Norms.Select((_, node) => next.Sum(user => nodes.Masses[user][node] * above[set | (1 << user)][node]))];
                above[set] = Running(masses, set == everyone, fromBelow: false);
            }

            Dictionary<(int, int), (double Loss, double Arrival)[]> known = [];
            for (int set = 0; set < everyone; set++)
            {
                var (position, wholeBelow, brokenBelow) = (int.PopCount(set), Running(whole[set], set == 0, true), nodes.Running(broken[set], true));
                foreach (int user in Next(set))
                {
                    var stages = StagesOf(user, position, order);
                    var own = known[(user, position)] = known.GetValueOrDefault((user, position)) ?? Array.ConvertAll(nodes.Norms, norm => Chances(stages, norm));
                    int with = set | (1 << user);
                    foreach (var (node, mass) in nodes.Masses[user].Index())
                    {
                        double chance = mass * (wholeBelow[node] + brokenBelow[node]) * above[with][node];
                        chances[user, position] += chance;
                        values[user, position] += chance * ValueOf(own[node]);
                        whole[with][node] += mass * wholeBelow[node] * own[node].Arrival;
                        broken[with][node] += mass * (brokenBelow[node] + (wholeBelow[node] * own[node].Loss));
                    }
                }
            }

            anyLost += broken[everyone].Sum();
        }

        var parts = from user in all
                    from position in all
                    where chances[user, position] > ExactMethod.Smallest
                    select PartOf(user, position, Math.Min(1, chances[user, position]), values[user, position]);
        return new([.. parts], link.Quantity.IsProbability ? new Bounded(1, NormQuadrature.Accuracy) * anyLost : null);
    }

    private double ValueOf((double Loss, double Arrival) chances) => link.Quantity.IsProbability ? chances.Loss : chances.Arrival;

    private JointRate PartOf(int user, int position, double probability, double value)
    {
        var joint = new Bounded(1, NormQuadrature.Accuracy) * value;
        return new(user, position, probability, link.Quantity.IsProbability ? joint : (joint + new Bounded(0, UnseenArrivals)) * packets.RateOf(link.Model.Users[user]));
    }

    /// <summary>The stages that a user in a position needs at its receiver, with the payloads of some order.</summary>
    private Stage[] StagesOf(int user, int position, int[] order, bool isEvery = false)
    {
        double Energy(int place) => link.PositionPowers[place] * Math.Pow(link.Spacings[order[place]], 2);
        double sent = link.Model.IsOrthogonal ? Energy(position) : all.Sum(Energy);
        double variance = 1 + (link.Leak * link.Strengths[user] * sent * (1 + link.Model.Distortion));
        double Heard(int place) => all.Sum(other => Energy(other) * model.Share(place, other)) + (link.Model.Distortion * sent);
        return
        [
            .. from place in all.Take(position + 1)
            where place == position || model.Propagates || isEvery
            select new Stage(PayloadOf(order[place]), variance / Energy(place), Heard(place) / Energy(place)),
        ];
    }

    private (double Loss, double Arrival) Chances(Stage[] stages, double norm)
    {
        var (loss, arrival) = (0.0, 1.0);
        foreach (var stage in stages)
        {
            double margin = NormalApproximation.Margin(1 / ((stage.Noise / (norm * norm)) + stage.Interference), stage.Payload, packets.BlockLength);
            (loss, arrival) = (loss + (arrival * NormalApproximation.Loss(margin)), arrival * NormalApproximation.Loss(-margin));
        }

        return (loss, arrival);
    }

    private NormQuadrature Nodes(int[] users, Stage[] stages)
    {
        double Norm(Stage stage, double margin) =>
            Math.Sqrt(stage.Noise / ((1 / NormalApproximation.Threshold(margin, stage.Payload, packets.BlockLength)) - stage.Interference));
        double[] steps = [.. stages.Distinct().SelectMany(_ => Margins, Norm).Where(double.IsFinite)];
        return new([.. users.Select(user => new NormLaw(link, user))], steps.Append(1 / link.PositionAmplitudes.Sum()).Min(), steps);
    }

    /// <summary>Its SINR at the norm r is 1/(Noise/r² + Interference).</summary>
    private readonly record struct Stage(int Payload, double Noise, double Interference);
}
