namespace NomaBer;

/// <summary>The joint probabilities of one branch and an error, for each of its two users.</summary>
internal sealed class BranchRates(Branch branch, Metric metric, double tolerance, CancellationToken cancellation)
{
    // Up to two 16-QAM users, the quadrature takes at most a tenth of a second.
    private const int MostPairsForQuadrature = 256;

    /// <summary>The first user, averaged over the rings of the interferer's constellation, its phase and ρ.</summary>
    public Bounded First()
    {
        var slicer = new SlicerErrors(branch.First, metric, branch.NaturalLabels, branch.Noise);
        double[] distances = [.. slicer.Distances.Select(distance => distance * branch.FirstHalfSpacing)];
        double lastAngle = slicer.UsesBothAxes ? Math.PI / 4 : Math.PI / 2;
        var quadrature = new Quadrature();
        foreach (var ring in Constellation.FirstQuadrant(branch.Second).CountBy(point => (point.X * point.X) + (point.Y * point.Y)))
        {
            double radius = Math.Sqrt(ring.Key),
                speed = radius * branch.SecondHalfSpacing;
            double share = ring.Value * 2.0 * branch.Second.Axes.Length / branch.Second.Size / lastAngle;
            var cuts = new AngleCuts(branch, radius, 0, lastAngle);
            foreach (double distance in distances)
            {
                cuts.MarkBoundary(distance, 0);
                cuts.MarkBoundary(distance, slicer.UsesBothAxes ? Math.PI / 2 : 0);
            }

            quadrature.Add(angle => FirstAlong(slicer, distances, speed * Math.Cos(angle), speed * Math.Sin(angle)) * share, cuts.ToArray());
        }

        return quadrature.Refine(tolerance / 12);
    }

    /// <summary>The second user, had the first been cancelled perfectly.</summary>
    public Bounded SecondAfterPerfectCancellation()
    {
        var slicer = new SlicerErrors(branch.Second, metric, branch.NaturalLabels, branch.Noise);
        var integral = new RatioIntegral(branch, tolerance / 100);
        integral.MarkScale(Math.Min(branch.NoiseUnit(0) / branch.SecondHalfSpacing / branch.Second.Levels, branch.TypicalRatio));
        return integral.Mean((ratio, _) => new(slicer.At(ratio * branch.SecondHalfSpacing / branch.NoiseUnit(ratio))));
    }

    /// <summary>The second user, with the errors of the first propagated.</summary>
    /// <param name="first">The first user's part in this branch.</param>
    /// <param name="beside">What the second user's rate has from the other branch, if only their sum is wanted.</param>
    public Bounded Second(Bounded first, Bounded beside)
    {
        // A wrong first symbol changes the second's rate by at most 1, so its probability bounds the correction.
        var perfect = SecondAfterPerfectCancellation();
        double bound = (first.Value + first.Error) * branch.First.Units(metric);
        var best = perfect + new Bounded(0, bound);
        double Allowed(double correction) => (tolerance * (perfect.Value + correction + beside.Value)) - perfect.Error - beside.Error;
        if (best.Error > tolerance * best.Value && branch.First.Size * branch.Second.Size > MostPairsForQuadrature
            && SampledPropagation.Correction(branch, metric, Allowed, cancellation) is { } sampled)
        {
            return perfect + sampled;
        }

        // The budget is relative to the answer, so it starts from a guess, and is tightened if that was too high.
        double budget = tolerance * (perfect.Value + (first.Value / 4)) / 2.5;
        for (int attempt = 0; attempt < 8 && best.Error > tolerance * best.Value; attempt++)
        {
            var total = perfect + new ErrorPropagation(branch, metric, tolerance, budget, cancellation).Correction();
            if (attempt > 0 && total.Error > best.Error / 2)
            {
                // Rounding, not the budget, now sets the error.
                return total.Error < best.Error ? total : best;
            }

            best = total.Error < best.Error ? total : best;
            budget = Math.Min(budget / 4, tolerance * Math.Max(total.Value, total.Error / 10) / 3);
        }

        return best;
    }

    private Bounded FirstAlong(SlicerErrors slicer, double[] distances, double speedX, double speedY)
    {
        cancellation.ThrowIfCancellationRequested();
        var integral = new RatioIntegral(branch, tolerance / 12);
        integral.MarkScale(Math.Clamp(branch.RatioOfNoise(distances[0]), branch.TypicalRatio, Math.Max(branch.TypicalRatio, distances[0] / speedX)));
        foreach (double distance in distances)
        {
            integral.MarkCrossing(distance, speedX);
            integral.MarkCrossing(distance, slicer.UsesBothAxes ? speedY : 0);
        }

        return integral.Mean(
            (ratio, _) =>
            {
                double scale = 1 / branch.NoiseUnit(ratio);
                return new(slicer.At(branch.FirstHalfSpacing * scale, ratio * speedX * scale, ratio * speedY * scale));
            }
        );
    }
}
