using System.Globalization;
using System.Text.RegularExpressions;

namespace NomaBer.Studies;

/// <summary>A user's samples of a channel: one column or one row of text, or a .npy array.</summary>
/// <param name="Values">The samples.</param>
/// <param name="Hash">The SHA-256 of the file.</param>
/// <param name="IsComplex">Whether the values are the magnitudes of complex numbers.</param>
internal sealed partial record SampleFile(double[] Values, string Hash, bool IsComplex = false)
{
    public static SampleFile Read(string path)
    {
        var (file, hash) = ArrayFile.Hashed<SampleFile>(path, (stream, opening) =>
            NpyFile.Starts(opening) ? FromArray(path, NpyFile.Read(path, stream, Limits.Samples)) : new(FromText(path, stream), ""));
        return file.Values.Length > 0 ? file with { Hash = hash } : throw new InvalidInputException($"{path} holds no samples; give one number on each line");
    }

    private static SampleFile FromArray(string path, NumberArray array)
    {
        double Magnitude(int index) => double.Hypot(array.Values[2 * index], array.Values[(2 * index) + 1]);
        return array.IsVector
            ? new(array.IsComplex ? [.. Enumerable.Range(0, array.Values.Length / 2).Select(Magnitude)] : array.Values, "", array.IsComplex)
            : throw new InvalidInputException(
                $"{path} holds {array}; save one column, or all as one with values.ravel(), or for all users' channels together use --channel");
    }

    /// <summary>Above the first number there may be lines of words that hold no decimal one.</summary>
    private static double[] FromText(string path, Stream stream)
    {
        List<double> values = [];
        InvalidInputException? ifMoreFollows = null;
        foreach (var (number, line, cells) in TextLines.OfList(InputFile.Lines(path, stream, "text, or with numpy.save")))
        {
            int before = values.Count;
            foreach (string cell in before == 0 && IsHeader(line, cells.FirstOrDefault()) ? [] : cells)
            {
                values.Add(
                    values.Count < Limits.Samples
                        ? ToSample(path, number, cell)
                        : throw new InvalidInputException(Invariant($"{path} holds more than the limit of {Limits.Samples:0e0} values; keep fewer"))
                );
            }

            // The comma of "0,5" could be a decimal one.
            bool isRow = values.Count - before > 1;
            if ((ifMoreFollows is not null && values.Count > before) || (isRow && (before > 0 || (values.Count == 2 && line.Contains(',')))))
            {
                throw ifMoreFollows ?? SeveralColumns(path, number, line);
            }

            ifMoreFollows ??= isRow ? SeveralColumns(path, number, line) : null;
        }

        return [.. values];
    }

    private static double ToSample(string path, int line, string cell) =>
        ToNumber(cell) switch
        {
            >= 0 and < double.PositiveInfinity and var value => value,
            { } odd => throw new InvalidInputException(Invariant($"{path} line {line}: the sample {SampledFading.Fault(odd)}")),
            _ => throw new InvalidInputException(
                Invariant($"{path} line {line}: {Text.Quote(cell)} is not a real number; give one magnitude on each line, such as 0.82")
            ),
        };

    /// <summary>A cell with a unit is no number here, since samples in dB or percent would be taken as linear.</summary>
    private static double? ToNumber(string cell) =>
        double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value
        : Cell.IsMissing(cell) ? double.NaN
        : cell.AsSpan().TrimStart("+-").Equals("inf", StringComparison.OrdinalIgnoreCase) ? double.PositiveInfinity
        : Numbers.TryParse(cell, out value) ? value
        : null;

    private static bool IsHeader(string line, string? first) =>
        first is [var letter, ..] && (char.IsLetter(letter) || letter is '|' or '\uFFFD') && ToNumber(first) is null && !DecimalPattern().IsMatch(line);

    private static InvalidInputException SeveralColumns(string path, int number, string line) =>
        new(Invariant($"{path} line {number}: {Text.Quote(line)} is more than one value; give one column or one row, with a point for decimals"));

    [GeneratedRegex(@"[0-9][.][0-9]|\[\s*[0-9]")]
    private static partial Regex DecimalPattern();
}
