using System.Text.RegularExpressions;

namespace NomaBer.Studies;

/// <summary>Gathers a file's variables, and turns those that can be curves into series. A workspace holds much else, which is only noted.</summary>
/// <param name="path">The file.</param>
/// <param name="users">How many there are, which tells the dimensions of an array apart.</param>
internal sealed partial class NamedArrays(string path, int users) : IArraySink
{
    // An array is a curve only if it is no longer than this, or if the file has SNRs for it.
    private const int UsualLength = 500;

    private readonly List<CellArray> arrays = [];
    private readonly List<string> leftOut = [];

    // The single numbers in the members of a struct array or a cell, by their name without its index.
    private readonly OrderedDictionary<string, List<string>> members = [];
    private double values;

    /// <summary>Whether an array can be a curve. If not, it is noted as left out.</summary>
    public bool Admits(string name, IReadOnlyList<long> shape, bool isComplex = false)
    {
        double count = NumberArray.CountOf(shape);
        string? fault =
            isComplex ? "holds no real numbers"
            : count == 0 ? "is empty"
            : count == 1 ? (IndexPattern().IsMatch(name) ? null : "is a single number")
            : shape.Count(length => length > 1) > 3 ? "has over three dimensions"
            : count > DataFile.MostValues || (count > UsualLength && values + count > 5 * DataFile.MostValues) ? "is too large for a curve"
            : arrays.Count >= DataFile.MostSeries ? "is past the limit of variables"
            : null;
        values += fault is null ? count : 0;
        if (fault is not null)
        {
            Skip(name, fault);
        }

        return fault is null;
    }

    public void Add(NumberArray array) => Add(array.Name, array.Shape, index => Cell.Write(array.Values[index]), array.IsByRows);

    /// <summary>Adds an array that <see cref="Admits"/> has passed. Its first index changes fastest, unless it is stored by rows.</summary>
    public void Add(string name, IReadOnlyList<long> shape, string[] cells, bool byRows = false) => Add(name, shape, index => cells[index], byRows);

    public void Skip(string name, string why) => leftOut.AddRange(leftOut.Count < DataFile.MostSeries ? [$"{Text.Quote(name)}, which {why}"] : []);

    /// <summary>One matrix alone is a table. Beside vectors, an array runs along the side that is as long as one of them.</summary>
    public DataFile ToData(string kind)
    {
        arrays.AddRange(members.Where(member => member.Value.Count > 1).Select(member => new CellArray(member.Key, [member.Value.Count], [1], index => member.Value[index])));
        if (arrays is [{ Shape: [var rows, var columns] } only])
        {
            var lines = Enumerable.Range(0, rows).Select(row => new SheetLine(row + 1, only.Along(1, [row, 0])));
            return new Sheet(null, [.. lines], []).ToData(path, kind) with { LeftOut = leftOut };
        }

        var axes = arrays.Where(array => array is { Shape: [> UsualLength], IsSorted: true }).Select(array => array.Shape[0]).ToHashSet();
        bool hasShort = arrays.Exists(array => array.Shape.Max() is > 2 and <= UsualLength);
        var kept = arrays.ToLookup(array => !hasShort || array.Shape.Max() <= UsualLength || axes.Contains(array.Shape.Max()));
        kept[false].ToList().ForEach(array => Skip(array.Name, "is too long for a curve, and has no SNRs"));
        var (data, isOpen) = Arrange(kind, [.. kept[true]], isTurned: false);
        return isOpen ? data with { Turned = Arrange(kind, [.. kept[true]], isTurned: true).Data } : data;
    }

    private void Add(string name, IReadOnlyList<long> shape, Func<int, string> at, bool byRows)
    {
        int[] lengths = [.. shape.Where(length => length > 1).Select(length => (int)length)];
        if (lengths.Length == 0)
        {
            string whole = IndexPattern().Replace(name, "");
            (members.TryGetValue(whole, out var list) ? list : members[whole] = []).Add(at(0));
            return;
        }

        int Stride(int side) => (byRows ? lengths[(side + 1)..] : lengths[..side]).Aggregate(1, (product, length) => product * length);
        arrays.Add(new(name, lengths, [.. lengths.Select((_, side) => Stride(side))], at));
    }

    /// <summary>
    /// The sides of an array are its SNRs, its users, and perhaps pages, which are runs or schemes. Where their lengths leave that open,
    /// the SNRs run along the rows, which are the users, unless it is turned.
    /// </summary>
    private (DataFile Data, bool IsOpen) Arrange(string kind, List<CellArray> kept, bool isTurned)
    {
        var lengths = kept.Where(array => array.Shape.Length == 1).Select(array => array.Shape[0]).ToHashSet();
        List<Series> series = [];
        List<string> notes = [.. leftOut];
        var (isOpen, pages) = (false, (Length: 0, Count: 0));
        foreach (var array in kept)
        {
            var sides = Enumerable.Range(0, array.Shape.Length);
            var ways = sides.SelectMany(_ => sides, (along, across) => (Along: along, Across: across)).Where(way => way.Along != way.Across || array.Shape.Length == 1)
                .GroupBy(way => (lengths.Contains(array.Shape[way.Along]), array.Shape[way.Across] == users && array.Shape.Length > 2, array.Shape[way.Along], -array.Shape[way.Across]))
                .MaxBy(equals => equals.Key)!.OrderBy(way => (way.Across, -way.Along)).ToList();
            var (along, across) = ways[isTurned ? ^1 : 0];
            across = array.Shape.Length == 2 && array.Shape[across] != users && IsOneUsers(array, kept) ? along : across;
            int count = along == across ? 1 : array.Shape[across];
            int depth = array.Shape.Aggregate((product, length) => product * length) / array.Shape[along] / count;
            if (count > 2 * Limits.Users || series.Count > DataFile.MostSeries)
            {
                notes.Add($"{Text.Quote(array.Name)}, which has too many rows and columns");
                continue;
            }

            string[] Cells(int index) => [.. Enumerable.Range(0, depth).SelectMany(page => array.Along(along, [.. sides.Select(side => side == along ? 0 : side == across ? index : page)]))];
            series.AddRange(Enumerable.Range(0, count).Select(index => Series.Named(count == 1 ? array.Name : Invariant($"{array.Name} {index + 1}"), Cells(index))));
            (isOpen, pages) = (isOpen || ways.Count > 1, depth > 1 ? (array.Shape[along], depth) : pages);
        }

        // The pages lie one after another, as the rows of a table of several runs do.
        Series Repeated(Series each) => each.Cells.Length != pages.Length ? each : Series.Named(each.Name, [.. Enumerable.Repeat(each.Cells, pages.Count).SelectMany(cells => cells)]);
        var numbers = Enumerable.Range(1, pages.Count).SelectMany(page => Enumerable.Repeat(Invariant($"{page}"), pages.Length));
        return (new(kind, pages.Count == 0 || (double)series.Count * pages.Count * pages.Length > 5 * DataFile.MostValues ? series : [.. series.Select(Repeated), Series.Named("page", [.. numbers])], notes), isOpen);
    }

    /// <summary>Whether each user has an array like this one, as ber1 and ber2 are, so that its other side holds pages.</summary>
    private bool IsOneUsers(CellArray array, List<CellArray> all) =>
        users > 1 && all.Count(other => other.Shape.SequenceEqual(array.Shape) && UserPattern().Replace(other.Name, "") == UserPattern().Replace(array.Name, "")) == users;

    [GeneratedRegex("[0-9]+|near|far|mid(dle)?|weak|strong", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex UserPattern();

    [GeneratedRegex(@"\([0-9]+\)", RegexOptions.RightToLeft)]
    private static partial Regex IndexPattern();

    /// <summary>An array without its sides of length 1.</summary>
    private sealed record CellArray(string Name, int[] Shape, int[] Strides, Func<int, string> At)
    {
        public bool IsSorted
        {
            get
            {
                var numbers = Enumerable.Range(0, Shape[0]).Select(index => Cell.Number(At(index)));
                return numbers.Zip(numbers.Skip(1)).All(pair => pair.First < pair.Second && Math.Abs(pair.Second!.Value) <= Limits.Decibels);
            }
        }

        public string[] Along(int side, int[] start)
        {
            int first = start.Zip(Strides, (index, stride) => index * stride).Sum();
            return [.. Enumerable.Range(0, Shape[side]).Select(index => At(first + (index * Strides[side])))];
        }
    }
}
