namespace NomaBer.Studies;

/// <summary>Gathers a file's variables, and turns them into series.</summary>
internal sealed class NamedArrays(string path) : IArraySink
{
    private readonly List<Matrix> arrays = [];
    private readonly List<string> leftOut = [];
    private long values;

    public int MostMegabytes => DataFile.MostMegabytes;

    public int MostMegabytesOfOne => 8;

    /// <summary>Whether an array can be a curve. If not, it is noted as left out.</summary>
    public bool Admits(string name, IReadOnlyList<long> shape, bool isComplex = false)
    {
        double count = NumberArray.CountOf(shape);
        string? fault =
            isComplex ? "holds no real numbers"
            : count == 0 ? "is empty"
            : count == 1 ? "is a single number"
            : shape.Count(length => length > 1) > 2 ? "has over two dimensions"
            : count > DataFile.MostValues ? "is too large for a curve"
            : null;
        if (fault is not null)
        {
            Skip(name, fault);
        }

        return fault is null;
    }

    public void Add(NumberArray array) => Add(array.Name, array.Shape, Array.ConvertAll(array.Values, Cell.Write), array.IsByRows);

    /// <summary>Adds an array that <see cref="Admits"/> has passed. Its first index changes fastest, unless it is stored by rows.</summary>
    public void Add(string name, IReadOnlyList<long> shape, string[] cells, bool byRows = false)
    {
        int rows = (int)shape.First(length => length > 1);
        int columns = cells.Length / rows;
        values += cells.Length;
        arrays.Add(new(name, rows, columns, (row, column) => cells[byRows ? (row * columns) + column : row + (column * rows)]));
        CheckSize();
    }

    public void Skip(string name, string why)
    {
        leftOut.Add($"{Text.Quote(name)}, which {why}");
        CheckSize();
    }

    /// <summary>One matrix alone is a table. Beside vectors, a matrix runs along the side that is as long as one of them.</summary>
    public DataFile ToData(string kind)
    {
        if (arrays is [{ Columns: > 1 } only])
        {
            var lines = Enumerable.Range(0, only.Rows).Select(row => new SheetLine(row + 1, only.Row(row)));
            var table = new Sheet(null, [.. lines], []).ToData(path, kind);
            return table with { LeftOut = leftOut };
        }

        var lengths = arrays.Where(array => array.Columns == 1).Select(array => array.Rows).ToHashSet();
        List<Series> series = [];
        foreach (var array in arrays)
        {
            bool runsDown = lengths.Contains(array.Rows) == lengths.Contains(array.Columns) ? array.Rows > array.Columns : lengths.Contains(array.Rows);
            int count = runsDown ? array.Columns : array.Rows;
            if (array.Rows == array.Columns || count > 2 * Limits.Users)
            {
                Skip(array.Name, array.Rows == array.Columns ? "is square, so that its rows or its columns may be the curves" : "has too many rows and columns");
                continue;
            }

            series.AddRange(Enumerable.Range(0, count).Select(index =>
                Series.Named(count == 1 ? array.Name : Invariant($"{array.Name} {index + 1}"), runsDown ? array.Column(index) : array.Row(index))));
        }

        return new(kind, series, leftOut);
    }

    private void CheckSize()
    {
        if (arrays.Count + leftOut.Count > DataFile.MostSeries || values > 5 * DataFile.MostValues)
        {
            throw new InvalidInputException(Invariant(
                $"{path} is past the limit of {DataFile.MostSeries} variables or {5 * DataFile.MostValues} values; save only the SNRs and the rates"));
        }
    }

    private sealed record Matrix(string Name, int Rows, int Columns, Func<int, int, string> At)
    {
        public string[] Row(int row) => [.. Enumerable.Range(0, Columns).Select(column => At(row, column))];

        public string[] Column(int column) => [.. Enumerable.Range(0, Rows).Select(row => At(row, column))];
    }
}
