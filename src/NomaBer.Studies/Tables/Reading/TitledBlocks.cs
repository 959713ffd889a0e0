namespace NomaBer.Studies;

/// <summary>Tables that stand one below another, each under a title of its own, such as "User 1" or "16-QAM".</summary>
internal static class TitledBlocks
{
    private const int MostBlocks = 64;

    /// <summary>One table, with the titles as a further column; null where the lines are not of that form.</summary>
    public static DataFile? Read(string path, List<SheetLine> lines, string rowWord, string kind)
    {
        List<(List<SheetLine> Above, List<SheetLine> Rows)> blocks = [([], [])];
        foreach (var line in lines.Where(line => line.Cells.Any(cell => cell.Any(char.IsLetterOrDigit))).TakeWhile(_ => blocks.Count <= MostBlocks + 1))
        {
            bool isRow = !line.IsComment && Sheet.IsData(line.Cells, isWordy: false, line.Readings is not null) && !(line.IsLabelled && line.CountNumbers() < 2);
            blocks.AddRange(!isRow && blocks[^1].Rows.Count > 0 ? [([], [])] : []);
            (isRow ? blocks[^1].Rows : blocks[^1].Above).Add(line);
        }

        // A comment within one table parts rows that go on. Blocks begin again.
        blocks.RemoveAll(block => block.Rows.Count == 0);
        IEnumerable<string> Firsts(int block) => blocks[block].Rows.Select(row => row.FirstCell);
        if (blocks.Count is < 2 or > MostBlocks || blocks.Exists(block => block.Rows.Count < 2) || !Firsts(1).Intersect(Firsts(0)).Any())
        {
            return null;
        }

        List<SheetLine> Own(int block) => blocks[block].Above.FindAll(line => !blocks[block == 0 ? 1 : 0].Above.Exists(other => Words(other) == Words(line)));
        var titles = blocks.Select((_, block) => Own(block).FirstOrDefault()).ToList();
        titles[0] = Own(0).OrderBy(line => (Words(line).AsSpan().CommonPrefixLength(titles[1] is { } next ? Words(next) : ""), line.Width == titles[1]?.Width)).LastOrDefault();
        if (titles.Contains(null))
        {
            return null;
        }

        // A header may stand above the first block alone.
        DataFile Table(int block) =>
            Sheet.Find(path, [.. blocks[0].Above.Union(blocks[block].Above).Where(line => !titles.Contains(line)), .. blocks[block].Rows], rowWord).ToData(path, kind);
        return DataFile.Stacked(path, $"{kind} in titled blocks", "title", [.. titles.Select((title, block) => (Words(title!), Table(block)))]);
    }

    private static string Words(SheetLine line) => string.Join(' ', line.Cells.Where(cell => cell != "")).Trim('#', '%', '=', '-', '*', ':', '[', ']', ' ');
}
