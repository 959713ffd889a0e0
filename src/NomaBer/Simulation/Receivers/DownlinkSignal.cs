namespace NomaBer;

/// <summary>
/// A row of a downlink's trials, by position. Each receiver has combined its antennas and divided by its channel, so it
/// sees the sum of the layers as it was sent, and a noise of its own.
/// </summary>
internal sealed class DownlinkSignal
{
    /// <summary>From this received SNR on, the noise can be lost in the rounding of the signal.</summary>
    public const double FaintNoiseSnr = 1e8;

    /// <summary>Noise is cut off at this magnitude, so that a deep fade cannot overflow.</summary>
    public const float LoudestNoise = 1e18f;

    private readonly Alphabets alphabets;
    private readonly SmallTable[] stepTables;

    public DownlinkSignal(ScaledLink link, RowPool pool)
    {
        alphabets = new Alphabets(link);
        Users = pool.Take(link.Users);
        Slicers = alphabets.CreateSlicers(pool);
        Steps = pool.Take(link.Users);
        Noise = pool.TakeComplex(link.Users);
        stepTables = SmallTable.OfSteps(link);
        for (int position = 0; position < link.Users; position++)
        {
            stepTables[position].Fill(position, Steps[position]);
        }
    }

    /// <summary>Who is in each position, in the lowest four bits.</summary>
    public Row[] Users { get; }

    /// <summary>The symbols of each layer.</summary>
    public Slicer[] Slicers { get; }

    /// <summary>The distance between each layer's points.</summary>
    public Row[] Steps { get; }

    /// <summary>What each position's receiver sees beside the signal: its noise and its channel error.</summary>
    public ComplexRow[] Noise { get; }

    /// <summary>Gives each layer the constellation of its user, once the users are known.</summary>
    public void AssignLayers()
    {
        for (int position = 0; alphabets.Vary && position < Users.Length; position++)
        {
            alphabets.Assign(Slicers[position], Users[position]);
            stepTables[position].LookUp(Users[position], Steps[position]);
        }
    }
}
