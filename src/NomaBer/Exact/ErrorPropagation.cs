using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>
/// What wrong first decisions add to the second user's rate. The first symbol matters only through the shift from
/// sent to decided, so the correction is a sum over shifts and second symbols. Each term is its own integral over
/// θ and ρ, with few steps, and all of them share one error budget.
/// </summary>
internal sealed class ErrorPropagation(Branch branch, Metric metric, double tolerance, double budget, CancellationToken cancellation)
{
    private readonly CellIntegral cells = new(branch.Noise);

    public Bounded Correction()
    {
        // Turning and mirroring both constellations leaves θ within one eighth of the circle, or a quarter where neither
        // is square. The second's symbols span a half plane, or a quadrant where both have a quarter turn.
        Modulation first = branch.First,
            second = branch.Second;
        double lastAngle = first.IsSquare || second.IsSquare ? Math.PI / 4 : Math.PI / 2;
        bool bothTurn = first.IsSquare && second.IsSquare;
        (int X, int Y)[] symbols = [.. Constellation.Points(second).Where(point => point.X > 0 && (!bothTurn || point.Y > 0))];
        double share = 1 / (lastAngle * symbols.Length);
        var quadrature = new Quadrature(margin: first.Size * symbols.Length >= 64 ? 1 : 6);
        foreach (var symbol in symbols)
        {
            var errors = StepGrid.ErrorsOf(second, symbol, metric, branch.NaturalLabels);
            for (int shiftX = 1 - first.Levels; shiftX < first.Levels; shiftX++)
            {
                for (int shiftY = 1 - first.QuadratureLevels; shiftY < first.QuadratureLevels; shiftY++)
                {
                    var term = new Term(symbol, shiftX, shiftY, StepGrid.ShareShiftedBy(first, shiftX, shiftY), errors);
                    quadrature.Add(angle => Along(term, angle) * share, Cuts(term, lastAngle));
                }
            }
        }

        return quadrature.Refine(0, budget, splits: 2000 + (20 * symbols.Length * first.Size));
    }

    private double[] Cuts(Term term, double lastAngle)
    {
        double offset = Math.Atan2(term.Symbol.Y, term.Symbol.X),
            spacing = branch.FirstHalfSpacing;
        var cuts = new AngleCuts(branch, double.Hypot(term.Symbol.X, term.Symbol.Y), offset, offset + lastAngle);
        foreach (int side in (ReadOnlySpan<int>)[-1, 1])
        {
            double x = ((2 * term.ShiftX) + side) * spacing;
            cuts.MarkBoundary(x, 0);
            if (!branch.First.IsReal)
            {
                cuts.MarkBoundary(((2 * term.ShiftY) + side) * spacing, Math.PI / 2);
                cuts.MarkCorner(x, ((2 * term.ShiftY) - 1) * spacing);
                cuts.MarkCorner(x, ((2 * term.ShiftY) + 1) * spacing);
            }
        }

        // At θ = π/4 a boundary of the second user runs through corners of the first's cells, so no node may lie there.
        double[] diagonal = lastAngle > Math.PI / 4 && !branch.First.IsReal ? [Math.PI / 4] : [];
        var found = cuts.ToArray().Select(cut => cut - offset);
        return [.. found.Where(cut => diagonal.All(angle => Math.Abs(cut - angle) > AngleCuts.Closest)).Concat(diagonal).Order()];
    }

    /// <summary>One term at one θ, integrated over ρ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Bounded Along(Term term, double angle)
    {
        cancellation.ThrowIfCancellationRequested();
        var (sin, cos) = Math.SinCos(angle);
        double firstHalf = branch.FirstHalfSpacing,
            secondHalf = branch.SecondHalfSpacing;
        double speedX = secondHalf * ((term.Symbol.X * cos) - (term.Symbol.Y * sin));
        double speedY = secondHalf * ((term.Symbol.X * sin) + (term.Symbol.Y * cos));
        double shiftX = 2 * firstHalf * term.ShiftX,
            shiftY = 2 * firstHalf * term.ShiftY;
        double allowance = budget / (2 * Math.Max(16, branch.First.Size));
        var integral = new RatioIntegral(branch, tolerance / 4, allowance);

        // Below this the second user is lost in the noise and the residual, whatever was decided.
        integral.MarkScale((firstHalf + branch.NoiseUnit(0)) / (secondHalf * branch.Second.Levels), term.Share.Largest);

        // A crossing is a step only where the residual is in, or near, the region that this shift can leave it in.
        void Mark(double distance, double speed)
        {
            double ratio = distance / speed;
            double near = (8 * branch.NoiseUnit(ratio)) + (1e-9 * firstHalf);
            if (
                ratio > 0
                && ratio < 2 * branch.LargestRatio
                && term.Share.SquaredDistanceToSupport((ratio * speedX) - shiftX, (ratio * speedY) - shiftY, firstHalf) <= near * near
            )
            {
                integral.MarkCrossing(distance, speed, term.Share.Largest);
            }
        }

        for (int side = -1; side <= 1; side += 2)
        {
            Mark(shiftX + (side * firstHalf), speedX);
            Mark(shiftY + (side * firstHalf), branch.First.IsReal ? 0 : speedY);
        }

        for (int boundary = 2 - branch.Second.Levels; boundary < branch.Second.Levels; boundary += 2)
        {
            Mark((shiftX * cos) + (shiftY * sin), secondHalf * (term.Symbol.X - boundary));
        }

        for (int boundary = 2 - branch.Second.QuadratureLevels; boundary < branch.Second.QuadratureLevels; boundary += 2)
        {
            Mark((shiftY * cos) - (shiftX * sin), secondHalf * (term.Symbol.Y - boundary));
        }

        cells.Use(term.Share, term.Errors, angle);
        return integral.Mean(
            (ratio, density) =>
            {
                double scale = 1 / branch.NoiseUnit(ratio);
                return cells.Mean(
                    ((ratio * speedX) - shiftX) * scale,
                    ((ratio * speedY) - shiftY) * scale,
                    firstHalf * scale,
                    ratio * secondHalf * scale,
                    allowance / density
                );
            }
        );
    }

    private sealed record Term((int X, int Y) Symbol, int ShiftX, int ShiftY, StepGrid Share, StepGrid Errors);
}
