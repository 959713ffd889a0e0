using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>One thread's simulator: it draws, detects and counts a row of trials at a time, and allocates nothing as it goes.</summary>
internal sealed class Kernel : IDisposable
{
    private readonly RowPool pool = new();
    private readonly ITrials trials;
    private readonly ErrorCounter counter;
    private readonly int cells;

    /// <summary>Draws from the proposal, or from the true laws where there is none.</summary>
    public Kernel(ScaledLink link, bool byPosition, Proposal? proposal)
    {
        var modulations = link.Uplink.Users.Select(user => user.Modulation);
        trials =
            proposal is not null || link.IsJoint || link.Antennas > 1 ? new SampledTrials(link, proposal, pool)
            : modulations.All(modulation => modulation.Axes == 1) ? new OneAntennaTrials<IAlphabet.Bpsk>(link, pool)
            : modulations.All(modulation => modulation.Levels <= 16) ? new OneAntennaTrials<IAlphabet.Small>(link, pool)
            : new OneAntennaTrials<IAlphabet.Any>(link, pool);
        counter = new ErrorCounter(trials.Outcomes, byPosition, trials.Weights);
        cells = RateCells.Count(link.Users, byPosition);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Tally Run(RandomStream stream, long count, CancellationToken cancellation)
    {
        var tally = new Tally(count, new Moments[cells]);
        for (long left = count; left > 0; left -= Row.Trials)
        {
            cancellation.ThrowIfCancellationRequested();
            trials.Run(ref stream);
            counter.Count((int)Math.Min(left, Row.Trials), tally.Cells);
        }

        return tally;
    }

    public void Dispose() => pool.Dispose();
}
