using MathNet.Numerics;

namespace NomaBer.Studies;

/// <summary>The points of a curve that are measurements, each with the count that it rests on: from the file, from an option, or by default.</summary>
/// <param name="Points">The points.</param>
/// <param name="Source">Where their counts come from, in words.</param>
/// <param name="IsAssumed">Whether that is the default.</param>
internal sealed record SamplingNoise(List<CurvePoint> Points, string Source, bool IsAssumed)
{
    private const double DefaultErrors = 100;
    private const double DefaultTrials = 1e4;
    private const int MostRunsApart = 8;

    // Two runs of one setting differ by more standard deviations than this about once in a million.
    private const double RepeatLimit = 5;

    /// <summary>The values that are no points, and why.</summary>
    public List<string> LeftOut { get; } = [];

    public static SamplingNoise Complete(CurveFile file, CheckedStudy study)
    {
        var counted = Count(file.Points, study);
        var measured = counted.Points.FindAll(point => point.HasNoise);
        if (file.Points.Select(point => point.Whose).Concat(file.Blanks).Except(measured.Select(point => point.Whose)).FirstOrDefault() is { } empty)
        {
            throw new InvalidInputException(file.Points.Exists(point => point.Whose == empty)
                ? $"{file.Path} has only zeros for {empty.Name}, and without a count there is nothing to check; give --curve-trials, which makes a zero a measurement"
                : $"{file.Path} has no value for {empty.Name}, so there is nothing to check; fill in its column, or take that out");
        }

        // Short runs often give the same value by chance, so repeats are copies only if none differs.
        List<CurvePoint> distinct = [.. measured.DistinctBy(point => (point.Snr, point.Whose, point.Value, point.Step))];
        var noise = counted with { Points = distinct.DistinctBy(point => (point.Snr, point.Whose)).Count() == distinct.Count ? distinct : measured };
        int repeats = noise.Points.Count - noise.Points.DistinctBy(point => (point.Snr, point.Whose)).Count();
        (int Count, string What)[] dropped =
        [
            (file.Blanks.Count, "cell(s) without a number, as not measured"),
            (counted.Points.Count - measured.Count, "zero(s), as not measured, since their count is unknown"),
            (measured.Count - noise.Points.Count, "exact repeat(s) of a point"),
        ];
        noise.LeftOut.AddRange(dropped.Where(kind => kind.Count > 0).Select(kind => Invariant($"{kind.Count} {kind.What}")));
        noise.CheckRepeats(file, study);
        return measured.Count == 0 ? throw new InvalidInputException($"{file.Path} holds no values, so there is nothing to check; give a curve with measured points")
            : repeats == 0 ? noise
            : noise with
            {
                Points = [.. noise.Points.GroupBy(point => (point.Snr, point.Whose)).SelectMany(runs => Summed([.. runs], noise.IsAssumed))],
                Source = Invariant($"{noise.Source}; {repeats} point(s) repeat an SNR, and count as further runs"),
            };
    }

    /// <summary>Many runs become one point, since the test is for counts that are not all tiny. Runs of no known length weigh alike.</summary>
    private static List<CurvePoint> Summed(List<CurvePoint> runs, bool isAssumed)
    {
        if (runs.Count <= MostRunsApart || runs.Exists(run => run.Step is null || run.StandardError is not null))
        {
            return runs;
        }

        double usual = runs.Average(run => run.Step!.Value);
        double Length(CurvePoint run) => 1 / (isAssumed ? usual : run.Step!.Value);
        double total = runs.Sum(Length);
        return [runs[0] with { Value = runs.Sum(run => run.Value * Length(run)) / total, Step = 1 / total, Rounding = runs.Max(run => run.Rounding) }];
    }

    private static SamplingNoise Count(List<CurvePoint> points, CheckedStudy study)
    {
        string? key = study.Settings.OneOf(CheckQuestion.CurveTrials.Name, CheckQuestion.CurveErrors.Name);
        List<CurvePoint> OfTrials(double trials) =>
            points.ConvertAll(point => point with { Step = 1 / (trials * point.Whose.Units(study.Link, study.Metric)), StandardError = null });
        if (key == CheckQuestion.CurveTrials.Name)
        {
            double trials = CheckQuestion.CurveTrials.Read(study.Settings);
            return new(OfTrials(trials), Invariant($"{trials:G6} trials a point, as given"), false);
        }

        if (key is not null)
        {
            double errors = study.Quantity.Event is null
                ? throw study.Settings.Error(key, "a mean rate counts no errors; give --curve-trials")
                : CheckQuestion.CurveErrors.Read(study.Settings);
            var counted = points.ConvertAll(point => point with { Step = point.Value > 0 ? point.Value / errors : null, StandardError = null });
            return new(counted, Invariant($"{errors:G6} errors a point, as given"), false);
        }

        if (points.Exists(point => point.HasNoise) && points.TrueForAll(point => point.HasNoise || point.Value == 0))
        {
            return new(points, "from the counts or intervals in the file", false);
        }

        if (!study.Quantity.IsProbability)
        {
            return new(OfTrials(DefaultTrials), Invariant($"assumed, {DefaultTrials} trials a point; --curve-trials gives the real count"), true);
        }

        var steps = points.Where(point => point.Value > 0).GroupBy(point => point.Whose).ToDictionary(user => user.Key, user => Math.Max(CountingStep([.. user]), DecimalStep([.. user])));
        string fewer = points.Exists(point => point.Value > 0 && steps[point.Whose] > point.Value / DefaultErrors) ? " or fewer where the values show it" : "";
        return new(
            points.ConvertAll(point => point.HasNoise || point.Value == 0 ? point : point with { Step = Math.Max(point.Value / DefaultErrors, steps[point.Whose]) }),
            Invariant($"assumed, {DefaultErrors} errors a point{fewer}; --curve-trials or --curve-errors gives the real count"),
            true);
    }

    /// <summary>
    /// A run of a fixed number of trials gives rates that are all multiples of one error's worth, and its last points
    /// may rest on very few. This finds that worth, where chance could hardly have made the rates fit it; else it gives 0.
    /// </summary>
    private static double CountingStep(List<CurvePoint> points)
    {
        var least = points.MinBy(point => point.Value)!;
        for (int errors = 1; errors < DefaultErrors; errors++)
        {
            double step = least.Value / errors;
            var others = points
                .Where(point => point != least)
                .Select(point => (Count: point.Value / step, Play: ((point.Rounding + (point.Value * least.Rounding / least.Value)) / step) + 1e-6))
                .ToList();
            double chance = others.Aggregate(1.0, (product, other) => product * Math.Min(1, 2 * other.Play));
            if (chance < 0.3 / errors && others.TrueForAll(other => Math.Abs(other.Count - Math.Round(other.Count)) <= other.Play))
            {
                return step;
            }
        }

        return 0;
    }

    /// <summary>
    /// After a round number of trials, one error's worth is a unit of the last decimal place or a few of them, and looks like
    /// rounding. This gives the largest that divides every value.
    /// </summary>
    private static double DecimalStep(List<CurvePoint> points)
    {
        const double FewestTrials = 1000;
        double unit = 2 * points.Min(point => point.Rounding);
        return points.Max(point => point.Value) < 1e12 * unit
            ? Math.Min(1 / FewestTrials, unit * Euclid.GreatestCommonDivisor([.. points.Select(point => (long)Math.Round(point.Value / unit))]))
            : 0;
    }

    /// <summary>Two values for one user and SNR are two runs if chance explains their gap, and else two curves.</summary>
    private void CheckRepeats(CurveFile file, CheckedStudy study)
    {
        double Sigmas(CurvePoint first, CurvePoint later)
        {
            // A mean rate's trials spread by less than its value.
            double larger = Math.Max(first.Value, later.Value);
            double spread = !study.Quantity.IsProbability ? larger : first.Whose.Units(study.Link, study.Metric);
            double Variance(CurvePoint point) => point.StandardError is { } error ? error * error : spread * point.Step!.Value * larger;
            double gap = Math.Abs(later.Value - first.Value) - first.Rounding - later.Rounding - (0.01 * larger);
            return gap <= 0 ? 0 : Math.Sign(later.Value - first.Value) * gap / Math.Sqrt(Variance(first) + Variance(later) + 1e-300);
        }

        var pairs = Points.GroupBy(point => (point.Snr, point.Whose))
            .SelectMany(runs => runs.Zip(runs.Skip(1), (first, later) => (First: first, Later: later, Sigmas: Sigmas(first, later)))).ToList();
        if (pairs.Exists(pair => Math.Abs(pair.Sigmas) > RepeatLimit)
            || pairs.GroupBy(pair => pair.First.Whose).Any(user => Math.Abs(user.Sum(pair => pair.Sigmas)) > RepeatLimit * Math.Sqrt(user.Count())))
        {
            var (first, later, _) = pairs.MaxBy(pair => Math.Abs(pair.Sigmas));
            string values = Invariant($"{first.Whose.Name} at {first.Snr} {file.Layout.Axis.Measure}, as {first.Value:g4} and {later.Value:g4}");
            throw file.Pooled?.IfTheyDiffer ?? new InvalidInputException(
                $"{file.Path}: {first.Place} and {later.Place} repeat an SNR, and give {values}, which are not two runs of one setting; keep one curve in the file, or add a column that tells them apart");
        }
    }
}
