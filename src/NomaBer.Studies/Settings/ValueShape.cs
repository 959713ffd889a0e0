using System.Text.Json.Nodes;

namespace NomaBer.Studies;

/// <summary>What a setting's value looks like, for help and for forms.</summary>
/// <param name="Placeholder">How help shows it; null for a switch, which takes none.</param>
internal abstract record ValueShape(string? Placeholder)
{
    /// <summary>The words that it may be, where there is a fixed set.</summary>
    public IReadOnlyList<Choice> Choices { get; init; } = [];

    public bool IsList { get; init; }

    /// <summary>Whether it is one number, or a list of them.</summary>
    public bool IsNumeric { get; init; }

    public Measure Measure { get; init; }

    /// <summary>A value, as a result's column has it, in a legend.</summary>
    public Func<string, string> InPrint { get; init; } = text => text;
}

/// <summary>One word of a fixed set, with its name in print and what it means.</summary>
internal sealed record Choice(string Name, string? Label = null, string? Meaning = null)
{
    /// <summary>For a word that a colon and a number follow: what a form calls the number, and where it starts.</summary>
    public (string Label, string Start)? Parameter { get; init; }
}

/// <summary>How a value is read from text, within its limits, and written to a study's record.</summary>
internal sealed record ValueShape<T>(string? Placeholder, Func<string, T> Parse, Func<T, JsonNode?> ToJson) : ValueShape(Placeholder)
{
    /// <summary>Any number of these, in a list.</summary>
    public ValueShape<T[]> List(bool dropsRepeats = false) =>
        new("LIST", text => ParseList(text, dropsRepeats), values => new JsonArray([.. values.Select(ToJson)]))
        {
            Choices = Choices,
            IsList = true,
            IsNumeric = IsNumeric,
            Measure = Measure,
            InPrint = InPrint,
        };

    private T[] ParseList(string text, bool dropsRepeats)
    {
        T[] values = Lists.Parse(text, Parse);
        Numbers.CheckPercentages(text, values.OfType<double>());
        return dropsRepeats ? [.. values.Distinct()] : values;
    }
}

/// <summary>The shapes that settings are declared with.</summary>
internal static class Shapes
{
    public static ValueShape<bool> Switch { get; } = new(null, Names.ParseSwitch, value => value);

    public static ValueShape<double> Decibels { get; } = Number("DB", Measure.Decibels);

    public static ValueShape<double> Share { get; } = Number("SHARE", Measure.Share);

    public static ValueShape<long> Count { get; } = new("N", Numbers.ParseWhole, value => value) { IsNumeric = true };

    public static ValueShape<double> Number(string placeholder, Measure measure) =>
        new(placeholder, text => Numbers.Parse(text, measure), value => value) { IsNumeric = true, Measure = measure };

    /// <summary>A whole number within limits, whose refusal calls it <paramref name="what"/>.</summary>
    public static ValueShape<int> Whole(int least, int most, string what) =>
        new("N", text => Numbers.ParseWhole(text, least, most, what), value => value) { IsNumeric = true };

    public static ValueShape<NumberRange> Range(Measure measure) => new("RANGE", text => NumberRange.Parse(text, measure), range => range.Written);

    public static ValueShape<string> Words(string placeholder) => new(placeholder, text => text, text => text);

    public static ValueShape<T> OneOf<T>(IReadOnlyList<T> values, Func<T, string> name, Func<T, string?>? meaning = null) =>
        new(string.Join('|', values.Select(name)), text => Names.Choose(text, values, name), value => name(value))
        {
            Choices = [.. values.Select(value => new Choice(name(value), Meaning: meaning?.Invoke(value)))],
        };

    public static ValueShape<string> OneOf(params string[] names) => OneOf(names, name => name);

    public static ValueShape<T> OneOf<T>(Func<T, string?>? meaning = null)
        where T : struct, Enum => OneOf(Enum.GetValues<T>(), value => Names.Of(value), meaning);
}
