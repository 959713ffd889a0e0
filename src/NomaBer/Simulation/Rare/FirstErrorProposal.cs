using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>
/// The proposal for an uplink that decides one user at a time. Every error begins with a first one, which is an error of perfect
/// cancellation at its stage, and every outage with a first stage that fails. So the components are the <see cref="Cause"/>s, each split into the cells of the erring
/// user's norm, and each cell takes the <see cref="Tilt"/> that gives it the least bound.
/// </summary>
internal sealed class FirstErrorProposal : Proposal<Signal>, IOutageProposal
{
    // A tilt that serves this share of the trials has closer ones tried beside it.
    private const double WorthRefining = 1e-3;

    private const double EvenShareWhenNulling = 0.15;

    private readonly bool byPosition;

    // The steps of all families' ladders, one after another.
    private readonly (TiltFamily Family, int Step)[] steps;
    private readonly Component[][] components;
    private readonly Ranking.Tilted?[] tilts;
    private readonly double[] cumulative;
    private readonly double[] logBoosts;

    private FirstErrorProposal(LinkLaws laws, IReadOnlyList<TiltFamily> families, bool byPosition, int threads, CancellationToken cancellation)
    {
        var link = laws.Link;
        this.byPosition = byPosition;
        Nulling = families[0].Nulling;
        Ranking = Ranking.For(laws, byPosition);
        steps = [.. families.SelectMany(family => Enumerable.Range(0, family.Ladder.Last + 1).Select(step => (family, step)))];
        var untried = new Component(0, float.PositiveInfinity, float.PositiveInfinity);
        components = [.. Ranking.Causes.Select(_ => Enumerable.Repeat(untried, Grid.Cells).ToArray())];
        double[] masses = new double[components.Length * Grid.Cells];

        List<int> tried = [];
        List<int> next = [.. Enumerable.Range(0, steps.Length).Where(index => steps[index].Step == 0 || steps[index].Step % TiltLadder.StepsPerNat == 1)];
        do
        {
            Workers.For(next.Count, threads, index => Try(next[index], cancellation));
            tried = [.. tried.Concat(next).Order()];
            double[] totals = [.. components.Select((cells, cause) => Weigh(cells, next, masses.AsSpan(cause * Grid.Cells)))];
            Allocation = new(totals, RateCells.All(link, byPosition), FillShares, Nulling is null ? 0 : EvenShareWhenNulling);
            next = StepsBetween(tried, masses);
        } while (next.Count > 0);

        // Most tilts are never drawn, so their tables are made again when first needed, rather than kept.
        tilts = new Ranking.Tilted[steps.Length];
        cumulative = masses;
        Accumulate(cumulative, Grid.Cells);
        logBoosts = Array.ConvertAll(Allocation.Boosts, Math.Log);
    }

    public Ranking Ranking { get; }

    /// <summary>What its nulling tilts share; null if it has none.</summary>
    public NullingBound? Nulling { get; }

    public override Allocation Allocation { get; }

    public override double TrialCost => 16 * Ranking.Laws.Link.Cost;

    private NormGrid Grid => Ranking.Laws.Grid;

    /// <summary>Each cell takes the best of all the families. The loose bounds take one family for all.</summary>
    public static FirstErrorProposal? Tightest(ScaledLink link, bool byPosition, int threads, CancellationToken cancellation)
    {
        var laws = TiltFamily.LawsOf(link);
        var families = TiltFamily.Of(link, laws);
        return link.HasLooseBounds
            ? families
                .Select(family => new FirstErrorProposal(laws, [family], byPosition, threads, cancellation))
                .MinBy(each => each.Allocation.RateBounds.Where(bound => bound > 0).Sum(Math.Log))
            : new(laws, families, byPosition, threads, cancellation);
    }

    public OutageSampler CreateSampler(ScaledLink link, BufferedRandom random, RowPool pool) => new UplinkOutageSampler(this, link, random, pool);

    public override Sampler CreateSampler(ScaledLink link, Signal signal, RowPool pool) =>
        Nulling is { } bound ? new NullingSampler(this, bound, link, signal, pool) : new MaximumRatioSampler(this, signal, pool);

    /// <summary>Draws each lane's cause and erring norm, with the tilt that goes with them, and returns ln of their density.</summary>
    [MethodImpl(Compile.Apart)]
    public Doubles Draw(BufferedRandom random, RankedDraws draws)
    {
        Doubles starts = default, ends = default, logs = default;
        for (int lane = 0; lane < DoubleLanes.Count; lane++)
        {
            var (cause, cell) = Math.DivRem(random.FromCumulative(cumulative), Grid.Cells);
            var (step, start, end) = components[cause][cell];
            (starts.At(lane), ends.At(lane)) = (start, end);
            (draws.Causes[lane], draws.Erring[lane], logs.At(lane)) = (cause, new(cell, 0), logBoosts[cause]);
            draws.Tilts[lane] = Volatile.Read(ref tilts[step]) ?? Keep(step);
        }

        var shares = LogLinear.DrawShare(random, ends - starts);
        for (int lane = 0; lane < DoubleLanes.Count; lane++)
        {
            int cell = draws.Erring[lane].Cell;
            draws.Erring[lane] = new(cell, Elementary.Lerp(Grid.Nodes[cell], Grid.Nodes[cell + 1], shares.At(lane)));
            logs.At(lane) += Elementary.Lerp(starts.At(lane), ends.At(lane), shares.At(lane));
        }

        return logs;
    }

    private Ranking.Tilted Tilt(int index) => Ranking.Apply(steps[index].Family.Create(steps[index].Family.Ladder[steps[index].Step]));

    private Ranking.Tilted Keep(int step)
    {
        lock (tilts)
        {
            return tilts[step] ??= Tilt(step);
        }
    }

    /// <summary>Gives a tilt the cells where it does best so far. Ties go to the smaller, so the order of the threads does not matter.</summary>
    private void Try(int step, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var tilted = Tilt(step);
        double[] logs = new double[Grid.Nodes.Length];
        for (int cause = 0; cause < components.Length; cause++)
        {
            tilted.LogBound(cause, logs);
            var cells = components[cause];
            lock (cells)
            {
                for (int cell = 0; cell < cells.Length; cell++)
                {
                    var offered = new Component(step, (float)logs[cell], (float)logs[cell + 1]);
                    if (offered.Peak < cells[cell].Peak || (offered.Peak == cells[cell].Peak && step < cells[cell].Step))
                    {
                        cells[cell] = offered;
                    }
                }
            }
        }
    }

    /// <summary>Finds the masses of the cells of a cause that the latest steps have won, and returns the sum of all.</summary>
    private double Weigh(Component[] cells, List<int> latest, Span<double> masses)
    {
        double sum = 0;
        for (int cell = 0; cell < cells.Length; cell++)
        {
            if (latest.Contains(cells[cell].Step))
            {
                double width = Grid.Nodes[cell + 1] - Grid.Nodes[cell];
                float least = (float)(LeastLogMass - Math.Log(width));
                cells[cell] = cells[cell].Peak > least ? cells[cell] : cells[cell] with { Start = least, End = least };
                masses[cell] = Math.Exp(LogLinear.LogMass(cells[cell].Start, cells[cell].End, width));
            }

            sum += masses[cell];
        }

        return sum;
    }

    private void FillShares(int cause, double[] shares)
    {
        var link = Ranking.Laws.Link;
        var of = Ranking.Causes[cause];
        if (link.Quantity.ReadsTargets)
        {
            shares[^1] = of.ErringShares.Sum();
        }

        for (int user = 0; user < link.Users; user++)
        {
            shares[user] = of.ErringShares[user] + of.LaterShares[user];
            for (int position = 0; byPosition && position < link.Users; position++)
            {
                shares[RateCells.Of(link.Users, user, position)] = link.Sorted || position == user ? of.Share(user, position) : 0;
            }
        }
    }

    /// <summary>The midpoints of the wide gaps beside each tilt that is worth refining.</summary>
    private List<int> StepsBetween(List<int> tried, double[] masses)
    {
        double[] served = new double[steps.Length];
        for (int cause = 0; cause < components.Length; cause++)
        {
            for (int cell = 0; cell < Grid.Cells; cell++)
            {
                served[components[cause][cell].Step] += masses[(cause * Grid.Cells) + cell] * Allocation.Boosts[cause];
            }
        }

        var gaps = tried.Zip(tried.Skip(1)).Where(gap => gap.Second - gap.First > steps[gap.First].Family.Ladder.CloseEnough);
        return [.. gaps.Where(gap => served[gap.First] + served[gap.Second] > WorthRefining).Select(gap => (gap.First + gap.Second) / 2)];
    }

    /// <summary>One cell of one cause: its step on the ladder, and the bound's logarithm at both ends.</summary>
    private readonly record struct Component(int Step, float Start, float End)
    {
        public float Peak => float.MaxNative(Start, End);
    }
}
