namespace NomaBer;

/// <summary>Turns tallies into rates with intervals, and says how near they are to the precision asked for.</summary>
internal sealed class RateEstimator
{
    // A position that is less likely than this gets no row.
    private const double RarestPosition = 1e-100;

    // The same where positions are counted. Rounding alone can put a user between two equal channels nearly this often.
    private const double RarestCounted = 1e-4;

    // The vector logarithm and the single-precision SINRs are within this share of a rate.
    private const double Rounding = 2e-6;

    // A projected half-width can be this much too wide, from the chance in a few errors.
    private const double ProjectionError = 2;

    private readonly SimulationMethod method;
    private readonly ScaledLink link;
    private readonly Proposal? proposal;
    private readonly GammaInterval interval;

    // Null unless several trials can share one of the user's own draws.
    private readonly DrawInterval? overDraws;
    private readonly Wanted[] totals;
    private readonly Wanted[] positions = [];

    // All users together, for the metrics whose trials give that.
    private readonly Wanted[] together;
    private readonly double[] unhinderedRates;

    /// <summary>The proposal is what the trials are drawn from, or null where they are not weighted.</summary>
    public RateEstimator(SimulationMethod method, ScaledLink link, Proposal? proposal)
    {
        this.method = method;
        this.link = link;
        this.proposal = proposal;
        interval = new GammaInterval(method.Confidence);
        overDraws = link.PairsTrials ? new(interval, link.Model.Draws!.Count, method.Precision) : null;
        var all = Enumerable.Range(0, link.Users);
        totals = [.. all.Select(user => new Wanted(user, user, 0, 1))];
        together = link.Quantity.CountsTotal ? [new Wanted(RateCells.All(link, method.ByPosition) - 1, 0, 0, 1)] : [];
        unhinderedRates = link.Quantity.IsProbability || link.Quantity.IsOfPackets ? [] : new SinrModel(link).UnhinderedRates();
        if (method.ByPosition)
        {
            var order = link.CountsPositions ? null : new OrderStatistics(link.Model);
            positions =
            [
                .. from user in all
                from position in all
                select new Wanted(RateCells.Of(link.Users, user, position), user, position, order?.PositionProbability(user, position) ?? 0),
            ];
        }
    }

    public Estimates Rates(Tally tally) =>
        link.ToEstimates(
            method,
            Array.ConvertAll(totals, total => Rate(tally, total)),
            Positions(tally).Select(at => new PositionEstimate(at.User, at.Position, at.Probability, Rate(tally, at))),
            together.Select(all => Rate(tally, all)).SingleOrDefault(),
            link.Model.PowerRule.IsFixed ? null : Array.ConvertAll(totals, total => MeanPower(tally, total.User))
        );

    /// <summary>The widest relative half-width among the rates asked for, over the precision. The work is done at 1.</summary>
    public double Shortfall(Tally tally) =>
        Asked(tally).Select(rate => (link.Quantity.IsProbability ? OverDraws(tally, rate)?.Shortfall : null) ?? (Rate(tally, rate).Uncertainty / method.Precision)).DefaultIfEmpty().Max();

    /// <summary>Whether a rate that lacks the precision may still reach it within that many trials.</summary>
    public bool CanGain(Tally tally, long trials)
    {
        // Chance narrows the interval's lower half as 1/√n, and nothing narrows either half faster than 1/n.
        double done = (double)tally.Trials / trials;
        double Best(Estimate rate) =>
            rate.Scale is not null ? 0
            : rate.Value == 0 ? Math.Sqrt(done)
            : Math.Max(Math.Sqrt(done) * (1 - (rate.Low!.Value / rate.Value)), done * rate.RelativeError);
        return Asked(tally)
            .Select(rate => Rate(tally, rate))
            .Any(rate => rate.Uncertainty > method.Precision && Best(rate) < ProjectionError * method.Precision);
    }

    private IEnumerable<Wanted> Asked(Tally tally) =>
        (method.ByPosition ? Positions(tally) : totals).Concat(together).Where(rate => !IsBelowRange(rate));

    private DrawInterval.Bounds? OverDraws(Tally tally, Wanted wanted) =>
        overDraws?.Around(
            tally.Cells[wanted.Cell],
            Further(tally, wanted).Sum,
            tally.Trials,
            link.Quantity.Units(link.Model.Users[wanted.User])
        );

    private Moments Further(Tally tally, Wanted wanted) =>
        tally.Cells[RateCells.OfProducts(link, method.ByPosition, Math.Min(wanted.Cell, RateCells.Count(link.Users, method.ByPosition)))];

    /// <summary>The positions that get a row. Where no formula gives their probabilities, the trials do.</summary>
    private IEnumerable<Wanted> Positions(Tally tally)
    {
        double Share(Wanted at) => (double)tally.Cells[RateCells.OfTrials(link.Users, at.User, at.Position)].Errors / tally.Trials;
        var known = link.CountsPositions ? positions.Select(at => at with { Probability = Share(at) }) : positions;
        return known.Where(at => at.Probability > (link.CountsPositions ? RarestCounted : RarestPosition));
    }

    private bool IsBelowRange(Wanted wanted) => proposal?.Allocation.RateBounds[wanted.Cell] < Limits.SmallestRate;

    private Estimate Rate(Tally tally, Wanted wanted)
    {
        var moments = tally.Cells[wanted.Cell];
        if (link.Quantity is { IsProbability: false, IsOfPackets: true })
        {
            return Delivered(tally, wanted);
        }

        if (!link.Quantity.IsProbability)
        {
            double unhindered = together.Contains(wanted) ? unhinderedRates.Sum() : unhinderedRates[wanted.User];
            return Mean(moments, (long)Math.Round(wanted.Probability * tally.Trials), tally.Trials, unhindered);
        }

        int units = link.Quantity.Units(link.Model.Users[wanted.User]);
        double scale = 1 / (wanted.Probability * units * tally.Trials);
        var shared = OverDraws(tally, wanted);
        var (value, low, high) =
            IsBelowRange(wanted) ? (0, 0, Limits.SmallestRate / wanted.Probability)
            : shared is { } bounds ? (moments.Sum * scale, bounds.Low * scale, bounds.High * scale)
            : proposal is null ? Plain(moments, tally.Trials, units, scale)
            : Weighted(tally, wanted, units, scale);

        // An estimate past 1 is reported as 1, and its interval moves down with it rather than shrink.
        low = Math.Max(0, low - Math.Max(0, value - 1));
        value = Math.Min(1, value);
        var rate = new Estimate(value, RateStatus.Ok)
        {
            Low = Math.Min(value, low),
            High = Math.Min(1, high + (proposal?.LeftOut ?? 0)),
            Trials = tally.Trials,
            Errors = moments.Errors,
            LacksDraws = shared?.LacksDraws ?? tally.Trials == link.MostTrials,
        };
        return rate with { Status = method.Judge(rate) };
    }

    /// <summary>A throughput from the lost packets. Its interval is that of the lost or of the other ones, whichever are fewer.</summary>
    private Estimate Delivered(Tally tally, Wanted wanted)
    {
        long lost = tally.Cells[wanted.Cell].Errors;
        long counted = link.CountsPositions && wanted.Cell >= link.Users ? (long)Math.Round(wanted.Probability * tally.Trials) : tally.Trials;
        long fewer = Math.Min(lost, counted - lost);
        var (low, high) = interval.Around(new(fewer, fewer, fewer, 1), counted, 1);
        (low, high) = fewer == lost ? (counted - high, counted - low) : (low, high);
        var shared = OverDraws(tally, wanted);
        (low, high) = shared is { } bounds ? (Math.Min(low, counted - bounds.High), Math.Max(high, counted - bounds.Low)) : (low, high);
        var share = new Estimate((double)(counted - lost) / counted, RateStatus.Ok)
        {
            Low = Math.Max(0, low / counted),
            High = Math.Min(1, high / counted),
            Scale = 1,
            Trials = tally.Trials,
            Errors = lost,
            LacksDraws = shared?.LacksDraws ?? false,
        };
        var rate = share.Times(link.Model.Packets!.RateOf(link.Model.Users[wanted.User]));
        return rate with { Status = method.Judge(rate) };
    }

    /// <summary>
    /// The mean of the trials that had a position. A user drowned by another gets much of its rate from that one's rare deep
    /// fades, so the interval allows for an unseen trial with nobody in its way.
    /// </summary>
    private Estimate Mean(Moments moments, long counted, long trials, double unhindered)
    {
        double largest = Math.Max(moments.Largest, unhindered);
        var (low, high) = interval.Around(moments, counted, largest);
        var rate = new Estimate(moments.Sum / counted, RateStatus.Ok)
        {
            Low = low / counted * (1 - Rounding),
            High = high / counted * (1 + Rounding),
            Trials = trials,
            LacksDraws = trials == link.MostTrials,
        };
        return rate with { Status = method.Judge(rate) };
    }

    /// <summary>No rule sends with more than the sum of the link's powers. The run does not wait for this to be precise.</summary>
    private Estimate MeanPower(Tally tally, int user)
    {
        // Trials that share a draw share its powers, and count as one.
        var (_, sum, squares, largest) = tally.Cells[RateCells.OfPower(link, method.ByPosition, user)];
        long distinct = link.PairsTrials ? Math.Min((tally.Trials + 1) / 2, link.Model.Draws!.Count) : tally.Trials;
        double share = (double)distinct / tally.Trials;
        return Mean(new(0, sum * share, squares * share, largest), distinct, tally.Trials, 1).Times(link.Model.Powers.Sum());
    }

    private (double Value, double Low, double High) Plain(Moments moments, long trials, int units, double scale)
    {
        var (low, high) = interval.Around(moments, trials, units);
        return (moments.Sum * scale, low * scale, high * scale);
    }

    /// <summary>
    /// No trial can count for more than the largest weight times all its bits. So a cause of errors that the trials never met adds at
    /// most a few such events, whatever the others showed. Thinned packets can weigh more, and add the variance that their ceiling
    /// allows. Those up to a plain trial's weight can be counted either way, and many that were decoded make the first the tighter.
    /// </summary>
    private (double Value, double Low, double High) Weighted(Tally tally, Wanted wanted, int units, double scale)
    {
        var (moments, largestWeight) = (tally.Cells[wanted.Cell], proposal!.Allocation.LargestWeights[wanted.Cell]);
        double unit = largestWeight * Proposal.WeightScale;
        var relative = new Moments(moments.Errors, moments.Sum / unit, moments.SquareSum / unit / unit, moments.Largest / unit);
        double largestEvent = Math.Max(units, relative.Largest);
        var (low, seenHigh) = interval.Around(relative, tally.Trials, largestEvent);
        double High(double unseenEvent, double doubt) =>
            interval.Widen(relative.Sum, Math.Max(seenHigh, relative.Sum + (interval.UnseenEvents * Math.Max(largestEvent, unseenEvent))), doubt / unit / unit);
        double high = proposal is PacketProposal thinned && Further(tally, wanted) is var doubts
            ? Math.Min(High(0, doubts.SquareSum), High(thinned.PlainWeight / largestWeight, doubts.Sum))
            : High(0, 0);
        double toRate = scale * largestWeight;
        return (relative.Sum * toRate, low * toRate, high * toRate);
    }

    /// <summary>A rate to report: a user's total, or its rate given a position of that probability.</summary>
    private readonly record struct Wanted(int Cell, int User, int Position, double Probability);
}
