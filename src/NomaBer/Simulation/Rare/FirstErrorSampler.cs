using System.Numerics;

namespace NomaBer;

/// <summary>What the samplers of a <see cref="FirstErrorProposal"/> share: a trial counts only where the error that it was drawn for is the first.</summary>
internal abstract class FirstErrorSampler(ScaledLink link, RowPool pool) : WeightedSampler(pool)
{
    // For each trial of the row, a bit for each user that it counts, and for each that must be right for it to count.
    private readonly int[] counted = new int[Row.Trials];
    private readonly int[] mustBeRight = new int[Row.Trials];

    /// <summary>Who is in each position in the current trial.</summary>
    protected int[] Users { get; } = new int[link.Users];

    protected sealed override int CountedUsers(int trial, Row[] outcomes)
    {
        for (int left = mustBeRight[trial]; left != 0; left &= left - 1)
        {
            if ((outcomes[BitOperations.TrailingZeroCount(left)].Integers[trial] & Outcome.ErrorMask) != 0)
            {
                return 0;
            }
        }

        return counted[trial];
    }

    /// <summary>A bit for each user that a cause bears on, in the current order.</summary>
    protected int VictimsOf(Cause cause)
    {
        int victims = 0;
        for (int position = cause.Position; position < Users.Length; position++)
        {
            victims |= cause.Share(Users[position], position) > 0 ? 1 << Users[position] : 0;
        }

        return victims;
    }

    /// <summary>Notes whom a trial counts for: those of some victims whom an error in that position can reach.</summary>
    protected void Mark(int trial, int erringPosition, int victims)
    {
        bool propagates = link.Model.Receiver == Receiver.Sic;
        counted[trial] = mustBeRight[trial] = 0;
        for (int position = 0; position < Users.Length; position++)
        {
            int user = Users[position];
            bool counts = position == erringPosition || (propagates && position > erringPosition);
            mustBeRight[trial] |= position < erringPosition && propagates ? 1 << user : 0;
            counted[trial] |= counts ? victims & (1 << user) : 0;
        }
    }
}
