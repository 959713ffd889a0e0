namespace NomaBer;

/// <summary>Where an integral over the interferer's phase has kinks or narrow peaks, once ρ is integrated out.</summary>
internal sealed class AngleCuts(Branch branch, double symbolRadius, double from, double to)
{
    /// <summary>Cuts that are closer than this, in radians, are one.</summary>
    public const double Closest = 1e-9;

    // A feature that is narrower than this needs cuts of its own.
    private const double Narrow = 0.05;

    private readonly List<double> cuts = [from, to];
    private readonly double reach = branch.LargestRatio * branch.SecondHalfSpacing * symbolRadius;

    /// <summary>Marks a boundary of the first user, at this signed distance in the direction of this angle.</summary>
    public void MarkBoundary(double distance, double normal)
    {
        // An interferer far stronger than the first user misses the boundary only when it runs almost along it.
        double strong = Math.Min(branch.LargestRatio, branch.TypicalRatio * Math.Exp(branch.LogRatioWidth));
        double grazing = (Math.Abs(distance) + branch.NoiseUnit(strong)) / (strong * branch.SecondHalfSpacing * symbolRadius);
        for (double width = Math.Max(grazing, Closest); grazing < Narrow && width < 4 * Narrow; width *= 4)
        {
            AddBothSides(normal - (Math.PI / 2), width);
            AddBothSides(normal + (Math.PI / 2), width);
        }

        if (double.IsInfinity(reach))
        {
            return;
        }

        // The interferer stays within a circle. It crosses the boundary, or comes near, only around the normal.
        normal += distance < 0 ? Math.PI : 0;
        double excess = 1 - (Math.Abs(distance) / reach),
            blur = branch.NoiseUnit(branch.LargestRatio) / reach;
        if (excess > blur && blur < 0.2)
        {
            AddBothSides(normal, Math.Acos(1 - excess));
        }

        for (double width = 2 * Math.Sqrt(Math.Abs(excess) + blur); width < 0.4; width *= 3)
        {
            AddBothSides(normal, width);
        }
    }

    /// <summary>Marks a corner of one of the first user's cells.</summary>
    public void MarkCorner(double x, double y)
    {
        double distance = double.Hypot(x, y),
            ratio = distance / (branch.SecondHalfSpacing * symbolRadius);
        if (distance < reach && branch.NoiseUnit(ratio) < branch.FirstHalfSpacing / 2)
        {
            Add(Math.Atan2(y, x));
        }
    }

    public double[] ToArray() => [.. cuts.Order()];

    private void AddBothSides(double centre, double offset)
    {
        Add(centre - offset);
        Add(centre + offset);
    }

    private void Add(double angle)
    {
        angle = Math.IEEERemainder(angle, Math.Tau);
        if (angle > from && angle < to && cuts.TrueForAll(cut => Math.Abs(cut - angle) > Closest / 2))
        {
            cuts.Add(angle);
        }
    }
}
