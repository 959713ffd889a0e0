namespace NomaBer.Studies;

/// <summary>The conclusion of a check, in words.</summary>
internal sealed class Verdict
{
    private readonly CurveCheck check;
    private readonly Comparison ours;
    private readonly List<Comparison> explanations;
    private readonly List<(string Name, string Words)> scatter;

    public Verdict(CurveCheck check, Comparison ours, List<Comparison> explanations)
    {
        this.check = check;
        this.ours = ours;
        this.explanations = explanations;
        scatter = ours.Agrees || check.File.Doubt?.IsGuess == true || Silent().Any() ? [] : [.. Scatter.Explain(ours, check.Noise, check.File).Where(cause => explanations.Count == 0 || cause.Name == "reused-draws")];
    }

    /// <summary>The short names of the causes that were found.</summary>
    public IEnumerable<string> Causes => explanations.Select(fit => fit.Model.Name).Concat(scatter.Select(cause => cause.Name));

    public static string Short(double ratio) => ratio is >= 1000 and < 1e6 ? Invariant($"{ratio:0}") : Invariant($"{ratio:g3}");

    public IEnumerable<string> Lines()
    {
        var present = ours.Points.Select(gap => gap.Point.Whose).Distinct().ToList();
        var absent = Enumerable.Range(0, check.Study.Users).Where(user => present.TrueForAll(whose => (whose.User ?? user) != user)).ToList();
        string[] missing = absent.Count == 0 ? [] : [$"The file has no curve of user {string.Join(" or ", absent.Select(user => user + 1))}, which was not checked."];
        return [.. missing, .. ours.Agrees ? Agreement(absent.Count > 0 ? $" of {string.Join(" and ", present.Select(whose => whose.Name))}" : "") : Difference()];
    }

    private static string Span(IEnumerable<double> ratios) => Numbers.Span(ratios, Short) + " times ours";

    private static IEnumerable<double> Ratios(Comparison comparison) => comparison.Points.Where(gap => gap.Point.Value > 0).Select(gap => gap.Ratio);

    private IEnumerable<string> Agreement(string whose)
    {
        if (check.File.OtherReading is { } reading)
        {
            yield return $"The file can be read in several ways, and one agrees: {reading}.";
        }

        yield return Invariant($"Your curve{whose} agrees with ours at all {ours.Points.Count} points, within its sampling noise and rounding.");
        if (check.Noise.IsAssumed && Ratios(ours).Any(ratio => Math.Abs(ratio - 1) > 0.1))
        {
            yield return $"That noise is only assumed, and your curve is {Span(Ratios(ours))}. Give --curve-trials for a sharper test.";
        }
    }

    /// <summary>For each user, the zeros that chance cannot explain.</summary>
    private IEnumerable<IGrouping<Whose, Comparison.Gap>> Zeros() =>
        ours.Points.Where(gap => gap.Point.Value == 0 && ours.StandsOut(gap) && check.Study.Quantity.Event is not null).GroupBy(gap => gap.Point.Whose);

    /// <summary>Those of the users who have nothing but zeros.</summary>
    private IEnumerable<IGrouping<Whose, Comparison.Gap>> Silent() =>
        Zeros().Where(user => ours.Points.TrueForAll(gap => gap.Point.Whose != user.Key || gap.Point.Value == 0));

    private IEnumerable<string> Difference()
    {
        bool areOnlyZerosOff = Zeros().Any() && ours.Points.TrueForAll(gap => gap.Point.Value == 0 || !ours.StandsOut(gap));
        yield return areOnlyZerosOff || !Ratios(ours).Any() ? "Your curve differs from ours." : $"Your curve differs from ours: it is {Span(Ratios(ours))}.";
        if (check.File.Doubt is var (doubt, isGuess))
        {
            yield return doubt;
            if (isGuess)
            {
                yield break;
            }
        }

        foreach (var user in explanations.Count == 0 ? Zeros() : [])
        {
            var worst = user.MinBy(gap => gap.Sigmas)!;
            double due = worst.Expected.Value / worst.Point.Step!.Value;
            double unit = Math.Pow(10, Math.Max(0, Math.Floor(Math.Log10(due)) - 2));
            string more = user.Count() > 1 ? Invariant($", and none at {user.Count() - 1} more point(s) that need some") : "";
            string events = $"{check.Study.Quantity.Event}s";
            yield return Invariant($"{user.Key.Title} has no {events} at {worst.Point.Snr} {check.Plan.Axis.Measure}, where about {Math.Round(due / unit) * unit:N0} are due{more}.");
        }

        if (explanations.Count > 0)
        {
            yield return explanations.Count == 1 ? "One mistake explains it:" : "These mistakes explain it equally well:";
        }

        foreach (var fit in explanations)
        {
            yield return $"  - your curve is {Size(fit)}: {fit.Model.Description}{(fit.Model.Interval is { } interval ? $" (95% interval: {interval})" : "")}.";
            if (fit.Model.Options is { } options)
            {
                yield return $"    It is right for {options}";
            }
        }

        foreach (var (_, words) in scatter)
        {
            yield return words;
        }

        if (!Causes.Any())
        {
            yield return areOnlyZerosOff ? "Check that every user's errors are counted and saved at every SNR."
                : "No single cause found. Check the study's options"
                    + (check.Noise.IsAssumed ? ", and give --curve-trials if the points rest on fewer trials than assumed." : ".");
        }
    }

    private string Size(Comparison fit)
    {
        var right = ours.Points.ToDictionary(gap => gap.Point, gap => gap.Expected.Known);
        return fit.Model.ShiftDb is { } shift ? Invariant($"{Math.Abs(shift):0.00} dB to the {(shift > 0 ? "right" : "left")}")
            : fit.Model.Factor is { } factor ? $"ours times {Short(factor)}"
            : Span(fit.Points.Where(gap => gap.Point.Value > 0).Select(gap => Math.Min(1e300, gap.Expected.Known / right[gap.Point])));
    }
}
