using System.Runtime.ExceptionServices;

namespace NomaBer;

/// <summary>Runs work on a set number of threads, and throws the first failure as itself, not wrapped.</summary>
internal static class Workers
{
    /// <summary>Runs one loop on each thread. <paramref name="stopOthers"/> must make the other loops end.</summary>
    public static void Run(int threads, Action stopOthers, Action loop)
    {
        ExceptionDispatchInfo? failure = null;
        void Guarded()
        {
            try
            {
                loop();
            }
            catch (Exception error)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(error), null);
                stopOthers();
            }
        }

        Task[] others = [.. Enumerable.Range(1, Math.Clamp(threads, 1, 4 * Environment.ProcessorCount) - 1).Select(_ => Task.Run(Guarded))];
        Guarded();
        Task.WaitAll(others);
        failure?.Throw();
    }

    /// <summary>Hands out the indices from 0 in order, one at a time.</summary>
    public static void For(int count, int threads, Action<int> work)
    {
        int next = -1;
        Run(
            Math.Min(count, threads),
            () => Volatile.Write(ref next, count),
            () =>
            {
                for (int index; (index = Interlocked.Increment(ref next)) < count;)
                {
                    work(index);
                }
            }
        );
    }

    public static TResult[] Map<TItem, TResult>(IReadOnlyList<TItem> items, int threads, Func<TItem, TResult> map)
    {
        var results = new TResult[items.Count];
        For(items.Count, threads, index => results[index] = map(items[index]));
        return results;
    }
}
