namespace NomaBer.Studies;

/// <summary>The keys and numbers of a checkpoint's items, as text that reads back exactly.</summary>
internal static class ItemText
{
    // Blocks of importance add up only under one proposal, so the name changes with it.
    private const string ImportanceName = "importance-2";

    /// <summary>A hash of all that a job's finished work depends on. A simulation's stopping rule is not part of that.</summary>
    public static string Key(Job job) => Key(job, job.Method is ImportanceMethod ? ImportanceName : job.Method.Name);

    /// <summary>The key under which kernel 1 stored blocks of importance, whose sampler could miss causes of errors.</summary>
    public static string RetiredKey(Job job, ImportanceMethod method) => Key(job with { Method = method }, method.Name);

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
        return string.Join(
            ';',
            rates.Users.Select(Rate).Concat(rates.Positions.Select(at => $"{Rate(at.Rate)} {Join([at.User, at.Position, at.Probability])}"))
        );
    }

    public static ErrorRates ToRates(string text, Job job)
    {
        static double? Optional(string number) => number == "" ? null : Numbers.Parse(number);
        static ErrorRate Rate(string[] cell) =>
            new(Numbers.Parse(cell[1]), Names.Parse<RateStatus>(cell[0])) { Low = Optional(cell[2]), High = Optional(cell[3]) };
        string[][] cells = [.. text.Split(';').Select(cell => cell.Split(' '))];
        int users = job.Uplink.Users.Count;
        return new(
            job.Method,
            cells[..users].Select(Rate),
            cells[users..]
                .Select(cell => new PositionRate(
                    (int)Numbers.ParseWhole(cell[4]),
                    (int)Numbers.ParseWhole(cell[5]),
                    Numbers.Parse(cell[6]),
                    Rate(cell)
                ))
        );
    }

    private static string Key(Job job, string name)
    {
        string settings = job.Method switch
        {
            SimulationMethod simulation => Invariant($"{simulation.Seed}"),
            ExactMethod exact => Numbers.Format(exact.Tolerance),
            PaperMethod paper => Invariant($"{Names.Of(paper.Mixture)} {paper.Seed}"),
            _ => "",
        };
        var uplink = job.Uplink;
        double[] numbers = [job.Noise.Db, uplink.CsiError, .. uplink.Powers, .. uplink.Users.Select(user => user.Gain.Linear)];
        string description =
            $"{name} {Names.Of(job.Method.Metric)} {job.Method.ByPosition} {settings} {SimulationMethod.Describe(uplink, job.Noise)} {Join(numbers.Cast<object>())}";
        return Invariant($"{RandomStream.KeyOf(description):x32}");
    }

    private static string Join(IEnumerable<object?> values) => string.Join(' ', values.Select(DataTable.Format));
}
