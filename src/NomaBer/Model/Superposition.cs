namespace NomaBer;

/// <summary>
/// One axis of a downlink's signal: every sum of one level from each layer, and the cells into which a receiver cuts it.
/// Amplitudes are whole numbers of a tiny unit, so that sums are exact however far apart the powers are.
/// </summary>
internal sealed class Superposition
{
    /// <summary>Places that are closer than this, 3e-14 of the largest sum, differ only by the rounding of the powers, and count as one.</summary>
    public const long Coincident = 1L << 15;

    // The largest sum is near 2⁶⁰ units, which leaves room for differences.
    private const int Bits = 60;

    private readonly int[] levels;
    private readonly int[] strides;
    private readonly long[] halfSpacings;

    /// <summary>The layers have these modulations and these √p, in decoding order.</summary>
    public Superposition(IReadOnlyList<Modulation> layers, IEnumerable<double> amplitudes, SnrUnit unit, Axis axis)
    {
        levels = [.. layers.Select(layer => layer.LevelsOn(axis))];
        double[] halves = [.. layers.Zip(amplitudes, (layer, amplitude) => amplitude * layer.HalfSpacing(unit))];
        Unit = Math.ScaleB(1, Math.ILogB(levels.Zip(halves, (count, half) => count * half).Sum()) - Bits);
        halfSpacings = Array.ConvertAll(halves, half => (long)Math.Round(half / Unit));
        strides = [.. levels.Select((_, layer) => levels.Skip(layer + 1).Aggregate(1, (product, count) => product * count))];
        Count = strides[0] * levels[0];
    }

    /// <summary>The amplitude of one unit.</summary>
    public double Unit { get; }

    /// <summary>The number of sums. Index i and index Count − 1 − i mirror each other.</summary>
    public int Count { get; }

    /// <summary>The number of sums on an axis.</summary>
    public static double CountLevels(Link link, Axis axis) => link.Users.Aggregate(1.0, (product, user) => product * user.Modulation.LevelsOn(axis));

    /// <summary>A distance, or 0 where it is only rounding.</summary>
    public static long Snapped(long distance) => Math.Abs(distance) < Coincident ? 0 : distance;

    /// <summary>A layer's level in a sum, counted from 0.</summary>
    public int Level(int index, int layer) => index / strides[layer] % levels[layer];

    /// <summary>What a layer's level adds to a sum.</summary>
    public long Amplitude(int layer, int level) => ((2 * level) - levels[layer] + 1) * halfSpacings[layer];

    /// <summary>The sum of the layers from one on.</summary>
    public long Sum(int index, int firstLayer = 0)
    {
        long sum = 0;
        for (int layer = firstLayer; layer < levels.Length; layer++)
        {
            sum += Amplitude(layer, Level(index, layer));
        }

        return sum;
    }

    /// <summary>How a receiver decides one layer.</summary>
    public DecisionCells CellsOf(Receiver receiver, int layer)
    {
        int firstLayer = receiver == Receiver.PerfectSic ? layer : 0;
        int firstDecided = receiver == Receiver.Sic ? 0 : layer;
        var cells = receiver == Receiver.JointMl ? Nearest(layer) : Successive(firstDecided, layer, 0, long.MinValue, long.MaxValue);
        List<long> ends = [];
        List<int> decisions = [];
        foreach (var (end, decision) in cells)
        {
            if (decisions.Count > 0 && decisions[^1] == decision)
            {
                ends[^1] = end;
                continue;
            }

            ends.Add(end);
            decisions.Add(decision);
        }

        return new(this, layer, firstLayer, [.. ends.SkipLast(1)], [.. decisions]);
    }

    /// <summary>Each slicer cuts the cell that the decisions before it have left, around the sum of those decisions.</summary>
    private IEnumerable<(long End, int Decision)> Successive(int layer, int wanted, long centre, long start, long end)
    {
        for (int level = 0; level < levels[layer]; level++)
        {
            long point = centre + Amplitude(layer, level);
            long from = level == 0 ? start : Math.Max(start, point - halfSpacings[layer]);
            long to = level == levels[layer] - 1 ? end : Math.Min(end, point + halfSpacings[layer]);
            foreach (var cell in to <= from ? [] : layer == wanted ? [(to, level)] : Successive(layer + 1, wanted, point, from, to))
            {
                yield return cell;
            }
        }
    }

    /// <summary>The nearest sum wins, and of sums that coincide the one with the lowest index.</summary>
    private IEnumerable<(long End, int Decision)> Nearest(int wanted)
    {
        int[] indices = [.. Enumerable.Range(0, Count)];
        long[] sums = Array.ConvertAll(indices, index => Sum(index));
        Array.Sort(sums, indices);
        int winner = indices[0];
        for (int next = 1; next < Count; next++)
        {
            long gap = Snapped(sums[next] - sums[next - 1]);
            if (gap > 0)
            {
                yield return (sums[next] - (gap / 2), Level(winner, wanted));
            }

            winner = gap > 0 ? indices[next] : Math.Min(winner, indices[next]);
        }

        yield return (long.MaxValue, Level(winner, wanted));
    }
}
