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

    // Null under maximum-ratio combining.
    private readonly NullingBound? nulling;

    // Null for error rates.
    private readonly OutageStages? outage;
    private readonly TiltLadder ladder;
    private readonly Component[][] components;
    private readonly Lazy<Ranking.Tilted>[] tilts;
    private readonly double[] cumulative;

    private FirstErrorProposal(LinkLaws laws, NullingBound? nulling, OutageStages? outage, bool byPosition, int threads, CancellationToken cancellation)
    {
        var link = laws.Link;
        this.nulling = nulling;
        this.outage = outage;
        this.byPosition = byPosition;
        Ranking = Ranking.For(laws, byPosition);
        ladder = nulling is not null ? TiltLadder.OfTheta(laws) : outage is null ? TiltLadder.OfLambda(laws) : TiltLadder.OfOutage(laws);
        var untried = new Component(0, float.PositiveInfinity, float.PositiveInfinity);
        components = [.. Ranking.Causes.Select(_ => Enumerable.Repeat(untried, Grid.Cells).ToArray())];
        double[] masses = new double[components.Length * Grid.Cells];

        List<int> tried = [];
        List<int> next = [0, .. Enumerable.Range(1, ladder.Last).Where(step => step % TiltLadder.StepsPerNat == 1)];
        do
        {
            Workers.For(next.Count, threads, index => Try(next[index], cancellation));
            tried = [.. tried.Concat(next).Order()];
            double[] totals = [.. components.Select((cells, cause) => Weigh(cells, next, masses.AsSpan(cause * Grid.Cells)))];
            Allocation = new(totals, RateCells.All(link, byPosition), FillShares, nulling is null ? 0 : EvenShareWhenNulling);
            next = StepsBetween(tried, masses);
        } while (next.Count > 0);

        // Most tilts are never drawn, so their tables are made again when first needed, rather than kept.
        tilts = [.. Enumerable.Range(0, ladder.Last + 1).Select(step => new Lazy<Ranking.Tilted>(() => Tilt(step)))];
        cumulative = masses;
        Accumulate(cumulative, Grid.Cells);
    }

    public Ranking Ranking { get; }

    public override Allocation Allocation { get; }

    public override double TrialCost => 16 * Ranking.Laws.Link.Cost;

    private NormGrid Grid => Ranking.Laws.Grid;

    /// <summary>Whether a link's stages have a bound that is more than trivial.</summary>
    public static bool FitsErrors(Link ranked) =>
        ranked.Combiner == Combiner.Mrc
            ? ranked.Order != DecodingOrder.Sinr
            : HasDirectionDensities(ranked) && (ranked.Combiner == Combiner.Zf || !ranked.Users.Any(user => Kinds.OwnPoints.Holds(user.Input)));

    /// <summary>The same for outage.</summary>
    public static bool FitsOutage(Link ranked) =>
        ranked is not { Order: DecodingOrder.Sinr, Receiver: not Receiver.Linear, SicResidual: > 0 }
        && (HasOutageOfMaximumRatio(ranked) || HasDirectionDensities(ranked));

    /// <summary>The proposal whose bound suits the combiner and the order.</summary>
    public static FirstErrorProposal Tightest(ScaledLink link, bool byPosition, int threads, CancellationToken cancellation)
    {
        // Under the sinr order anyone listed after a cause's user can be the one to err, even where cancellation is perfect.
        bool bySinr = link.Model is { Order: DecodingOrder.Sinr, Receiver: not Receiver.Linear };
        var listed = link.Model with { Order = DecodingOrder.Fixed, Receiver = bySinr ? Receiver.Sic : link.Model.Receiver };
        var laws = new LinkLaws(link.Model.Order == DecodingOrder.Sinr ? link.With(listed) : link);
        var outage = link.Quantity.ReadsTargets ? new OutageStages(laws.Link, bySinr) : null;
        List<NullingBound?> bounds = [];
        if (link.Nulls && HasDirectionDensities(link.Model))
        {
            bounds.Add(new(laws, projects: link.Model.Combiner == Combiner.Zf, bySinr));
        }

        // An interferer whose axes differ halves the exponent of mmse's bound, and the bound of zf holds for mmse too.
        bool isOverloaded = link.Antennas < link.Users;
        if (link.Model.Combiner == Combiner.Mmse && outage is null && !bySinr && !isOverloaded && link.Model.Users.Any(user => NullingBound.Eccentricity(user.Modulation) > 1))
        {
            bounds.Add(new(laws, projects: true, bySinr));
        }

        // A low threshold is met without nulling anyone, and the bound of maximum-ratio combining is then far the tighter.
        if (bounds.Count == 0 || (outage is not null && HasOutageOfMaximumRatio(link.Model)))
        {
            bounds.Add(null);
        }

        var proposals = bounds.Select(nulling => new FirstErrorProposal(laws, nulling, outage, byPosition, threads, cancellation));
        return proposals.MinBy(each => each.Allocation.RateBounds.Where(bound => bound > 0).Sum(Math.Log))!;
    }

    public OutageSampler CreateSampler(ScaledLink link, ScalarRandom random, RowPool pool) =>
        new UplinkOutageSampler(this, nulling, link, random, pool);

    public override Sampler CreateSampler(ScaledLink link, Signal signal, RowPool pool) =>
        nulling is null ? new MaximumRatioSampler(this, signal, pool) : new NullingSampler(this, nulling, link, signal, pool);

    /// <summary>Draws a cause and the erring user's norm, and gives the tilt that goes with them and ln of their density.</summary>
    public (int Cause, Place Norm, Ranking.Tilted Tilted, double LogDensity) Draw(ScalarRandom random)
    {
        var (cause, cell) = Math.DivRem(random.FromCumulative(cumulative), Grid.Cells);
        var (step, start, end) = components[cause][cell];
        double share = LogLinear.DrawShare(random, (double)end - start);
        var norm = new Place(cell, Elementary.Lerp(Grid.Nodes[cell], Grid.Nodes[cell + 1], share));
        return (cause, norm, tilts[step].Value, Elementary.Lerp(start, end, share) + Math.Log(Allocation.Boosts[cause]));
    }

    private static bool HasDirectionDensities(Link link) => link.Users.All(user => user.Fading.HasDensity && user.Fading.GammaShape is not < 1);

    /// <summary>Whether no stage has a lower SINR than maximum-ratio combining would give it. mmse gives the highest, if it knows all that it hears.</summary>
    private static bool HasOutageOfMaximumRatio(Link link) =>
        link.Combiner == Combiner.Mrc || (link.Combiner == Combiner.Mmse && (link.SicResidual == 0 || link.Receiver == Receiver.Linear));

    private Ranking.Tilted Tilt(int step) =>
        Ranking.Apply(
            (nulling, outage) switch
            {
                (null, null) => new ChernoffTilt(Ranking.Laws, ladder[step]),
                (null, _) => new OutageTilt(Ranking.Laws, outage, ladder[step]),
                (_, null) => new NullingTilt(nulling, ladder[step]),
                _ => new NullingOutageTilt(nulling, outage, ladder[step]),
            }
        );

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
        if (outage is not null)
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
        double[] served = new double[ladder.Last + 1];
        for (int cause = 0; cause < components.Length; cause++)
        {
            for (int cell = 0; cell < Grid.Cells; cell++)
            {
                served[components[cause][cell].Step] += masses[(cause * Grid.Cells) + cell] * Allocation.Boosts[cause];
            }
        }

        var gaps = tried.Zip(tried.Skip(1)).Where(gap => gap.Second - gap.First > ladder.CloseEnough);
        return [.. gaps.Where(gap => served[gap.First] + served[gap.Second] > WorthRefining).Select(gap => (gap.First + gap.Second) / 2)];
    }

    /// <summary>One cell of one cause: its step on the ladder, and the bound's logarithm at both ends.</summary>
    private readonly record struct Component(int Step, float Start, float End)
    {
        public float Peak => float.MaxNative(Start, End);
    }
}
