namespace NomaBer.Studies;

/// <summary>Tries the mistakes on a curve that differs from ours. A short simulation rules most of them out before the judge is asked.</summary>
internal sealed class Diagnosis(Comparison ours, Judge judge, Judge quick)
{
    // Mistakes whose misfit is within this of the best one's fit the data equally well.
    private const double EqualFit = 12;
    private const int LevelsToScreen = 8;
    private const double ScreenLimit = 6;
    private const int MostPoints = 400;

    // The points that are furthest off come first, since most mistakes fail on them at once. A long curve is thinned.
    private readonly List<CurvePoint> points =
        [.. ours.Points.Where((_, index) => index % ((ours.Points.Count / MostPoints * 2) + 1) == 0).OrderByDescending(gap => Math.Abs(gap.Sigmas)).Select(gap => gap.Point)];

    /// <summary>The simplest mistakes that fit as well as any, best first.</summary>
    public List<Comparison> Run(OtherConventions conventions, Action<double> report)
    {
        // Any noise that is low enough explains a curve of zeros.
        if (points.TrueForAll(point => point.Value == 0))
        {
            return [];
        }

        var others = Attempt(() => conventions.All().ToList()) ?? [];
        var slips = Slips.On(ours.Model, conventions.InPlace).Select(Attempt).OfType<Mistake>();
        List<Mistake> mistakes = [.. slips.Concat(others).OrderBy(mistake => mistake.Changes)];
        List<Comparison> fits = [];
        bool IsSettled(int changes) => fits.Exists(fit => fit.Model.Changes < changes && fit.Misfit <= EqualFit);
        foreach (var (index, mistake) in mistakes.Index().TakeWhile(next => !IsSettled(next.Item.Changes)))
        {
            report((double)index / mistakes.Count);
            fits.AddRange(Fit(mistake) is { } fit ? [fit] : []);
        }

        if (!IsSettled(2))
        {
            var free = new FreeFits(new(ours.Model, ours.Points.Where(gap => points.Contains(gap.Point)).Select(gap => (gap.Point, gap.Expected))), judge);

            // A fitted number always helps a little, so it must take away half of the misfit.
            bool IsTelling(Comparison fit) => fit.Misfit / fit.Points.Count < ours.Misfit / ours.Points.Count / 2;
            var shifts = Attempt(() => free.Shifts(rough => Survives(rough with { Inflation = 4 })).ToList()) ?? [];
            fits.AddRange(((IEnumerable<Mistake>[])[shifts, free.Factors()]).SelectMany(choices => choices.Select(Fit).OfType<Comparison>().Where(IsTelling).Take(1)));
        }

        var best = fits.FindAll(fit => fit.Misfit <= fits.Min(other => other.Misfit) + EqualFit);
        var simplest = best.GroupBy(fit => (fit.Model.Changes, fit.Model.IsFitted)).MinBy(equals => equals.Key);
        return [.. simplest?.OrderBy(fit => Math.Round(fit.Misfit, 1)).AsEnumerable() ?? []];
    }

    /// <summary>A mistake that leads past the limits is not the one that was made.</summary>
    private static T? Attempt<T>(Func<T?> work)
        where T : class
    {
        try
        {
            return work();
        }
        catch (InvalidInputException)
        {
            return null;
        }
    }

    private bool Survives(Mistake mistake)
    {
        var levels = points.Select(point => point.Snr).Distinct().ToList();
        var chosen = levels.Take(LevelsToScreen / 2).Concat(levels.Order().Chunk((levels.Count * 2 / LevelsToScreen) + 1).Select(chunk => chunk[0])).ToHashSet();
        return Attempt(() => new[] { quick.Compare(mistake, points.FindAll(point => chosen.Contains(point.Snr)), ScreenLimit) }) is not [null];
    }

    /// <summary>A model that gives only bounds agrees with much and explains nothing, so half of its values must be known.</summary>
    private Comparison? Fit(Mistake mistake) =>
        Survives(mistake) && Attempt(() => judge.Compare(mistake, points, Comparison.Limit(points.Count))) is { Agrees: true } fit
        && 2 * fit.Points.Count(gap => gap.Point.Value > 0 && gap.Expected.RelativeError < 0.5) >= fit.Points.Count(gap => gap.Point.Value > 0)
            ? fit
            : null;
}
