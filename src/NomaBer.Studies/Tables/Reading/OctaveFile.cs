using System.Text.RegularExpressions;

namespace NomaBer.Studies;

/// <summary>The text that Octave's save writes: for each variable, comments that give its name, type and size, and then its values.</summary>
internal static partial class OctaveFile
{
    public static bool Starts(string text) => VariablePattern().IsMatch(text);

    public static void Read(string path, string text, IArraySink arrays)
    {
        string container = "";
        int member = 0;
        for (var match = VariablePattern().Match(text); match.Success;)
        {
            var next = match.NextMatch();
            string body = text[(match.Index + match.Length)..(next.Success ? next.Index : text.Length)];
            string type = match.Groups["type"].Value;
            string name = match.Groups["name"].Value is not "<cell-element>" and var own ? own : Invariant($"{container}({++member})");
            if (type == "cell")
            {
                container = name;
                member = 0;
            }
            else if (!type.EndsWith("struct", StringComparison.Ordinal))
            {
                // A file that ends within a line may have lost the end of a number.
                Add(arrays, name, type, body.EndsWith('\n') ? body : "", () => Damaged(path, name));
            }

            match = next;
        }
    }

    private static InvalidInputException Damaged(string path, string name) =>
        new($"{path} is a damaged or cut Octave file: {Text.Quote(name)} does not hold the values that its size says; save it again");

    private static void Add(IArraySink arrays, string name, string type, string body, Func<InvalidInputException> damaged)
    {
        if (!NumericTypePattern().IsMatch(type))
        {
            arrays.Skip(name, "holds no plain numbers");
            return;
        }

        long Size(string word) => Cell.Number(word) is >= 0 and < 1e15 and var size ? (long)size : throw damaged();
        var sizes = SizePattern().Matches(body).Take(2).Select(size => Size(size.Groups["size"].Value)).ToArray();
        var values = WordPattern().Matches(CommentPattern().Replace(body, "")).Select(word => word.Value).ToArray();
        bool listsShape = body.Contains("# ndims:", StringComparison.Ordinal);
        if (type.EndsWith("range", StringComparison.Ordinal))
        {
            values = values is [var first, var last, var step, ..] && Cell.Range(first, step, last) is { } range ? range : throw damaged();
            sizes = [values.Length];
        }
        else if (listsShape)
        {
            int dimensions = sizes is [var count, ..] && count <= values.Length ? (int)count : throw damaged();
            sizes = Array.ConvertAll(values[..dimensions], Size);
            values = values[dimensions..];
        }
        else if (sizes.Length != (type.EndsWith("matrix", StringComparison.Ordinal) ? 2 : 0))
        {
            throw damaged();
        }

        bool isComplex = type.Contains("complex", StringComparison.Ordinal);
        if (arrays.Admits(name, sizes, isComplex))
        {
            List<double> parts = [];
            bool fits = Array.TrueForAll(values, value => new ComplexText(value).Read(parts)) && parts.Count == 2 * NumberArray.CountOf(sizes);
            double[] numbers = fits ? [.. parts.Where((_, index) => isComplex || index % 2 == 0)] : throw damaged();
            arrays.Add(new(name, sizes, numbers, isComplex, IsByRows: !listsShape));
        }
    }

    [GeneratedRegex(@"^# name: (?<name>\S{1,200})[ \t]*\n# type: (global )?(?<type>.{0,99}\S)[ \t]*$", RegexOptions.Multiline | RegexOptions.ExplicitCapture)]
    private static partial Regex VariablePattern();

    [GeneratedRegex(@"^((float |u?int[0-9]+ )?(complex )?(scalar|matrix)|(double_)?range)$")]
    private static partial Regex NumericTypePattern();

    [GeneratedRegex(@"^# (rows|columns|ndims): (?<size>\S*)", RegexOptions.Multiline | RegexOptions.ExplicitCapture)]
    private static partial Regex SizePattern();

    [GeneratedRegex("^#.*$", RegexOptions.Multiline)]
    private static partial Regex CommentPattern();

    [GeneratedRegex(@"\S+")]
    private static partial Regex WordPattern();
}
