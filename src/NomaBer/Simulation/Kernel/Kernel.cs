using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>One thread's simulator: it draws and counts a row of trials at a time, and allocates nothing as it goes.</summary>
internal abstract class Kernel(ScaledLink link, bool byPosition) : IDisposable
{
    private readonly int cells = RateCells.All(link, byPosition);

    protected RowPool Pool { get; } = new();

    /// <summary>Draws from the proposal, or from the true laws where there is none.</summary>
    public static Kernel For(ScaledLink link, bool byPosition, Proposal? proposal) =>
        ErrorKernel.Coverage.Covers(new(link)) ? new ErrorKernel(link, byPosition, proposal)
        : proposal is null ? new StageKernel(link, byPosition)
        : new RareOutageKernel(link, byPosition, (IOutageProposal)proposal);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Tally Run(RandomStream stream, long count, CancellationToken cancellation)
    {
        var tally = new Tally(count, new Moments[cells]);
        StartBlock();
        for (long left = count; left > 0; left -= Row.Trials)
        {
            cancellation.ThrowIfCancellationRequested();
            RunRow(ref stream, (int)Math.Min(left, Row.Trials), tally.Cells);
        }

        FinishBlock(ref stream, tally.Cells);
        return tally;
    }

    public void Dispose() => Pool.Dispose();

    /// <summary>Adds the first trials of a new row to the cells of <see cref="RateCells"/>.</summary>
    protected abstract void RunRow(ref RandomStream stream, int count, Moments[] cells);

    protected virtual void StartBlock() { }

    /// <summary>Adds the trials that are still waiting, so that a block depends on its own stream alone.</summary>
    protected virtual void FinishBlock(ref RandomStream stream, Moments[] cells) { }
}
