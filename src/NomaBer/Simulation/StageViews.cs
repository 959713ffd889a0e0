using System.Numerics;

namespace NomaBer;

/// <summary>
/// What the slicer of each stage sees, for a picture. Places are in units of half the spacing of the stage's own user, so that a
/// grid's points lie at odd numbers. Where the order changes from trial to trial, it is that of the mean gains.
/// </summary>
internal sealed class StageViews
{
    public const int MostUsers = 6;
    public const int MostPoints = 4096;

    private const int MostTrials = 4_000_000;

    private readonly Link link;
    private readonly Noise noise;

    // By position: the user, its symbols, and half the spacing of its points as it sends them.
    private readonly int[] order;
    private readonly Symbol[][] symbols;
    private readonly double[] steps;

    public StageViews(Link given, Noise noise)
    {
        link = given.Simplified();
        this.noise = noise;
        order = OrderOf([.. link.Users.Select(user => user.Gain.Linear)]);
        symbols = Array.ConvertAll(order, user => link.Users[user].Modulation.Symbols());
        steps =
        [
            .. order.Select(
                (user, position) =>
                    Math.Sqrt(link.Powers[link.PowersByPosition ? position : user])
                    * link.Users[user].Modulation.HalfSpacing(noise.Unit)
            ),
        ];
    }

    public static Coverage Coverage { get; } =
        Coverage
            .OfErrors()
            .AnyPoints()
            .Users(1, MostUsers)
            .Fading(Kinds.Independent)
            .Orders(DecodingOrder.Dynamic, DecodingOrder.Fixed, DecodingOrder.ReceivedPower)
            .Receivers(Receiver.Sic, Receiver.PerfectSic, Receiver.Linear)
            .Reading(nameof(Link.Antennas), nameof(Link.CsiError), nameof(Link.Evm))
            .Within("", problem =>
                problem.Link.Users.Aggregate(1.0, (product, user) => product * user.Modulation.Size)
                    is > MostPoints
                        and var count
                    ? Invariant(
                        $"{count} superposed points (its limit is {MostPoints}); use fewer users, or smaller modulations"
                    )
                    : null
            );

    /// <summary>The user in each position.</summary>
    public IReadOnlyList<int> Order => order;

    /// <summary>
    /// Every sum of the signals that a stage hears, without noise and after right decisions. On the uplink each channel has its mean
    /// gain, and is turned so that the interferer's farthest point lies towards the nearest boundary, where it does the most harm.
    /// </summary>
    public List<Sighting> Points(int position)
    {
        List<(Sighting Sum, Symbol Own)> points = [(new("", 0, false), default)];
        var towards = link.Users[order[position]].Modulation.Exits().MinBy(exit => Math.Round(exit.Distance, 9)).Normal;
        var heard = Enumerable.Range(0, order.Length).Where(other => other >= position || link.Receiver == Receiver.Linear);
        foreach (int other in heard)
        {
            var channel =
                link is Downlink || other == position
                    ? 1
                    : Complex.FromPolarCoordinates(
                        Math.Sqrt(link.Users[order[other]].Gain.Linear / link.Users[order[position]].Gain.Linear),
                        towards.Phase - symbols[other].MaxBy(symbol => symbol.Point.Power()).Point.Phase
                    );
            points =
            [
                .. from point in points
                from symbol in symbols[other]
                let label = $"{point.Sum.Label} {LabelOf(symbol, symbols[other])}".Trim()
                let place = point.Sum.Place + (channel * steps[other] / steps[position] * 2 * symbol.Point)
                select (new Sighting(label, place, false), other == position ? symbol : point.Own),
            ];
        }

        // A point on a boundary is wrong half of the time, however weak the noise.
        var nudge = Complex.FromPolarCoordinates(1e-7, 1);
        bool IsWrong(Complex place, Symbol sent) => Nearest(position, place + nudge) != sent || Nearest(position, place - nudge) != sent;
        return [.. points.Select(point => point.Sum with { IsWrong = IsWrong(point.Sum.Place, point.Own) })];
    }

    /// <summary>The bits of one of some symbols.</summary>
    public static string LabelOf(Symbol symbol, Symbol[] all) => Convert.ToString(symbol.Label, 2).PadLeft(int.Log2(all.Length), '0');

    /// <summary>What some trials give at each stage, and how many were drawn to find that many in this order.</summary>
    /// <param name="receiver">On the downlink, the user whose receiver it is.</param>
    /// <param name="count">The trials wanted.</param>
    /// <param name="seed">Chooses the random numbers.</param>
    /// <param name="cancellation">Stops the work.</param>
    public (List<Sighting>[] Stages, int Drawn) Samples(int receiver, int count, long seed, CancellationToken cancellation)
    {
        using var pool = new RowPool();
        var key = RandomStream.KeyOf(Invariant($"constellation {seed}"));
        var random = new BufferedRandom(pool) { Stream = new(key, 0) };
        var fading = new RandomStream(key, 1);
        var fades = link.Users.Select(_ => pool.Take(link.Antennas)).ToList();
        List<Sighting>[] stages = [.. order.Select(_ => new List<Sighting>())];
        int trial = 0;
        for (; stages[0].Count < count && trial < MostTrials; trial++)
        {
            for (int user = 0; user < order.Length && trial % Row.Trials == 0; user++)
            {
                cancellation.ThrowIfCancellationRequested();
                foreach (var row in fades[user])
                {
                    link.Users[user].Fading.Draw(ref fading, row);
                }
            }

            double[][] gains =
            [
                .. link.Users.Select(
                    (user, index) =>
                        Array.ConvertAll(fades[index], row =>
                            (1 - link.CsiError) * user.Gain.Linear * Math.Max(1e-30, row.Values[trial % Row.Trials])
                        )
                ),
            ];
            if (OrderOf(Array.ConvertAll(gains, each => each.Sum())).SequenceEqual(order))
            {
                Receive(gains, receiver, random, stages);
            }
        }

        return (stages, trial);
    }

    /// <summary>Keys that only rounding parts go as listed.</summary>
    private int[] OrderOf(double[] gains)
    {
        double Key(int user) =>
            link.Order == DecodingOrder.Fixed ? 0
            : link.PowersByPosition ? (link is Downlink ? 1 : -1) * Math.Log(gains[user])
            : -Math.Log(link.Powers[user] * (link is Downlink ? 1 : gains[user]));
        return [.. Enumerable.Range(0, gains.Length).OrderBy(user => Key(user) + (user * 1e-9))];
    }

    private void Receive(double[][] gains, int receiver, BufferedRandom random, List<Sighting>[] stages)
    {
        var known = Array.ConvertAll(gains, each => Array.ConvertAll(each, gain => Math.Sqrt(gain) * random.Phasor()));
        var real = known
            .Select(
                (channel, user) =>
                    Array.ConvertAll(channel, entry =>
                        entry + (Math.Sqrt(link.CsiError * link.Users[user].Gain.Linear) * random.Gaussian())
                    )
            )
            .ToList();
        var sent = Array.ConvertAll(symbols, own => own[random.Below(own.Length)]);
        var rest = Array.ConvertAll(known[0], _ => Math.Sqrt(noise.N0) * random.Gaussian());
        int Path(int position) => link is Downlink ? receiver : order[position];
        void Add(Complex[] channel, double step, Complex point) => rest = [.. rest.Zip(channel, (sum, entry) => sum + (entry * step * 2 * point))];

        // On the downlink the layers' distortions add up to that of the one transmitter.
        for (int position = 0; position < order.Length; position++)
        {
            double distortion = link.Evm * Math.Sqrt(link.Users[order[position]].Modulation.Energy);
            Add(real[Path(position)], steps[position], sent[position].Point + (distortion > 0 ? distortion * random.Gaussian() : 0));
        }

        for (int position = 0; position < order.Length; position++)
        {
            var channel = known[Path(position)];
            var place = Sphere.Project(rest, channel) / Sphere.Project(channel, channel).Real / steps[position];
            var decided = Nearest(position, place);
            stages[position].Add(new(LabelOf(sent[position], symbols[position]), place, decided != sent[position]));
            Add(channel, link.Receiver == Receiver.Linear ? 0 : -steps[position], (link.Receiver == Receiver.Sic ? decided : sent[position]).Point);
        }
    }

    private Symbol Nearest(int position, Complex place) => symbols[position].MinBy(symbol => (place - (2 * symbol.Point)).Power());
}

/// <summary>A place in a slicer's plane, with the bits that were sent, and whether its decision is wrong.</summary>
internal sealed record Sighting(string Label, Complex Place, bool IsWrong);
