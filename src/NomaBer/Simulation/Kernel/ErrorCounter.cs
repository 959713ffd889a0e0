using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace NomaBer;

/// <summary>Adds a row's outcomes to the moments of each user, and of each user in each position.</summary>
internal sealed class ErrorCounter(Row[] outcomes, bool byPosition, bool countsPositions, double[]? weights)
{
    private const int PositionMask = 0xFF << Outcome.PositionShift;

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
            var errors = outcome.Bits(i) & Vector256.Create(Outcome.ErrorMask);
            sum += errors;
            squares += (errors.AsUInt16() * errors.AsUInt16()).AsInt32();
        }

        int total = Vector256.Sum(sum);
        return new(total, total, Vector256.Sum(squares), 0);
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
                & Vector256.Create(Outcome.ErrorMask)
                & Vector256.Equals(outcome.Bits(i) & Vector256.Create(mask), Vector256.Create(match));
            count += errors;
            var (low, high) = Vector256.Widen(Vector256.ConvertToSingle(errors));
            if (weights is not null)
            {
                low *= Vector256.Create(weights, 8 * i);
                high *= Vector256.Create(weights, (8 * i) + 4);
            }

            sum += low + high;
            squares += (low * low) + (high * high);
            largest = Vector256.MaxNative(largest, Vector256.MaxNative(low, high));
        }

        return new(
            Vector256.Sum(count),
            Vector256.Sum(sum),
            Vector256.Sum(squares),
            Math.Max(Math.Max(largest[0], largest[1]), Math.Max(largest[2], largest[3]))
        );
    }
}
