using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>Adds a row's outcomes to the moments of each user, and of each user in each position.</summary>
internal sealed class ErrorCounter(Row[] outcomes, bool byPosition, bool countsPositions, double[]? weights)
{
    private const int PositionMask = 0xFF << Outcome.PositionShift;

    /// <summary>Where neighbouring trials share a draw: the first of the cells for the products of their errors.</summary>
    public int? FirstProduct { get; init; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Count(int trials, Moments[] cells)
    {
        for (int user = 0; user < outcomes.Length; user++)
        {
            if (trials < Row.Trials)
            {
                outcomes[user].Integers[trials..].Clear();
            }

            cells[user] += weights is null ? Plain(outcomes[user]) : Selected(outcomes[user], 0, 0);
            for (int position = 0; byPosition && position < outcomes.Length; position++)
            {
                cells[RateCells.Of(outcomes.Length, user, position)] += Selected(outcomes[user], PositionMask, position << Outcome.PositionShift);
            }

            if (FirstProduct is { } first)
            {
                AddProducts(user, cells.AsSpan(first));
            }

            foreach (int outcome in countsPositions ? outcomes[user].Integers[..trials] : [])
            {
                cells[RateCells.OfTrials(outcomes.Length, user, (outcome & PositionMask) >> Outcome.PositionShift)] += new Moments(1, 0, 0, 0);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Moments Plain(Row outcome)
    {
        Ints sum = Ints.Zero,
            squares = Ints.Zero;
        for (nint i = 0; i < Row.Length; i++)
        {
            var errors = outcome.Bits(i) & Lanes.Create(Outcome.ErrorMask);
            sum += errors;
            squares += (errors.AsUInt16() * errors.AsUInt16()).AsInt32();
        }

        int total = Lanes.Sum(sum);
        return new(total, total, Lanes.Sum(squares), 0);
    }

    /// <summary>A pair's draw also decides its positions, so both have the same.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddProducts(int user, Span<Moments> cells)
    {
        var pairs = outcomes[user].Integers;
        for (int trial = 0; trial < pairs.Length; trial += 2)
        {
            if ((pairs[trial] & Outcome.ErrorMask) * (pairs[trial + 1] & Outcome.ErrorMask) is > 0 and var product)
            {
                cells[user] += new Moments(0, product, 0, 0);
                if (byPosition)
                {
                    cells[RateCells.Of(outcomes.Length, user, (pairs[trial] & PositionMask) >> Outcome.PositionShift)] += new Moments(0, product, 0, 0);
                }
            }
        }
    }

    /// <summary>The trials whose masked outcome matches. Weighted errors are summed in double precision, as their squares can be tiny.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Moments Selected(Row outcome, int mask, int match)
    {
        var count = Ints.Zero;
        Doubles sum = Doubles.Zero,
            squares = Doubles.Zero,
            largest = Doubles.Zero;
        for (int i = 0; i < Row.Length; i++)
        {
            var errors =
                outcome.Bits(i)
                & Lanes.Create(Outcome.ErrorMask)
                & Lanes.Equals(outcome.Bits(i) & Lanes.Create(mask), Lanes.Create(match));
            count += errors;
            var (low, high) = Lanes.Widen(Lanes.ConvertToSingle(errors));
            if (weights is not null)
            {
                low *= Lanes.Create(weights, Row.Width * i);
                high *= Lanes.Create(weights, (Row.Width * i) + Doubles.Count);
            }

            sum += low + high;
            squares += (low * low) + (high * high);
            largest = Lanes.MaxNative(largest, Lanes.MaxNative(low, high));
        }

        return Moments.OfLanes(count, sum, squares, largest);
    }
}
