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

    /// <summary>What keeps a problem from those of some lists that come nearest to covering it, and what they take instead.</summary>
    public static Gap Nearest(IEnumerable<Coverage> lists, Problem problem)
    {
        var measured = lists.Select(list => (List: list, Gaps: list.Gaps(problem).ToList()));
        var nearest = measured
            .GroupBy(each => each.Gaps.Sum(gap => gap.DistanceFrom(each.List)))
            .MinBy(group => group.Key)!
            .ToList();
        var worst = nearest[0].Gaps.MaxBy(gap => gap.DistanceFrom(nearest[0].List))!;
        if (worst.Subject is Coverage.Metrics or Coverage.Links or Coverage.Conditions)
        {
            return worst;
        }

        string[] causes = [.. nearest.SelectMany(each => each.Gaps).Select(gap => gap.What).Distinct()];
        var allowed = nearest
            .Select(each => each.Gaps.Select(gap => List([.. each.List.WordsFor(gap.Subject)], "or")))
            .Where(words => !words.Contains(""))
            .Select(words => string.Join(" with ", words))
            .Distinct()
            .ToList();
        string only = allowed.Count > 0 ? $" (only {string.Join(", or ", allowed)})" : "";
        return worst with
        {
            What = $"{List(causes, "and")}{(causes.Length > 1 ? " together" : only == "" ? "" : " here")}{only}",
        };
    }

    /// <summary>Words with commas between them, and a conjunction before the last.</summary>
    public static string List(string[] words, string conjunction) =>
        words.Length < 2 ? string.Concat(words) : $"{string.Join(", ", words[..^1])} {conjunction} {words[^1]}";

    /// <summary>
    /// Nobody would change the metric or the link, or keep one user only, to suit a solver. A limit is reached only where all else fits.
    /// </summary>
    private int DistanceFrom(Coverage list) =>
        Subject switch
        {
            Coverage.Metrics => 1000,
            Coverage.Links => 100,
            nameof(Link.Users) when list.WordsFor(Subject).SequenceEqual(["1"]) => 20,
            Coverage.Conditions => 1,
            _ => 2,
        };
}
