using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>The kernel for error rates: it sends symbols, detects them and counts the wrong ones.</summary>
internal sealed class ErrorKernel : Kernel
{
    private readonly ITrials trials;
    private readonly ErrorCounter counter;

    public ErrorKernel(ScaledLink link, bool byPosition, Proposal? proposal)
        : base(link, byPosition)
    {
        var modulations = link.Model.Users.Select(user => user.Modulation);
        trials =
            modulations.All(modulation => modulation == Modulation.Bpsk) ? Create<IAlphabet.Bpsk>(link, proposal)
            : modulations.All(modulation => Math.Max(modulation.Levels, modulation.QuadratureLevels) <= 16) ? Create<IAlphabet.Small>(link, proposal)
            : Create<IAlphabet.Any>(link, proposal);
        counter = new ErrorCounter(trials.Outcomes, byPosition, byPosition && link.CountsPositions, trials.Weights);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void RunRow(ref RandomStream stream, int count, Moments[] cells)
    {
        trials.Run(ref stream);
        counter.Count(count, cells);
    }

    private ITrials Create<TAlphabet>(ScaledLink link, Proposal? proposal)
        where TAlphabet : struct, IAlphabet =>
        link.Model is Downlink ? new DownlinkTrials<TAlphabet>(link, (Proposal<DownlinkSignal>?)proposal, Pool)
        : proposal is null && OneAntennaTrials<TAlphabet>.Covers(link) ? new OneAntennaTrials<TAlphabet>(link, Pool)
        : new SampledTrials(link, (Proposal<Signal>?)proposal, Pool);
}
