namespace NomaBer;

/// <summary>
/// Computes blocks on several threads and sums them in order, until a rule says stop. Threads run ahead of the sum
/// instead of waiting for each other, and what lies past the stop is dropped.
/// </summary>
/// <param name="blocks">The blocks, in order.</param>
/// <param name="isEnough">Told the sum after each block, and that block.</param>
internal sealed class BlockRunner(IEnumerable<Block> blocks, Func<Tally, Block, bool> isEnough) : IDisposable
{
    private readonly IEnumerator<Block> unstarted = blocks.GetEnumerator();
    private readonly Queue<Block> started = new();
    private readonly Dictionary<long, Tally> finished = [];
    private readonly CancellationTokenSource stop = new();
    private readonly Lock gate = new();
    private Tally? sum;

    /// <summary>The sum, or null if there was no block.</summary>
    public Tally? Run(int threads, Func<Kernel> createKernel, Func<Kernel, Block, CancellationToken, Tally> compute, CancellationToken cancellation)
    {
        using var link = cancellation.Register(stop.Cancel);
        Workers.Run(threads, stop.Cancel, () =>
        {
            Kernel? kernel = null;
            try
            {
                while (Take() is { } block)
                {
                    Add(block, compute(kernel ??= createKernel(), block, stop.Token));
                }
            }
            catch (OperationCanceledException) when (stop.IsCancellationRequested)
            {
                // This block is no longer needed.
            }
            finally
            {
                kernel?.Dispose();
            }
        });
        cancellation.ThrowIfCancellationRequested();
        return sum;
    }

    public void Dispose()
    {
        stop.Dispose();
        unstarted.Dispose();
    }

    private Block? Take()
    {
        lock (gate)
        {
            if (stop.IsCancellationRequested || !unstarted.MoveNext())
            {
                return null;
            }

            started.Enqueue(unstarted.Current);
            return unstarted.Current;
        }
    }

    private void Add(Block block, Tally tally)
    {
        lock (gate)
        {
            finished[block.Index] = tally;
            while (!stop.IsCancellationRequested && started.TryPeek(out var next) && finished.Remove(next.Index, out var part))
            {
                sum = sum?.Plus(part) ?? part;
                if (isEnough(sum, started.Dequeue()))
                {
                    stop.Cancel();
                }
            }
        }
    }
}
