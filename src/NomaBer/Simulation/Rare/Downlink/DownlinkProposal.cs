namespace NomaBer;

/// <summary>
/// The proposal for a downlink. A user's errors depend on its own norm and noise, the symbols, and who is in which
/// position. So a cause is a user in a position, and its mass is the density of the user's norm there times the sum of
/// its <see cref="CrossingBound"/>s, for the worst order of the layers.
/// </summary>
internal sealed class DownlinkProposal : Proposal<DownlinkSignal>
{
    // Each order of the layers has bounds of its own.
    private const int MostOrders = 120;

    private readonly (int User, int Position)[] causes;

    // By cause and order of the layers; null where the user's modulation is not in that position.
    private readonly CrossingBound[]?[][] bounds;
    private readonly Dictionary<(int Order, Crossing, double Leak, double? Steady), CrossingBound> shared = [];

    // By cause and cell: the logarithm of the bound at both ends, and the running sum of the probabilities of drawing it.
    private readonly (double Start, double End)[] cells;
    private readonly double[] cumulative;

    public DownlinkProposal(ScaledLink link, bool byPosition, CancellationToken cancellation)
    {
        Laws = new LinkLaws(link);
        Orders = new LayerOrders(link.Model);
        Ranks = link.Sorted ? new SideCounts(Laws, null) : null;
        var all = Enumerable.Range(0, link.Users);
        causes = [.. from user in all from position in all where link.Sorted || position == user select (user, position)];
        bounds = Array.ConvertAll(causes, cause =>
        {
            cancellation.ThrowIfCancellationRequested();
            return Orders.All.Select((_, order) => BoundsOf(cause.User, cause.Position, order)).ToArray();
        });
        cells = [.. all.SelectMany(Tabulate)];
        cumulative = [.. cells.Select((ends, index) => Math.Exp(LogLinear.LogMass(ends.Start, ends.End, Width(index % Grid.Cells))))];

        void FillShares(int cause, double[] shares)
        {
            var (user, position) = causes[cause];
            shares[user] = 1;
            shares[byPosition ? RateCells.Of(link.Users, user, position) : user] = 1;
        }

        Allocation = new([.. cumulative.Chunk(Grid.Cells).Select(masses => masses.Sum())], RateCells.Count(link.Users, byPosition), FillShares);
        Accumulate(cumulative, Grid.Cells);
    }

    public LinkLaws Laws { get; }

    public LayerOrders Orders { get; }

    /// <summary>Draws the other users around one, under the dynamic order; else null.</summary>
    public SideCounts? Ranks { get; }

    public override Allocation Allocation { get; }

    public override double TrialCost => 8 * Laws.Link.Users;

    private NormGrid Grid => Laws.Grid;

    public static bool Fits(Link ranked) => LayerOrders.Count(ranked) <= MostOrders;

    public override Sampler CreateSampler(ScaledLink link, DownlinkSignal signal, RowPool pool) => new DownlinkSampler(this, signal, pool);

    /// <summary>Draws a user, its position and its norm, and gives ln of their density and the bounds for each order of the layers.</summary>
    public (int User, int Position, Place Norm, double LogDensity, CrossingBound[]?[] Bounds) Draw(BufferedRandom random)
    {
        int index = random.FromCumulative(cumulative);
        var (cause, cell) = Math.DivRem(index, Grid.Cells);
        var (start, end) = cells[index];
        double share = LogLinear.DrawShare(random, end - start);
        var norm = new Place(cell, Grid.Nodes[cell] + (share * Width(cell)));
        return (causes[cause].User, causes[cause].Position, norm, Elementary.Lerp(start, end, share) + Math.Log(Allocation.Boosts[cause]), bounds[cause]);
    }

    private double Width(int cell) => Grid.Nodes[cell + 1] - Grid.Nodes[cell];

    private CrossingBound[]? BoundsOf(int user, int position, int order)
    {
        var link = Laws.Link;
        var layers = Orders.All[order];
        if (layers[position] != link.Model.Users[user].Modulation)
        {
            return null;
        }

        double leak = link.Leak * link.Strengths[user];
        var law = Laws.Norms[user];
        CrossingBound Bound(Crossing crossing)
        {
            var key = (order, crossing, leak, law.Steady);
            var along = layers.Zip(link.PositionAmplitudes, (layer, amplitude) =>
                (layer.LevelsOn(crossing.Axis), 2 * amplitude * layer.HalfSpacing(link.Unit))
            );
            double Deviation(double margin) => Math.Sqrt(1 + (leak * crossing.LargestSignalPower(link, layers, margin)));
            return shared.GetValueOrDefault(key) ?? (shared[key] = new(crossing, [.. along], Deviation, Array.ConvertAll(Grid.Nodes, law.Actual)));
        }

        return [.. Crossing.Before(link, layers, position).Select(Bound)];
    }

    /// <summary>The cells of all of a user's causes. Sums and maxima of log-convex bounds are log-convex, so their chords bound them too.</summary>
    private IEnumerable<(double Start, double End)> Tabulate(int user)
    {
        double[][]? logRanks = Ranks?.LogMasses(user, user);
        foreach (int cause in Enumerable.Range(0, causes.Length).Where(cause => causes[cause].User == user))
        {
            int above = Laws.Link.Users - 1 - causes[cause].Position;
            double[] density = [.. Laws.LogDensities[user].Select((own, node) => own + (logRanks?[above][node] ?? 0))];
            LogLinear.Lift(Grid.Nodes, density);
            for (int cell = 0; cell < Grid.Cells; cell++)
            {
                var (start, end) = Worst(bounds[cause], cell);
                (start, end) = (start + density[cell], end + density[cell + 1]);
                double least = LeastLogMass - Math.Log(Width(cell));
                yield return Math.Max(start, end) > least ? (start, end) : (least, least);
            }
        }
    }

    private static (double Start, double End) Worst(CrossingBound[]?[] byOrder, int cell)
    {
        var worst = (Start: double.NegativeInfinity, End: double.NegativeInfinity);
        Span<double> starts = stackalloc double[2 * Limits.Users];
        Span<double> ends = stackalloc double[2 * Limits.Users];
        foreach (var crossings in byOrder.OfType<CrossingBound[]>())
        {
            for (int index = 0; index < crossings.Length; index++)
            {
                (starts[index], ends[index]) = crossings[index].Ends[cell];
            }

            worst.Start = Math.Max(worst.Start, Elementary.LogSum(starts[..crossings.Length]));
            worst.End = Math.Max(worst.End, Elementary.LogSum(ends[..crossings.Length]));
        }

        return worst;
    }
}
