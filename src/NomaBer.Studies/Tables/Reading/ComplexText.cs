using System.Buffers;
using System.Globalization;

namespace NomaBer.Studies;

/// <summary>
/// A line of real or complex numbers, as programs write them: 1+2j, (1+2j), 1 - 2i, 1+-2j, 1+j2, 1+2*I, 1+2im or (1,2). Brackets and
/// quotes only part them, as separators do.
/// </summary>
internal ref struct ComplexText(ReadOnlySpan<char> line)
{
    private static readonly SearchValues<char> Gaps = SearchValues.Create(" \t\u00A0,;|[]{}()\"'");

    private ReadOnlySpan<char> rest = line;

    /// <summary>Whether any number so far was written with an imaginary part.</summary>
    public bool IsComplex { get; private set; }

    /// <summary>The word at which reading stopped.</summary>
    public readonly string Unread => rest[..(rest.IndexOfAny(Gaps) is >= 0 and var end ? end : rest.Length)].ToString();

    /// <summary>Whether a line's first word is no number, nor the start of one.</summary>
    public static bool StartsWithWords(ReadOnlySpan<char> line)
    {
        var start = line[Math.Max(0, line.IndexOfAnyExcept(Gaps))..];
        bool isMissing = start.StartsWith("nan", StringComparison.OrdinalIgnoreCase) || start.StartsWith("inf", StringComparison.OrdinalIgnoreCase);
        return start is not [(>= '0' and <= '9') or '+' or '-' or '.', ..] && !((isMissing || line.ContainsAnyInRange('0', '9')) && new ComplexText(line).Read([]));
    }

    /// <summary>Adds both parts of each number. It is false where something else comes first.</summary>
    public bool Read(List<double> parts)
    {
        while (rest.IndexOfAnyExcept(Gaps) is >= 0 and var start)
        {
            bool isBracketed = rest[..start].TrimEnd() is [.., '('];
            var before = rest = rest[start..];
            if (!TakeNumber(isBracketed, out double real, out double imaginary) || (rest is [var next, ..] && !Gaps.Contains(next)))
            {
                rest = before;
                return false;
            }

            parts.Add(real);
            parts.Add(imaginary);
        }

        return true;
    }

    private bool TakeNumber(bool isBracketed, out double real, out double imaginary)
    {
        imaginary = 0;
        if (!TakeTerm(out real, out bool isImaginary))
        {
            return false;
        }

        var after = rest;
        rest = rest.TrimStart(' ');
        if (isImaginary)
        {
            (real, imaginary) = (0, real);
            rest = after;
        }
        else if (!TakeImaginaryPart(isBracketed, out imaginary))
        {
            imaginary = 0;
            rest = after;

            // A spreadsheet may write a negative number so.
            return !(isBracketed && rest is [')', ..]);
        }

        return IsComplex = true;
    }

    private bool TakeImaginaryPart(bool isBracketed, out double value)
    {
        value = 0;
        return isBracketed && Take(",")
            ? TakeTerm(out value, out bool hasUnit) && !hasUnit && rest.TrimStart(' ') is [')', ..]
            : rest is ['+' or '-', ..] && TakeTerm(out value, out hasUnit) && hasUnit;
    }

    /// <summary>Signs, and then a number, an imaginary unit, or both in either order.</summary>
    private bool TakeTerm(out double value, out bool isImaginary)
    {
        int sign = 1;
        for (; rest is ['+' or '-' or ' ', ..]; rest = rest[1..])
        {
            sign = rest[0] == '-' ? -sign : sign;
        }

        bool hasDigits = TakeMagnitude(out value);
        _ = hasDigits && (Take("*1") || Take("*"));
        isImaginary = Take("im") || Take("i") || Take("j");
        if (!hasDigits && isImaginary)
        {
            Take("*");
            value = TakeMagnitude(out double factor) ? factor : 1;
        }

        value *= sign;
        return hasDigits || isImaginary;
    }

    private bool TakeMagnitude(out double value)
    {
        int end = 0;
        while (end < rest.Length && (char.IsAsciiDigit(rest[end]) || rest[end] == '.' || (end > 0 && IsOfExponent(end))))
        {
            end++;
        }

        if (end == 0)
        {
            value = Take("infinity") || Take("inf") ? double.PositiveInfinity : Take("nan") || Take("na") ? double.NaN : 0;
            return value != 0;
        }

        bool isNumber = double.TryParse(rest[..end], NumberStyles.Float, CultureInfo.InvariantCulture, out value);
        rest = rest[(isNumber ? end : 0)..];
        return isNumber;
    }

    private readonly bool IsOfExponent(int place) => rest[place] is 'e' or 'E' || (rest[place] is '+' or '-' && rest[place - 1] is 'e' or 'E');

    private bool Take(string word)
    {
        bool isThere = rest.StartsWith(word, StringComparison.OrdinalIgnoreCase);
        rest = rest[(isThere ? word.Length : 0)..];
        return isThere;
    }
}
