using System.Numerics;
using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>What the samplers of a <see cref="FirstErrorProposal"/> share: a trial counts only where the error that it was drawn for is the first.</summary>
internal abstract class FirstErrorSampler : WeightedSampler
{
    // For each trial of the row, a bit for each user that it counts, and for each that must be right for it to count.
    private readonly int[] counted = new int[Row.Trials];
    private readonly int[] mustBeRight = new int[Row.Trials];
    private readonly bool propagates;
    private Doubles logRatios;

    protected FirstErrorSampler(FirstErrorProposal proposal, ScaledLink link, RowPool pool)
        : base(pool)
    {
        Draws = new(proposal, Random);
        propagates = link.Model.Receiver == Receiver.Sic;
    }

    protected CauseDraws Draws { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected sealed override double Draw(int trial)
    {
        if (trial % DoubleLanes.Count == 0)
        {
            logRatios = Draws.Draw();
            for (int lane = 0; lane < DoubleLanes.Count; lane++)
            {
                counted[trial + lane] = VictimsOf(Draws.CauseOf(lane), Draws.Users[lane]);
            }

            logRatios += DrawVector(trial / DoubleLanes.Count);
        }

        return logRatios.At(trial % DoubleLanes.Count);
    }

    /// <summary>Writes the trials of the latest <see cref="Draws"/> into a vector of the signal, and returns the rest of their logarithmic weights.</summary>
    protected abstract Doubles DrawVector(int vector);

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

    /// <summary>Keeps, of those that a trial's cause bears on, the ones whom an error in a position of this order can reach.</summary>
    protected void Mark(int trial, int[] users, int erringPosition)
    {
        int earlier = 0;
        foreach (int user in users.AsSpan(0, erringPosition))
        {
            earlier |= 1 << user;
        }

        mustBeRight[trial] = propagates ? earlier : 0;
        counted[trial] &= propagates ? ~earlier : 1 << users[erringPosition];
    }

    private static int VictimsOf(Cause cause, int[] users)
    {
        int victims = 0;
        for (int position = cause.Position; position < users.Length; position++)
        {
            victims |= cause.Share(users[position], position) > 0 ? 1 << users[position] : 0;
        }

        return victims;
    }
}
