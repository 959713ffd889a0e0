namespace NomaBer.Studies;

/// <summary>One of the design commands, at a single point. <see cref="DesignRun"/> takes it over cases, sweeps and SNRs.</summary>
internal interface IDesign
{
    /// <summary>Whether it finds the powers, for levels that are given.</summary>
    bool FindsPowers => false;

    /// <summary>A case's settings as it reads them, and whether they must give powers.</summary>
    (SettingSet Settings, bool NeedsPowers) Read(SettingSet settings);

    /// <summary>Checks a point, and returns its computation.</summary>
    Func<IProgress<double>?, CancellationToken, Finding> Prepare(DesignCase question);
}

/// <summary>What a design found at one point.</summary>
/// <param name="Rows">Its rows, with each cell under its column's name.</param>
/// <param name="Lines">The same for people, with each cell under its heading.</param>
internal sealed record Finding(List<(string Column, object? Cell)[]> Rows, List<(string Heading, string Cell)[]> Lines)
{
    /// <summary>The sentences below its own table.</summary>
    public string[] Conclusion { get; init; } = [];

    /// <summary>The sentences that stand below a range's table too.</summary>
    public string[] Remarks { get; init; } = [];

    public string[] Warnings { get; init; } = [];

    /// <summary>The command that confirms it.</summary>
    public required string Confirmation { get; init; }

    /// <summary>Its points in a figure, with their users counted from 0.</summary>
    public required (DesignAxis Axis, List<(int User, Access Access, double Value)> Points) Drawn { get; init; }

    /// <summary>A better figure for where it is the only point.</summary>
    public Func<Chart>? Alone { get; init; }

    /// <summary>For an answer that depends on no more than this: the line that stands in for the conventions and the table.</summary>
    public string? Summary { get; init; }
}

/// <summary>What a design's figure has on its vertical axis.</summary>
internal sealed record DesignAxis(string Label, bool IsInDecibels, bool IsLogarithmic = false, bool IsByPosition = false);
