using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>The kernel for outage, rate and packets, with plain trials: it sums the values that the <see cref="Stages"/> give.</summary>
internal sealed class StageKernel : Kernel
{
    private readonly Stages stages;
    private readonly bool byPosition;
    private readonly bool countsPositions;
    private readonly bool countsTotal;

    // Where neighbouring trials share a draw: the first of the cells for the products of their values.
    private readonly int? firstProduct;

    // The most that the users' values can add up to: anyone's outage is one outage.
    private readonly float mostTogether;
    private readonly Row together;
    private readonly Row selected;
    private readonly Row ones;

    public StageKernel(ScaledLink link, bool byPosition)
        : base(link, byPosition)
    {
        stages = link.Quantity.IsOfPackets ? new PacketStages(new(link), Pool) : Stages.For(new(link), Pool);
        countsTotal = link.Quantity.CountsTotal;
        firstProduct = link.PairsTrials ? RateCells.OfProducts(link, byPosition, 0) : null;
        this.byPosition = byPosition;
        countsPositions = link.CountsPositions;
        mostTogether = (float)link.Quantity.Largest;
        together = Pool.Take();
        selected = Pool.Take();
        ones = Pool.Take();
    }

    public static Coverage Coverage { get; } =
        Coverage.OfSinrs(Metric.Outage, Metric.Rate)
            .AnyChannel()
            .EveryReceiver()
            .WithRounds()
            .WholeCell()
            .Reading(nameof(Link.Antennas), nameof(Link.CsiError), nameof(Link.Evm), nameof(Link.SicResidual), nameof(Link.IsOrthogonal));

    protected override void RunRow(ref RandomStream stream, int count, Moments[] cells)
    {
        for (int left = count; left > 0; left -= stages.MostTrials)
        {
            stages.Wanted = Math.Min(left, stages.MostTrials);
            stages.Draw(ref stream);
            Count(stages.Wanted, cells);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Count(int count, Moments[] cells)
    {
        int users = stages.Values.Length;
        together.Fill(0);
        ones.Fill(1).Values[count..].Clear();
        for (int user = 0; user < users; user++)
        {
            var values = stages.Values[user];
            values.Values[count..].Clear();
            cells[user] += Sum(values);
            AddProducts(values, user, cells);
            for (nint i = 0; i < Row.Length; i++)
            {
                together[i] = Lanes.MinNative(together[i] + values[i], Lanes.Create(mostTogether));
            }

            for (int position = 0; byPosition && position < users; position++)
            {
                cells[RateCells.Of(users, user, position)] += Sum(InPosition(values, user, position));
                AddProducts(selected, RateCells.Of(users, user, position), cells);
                if (countsPositions)
                {
                    cells[RateCells.OfTrials(users, user, position)] += Sum(InPosition(ones, user, position));
                }
            }
        }

        AddPowers(stages.Powers, count, cells);
        if (countsTotal)
        {
            cells[^1] += Sum(together);
            AddProducts(together, RateCells.Count(users, byPosition), cells);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddProducts(Row values, int cell, Moments[] cells)
    {
        for (int trial = 0; firstProduct is { } first && trial < Row.Trials; trial += 2)
        {
            cells[first + cell] += new Moments(0, values.Values[trial] * values.Values[trial + 1], 0, 0);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Row InPosition(Row values, int user, int position)
    {
        for (nint i = 0; i < Row.Length; i++)
        {
            selected[i] = values[i] & Lanes.Equals(stages.Positions[user].Bits(i), Lanes.Create(position)).AsSingle();
        }

        return selected;
    }
}
