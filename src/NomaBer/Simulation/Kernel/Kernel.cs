using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>One thread's simulator: it draws, detects and counts a row of trials at a time, and allocates nothing as it goes.</summary>
internal sealed class Kernel : IDisposable
{
    private readonly RowPool pool = new();
    private readonly ErrorCounter counter;

    /// <summary>Draws from the true laws, or with <paramref name="tuning"/> from a proposal; an empty tuning is the untuned one.</summary>
    public Kernel(Scene scene, bool byPosition, double[][]? tuning)
    {
        Proposal = tuning is null ? null : new Proposal(tuning, scene.Users, pool);
        Link = Link.For(scene, new Fades(scene, pool, Proposal), pool, Proposal);
        counter = new ErrorCounter(Link.Outcomes, byPosition, Proposal?.Weights);
    }

    public Link Link { get; }

    public Proposal? Proposal { get; }

    /// <summary>Runs a block of trials; <paramref name="afterRow"/> may inspect each row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Tally Run(RandomStream stream, long trials, Action? afterRow, CancellationToken cancellation)
    {
        var tally = new Tally(trials, new Moments[counter.Cells]);
        for (long left = trials; left > 0; left -= Row.Trials)
        {
            cancellation.ThrowIfCancellationRequested();
            Proposal?.Choose(ref stream);
            Link.Run(ref stream);
            Proposal?.Weigh();
            counter.Count((int)Math.Min(left, Row.Trials), tally.Cells);
            afterRow?.Invoke();
        }

        return tally;
    }

    public void Dispose() => pool.Dispose();
}
