using System.Globalization;

namespace NomaBer.Studies;

/// <summary>A list whose items are values, start:stop or start:step:stop.</summary>
internal sealed class NumberRange
{
    private NumberRange(string written, double[][] items)
    {
        Written = Text.OneLine(Text.PlainDashes(written));
        List<double> values = [];
        HashSet<double> seen = [];
        foreach (double[] item in items)
        {
            int before = values.Count;
            foreach (double value in Expand(item, Numbers.MostPoints - before))
            {
                values.Add(
                    seen.Add(value)
                        ? value
                        : throw new InvalidInputException($"{Text.Quote(written)} holds {Numbers.Format(value)} twice; give each value once")
                );
            }

            // A range in Python's order, start:stop:step, is valid in MATLAB's too, but gives its start, or one step that misses the end.
            int count = values.Count - before;
            if (item is [var start, var step, var stop] && start != stop && (count == 1 || (count == 2 && values[^1] != stop && start * stop < 0)))
            {
                string gives = count == 1 ? "one value" : "two values";
                Doubts.Add($"{Join(item)} is start:step:stop, and gives {gives}; did you mean {Join([start, stop, step])}?");
            }
        }

        // A decimal comma in the step, as in 0:2,5:40, makes two valid ranges.
        if (items is [[var first, >= 0 and var whole], [((> 0 and < 10) or 25 or 75) and var decimals, var last]] && decimals % 1 == 0 && whole % 1 == 0 && !written.Contains(' '))
        {
            Doubts.Add($"{Written} is two ranges; did you mean {Join([first, whole])}.{Join([decimals, last])}?");
        }

        Values = [.. values];
    }

    /// <summary>The text, on one line.</summary>
    public string Written { get; }

    public double[] Values { get; }

    /// <summary>A line for each item that is valid, but hardly what was meant.</summary>
    public List<string> Doubts { get; } = [];

    public static NumberRange Parse(string text, Measure measure)
    {
        double[] ParseItem(string item) =>
            item.Split(':') is { Length: <= 3 } parts
                ? Array.ConvertAll(parts, part => Numbers.Parse(part, measure))
                : throw new InvalidInputException($"{Text.Quote(item)} is not a range; write start:step:stop");
        double[][] items = Lists.Parse(text, ParseItem);
        Numbers.CheckPercentages(text, items.SelectMany(item => item));
        return new(text, items);
    }

    private static string Join(double[] item) => string.Join(':', item.Select(Numbers.Format));

    private static IEnumerable<double> Expand(double[] item, int room)
    {
        var (start, step, stop) = (item[0], item.Length == 3 ? item[1] : 1, item[^1]);
        double count = Math.Floor(((stop - start) / step) + 1e-9) + 1;
        string? fault =
            step == 0 ? "has a step of 0; give a step such as 2"
            : count < 1 ? "is an empty range; write start:step:stop, with a step that leads from start to stop"
            : count > room ? Invariant($"gives {count:G7} points, past the limit of {Numbers.MostPoints} in a study; take a larger step")
            : null;
        if (fault is not null)
        {
            throw new InvalidInputException($"'{Join(item)}' {fault}");
        }

        // Decimal arithmetic makes 0:0.1:1 give 0.3, not 0.30000000000000004.
        bool inDecimal =
            Math.Abs(start) + Math.Abs(stop) + Math.Abs(step) < 1e20 && Math.Abs(step) > 1e-12 && (start == 0 || Math.Abs(start) > 1e-12);
        double At(int index) =>
            index == 0 ? start
            : inDecimal ? Numbers.Parse(((decimal)start + (index * (decimal)step)).ToString(CultureInfo.InvariantCulture))
            : start + (index * step);
        return Enumerable.Range(0, (int)count).Select(At);
    }
}
