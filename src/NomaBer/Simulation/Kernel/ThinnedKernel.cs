using System.Numerics;
using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>The kernel for rare packets: it gathers the trials that <see cref="PacketThinning"/> picks, and decodes them a row at a time.</summary>
internal sealed class ThinnedKernel : Kernel
{
    private readonly PacketThinning thinning;
    private readonly PacketStages stages;
    private readonly List<(double Weight, int Counted)> waiting = [];
    private readonly int rates;
    private readonly int firstDoubt;
    private readonly bool byPosition;

    public ThinnedKernel(ScaledLink link, bool byPosition, PacketProposal proposal)
        : base(link, byPosition)
    {
        thinning = new(link, proposal, Pool);
        stages = new(new(link), Pool);
        rates = proposal.Cells.Length;
        firstDoubt = RateCells.OfProducts(link, byPosition, 0);
        this.byPosition = byPosition;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void RunRow(ref RandomStream stream, int count, Moments[] cells)
    {
        for (int left = count; left > 0; left -= stages.MostTrials)
        {
            int drawn = Math.Min(left, stages.MostTrials);
            thinning.Draw(ref stream, drawn);
            AddPowers(thinning.Channels.Powers, drawn, cells);
            for (int rate = 0; rate < rates; rate++)
            {
                var (all, heavy) = thinning.Doubt(rate);
                cells[firstDoubt + rate] += new Moments(0, heavy, all, 0);
            }

            for (int vector = 0; vector * Row.Width < drawn; vector++)
            {
                for (ulong lanes = thinning.Pick(stream.Next(), vector); lanes != 0; lanes &= lanes - 1)
                {
                    Keep((vector * Row.Width) + BitOperations.TrailingZeroCount(lanes), ref stream, cells);
                }
            }
        }
    }

    protected override void StartBlock() => waiting.Clear();

    protected override void FinishBlock(ref RandomStream stream, Moments[] cells)
    {
        if (waiting.Count == 0)
        {
            return;
        }

        stages.Receive(ref stream, waiting.Count);
        int users = stages.Values.Length;
        foreach (var (trial, (weight, counted)) in waiting.Index())
        {
            var loss = new Moments(1, weight, weight * weight, weight);
            bool losesAny = false;
            for (int user = 0; user < users; user++)
            {
                bool isLost = stages.Values[user].Values[trial] > 0;
                losesAny |= isLost;
                if (isLost && (counted & (1 << user)) != 0)
                {
                    cells[user] += loss;
                    cells[byPosition ? RateCells.Of(users, user, stages.Positions[user].Integers[trial]) : user] += byPosition ? loss : default;
                }
            }

            cells[^1] += losesAny && (counted & (1 << users)) != 0 ? loss : default;
        }

        waiting.Clear();
    }

    private void Keep(int trial, ref RandomStream stream, Moments[] cells)
    {
        thinning.Channels.CopyTo(stages.Channels, trial, waiting.Count);
        waiting.Add(thinning.Of(trial));
        if (waiting.Count == stages.MostTrials)
        {
            FinishBlock(ref stream, cells);
        }
    }
}
