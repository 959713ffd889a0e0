namespace NomaBer.Studies;

/// <summary>Finds the place of a <see cref="FreeValue"/> that brings our curve nearest to someone's: roughly by a quick judge, and then by least squares.</summary>
/// <param name="points">The points to fit.</param>
/// <param name="judge">The accurate judge.</param>
internal sealed class FreeFit(List<CurvePoint> points, Judge judge)
{
    private const int MostHalvings = 16;
    private const int MostSteps = 3;

    /// <summary>The place with the least misfit on some points, and that misfit; null where that lies at an end of the grid.</summary>
    public static (double Place, double Misfit)? Search(FreeValue free, List<CurvePoint> few, Judge quick)
    {
        (double Place, double Misfit) best = (0, double.PositiveInfinity);
        void Try(double place)
        {
            double misfit = Diagnosis.Attempt(() => quick.Compare(free.At(place), few, mostMisfit: best.Misfit))?.Misfit ?? double.PositiveInfinity;
            best = misfit < best.Misfit ? (place, misfit) : best;
        }

        // The middle comes first, since a good misfit lets the rest stop after a point or two.
        double[] grid = free.Grid;
        grid.Index().OrderBy(place => Math.Abs(place.Index - (grid.Length / 2))).ToList().ForEach(place => Try(place.Item));
        int at = Array.IndexOf(grid, best.Place);
        if (!double.IsFinite(best.Misfit))
        {
            return null;
        }

        var (low, high) = (grid[Math.Max(0, at - 1)], grid[Math.Min(grid.Length - 1, at + 1)]);
        for (int halving = 0; halving < MostHalvings && high - low > free.Step / (best.Misfit > few.Count ? 16 : 1); halving++)
        {
            // The wider side is halved.
            double centre = best.Place;
            double next = (centre + (high - centre > centre - low ? high : low)) / 2;
            Try(next);
            double worse = best.Place == next ? centre : next;
            (low, high) = worse < best.Place ? (worse, high) : (low, worse);
        }

        return best;
    }

    /// <summary>Steps of Gauss and Newton from a place. It gives the place with its standard error, or null where the curve does not fix it.</summary>
    public (double Place, double Error)? Refine(FreeValue free, double place)
    {
        var measured = points.FindAll(point => point.Value > 0);
        List<Comparison.Gap> Gaps(double at) => judge.Compare(free.At(at), measured)!.Points;
        var model = free.At(place);
        var gaps = Gaps(place);
        double[] slopes = [.. gaps.Zip(Gaps(place + free.Step), (here, there) => (here.LogRatio - there.LogRatio) / free.Step)];
        for (int step = 0; ; step++)
        {
            var terms = gaps.Zip(slopes, (gap, slope) => (Weight: 1 / gap.LogVariance(model), Gap: gap.LogRatio, Slope: slope)).ToList();
            double curvature = terms.Sum(term => term.Weight * term.Slope * term.Slope);
            var (move, error) = (terms.Sum(term => term.Weight * term.Slope * term.Gap) / curvature, 1 / Math.Sqrt(curvature));
            if (!(Math.Abs(move) + error < 12 * Math.Max(0.25, free.Step)))
            {
                return null;
            }

            place += move;
            if (Math.Abs(move) < Math.Max(2 * error, free.Step / 2) || step == MostSteps)
            {
                return (place, error);
            }

            gaps = Gaps(place);
        }
    }
}
