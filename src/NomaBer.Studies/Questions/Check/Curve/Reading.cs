namespace NomaBer.Studies;

/// <summary>One way to take a file's series.</summary>
/// <param name="Study">What they are compared with.</param>
/// <param name="Data">The series.</param>
internal sealed record Reading(CheckedStudy Study, DataFile Data)
{
    /// <summary>How it differs from the usual reading; null for that.</summary>
    public string? Words { get; private init; }

    /// <summary>Changes the roles that the names have given.</summary>
    public Action<List<Field>>? Change { get; private init; }

    /// <summary>It is no better than these, and so does not count if one of them agrees too.</summary>
    public Reading[] Rivals { get; init; } = [];

    public Reading And(string words, Action<List<Field>> change) => this with { Words = Words is null ? words : $"{Words}, and {words}", Change = Change + change };
}
