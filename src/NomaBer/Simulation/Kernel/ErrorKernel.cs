using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>The kernel for error rates: it sends symbols, detects them and counts the wrong ones.</summary>
internal sealed class ErrorKernel : Kernel
{
    private readonly ITrials trials;
    private readonly Sieve? sieve;
    private readonly ErrorCounter counter;

    public ErrorKernel(ScaledLink link, bool byPosition, Proposal? proposal)
        : base(link, byPosition)
    {
        bool countsPositions = byPosition && link.CountsPositions;
        var modulations = link.Model.Users.Select(user => user.Modulation);
        trials =
            link.Model.HasListedPoints ? Create<IAlphabet.Listed>(link, proposal, countsPositions)
            : modulations.All(modulation => modulation == Modulation.Bpsk) ? Create<IAlphabet.Bpsk>(link, proposal, countsPositions)
            : modulations.All(modulation => Math.Max(modulation.Levels, modulation.QuadratureLevels) <= 16) ? Create<IAlphabet.Small>(link, proposal, countsPositions)
            : Create<IAlphabet.Any>(link, proposal, countsPositions);
        sieve = trials.Sieve;
        counter = new ErrorCounter(trials.Outcomes, byPosition, countsPositions, trials.Weights)
        {
            FirstProduct = link.PairsTrials ? RateCells.OfProducts(link, byPosition, 0) : null,
        };
    }

    public static Coverage Coverage { get; } =
        Coverage.OfErrors()
            .AnyPoints()
            .AnyChannel()
            .EveryReceiver()
            .WholeCell()
            .Reading(nameof(Link.Antennas), nameof(Link.CsiError), nameof(Link.Evm), nameof(Link.NaturalLabels));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void RunRow(ref RandomStream stream, int count, Moments[] cells)
    {
        sieve?.Draw(ref stream, count);
        if (sieve is null || sieve.Waiting >= Row.Trials)
        {
            Simulate(ref stream, sieve is null ? count : Row.Trials, cells);
        }
    }

    protected override void StartBlock() => sieve?.Clear();

    protected override void FinishBlock(ref RandomStream stream, Moments[] cells)
    {
        if (sieve?.Waiting > 0)
        {
            Simulate(ref stream, sieve.Waiting, cells);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Simulate(ref RandomStream stream, int count, Moments[] cells)
    {
        trials.Run(ref stream);
        counter.Count(count, cells);
        AddPowers(trials.Powers, count, cells);
        sieve?.Advance();
    }

    private ITrials Create<TAlphabet>(ScaledLink link, Proposal? proposal, bool countsPositions)
        where TAlphabet : struct, IAlphabet =>
        link.Model is Downlink ? new DownlinkTrials<TAlphabet>(link, (Proposal<DownlinkSignal>?)proposal, countsPositions, Pool)
        : proposal is null && OneAntennaTrials<TAlphabet>.Coverage.Covers(new(link))
            ? new OneAntennaTrials<TAlphabet>(link, new(link, countsPositions, Pool), Pool)
        : new SampledTrials(link, (Proposal<Signal>?)proposal, Pool);
}
