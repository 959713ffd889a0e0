using System.Globalization;

namespace NomaBer;

/// <summary>The two base graphs and the 51 lifting sizes of TS 38.212, clause 5.3.2.</summary>
internal static class BaseGraph
{
    private const int LargestLifting = 384;

    // Table 5.3.2-1: each set holds one of these times the powers of two.
    private static readonly int[] SetBases = [2, 3, 5, 7, 9, 11, 13, 15];

    // For each edge: its graph, row and column, and its shift in each set.
    private static readonly Lazy<int[][]> Table = new(ReadTable);

    public static int[] LiftingSizes { get; } =
        [.. SetBases.SelectMany(size => Enumerable.Range(0, 8).Select(doublings => size << doublings)).Where(size => size <= LargestLifting).Order()];

    /// <summary>By row: each edge's column, and the shift of its identity matrix.</summary>
    public static (int Column, int Shift)[][] Rows(int graph, int lifting)
    {
        int odd = lifting >> int.TrailingZeroCount(lifting);
        int set = Array.IndexOf(SetBases, Math.Max(2, odd));
        var rows = Table.Value.Where(edge => edge[0] == graph).GroupBy(edge => edge[1], edge => (edge[2], edge[3 + set] % lifting));
        return [.. rows.Select(row => row.ToArray())];
    }

    private static int[][] ReadTable()
    {
        using var reader = new StreamReader(typeof(BaseGraph).Assembly.GetManifestResourceStream("base-graphs.csv")!);
        var lines = reader.ReadToEnd().Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries).Skip(1);
        return [.. lines.Select(line => Array.ConvertAll(line.Split(','), cell => int.Parse(cell, CultureInfo.InvariantCulture)))];
    }
}
