using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>One thread's simulator: it draws and counts a row of trials at a time, and allocates nothing as it goes.</summary>
internal abstract class Kernel(ScaledLink link, bool byPosition) : IDisposable
{
    private readonly int cells = RateCells.All(link, byPosition);
    private readonly int firstPower = RateCells.OfPower(link, byPosition, 0);

    protected RowPool Pool { get; } = new();

    /// <summary>Draws from the proposal, or from the true laws where there is none.</summary>
    public static Kernel For(ScaledLink link, bool byPosition, Proposal? proposal) =>
        ErrorKernel.Coverage.Covers(new(link)) ? new ErrorKernel(link, byPosition, proposal)
        : proposal is null ? new StageKernel(link, byPosition)
        : proposal is PacketProposal thinned ? new ThinnedKernel(link, byPosition, thinned)
        : new RareOutageKernel(link, byPosition, (IOutageProposal)proposal);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Tally Run(RandomStream stream, long count, CancellationToken cancellation, long firstTrial = 0)
    {
        var tally = new Tally(count, new Moments[cells]);
        StartBlock();
        for (long left = count; left > 0; left -= Row.Trials)
        {
            cancellation.ThrowIfCancellationRequested();
            Pool.FirstTrial = firstTrial + count - left;
            RunRow(ref stream, (int)Math.Min(left, Row.Trials), tally.Cells);
        }

        FinishBlock(ref stream, tally.Cells);
        return tally;
    }

    public void Dispose() => Pool.Dispose();

    /// <summary>Sums in double precision, since the squares of small rates would underflow. It counts the values above 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected static Moments Sum(Row values)
    {
        var count = Ints.Zero;
        var largest = Doubles.Zero;
        var sum = Doubles.Zero;
        var squares = Doubles.Zero;
        for (nint i = 0; i < Row.Length; i++)
        {
            count -= Lanes.GreaterThan(values[i], Floats.Zero).AsInt32();
            var (low, high) = Lanes.Widen(values[i]);
            largest = Lanes.MaxNative(largest, Lanes.MaxNative(low, high));
            sum += low + high;
            squares += (low * low) + (high * high);
        }

        return Moments.OfLanes(count, sum, squares, largest);
    }

    /// <summary>Adds the first trials of the <see cref="ITrials.Powers"/>.</summary>
    protected void AddPowers(Row[]? powers, int count, Moments[] cells)
    {
        for (int user = 0; powers is not null && user < powers.Length; user++)
        {
            powers[user].Values[count..].Clear();
            cells[firstPower + user] += Sum(powers[user]);
        }
    }

    /// <summary>Adds the first trials of a new row to the cells of <see cref="RateCells"/>.</summary>
    protected abstract void RunRow(ref RandomStream stream, int count, Moments[] cells);

    protected virtual void StartBlock() { }

    /// <summary>Adds the trials that are still waiting, so that a block depends on its own stream alone.</summary>
    protected virtual void FinishBlock(ref RandomStream stream, Moments[] cells) { }
}
