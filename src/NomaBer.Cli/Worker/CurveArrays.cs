using System.Globalization;
using System.Text.Json;

namespace NomaBer.Cli;

/// <summary>Lays a study's rows out as arrays of points by users, with a leading axis for each further list.</summary>
internal static class CurveArrays
{
    /// <summary>Writes the axes, and for each row its place in an array of their shape, counted with the last axis fastest.</summary>
    public static void Write(Utf8JsonWriter writer, DataTable data)
    {
        int Column(string name) => Array.IndexOf(data.Columns, name);
        var (user, position) = (Column("user"), Column("position"));
        List<object?[]> rows = [.. data.Rows];

        // A total is of no one position, and so has no place among them.
        bool HasPlace(object?[] row) => position < 0 || row[position] is not null;
        var placed = rows.FindAll(HasPlace);
        List<int> leading = [.. Enumerable.Range(1, user - 1), .. position < 0 ? [] : (int[])[position]];

        // An order or a method is an axis only where one point has several. Auto's choice from point to point is none.
        foreach (int column in (int[])[Column("order"), Column("method")])
        {
            int[] others = [0, user, .. leading];
            bool IsAlike(IGrouping<string, object?[]> point) => point.DistinctBy(row => row[column]).Count() == 1;
            if (placed.DistinctBy(row => row[column]).Skip(1).Any()
                && !placed.GroupBy(row => string.Join('\n', others.Select(other => DataTable.Format(row[other])))).All(IsAlike))
            {
                leading.Insert(leading.Count - (position < 0 ? 0 : 1), column);
            }
        }

        WriteAxes(writer, data, [.. leading, 0, user], HasPlace);
        writer.WriteString("metric", data.Columns[Column("low") - 1]);
    }

    /// <summary>Writes the same for any rows, along some of their columns.</summary>
    public static void WriteAxes(Utf8JsonWriter writer, DataTable data, int[] columns, Func<object?[], bool> hasPlace)
    {
        List<object?[]> rows = [.. data.Rows];
        long[] places = new long[rows.Count];
        writer.WriteStartArray("axes");
        foreach (int column in columns)
        {
            var values = rows.Where(hasPlace).Select(row => row[column]!).Distinct();
            var indices = (data.Columns[column] is "user" or "position" ? values.OrderBy(value => value is string ? double.PositiveInfinity : Convert.ToDouble(value, CultureInfo.InvariantCulture)) : values)
                .Index().ToDictionary(value => value.Item, value => value.Index);
            for (int row = 0; row < rows.Count; row++)
            {
                places[row] = hasPlace(rows[row]) ? (places[row] * indices.Count) + indices[rows[row][column]!] : -1;
            }

            writer.WriteStartObject();
            writer.WriteString("name", data.Columns[column]);
            WriteList(writer, "values", indices.OrderBy(value => value.Value).Select(value => value.Key));
            writer.WriteEndObject();
        }

        writer.WriteEndArray();
        WriteList(writer, "places", places.Cast<object>());
    }

    /// <summary>Where the arrays are not laid out as the call would suggest.</summary>
    public static IEnumerable<string> Warnings(DataTable data, IEnumerable<string> sweeps)
    {
        if (sweeps.SkipLast(1).Any(sweep => Names.Match(ReceiverSettings.Orders.Name, Sweep.Split(sweep).Name)))
        {
            yield return "in the arrays, the order's axis comes after those of the other sweeps; list it last, or read the axes";
        }

        if (Array.IndexOf(data.Columns, "position") is >= 0 and var position && data.Rows.Any(row => row[position] is null))
        {
            yield return "a total has no position, so it is in the rows but not in the arrays; ask for it without by_position to have it there";
        }
    }

    private static void WriteList(Utf8JsonWriter writer, string name, IEnumerable<object> cells)
    {
        writer.WriteStartArray(name);
        foreach (object cell in cells)
        {
            DataTable.WriteCell(writer, cell);
        }

        writer.WriteEndArray();
    }
}
