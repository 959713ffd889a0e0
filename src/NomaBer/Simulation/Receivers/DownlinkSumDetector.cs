using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>
/// Joint maximum-likelihood detection at every receiver of a downlink whose points are not all grids, so that the axes cannot be
/// taken apart. It tries every sum, by user, since a position's constellation may change. Of sums that tie, the first is kept.
/// </summary>
internal sealed class DownlinkSumDetector(ScaledLink link, DownlinkSignal signal) : DownlinkDetector
{
    private readonly Symbol[][] symbols = [.. link.Model.Users.Select(user => user.Modulation.Symbols())];
    private readonly float[] tieShares = [.. link.Model.Users.Select(user => (float)(PointSums.Tie * Math.Sqrt(user.Modulation.PeakEnergy)))];

    // For one vector of trials. By user: the point sent, and the distance between its points.
    private readonly Complexes[] sent = new Complexes[link.Users];
    private readonly Floats[] steps = new Floats[link.Users];

    // By receiver: the number of the best sum so far, and the squared distance that a better one must stay below.
    private readonly Ints[] best = new Ints[link.Users];
    private readonly Floats[] bars = new Floats[link.Users];
    private Floats tie;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Detect(Row[] decisions)
    {
        for (nint i = 0; i < Row.Length; i++)
        {
            Gather(i);
            Array.Fill(bars, Lanes.Create(float.PositiveInfinity));
            Array.Clear(best);
            Search(0, default, 0, i);
            for (int position = 0; position < decisions.Length; position++)
            {
                decisions[position].SetBits(i, best[position]);
            }
        }

        for (int position = 0; position < decisions.Length; position++)
        {
            PickOwn(decisions[position].Integers, signal.Users[position].Integers);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Gather(nint i)
    {
        for (int position = 0; position < steps.Length; position++)
        {
            var point = signal.Slicers[position].Points<IAlphabet.Listed>(i);
            for (int user = 0; user < steps.Length; user++)
            {
                var here = Lanes.Equals(signal.Users[position].Bits(i) & Lanes.Create(Limits.Users - 1), Lanes.Create(user)).AsSingle();
                sent[user] = Complexes.Select(here, point, sent[user]);
                steps[user] = Lanes.ConditionalSelect(here, signal.Steps[position][i], steps[user]);
            }
        }

        tie = Floats.Zero;
        for (int user = 0; user < steps.Length; user++)
        {
            tie += steps[user] * tieShares[user];
        }
    }

    /// <summary>The miss is the sum that was sent less the one tried, so the noise is never rounded away.</summary>
    [MethodImpl(Compile.Apart)]
    private void Search(int user, in Complexes miss, int number, nint i)
    {
        var own = symbols[user];
        for (int symbol = 0; symbol < own.Length; symbol++)
        {
            var further = miss.Plus(sent[user] - Complexes.Of(own[symbol].Point), steps[user]);
            if (user + 1 < symbols.Length)
            {
                Search(user + 1, further, (number * own.Length) + symbol, i);
            }
            else
            {
                Compare(further, (number * own.Length) + symbol, i);
            }
        }
    }

    [MethodImpl(Compile.Apart)]
    private void Compare(in Complexes miss, int number, nint i)
    {
        for (int receiver = 0; receiver < bars.Length; receiver++)
        {
            var distance = (miss + signal.Noise[receiver][i]).Power;
            var better = Lanes.LessThan(distance, bars[receiver]);
            var nearer = Lanes.MaxNative(Lanes.Sqrt(distance) - tie, Floats.Zero);
            bars[receiver] = Lanes.ConditionalSelect(better, nearer * nearer, bars[receiver]);
            best[receiver] = Lanes.Max(best[receiver], better.AsInt32() & Lanes.Create(number));
        }
    }

    /// <summary>Replaces each sum's number with the symbol that it has for the receiver's own user.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PickOwn(Span<int> numbers, ReadOnlySpan<int> users)
    {
        for (int trial = 0; trial < numbers.Length; trial++)
        {
            int user = users[trial] & (Limits.Users - 1);
            int number = numbers[trial];
            for (int later = symbols.Length - 1; later > user; later--)
            {
                number >>= int.Log2(symbols[later].Length);
            }

            numbers[trial] = symbols[user][number & (symbols[user].Length - 1)].Word;
        }
    }
}
