using System.Text.RegularExpressions;

namespace NomaBer.Studies;

/// <summary>A text table of real or complex numbers, of any length. It may have titles, comments, a header and a column that counts the rows.</summary>
internal sealed partial class ComplexTable
{
    private const int LinesToSniff = 400;

    private readonly string path;

    // Both parts of every cell, row by row.
    private readonly List<double> parts = [];
    private string header = "";
    private int columns;
    private int headerLine;
    private int firstLine;
    private bool isComplex;

    private ComplexTable(string path) => this.path = path;

    private int Rows => parts.Count / 2 / columns;

    public static NumberArray Read(string path, IEnumerable<string> lines)
    {
        var table = new ComplexTable(path);
        var kept = lines.Select((text, index) => (Number: index + 1, Text: text)).Where(line => !string.IsNullOrWhiteSpace(line.Text));
        var sample = kept.Take(LinesToSniff).Select(line => line.Text).Where(line => !TextLines.IsComment(line) && !ComplexText.StartsWithWords(line)).ToList();
        bool hasDecimalCommas = !sample.Exists(line => line.Contains('.')) && sample.Exists(line => !line.Contains('[') && DecimalCommaPattern().IsMatch(line));
        foreach (var (number, text) in kept)
        {
            if (TextLines.IsComment(text))
            {
                table.header = table.columns == 0 ? text.TrimStart(' ', '"', '#', '%', '!', '/') : table.header;
                continue;
            }

            string line = Text.PlainDashes(hasDecimalCommas ? InnerCommaPattern().Replace(text, ".") : text);
            Array.ForEach(line.AsSpan().ContainsAny("[{=#%") ? table.RowsIn(line) : [line], row => table.Add(number, row));
        }

        table.RefuseARowAsHeader();
        return table.columns > 0 ? table.ToArray() : throw new InvalidInputException($"{path} holds no numbers; give a row for each draw or point");
    }

    /// <summary>A line of code can hold a name, many rows in brackets, and a comment.</summary>
    private string[] RowsIn(string line)
    {
        line = CodePattern().Replace(line, "");
        return line.Contains("[[[", StringComparison.Ordinal)
            ? throw new InvalidInputException($"{path} prints an array of three dimensions, which text cannot hold; save it as .npy or .mat")
            : (line.TrimStart().StartsWith('[') ? CodeRowPattern() : ListRowPattern()).Split(line);
    }

    private void Add(int number, string row)
    {
        // pandas names the columns 0, 1, … and leaves the first cell of its header empty.
        if (columns == 0 && (ComplexText.StartsWithWords(row) || CountingHeaderPattern().IsMatch(row)))
        {
            (header, headerLine) = row.Any(char.IsLetterOrDigit) ? (row, number) : (header, headerLine);
            return;
        }

        int before = parts.Count;
        var text = new ComplexText(row);
        if (!text.Read(parts))
        {
            throw NoNumber(number, text.Unread);
        }

        // Without its index, that header is a row of whole numbers above complex ones. A lone 0 or 1 is a value, unless the brackets of pandas follow it.
        if (text.IsComplex && !isComplex && before == 2 * columns && Counts(0, 2, columns) && (columns > 1 || (parts[0] == 0 && row.Contains('('))))
        {
            parts.RemoveRange(0, before);
            (before, columns) = (0, 0);
        }

        int cells = (parts.Count - before) / 2;
        isComplex |= text.IsComplex;
        (columns, firstLine) = columns == 0 ? (cells, number) : (columns, firstLine);
        if (cells > 0 && cells != columns)
        {
            throw new InvalidInputException(
                Invariant($"{path} line {number} has {cells} value(s), and line {firstLine} has {columns}; give every row the same, on one line"));
        }

        if (parts.Count > 2 * Limits.Samples)
        {
            throw new InvalidInputException(Invariant($"{path} holds more than the limit of {Limits.Samples:0e0} values; keep fewer"));
        }
    }

    /// <summary>A first row whose first cell is damaged would pass for a header.</summary>
    private void RefuseARowAsHeader()
    {
        string[] cells = header.Split([',', ';', '\t', '|', ' '], 2, StringSplitOptions.TrimEntries);
        List<double> others = [];
        if (headerLine > 0 && headerLine == firstLine - 1 && cells is [var first, var rest] && rest.Contains('.') && new ComplexText(rest).Read(others)
            && others.Count == 2 * (columns - 1))
        {
            throw NoNumber(headerLine, first);
        }
    }

    private InvalidInputException NoNumber(int line, string cell) =>
        new(Invariant($"{path} line {line}: {Text.Quote(cell)} is not a number; give only numbers below the header, such as 0.3-1.2j"));

    /// <summary>Whether some cells, a stride apart, are real and count upwards from 0 or from 1.</summary>
    private bool Counts(int start, int stride, int count) =>
        count > 0 && parts[start] is 0 or 1
        && Enumerable.Range(0, count).All(index => (parts[start + (index * stride)], parts[start + (index * stride) + 1]) == (parts[start] + index, 0));

    private NumberArray ToArray()
    {
        string[] names = [.. (header.AsSpan().ContainsAny(",;\t|") ? header.Split([',', ';', '\t', '|']) : header.Split(' ')).Where(name => name.Trim(' ', '"') != "")];
        bool counts = columns > 1 && Rows > 2 && Counts(0, 2 * columns, Rows);
        bool hasIndex = counts && (isComplex || IndexPattern().IsMatch(header));
        int[] kept = [.. Enumerable.Range(0, columns).Skip(hasIndex ? 1 : 0)];
        if (names.Length >= kept.Length && names.Length <= columns && Array.Find(names[^kept.Length..], OtherQuantityPattern().IsMatch) is { } other)
        {
            throw new InvalidInputException(
                $"{path}: the column {Text.Quote(other.Trim())} holds no linear values of a user or a point; convert it, or leave it out");
        }

        int[] Named(Regex pattern) =>
            isComplex || names.Length < kept.Length ? [] : [.. kept.Where(column => pattern.IsMatch(names[^(columns - column)]))];
        var (real, imaginary) = (Named(RealPattern()), Named(ImaginaryPattern()));
        bool isInParts = real.Length == imaginary.Length && real.Concat(imaginary).Order().SequenceEqual(kept);
        if (counts && !hasIndex && !isInParts)
        {
            throw new InvalidInputException($"{path}: the first column counts the rows; head it index, or head the columns re and im if it is meant");
        }

        // Where each value of a row lies among its parts.
        int[] places =
            isInParts ? [.. real.Zip(imaginary).SelectMany(pair => (int[])[2 * pair.First, 2 * pair.Second])]
            : isComplex ? [.. kept.SelectMany(column => (int[])[2 * column, (2 * column) + 1])]
            : Array.ConvertAll(kept, column => 2 * column);
        double[] values = new double[Rows * places.Length];
        for (int index = 0; index < values.Length; index++)
        {
            var (row, place) = Math.DivRem(index, places.Length);
            values[index] = parts[(2 * columns * row) + places[place]];
        }

        return new("", [Rows, isInParts ? real.Length : kept.Length], values, isComplex || isInParts, IsByRows: true);
    }

    /// <summary>A comma between digits that cannot part two cells: something else does, or it lies in quotes or within an imaginary part.</summary>
    [GeneratedRegex(
        @"[0-9],[0-9].*[;\t]\s*[^\s\]]|[;\t].*[0-9],[0-9]|[0-9],[0-9]+ +-?[0-9]+,[0-9]"
            + @"|""[^"",]*[0-9],[0-9]|[0-9] ?[-+] ?[0-9]+,[0-9]+([eE][-+]?[0-9]+)?[ij]",
        RegexOptions.NonBacktracking
    )]
    private static partial Regex DecimalCommaPattern();

    [GeneratedRegex("(?<=[0-9]),(?=[0-9])")]
    private static partial Regex InnerCommaPattern();

    [GeneratedRegex(@"^\s*(\w+\s*=\s*(?=[\[{]|$))?((np\.)?array\()?|\s[#%].*$")]
    private static partial Regex CodePattern();

    [GeneratedRegex(@"[\]}]\s*,?\s*[\[{]")]
    private static partial Regex ListRowPattern();

    [GeneratedRegex(@"[\]}]\s*,?\s*[\[{]|;")]
    private static partial Regex CodeRowPattern();

    [GeneratedRegex(@"^(?:"""")?[,;\t]""?0""?(?:[,;\t]""?[0-9]+""?)*\s*$")]
    private static partial Regex CountingHeaderPattern();

    [GeneratedRegex(@"^\s*""?(index|draw|label|symbol|no?|k|#|)""?\s*[,;\t]|^\s*(index|draw|label|symbol|no?|k)\s", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex IndexPattern();

    [GeneratedRegex("(?<![a-z])(db[mw]?|(?<!in.?)phase|angle|deg|rad|time|snr)(?![a-z])", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex OtherQuantityPattern();

    [GeneratedRegex("(?<![a-z])(re|real|i|in.?phase)(?![a-z])", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex RealPattern();

    [GeneratedRegex("(?<![a-z])(im|imag|imaginary|q|quadrature)(?![a-z])", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex ImaginaryPattern();
}
