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

    public static string Of(ErrorRates rates)
    {
        static string Rate(ErrorRate rate) => Join([Names.Of(rate.Status), rate.Value, rate.Low, rate.High]);
        var positions = rates.Positions.Select(at => $"{Rate(at.Rate)} {Join([at.User, at.Position, at.Probability])}");

        // The chance that anyone is in outage does not follow from the users' own.
        string[] total = rates.Method.Metric == Metric.Outage ? [Rate(rates.Total)] : [];
        return string.Join(';', [.. rates.Users.Select(Rate), .. positions, .. total]);
    }

    public static ErrorRates ToRates(string text, Job job)
    {
        static double? Optional(string number) => number == "" ? null : Numbers.Parse(number);
        static ErrorRate Rate(string[] cell) =>
            new(Numbers.Parse(cell[1]), Names.Parse<RateStatus>(cell[0])) { Low = Optional(cell[2]), High = Optional(cell[3]) };
        string[][] cells = [.. text.Split(';').Select(cell => cell.Split(' '))];
        int users = job.Link.Users.Count;
        bool hasTotal = job.Method.Metric == Metric.Outage;
        return new(
            job.Method,
            job.Link,
            cells[..users].Select(Rate),
            cells[users..(hasTotal ? ^1 : ^0)]
                .Select(cell => new PositionRate(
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
