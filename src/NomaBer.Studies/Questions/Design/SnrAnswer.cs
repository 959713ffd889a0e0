namespace NomaBer.Studies;

/// <summary>The command <c>design ebn0</c>.</summary>
internal sealed class SnrAnswer : IDesign
{
    public (SettingSet Settings, bool NeedsPowers) Read(SettingSet settings) => (settings, true);

    public Func<IProgress<double>?, CancellationToken, Finding> Prepare(DesignCase question)
    {
        double[] targets = question.Targets();
        return (progress, cancellation) => Find(question, targets, progress, cancellation);
    }

    /// <summary>What each user needs where they take turns; none where they do already, or cannot.</summary>
    public static List<RequiredSnr> InTurns(DesignCase question, double[] targets, CancellationToken cancellation) =>
        question.NoTurns is not null || question.Link.TakesTurns || question.Link.Users.Count == 1
            ? []
            : RequiredSnr.Find(
                question.InTurns,
                targets,
                question.Unit,
                question.MethodFor(question.InTurns),
                null,
                cancellation
            );

    private static Finding Find(
        DesignCase question,
        double[] targets,
        IProgress<double>? progress,
        CancellationToken cancellation
    )
    {
        var (quantity, axis) = (question.Quantity, question.Plan.Axis);
        var needs = RequiredSnr.Find(question.Link, targets, question.Unit, question.Method, progress, cancellation);
        var turns = InTurns(question, targets, cancellation);
        double? OnAxis(Noise? noise) => noise is null ? null : question.Plan.ValueAt(noise);
        double? InTurn(int user) => OnAxis(turns.ElementAtOrDefault(user)?.Noise);
        string Status(RequiredSnr need) =>
            need.IsBelowFloor ? quantity.PastLimit
            : need.Noise is null ? "out-of-range"
            : Names.Of(need.Estimate.Status);
        (string, object?)[] Row(RequiredSnr need, int user) =>
            [
                ("user", user + 1),
                (axis.Column, OnAxis(need.Noise)),
                ("status", Status(need)),
                (quantity.LimitName, need.IsBelowFloor ? need.Estimate.Value : null),
                (Names.Of(quantity.Metric), need.Estimate.Value),
                .. question.Bounds(need.Estimate),
                .. question.IsAlone ? [] : ((string, object?)[])[($"oma_{axis.Column}", InTurn(user))],
                .. need.LostAgainAt is null ? [] : ((string, object?)[])[($"lost_{axis.Column}", OnAxis(need.LostAgainAt))],
            ];
        (string, string)[] Line(RequiredSnr need, int user) =>
            [
                ("User", question.CellOf(user)),
                (axis.Heading, InPrint(OnAxis(need.Noise))),
                ("Status", Status(need)),
                (quantity.Heading($" there, or the {quantity.LimitName}"), quantity.Print(need.Estimate)),
                .. turns.Count == 0
                    ? []
                    : ((string, string)[])
                        [($"In turns (oma) {axis.Measure}", turns[user].IsBelowFloor ? "never" : InTurn(user) is null ? "out of range" : InPrint(InTurn(user)))],
            ];

        // A bound below the target at the end of the range has answered the question.
        var deciding = needs.Where(
            (need, user) => need.Noise is not null || need.Estimate.High > targets[user] || !quantity.IsProbability
        );
        var reached = new Estimates(question.Method, question.Link, needs.Select(need => need.Estimate), []);
        var losses =
            from need in needs.Index()
            let lost = OnAxis(need.Item.LostAgainAt)
            where lost is not null
            select Invariant(
                $"{question.NameOf(need.Index)} misses the target again from {lost:0.00} {axis.Measure}, as its curve is not monotonic"
            );
        var drawn =
            from way in new[] { (Access: question.Link.Access, Needs: needs), (Access: Access.Oma, Needs: turns) }
            from need in way.Needs.Index()
            where need.Item.Noise is not null
            select (need.Index, way.Access, OnAxis(need.Item.Noise)!.Value);
        var levels = needs.Select(need =>
            OnAxis(need.Noise) is { } level ? Math.Round(level, 3) : FloorAnswer.FarLevel(question)
        );
        return new([.. needs.Select(Row)], [.. needs.Select(Line)])
        {
            Remarks =
            [
                question.Stated(targets),
                .. question.Link.TakesTurns || question.NoTurns is null ? [] : (string[])[question.NoTurns],
            ],
            Confirmation = question.Confirmation(levels.Order()),
            Drawn = (new($"{axis.Label} needed ({axis.Measure})", IsInDecibels: true), [.. drawn]),
            Warnings =
            [
                .. question.Warnings(readsGoal: true),
                .. losses,
                .. question.Doubts(deciding.Select(need => need.Estimate), "their rows may be far off"),
                .. question.ChannelDoubts(question.Link, ErrorFloor.ReadAt(question.Link, question.Unit), reached),
            ],
        };
    }

    private static string InPrint(double? db) => db is { } known ? Invariant($"{Math.Round(known, 3) + 0:0.000}") : "";
}
