using System.Text.RegularExpressions;

namespace NomaBer.Studies;

/// <summary>Tells which of several labelled curves is the study's, by the words that the labels and the study share.</summary>
internal sealed partial class StudyWords(CheckedStudy study)
{
    private readonly Dictionary<Field, string> chosen = [];
    private readonly HashSet<string> unused = [.. CheckQuestion.CurveSelect.Read(study.Settings, [])];

    /// <summary>The words of the option --curve-select that have chosen nothing.</summary>
    public IEnumerable<string> Unused => unused;

    /// <summary>The things that a label says which are true of the study, and those which are not.</summary>
    public (int Fits, int Clashes) Weigh(string label)
    {
        var link = study.Link;
        var heading = new Heading(label);
        bool Fades(string law) => link.Users.Any(user => user.Fading.ToString().StartsWith(law, StringComparison.Ordinal));
        (string Words, bool IsTrue)[] claims =
        [
            ("awgn|no fading", Fades("awgn")),
            ("rayleigh", Fades("rayleigh")),
            ("rician|ricean|rice", Fades("rician")),
            ("nakagami", Fades("nakagami")),
            ("ber", study.Metric == Metric.Ber),
            ("ser", study.Metric == Metric.Ser),
            ("outage", study.Metric == Metric.Outage),
            ("bler", study.Metric == Metric.Bler),
            ("ldpc", link.Packets?.IsCoded == true),
            ("ideal|normal approximation", link.Packets?.IsCoded != true),
            ("noma", !link.TakesTurns),
            ("oma|tdma|o?fdma", link.TakesTurns),
            ("uplink", link is Uplink),
            ("downlink", link is Downlink),
            ("fixed", link.Order == DecodingOrder.Fixed),
            ("dynamic", link.Order == DecodingOrder.Dynamic),
            ("received power", link.Order == DecodingOrder.ReceivedPower),
            ("sinr", link.Order == DecodingOrder.Sinr),
            ("mrc", link.Combiner == Combiner.Mrc),
            ("zf", link.Combiner == Combiner.Zf),
            ("mmse", link.Combiner == Combiner.Mmse),
            ("(perfect|ideal) sic|genie", link.Receiver == Receiver.PerfectSic),
            ("(?<!\\b(perfect|ideal|no|without|w o|wo) )sic", link.Receiver == Receiver.Sic),
            ("joint|j?ml", link.Receiver == Receiver.JointMl),
            ("linear|(no|without|w o|wo) sic", link.Receiver == Receiver.Linear),
        ];
        List<bool> said = [.. claims.Where(claim => heading.Has(claim.Words)).Select(claim => claim.IsTrue)];
        said.AddRange(study.Link.Users[0].Input is Modulation ? ModulationPattern().Matches(label[..Math.Min(label.Length, 200)]).Select(name => IsSent(name.Value)) : []);
        return (said.Count(isTrue => isTrue), said.Count(isTrue => !isTrue));
    }

    /// <summary>How well a label suits the study, for sorting: the best has no clash, is no formula's, and says most that is true.</summary>
    public (int, bool, int) Rank(string label) => (-Weigh(label).Clashes, !new Heading(label).IsTheory, Weigh(label).Fits);

    /// <summary>The label that the option names; else the one that fits the study best and clashes with nothing; else null.</summary>
    /// <param name="labels">The labels.</param>
    /// <param name="column">Their column, whose name may be that of a setting; null for sheets.</param>
    public string? Choose(IReadOnlyList<string> labels, Field? column = null)
    {
        if (column is not null && chosen.TryGetValue(column, out string? earlier))
        {
            return earlier;
        }

        static bool Same(string label, string word) => Cell.Number(label) is { } number ? number == Cell.Number(word) : Names.Match(label, word);
        foreach (string word in CheckQuestion.CurveSelect.Read(study.Settings, []).Where(unused.Contains))
        {
            if (labels.FirstOrDefault(label => Same(label, word)) is { } named)
            {
                unused.Remove(word);
                return column is null ? named : chosen[column] = named;
            }
        }

        if (SweepTarget.OfColumn(column?.Series.Name ?? "") is { IsNumeric: true } target)
        {
            string[] given = (study.Settings.TextOf(target.Setting) ?? "").Split(',');
            return labels.FirstOrDefault(label => Same(label, given.ElementAtOrDefault(given.Length > 1 ? target.User ?? 0 : 0) ?? ""));
        }

        var ranks = labels.Where(label => Weigh(label).Clashes == 0).GroupBy(Rank);
        return ranks.MaxBy(rank => rank.Key)?.ToList() is [var best] ? best : null;
    }

    /// <summary>The labels that each name another user, among those that suit the study; null where there are not several, or the option names one.</summary>
    public string[]? OfUsers(string[] labels)
    {
        var columns = labels.Where(label => Weigh(label).Clashes == 0 && !new Heading(label).IsTheory).ToDictionary(label => label, label => new Heading(label).ToColumn(holdsRates: true));
        string[] named = [.. columns.Where(each => each.Value is { Role: not Column.Unknown, User: not null } or { Mark: not null }).Select(each => each.Key)];
        int first = named.Any(label => columns[label].User == 0) ? 0 : 1;
        return named.Length > 1 && !labels.Any(IsSelected) && named.Select(label => CurveLayout.UserOf(columns[label], study.Link, first)).OfType<int>().Distinct().Count() == named.Length ? named : null;
    }

    /// <summary>Whether the option has a word for a label.</summary>
    public bool IsSelected(string label) => unused.Any(word => Names.Match(label, word));

    /// <summary>Notes that the option names the only label that there is, which is no fault.</summary>
    public void Pass(string label) => unused.RemoveWhere(word => Names.Match(label, word));

    private bool IsSent(string name)
    {
        try
        {
            var modulation = Names.ParseModulation(name);
            return study.Link.Users.Any(user => user.Modulation == modulation);
        }
        catch (InvalidInputException)
        {
            return false;
        }
    }

    [GeneratedRegex("[bq]psk|[0-9]{1,4}(?:x[0-9]{1,2})?[ _-]?(?:qam|pam|psk)|(?:qam|pam|psk)[_-]?[0-9]{1,4}", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex ModulationPattern();
}
