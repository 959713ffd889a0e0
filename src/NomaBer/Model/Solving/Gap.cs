namespace NomaBer;

/// <summary>Something that is not covered.</summary>
/// <param name="Subject">The property, or another subject of a <see cref="Coverage"/>.</param>
/// <param name="What">Its value in words.</param>
/// <param name="Mend">What to do about it; null where that is to use another method.</param>
internal sealed record Gap(string Subject, string What, string? Mend = null)
{
    /// <summary>A gap from its words, which may end in a semicolon and the mend.</summary>
    public static Gap Of(string subject, string text) =>
        text.Split("; ", 2) is [var what, var mend] ? new(subject, what, mend) : new(subject, text);

    /// <summary>What keeps a problem from those of some lists that come nearest to covering it.</summary>
    public static Gap Nearest(IEnumerable<Coverage> lists, Problem problem)
    {
        // Nobody would change the metric or the link to suit a solver, and a limit is reached only where all else fits.
        static int Distance(Gap gap) =>
            gap.Subject switch { Coverage.Metrics => 1000, Coverage.Links => 100, Coverage.Conditions => 1, _ => 2 };
        var gaps = lists.Select(list => (List: list, Gaps: list.Gaps(problem).ToList()));
        var nearest = gaps.GroupBy(each => each.Gaps.Sum(Distance)).MinBy(group => group.Key)!.ToList();
        Gap[] causes = [.. nearest.Select(each => each.Gaps.MaxBy(Distance)!).Distinct()];
        if (causes is not [var cause])
        {
            return causes[0] with { What = $"{List([.. causes.Select(gap => gap.What)], "and")} together" };
        }

        string allowed = List([.. nearest.SelectMany(each => each.List.WordsFor(cause.Subject)).Distinct()], "or");
        return Distance(cause) == 2 && allowed != "" ? cause with { What = $"{cause.What} here (only {allowed})" } : cause;
    }

    /// <summary>Words with commas between them, and a conjunction before the last.</summary>
    public static string List(string[] words, string conjunction) =>
        words.Length < 2 ? string.Concat(words) : $"{string.Join(", ", words[..^1])} {conjunction} {words[^1]}";
}
