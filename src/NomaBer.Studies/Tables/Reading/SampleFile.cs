using System.Globalization;
using System.Security.Cryptography;
using System.Text.RegularExpressions;

namespace NomaBer.Studies;

/// <summary>A user's samples of a channel: one column or one row of text, or a .npy array.</summary>
/// <param name="Values">The samples.</param>
/// <param name="Hash">The SHA-256 of the file.</param>
/// <param name="IsComplex">Whether the values are the magnitudes of complex numbers.</param>
internal sealed partial record SampleFile(double[] Values, string Hash, bool IsComplex = false)
{
    // Room for the most samples at full precision, in UTF-16.
    private const int MostMegabytes = 600;

    private const string Separators = ",; \t";

    public static SampleFile Read(string path) =>
        InputFile.ReadLarge(path, MostMegabytes, stream =>
        {
            byte[] opening = new byte[8];
            stream.ReadAtLeast(opening, opening.Length, throwOnEndOfStream: false);
            stream.Position = 0;
            string hash = Convert.ToHexStringLower(SHA256.HashData(stream));
            var file = NpyFile.Starts(opening) ? FromArray(path, NpyFile.Read(path, stream, Limits.Samples), hash) : new(ReadText(path, stream), hash);
            return file.Values.Length > 0 ? file : throw new InvalidInputException($"{path} holds no samples; give one number on each line");
        });

    private static SampleFile FromArray(string path, NpyFile array, string hash) =>
        array.Shape.Count(length => length > 1) <= 1
            ? new(array.Values, hash, array.IsComplex)
            : throw new InvalidInputException(
                $"{path} holds an array of shape ({string.Join(", ", array.Shape)}); save one column, or all as one with values.ravel()"
            );

    /// <summary>Comments may stand anywhere, and above the first number so may lines of words that hold no decimal one.</summary>
    private static double[] ReadText(string path, Stream stream)
    {
        using var reader = InputFile.AsText(stream);
        List<double> values = [];
        InvalidInputException? ifMoreFollows = null;
        for (int number = 1; reader.ReadLine() is { } whole; number++)
        {
            var line = whole.AsSpan().Trim(Separators + "\"\uFEFF\u00A0\x1A");
            if (line.ContainsAnyInRange('\0', '\b'))
            {
                throw new InvalidInputException($"{path} is a binary file, but not .npy; save the samples as text, or with numpy.save");
            }

            if (line.IsEmpty || TextLines.IsComment(line) || (values.Count == 0 && IsHeader(line)))
            {
                continue;
            }

            int before = values.Count;
            AddLine(path, number, line, values);
            bool isRow = values.Count - before > 1;
            if (ifMoreFollows is not null || (isRow && (before > 0 || !IsPlainRow(line, values.Count))))
            {
                throw ifMoreFollows ?? SeveralColumns(path, number, line);
            }

            ifMoreFollows = isRow ? SeveralColumns(path, number, line) : null;
        }

        return [.. values];
    }

    private static void AddLine(string path, int number, ReadOnlySpan<char> line, List<double> values)
    {
        foreach (var range in line.SplitAny(Separators))
        {
            var cell = line[range];
            if (cell.IsEmpty)
            {
                continue;
            }

            double? value = ToNumber(cell);
            if (value is not (>= 0 and < double.PositiveInfinity))
            {
                string fault = value is { } odd
                    ? "the sample " + SampledFading.Fault(odd)
                    : $"{Quoted(cell)} is not a real number; give one magnitude on each line, such as 0.82";
                throw new InvalidInputException(Invariant($"{path} line {number}: {fault}"));
            }

            values.Add(
                values.Count < Limits.Samples
                    ? value.Value
                    : throw new InvalidInputException(Invariant($"{path} holds more than the limit of {Limits.Samples:0e0} values; keep fewer"))
            );
        }
    }

    private static double? ToNumber(ReadOnlySpan<char> cell) =>
        double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value
        : cell.Length > 100 ? null
        : Cell.IsMissing(cell.ToString()) ? double.NaN
        : cell.TrimStart("+-").Equals("inf", StringComparison.OrdinalIgnoreCase) ? double.PositiveInfinity
        : Numbers.TryParse(cell.ToString(), out value) ? value
        : null;

    private static bool IsHeader(ReadOnlySpan<char> line) =>
        (char.IsLetter(line[0]) || line[0] is '|' or '\uFFFD') && !DecimalPattern().IsMatch(line) && ToNumber(line[..FirstCellLength(line)]) is null;

    private static int FirstCellLength(ReadOnlySpan<char> line) => line.IndexOfAny(Separators) is >= 0 and var end ? end : line.Length;

    /// <summary>False where commas could be decimal ones: in "0,5", and in "0,5; 1,2".</summary>
    private static bool IsPlainRow(ReadOnlySpan<char> line, int values) => line.Count(',') is var commas && (commas == 0 || (commas == values - 1 && values > 2));

    private static InvalidInputException SeveralColumns(string path, int number, ReadOnlySpan<char> line) =>
        new(Invariant($"{path} line {number}: {Quoted(line)} is more than one value; give one column or one row, with a point for decimals"));

    private static string Quoted(ReadOnlySpan<char> text) => Text.Quote(text[..Math.Min(text.Length, 100)].ToString());

    [GeneratedRegex(@"[0-9][.][0-9]|\[\s*[0-9]")]
    private static partial Regex DecimalPattern();
}
