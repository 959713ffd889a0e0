namespace NomaBer.Studies;

/// <summary>
/// Tries the mistakes on a curve that differs from ours, and then frees each number of the study. A short simulation rules most of them out
/// before the judge is asked.
/// </summary>
internal sealed class Diagnosis(Comparison ours, Judge judge, Judge quick, SmoothError smooth)
{
    // Mistakes whose misfit is within this of the best one's fit the data equally well.
    private const double EqualFit = 12;
    private const int LevelsToScreen = 8;
    private const int LevelsToSearch = 4;
    private const double ScreenLimit = 6;
    private const int MostLevels = 11;
    private const int MostPoints = 400;
    private const int MostRefined = 5;

    // A cause must make the curve e to this power likelier than a smooth error of ours does, since dozens are tried. A smooth error of its own
    // may lead it by less than the second.
    private const double LeastLead = 3;
    private const double MostLag = 5;

    // The share of a free value's grid that it could have lain in, before the curve was seen, and the most of that in its own units.
    private const double LikelyShare = 0.25;
    private const double LikelyWidth = 10;

    // The points that are furthest off come first, since most mistakes fail on them at once. A long curve is thinned.
    private readonly List<CurvePoint> points =
        [.. AtSomeLevels([.. ours.Points.OrderByDescending(gap => Math.Abs(gap.Sigmas)).Select(gap => gap.Point)], 1, MostLevels).Take(MostPoints)];

    /// <summary>A mistake that leads past the limits is not the one that was made.</summary>
    public static T? Attempt<T>(Func<T?> work)
    {
        try
        {
            return work();
        }
        catch (InvalidInputException)
        {
            return default;
        }
    }

    /// <summary>The simplest mistakes that fit as well as any, best first.</summary>
    public List<Comparison> Run(CheckedStudy study, CurveFile file, Action<double> report)
    {
        // Any noise that is low enough explains a curve of zeros.
        if (points.TrueForAll(point => point.Value == 0))
        {
            return [];
        }

        var (none, conventions) = (ours.Model, new OtherConventions(study, file, ours.Model));
        List<FreeValue> free = [Scalings.Shift(none), Scalings.Factor(none), .. new FreeSettings(study, none, conventions.InPlace).All()];
        var slips = free.SelectMany(value => value.Named).Concat(new Slips(study, none, points, conventions.InPlace).All()).Select(Attempt).OfType<Mistake>();
        List<Comparison> fits = [];
        bool IsSettled(int changes) => fits.Exists(fit => fit.Model.Changes < changes && fit.Misfit <= Math.Max(EqualFit, fit.Points.Count));
        foreach (var equals in slips.Concat(Attempt(() => conventions.All().ToList()) ?? []).GroupBy(mistake => mistake.Changes).OrderBy(equals => equals.Key))
        {
            report(Math.Min(0.5, equals.Key / 6.0));
            var left = IsSettled(equals.Key) ? [] : Workers.Map([.. equals], judge.Threads, mistake => Survives(mistake) ? mistake : null);
            fits.AddRange(left.OfType<Mistake>().Select(mistake => Fit(mistake, 0)).OfType<Comparison>());
        }

        fits.AddRange(IsSettled(2) ? [] : Fitted(free, report));
        var best = fits.FindAll(fit => fit.Misfit <= fits.Min(other => other.Misfit) + EqualFit);
        var simplest = best.GroupBy(fit => (fit.Model.Changes, fit.Model.IsFitted)).MinBy(equals => equals.Key);
        return [.. simplest?.OrderBy(fit => Math.Round(fit.Misfit, 1)).DistinctBy(fit => (fit.Model.Name, fit.Model.Options)).Select(WithInterval) ?? []];
    }

    /// <summary>The points at some levels: those that are furthest off, and others spread over the curve.</summary>
    private static List<CurvePoint> AtSomeLevels(List<CurvePoint> among, int worst, int spread)
    {
        var levels = among.Select(point => point.Snr).Distinct().ToList();
        var sorted = levels.Order().ToList();
        var chosen = levels.Take(worst).Concat(Enumerable.Range(0, spread).Select(step => sorted[step * (sorted.Count - 1) / (spread - 1)])).ToHashSet();
        return among.FindAll(point => chosen.Contains(point.Snr));
    }

    private IEnumerable<Comparison> Fitted(List<FreeValue> free, Action<double> report)
    {
        const int FewestPoints = 3;
        if (points.Count(point => point.Value > 0) < FewestPoints)
        {
            yield break;
        }

        // A curve that lies below all that the quick judge can see is searched by the other.
        var seen = points.FindAll(point => point.Value > quick.LeastSeen);
        var (few, rough) = seen.Count >= FewestPoints ? (AtSomeLevels(seen, 1, LevelsToSearch), quick) : (AtSomeLevels(points, 1, 2), judge);
        var found = free.Zip(Workers.Map(free, judge.Threads, value => FreeFit.Search(value, few, rough)), (value, best) => (Value: value, Best: best));
        var promising = found.Where(each => each.Best?.Misfit < ScreenLimit * (few.Count + 2)).OrderBy(each => Math.Max(each.Best!.Value.Misfit, 2 * few.Count));
        foreach (var (index, (value, best)) in promising.Where(each => Survives(each.Value.At(each.Best!.Value.Place) with { Inflation = 4 })).Take(MostRefined).Index())
        {
            report(0.6 + (0.4 * index / MostRefined));
            if (Attempt(() => new FreeFit(points, judge).Refine(value, best!.Value.Place)) is var (place, error) && Attempt(() => Read(value, place, error)) is { } fit)
            {
                yield return fit;
            }
        }
    }

    /// <summary>A usual value that lies near the fitted one, and else that itself. Either pays for the places that it could have had.</summary>
    private Comparison? Read(FreeValue value, double place, double error)
    {
        // A shift only describes the curve, and a factor is itself a smooth error, so they need less of a lead.
        double price = Math.Log(Math.Max(1, Math.Min(LikelyWidth, LikelyShare * (value.Grid[^1] - value.Grid[0])) / (error * Math.Sqrt(Math.Tau))));
        price = value.At(place) switch { { Factor: not null } => 1 - LeastLead, { ShiftDb: not null } => price - LeastLead, _ => price };
        var near = value.Usual.Where(usual => usual.Name is null && Math.Abs(usual.Place) > 0.04 && Math.Abs(usual.Place - place) < (3 * error) + 0.01)
            .OrderBy(usual => Math.Abs(usual.Place - place)).ToList();
        string Causes() => string.Join("; or ", near.Where(usual => Math.Abs(usual.Place - near[0].Place) < 0.005).Select(usual => usual.Cause).Distinct());
        string? interval = Interval(value, place, error);
        return (near.Count > 0 ? Fit(value.Read(near[0] with { Cause = Causes() }) with { Interval = interval }, price) : null)
            ?? Fit(value.At(place) with { Changes = 2, IsFitted = true, Interval = interval }, price);
    }

    /// <summary>Null where both ends read the same.</summary>
    private static string? Interval(FreeValue value, double place, double error) =>
        (value.Print(place - (1.96 * error)), value.Print(place + (1.96 * error))) is var (low, high) && low != high ? $"{low} to {high}" : null;

    /// <summary>A slip that is one value of a setting is given with the values that fit too.</summary>
    private Comparison WithInterval(Comparison fit) =>
        fit.Model is { Free: var (value, start), Options: not null } && start > value.Grid[0] && Attempt(() => new FreeFit(points, judge).Refine(value, start)) is var (place, error)
            ? fit.Under(fit.Model with { Interval = Interval(value, place, error) })
            : fit;

    private bool Survives(Mistake mistake) =>
        Attempt(() => new[] { quick.Compare(mistake, AtSomeLevels(points, LevelsToScreen / 2, LevelsToScreen / 2), ScreenLimit) }) is not [null];

    /// <summary>
    /// The comparison, if a mistake earns its name. A model that gives only bounds agrees with much and explains nothing, so half of its
    /// values must be known.
    /// </summary>
    private Comparison? Fit(Mistake mistake, double price) =>
        Attempt(() => judge.Compare(mistake, points, Comparison.Limit(points.Count))) is { Agrees: true } fit
        && 2 * fit.Points.Count(gap => gap.Point.Value > 0 && gap.Expected.RelativeError < 0.5) >= fit.Points.Count(gap => gap.Point.Value > 0)
        && smooth.Lead(fit, ours) > LeastLead + price && smooth.Lead(fit, fit) > -MostLag
            ? fit
            : null;
}
