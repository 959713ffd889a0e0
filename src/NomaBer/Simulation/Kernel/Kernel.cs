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
        var modulations = link.Model.Users.Select(user => user.Modulation);
        trials =
            modulations.All(modulation => modulation == Modulation.Bpsk) ? Create<IAlphabet.Bpsk>(link, proposal)
            : modulations.All(modulation => Math.Max(modulation.Levels, modulation.QuadratureLevels) <= 16) ? Create<IAlphabet.Small>(link, proposal)
            : Create<IAlphabet.Any>(link, proposal);
        bool countsPositions = byPosition && link.CountsPositions;
        counter = new ErrorCounter(trials.Outcomes, byPosition, countsPositions, trials.Weights);
        cells = RateCells.Count(link.Users, byPosition) + (countsPositions ? link.Users * link.Users : 0);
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

    private ITrials Create<TAlphabet>(ScaledLink link, Proposal? proposal)
        where TAlphabet : struct, IAlphabet =>
        link.Model is Downlink ? new DownlinkTrials<TAlphabet>(link, (Proposal<DownlinkSignal>?)proposal, pool)
        : proposal is null && OneAntennaTrials<TAlphabet>.Covers(link) ? new OneAntennaTrials<TAlphabet>(link, pool)
        : new SampledTrials(link, (Proposal<Signal>?)proposal, pool);
}
