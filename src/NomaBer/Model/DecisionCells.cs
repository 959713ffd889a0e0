namespace NomaBer;

/// <summary>The decision on one layer of a <see cref="Superposition"/>, as a step function of what arrives.</summary>
/// <param name="Signal">The axis.</param>
/// <param name="Layer">The layer that is decided.</param>
/// <param name="FirstLayer">The layers before this one are cancelled perfectly, and do not arrive.</param>
/// <param name="Boundaries">Where the decision changes, ascending.</param>
/// <param name="Decisions">The level decided below each boundary, and above the last.</param>
internal sealed record DecisionCells(Superposition Signal, int Layer, int FirstLayer, long[] Boundaries, int[] Decisions)
{
    /// <summary>What arrives without noise, when the sum of that index is sent.</summary>
    public long Arrival(int index) => Signal.Sum(index, FirstLayer);

    /// <summary>The cell that holds a place.</summary>
    public int CellAt(long place)
    {
        int found = Array.BinarySearch(Boundaries, place);
        return found < 0 ? ~found : found + 1;
    }

    /// <summary>How far an arrival lies from the nearest boundary that it is not on, in the signal's units.</summary>
    public long DistanceToNearest(int index)
    {
        long arrival = Arrival(index);
        int below = CellAt(arrival - Superposition.Coincident) - 1;
        int above = CellAt(arrival + Superposition.Coincident - 1);
        return Math.Min(below >= 0 ? arrival - Boundaries[below] : long.MaxValue, above < Boundaries.Length ? Boundaries[above] - arrival : long.MaxValue);
    }

    /// <summary>The least noise that makes a decision wrong, as an amplitude. It is 0 exactly where there is an error floor.</summary>
    public double LeastMargin()
    {
        long least = long.MaxValue;
        for (int index = 0; index < Signal.Count; index++)
        {
            long arrival = Arrival(index);
            int cell = CellAt(arrival);
            long below = cell > 0 ? arrival - Boundaries[cell - 1] : long.MaxValue;
            long above = cell < Boundaries.Length ? Boundaries[cell] - arrival : long.MaxValue;
            least = Math.Min(least, Decisions[cell] == Signal.Level(index, Layer) ? Math.Min(below, above) : 0);
        }

        return least == long.MaxValue ? double.PositiveInfinity : Superposition.Snapped(least) * Signal.Unit;
    }
}
