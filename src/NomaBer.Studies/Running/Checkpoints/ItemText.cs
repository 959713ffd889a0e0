namespace NomaBer.Studies;

/// <summary>The numbers of a checkpoint's items, as text that reads back exactly.</summary>
internal static class ItemText
{
    public static string Of(Tally tally) => string.Join(';', tally.Cells.Select(cell => Join([cell.Errors, cell.Sum, cell.SquareSum, cell.Largest])));

    public static Tally ToTally(string text, long trials) =>
        new(
            trials,
            [
                .. text.Split(';')
                    .Select(cell => cell.Split(' '))
                    .Select(cell => new Moments(Numbers.ParseWhole(cell[0]), Numbers.Parse(cell[1]), Numbers.Parse(cell[2]), Numbers.Parse(cell[3]))),
            ]
        );

    public static string Of(Estimates rates)
    {
        static string Rate(Estimate rate) => Join([Names.Of(rate.Status), rate.Value, rate.Low, rate.High]);
        var positions = rates.Positions.Select(at => $"{Rate(at.Estimate)} {Join([at.User, at.Position, at.Probability])}");
        string[] total = rates.Method.Quantity.TotalFollowsFromUsers ? [] : [Rate(rates.Total)];
        return string.Join(';', [.. rates.Users.Select(Rate), .. positions, .. total]);
    }

    public static Estimates ToRates(string text, Job job)
    {
        static double? Optional(string number) => number == "" ? null : Numbers.Parse(number);
        static Estimate Rate(string[] cell) =>
            new(Numbers.Parse(cell[1]), Names.Parse<RateStatus>(cell[0])) { Low = Optional(cell[2]), High = Optional(cell[3]) };
        string[][] cells = [.. text.Split(';').Select(cell => cell.Split(' '))];
        int users = job.Link.Users.Count;
        bool hasTotal = !job.Method.Quantity.TotalFollowsFromUsers;
        return new(
            job.Method,
            job.Link,
            cells[..users].Select(Rate),
            cells[users..(hasTotal ? ^1 : ^0)]
                .Select(cell => new PositionEstimate(
                    (int)Numbers.ParseWhole(cell[4]),
                    (int)Numbers.ParseWhole(cell[5]),
                    Numbers.Parse(cell[6]),
                    Rate(cell)
                )),
            hasTotal ? Rate(cells[^1]) : null
        );
    }

    private static string Join(IEnumerable<object?> values) => string.Join(' ', values.Select(DataTable.Format));
}
