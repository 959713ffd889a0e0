using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace NomaBer.Studies;

/// <summary>Named columns of numbers and names, and their CSV and JSON forms. A null cell is empty.</summary>
internal sealed partial record DataTable(string[] Columns, IEnumerable<object?[]> Rows)
{
    public static readonly string[] Extensions = [".csv", ".json"];

    /// <summary>The settings that made the rows.</summary>
    public JsonObject? Study { get; init; }

    /// <summary>False for the rows of work that was cancelled, which the JSON form then says.</summary>
    public bool IsComplete { get; init; } = true;

    public static string Format(object? cell) =>
        cell switch
        {
            double number => Numbers.Format(number),
            _ => Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "",
        };

    public static void WriteCell(Utf8JsonWriter writer, object? cell)
    {
        if (cell is string text)
        {
            writer.WriteStringValue(text);
        }
        else
        {
            writer.WriteRawValue(cell is null ? "null" : Format(cell));
        }
    }

    /// <summary>The cells of a line that <see cref="WriteCsv"/> wrote.</summary>
    public static string[] CellsOf(string line) =>
        [.. CellPattern().Matches(line).Select(cell => cell.Value is ['"', .. var inner, '"'] ? inner.Replace("\"\"", "\"", StringComparison.Ordinal) : cell.Value)];

    /// <summary>A cell's text without the apostrophe that keeps it from being a formula.</summary>
    public static string Unguarded(string text) => text is ['\'', '=' or '+' or '-' or '@', ..] ? text[1..] : text;

    public void WriteCsv(Stream stream)
    {
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true) { NewLine = "\n" };
        foreach (object?[] row in Rows.Prepend(Columns))
        {
            writer.WriteLine(string.Join(',', row.Select(cell => cell is string text ? Quoted(text) : Format(cell))));
        }
    }

    public void WriteJson(Stream stream)
    {
        using var writer = new Utf8JsonWriter(stream, new() { Indented = true, NewLine = "\n" });
        WriteJson(writer);
        writer.Flush();
        stream.Write("\n"u8);
    }

    public void WriteJson(Utf8JsonWriter writer)
    {
        writer.WriteStartObject();
        writer.WriteNumber("format_version", Versions.Format);
        writer.WriteString("nomaber_version", Versions.Product);
        if (!IsComplete)
        {
            writer.WriteBoolean("complete", false);
        }

        writer.WritePropertyName("study");
        (Study ?? []).WriteTo(writer);
        writer.WriteStartArray("results");
        foreach (object?[] row in Rows)
        {
            writer.WriteStartObject();
            foreach (var (column, cell) in Columns.Zip(row))
            {
                writer.WritePropertyName(column);
                WriteCell(writer, cell);
            }

            writer.WriteEndObject();
            if (writer.BytesPending > 1 << 16)
            {
                writer.Flush();
            }
        }

        writer.WriteEndArray();
        writer.WriteEndObject();
    }

    [GeneratedRegex("""(?<=^|,)(?:"(?:[^"]|"")*"|[^,]*)""")]
    private static partial Regex CellPattern();

    /// <summary>Text that a spreadsheet would run as a formula gets the apostrophe that marks it as text.</summary>
    private static string Quoted(string text)
    {
        text = text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..] && !Numbers.TryParse(text, out _) ? "'" + text : text;
        return text.AsSpan().ContainsAny(",\"\n\r") ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }
}
