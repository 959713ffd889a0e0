using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace NomaBer.Cli;

/// <summary>A refusal, in the form's words.</summary>
/// <param name="Field">Where it is shown; null where no field is at fault.</param>
/// <param name="Message">The cause and the mend.</param>
/// <param name="User">The user whose cell it is, if that is known.</param>
internal sealed partial record Fault(FormField? Field, string Message, int? User = null)
{
    /// <summary>The tool's refusal, at the one of these fields that it blames.</summary>
    public static Fault Of(InvalidInputException error, IEnumerable<FormField> fields)
    {
        var field = fields.FirstOrDefault(known => known.Setting.Name == error.Setting);
        string prefix = $"--{error.Setting}: ";
        return new(field, FormWords.Of(field is not null && error.Message.StartsWith(prefix, StringComparison.Ordinal) ? error.Message[prefix.Length..] : error.Message));
    }

    /// <summary>What is wrong with a field by itself, or null. The tool would take a cell with a comma for two users, and an empty field for a default.</summary>
    public static Fault? In(FormField field, Entries entries) =>
        entries.CellsOf(field).Select((cell, user) => Judge(field, cell.Trim(), entries) is { } message ? new Fault(field, message, user) : null).FirstOrDefault(fault => fault is not null);

    /// <summary>The same refusal at another field, where it must say whose it is.</summary>
    public Fault At(FormField? other)
    {
        if (Field is null || !Message.StartsWith("it ", StringComparison.Ordinal))
        {
            return new(other, Message);
        }

        // A field that a menu brings cannot be emptied.
        string message = $"“{Field.Name}”{Message[2..]}";
        var way = Array.Find(Way.All, way => way.Has(Field));
        return new(other, way is null ? message : message.Replace("keep one of them", $"change this, or choose another “{way.Menu.Name}”", StringComparison.Ordinal));
    }

    public JsonObject ToJson() => new() { ["field"] = Field?.Id, ["message"] = Text.OneLine(Message), ["user"] = User };

    private static string? Judge(FormField field, string cell, Entries entries)
    {
        if (cell == "")
        {
            return field.HasBoxes && entries.IsTyped(field) ? "none is ticked; tick one or more"
                : field.Starts.Length > 0 || field.Section == Section.Users ? $"it is empty; give a value, such as {field.StartOf(0)}"
                : null;
        }

        string? doubtful = field.IsOneValue ? (cell.Contains(',') ? cell : null)
            : !field.IsFreeText && SplitNumber().Match(cell) is { Success: true } split ? split.Value
            : null;
        if (doubtful is not null)
        {
            string[] readings = [.. ((string[])[doubtful.Replace(",", ""), doubtful.Replace(',', '.')]).Where(text => Numbers.TryParse(text, out _))];
            string question = readings is [var whole, var part]
                ? $"did you mean {Numbers.Format(Numbers.Parse(whole))} or {Numbers.Format(Numbers.Parse(part))}?"
                : "give one value, with a point for decimals and nothing between thousands";
            return $"{Text.Quote(doubtful)} has a comma, which could be read in several ways; {question}";
        }

        try
        {
            bool isJudgedHere = field.Setting is IUserSetting ? field.IsOneValue : Way.All.Any(way => way.Menu == field);
            return isJudgedHere && field.Setting.Spell(new() { Files = { AreForbidden = true } }, cell).Length > 1 ? $"{Text.Quote(cell)} is several values; give one" : null;
        }
        catch (InvalidInputException error)
        {
            return FormWords.Of(error.Message);
        }
    }

    /// <summary>In a list, a comma before a leading zero is hardly between two values: 180,000 or 0,05.</summary>
    [GeneratedRegex(@"(?<![\w.])\d+(,0\d+)+")]
    private static partial Regex SplitNumber();
}
