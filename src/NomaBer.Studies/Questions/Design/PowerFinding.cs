namespace NomaBer.Studies;

/// <summary>A design of powers in rows and sentences, beside what turns would give.</summary>
internal sealed class PowerFinding(
    DesignCase question,
    PowerGoal goal,
    PowerDesign design,
    double threshold,
    CancellationToken cancellation
)
{
    private const string Infeasible = "infeasible";

    private readonly Quantity quantity = question.Quantity;
    private readonly SnrAxis axis = question.Plan.Axis;
    private readonly double level = question.Level!.Value;
    private readonly Noise noise = question.Plan.NoiseAt(question.Level!.Value);

    private bool IsInDbm => axis == SnrAxis.TransmitPower;

    private bool IsTooSmall => !goal.SavesPower && design.Estimates.Worst.Known < 2 * Limits.SmallestRate;

    private bool IsHopeless => quantity.ReadsTargets && design.Estimates.Worst.Value > 1 - 1e-6;

    private bool IsFeasible => design.IsFeasible && !IsHopeless;

    private bool HasUnusedRates => goal.Targets is null && !quantity.IsProbability && question.Settings.Has(question.Goal.Name);

    private double? Gain =>
        design.AtFloorThreshold is { Worst.IsUpperBound: false } && !design.Estimates.Worst.IsUpperBound
            ? design.GainOverFloorThreshold
            : null;

    /// <summary>Whether this very link has a floor below a ratio, and none above it.</summary>
    public static bool HasThreshold(DesignCase question, double threshold) =>
        Math.Abs(threshold) + 1 < Powers.LargestRatioDb(question.Link.Users.Count)
        && question.Link.Receiver != Receiver.JointMl
        && !ErrorFloor.Exists(
            question.Link with
            {
                Powers = Powers.FromRatioDb(threshold + 1, question.Link.Users.Count),
            },
            question.Unit
        );

    public Finding ToFinding()
    {
        RefuseIfAlone();

        // In turns each user has a value at the full power, or with targets a power that it needs.
        var turns =
            question.NoTurns is not null ? []
            : goal.SavesPower ? NeededInTurns()
            : ReachedInTurns();
        var users = Enumerable.Range(0, design.Powers.Count);
        string[] blocked = design.IsFeasible ? [] : [Obstacle()];
        return new(
            [.. users.Select(user => Row(user, turns.ElementAtOrDefault(user)))],
            [.. users.Select(user => Line(user, turns.ElementAtOrDefault(user)))]
        )
        {
            Conclusion = [.. Conclusion(), .. blocked.Select(line => Text.Capitalised(line) + ".")],
            Remarks = [.. Remarks()],
            Confirmation = question.Confirmation([level], design.Powers),
            Drawn = Drawn(turns),
            Warnings =
            [
                .. question.Warnings(readsGoal: goal.Targets is not null || HasUnusedRates),
                .. Caveats(),
                .. blocked.Select(line => $"no powers within the limit meet the targets: {line}"),
                .. IsTooSmall
                    ? ["many powers give values too small to compare, and these are only some of them"]
                    : (string[])[],
                .. question.Doubts(
                    goal.Targets is null ? [design.Estimates.Worst] : design.Estimates.Users,
                    "the powers may not be the best"
                ),
                .. question.ChannelDoubts(question.Link with { Powers = design.Powers }, noise, design.Estimates),
            ],
        };
    }

    private IEnumerable<string> Caveats()
    {
        if (HasUnusedRates)
        {
            yield return "--target-rate has no effect without --goal; add --goal least-power, or --goal worst-user";
        }

        if (question.Link is Uplink { PowerRule.IsInverse: true })
        {
            yield return $"the powers, their limit and their total are those before {question.Link.PowerRule} lowers them; "
                + "the confirming command gives what each user sends on average";
        }

        if (question.Link is Downlink && design.Powers.Sum() > 1 + 1e-6)
        {
            yield return "a base station has one amplifier, and these powers sum to more than its 1; --power-limit total keeps them within it";
        }
    }

    /// <summary>Within a range such a point keeps its rows, with a status or a warning.</summary>
    private void RefuseIfAlone()
    {
        if (question.IsAlone && IsTooSmall)
        {
            string found = quantity.ReadsTargets ? "no outage, or too little to compare" : "rates too small to compare";
            throw question.Settings.Error(
                axis.Key,
                Invariant($"at {level} {axis.Measure} many powers give {found}; design for a lower value")
            );
        }

        if (question.IsAlone && IsHopeless && !goal.SavesPower)
        {
            throw question.Settings.Error(
                "target-rate",
                Invariant(
                    $"at {level} {axis.Measure} no powers were found that keep every user out of certain outage; lower the targets, or raise the SNR"
                )
            );
        }
    }

    /// <summary>A power in dBm where the axis is, and else in dB.</summary>
    private double InDecibels(double power) => Decibel.FromLinear(power) + (IsInDbm ? level : 0);

    private string InPrint(double power) => IsInDbm ? Invariant($"{InDecibels(power):0.00} dBm") : Invariant($"{power:g4}");

    private List<Turn> ReachedInTurns() =>
        [
            .. question
                .MethodFor(question.InTurns)
                .Evaluate(question.InTurns, noise, null, cancellation)
                .Users.Select(value => new Turn(value.Value, quantity.Print(value))),
        ];

    private List<Turn> NeededInTurns() =>
        SnrAnswer
            .InTurns(question, [.. goal.Targets!], cancellation)
            .ConvertAll(need => need.Noise is null ? (double?)null : Decibel.ToLinear(need.Noise.Db - noise.Db))
            .ConvertAll(power => new Turn(power, power is null ? "never" : InPrint(power.Value)));

    private (string, object?)[] Row(int user, Turn? turn)
    {
        var value = design.Estimates.Users[user];
        return
        [
            ("user", user + 1),
            ("power", design.Powers[user]),
            (Names.Of(quantity.Metric), value.Value),
            .. question.Bounds(value),
            ("status", IsFeasible ? Names.Of(value.Status) : Infeasible),
            ("power_ratio_db", design.RatioDb),
            ("gain_over_threshold", Gain),
            .. IsInDbm ? [("power_dbm", InDecibels(design.Powers[user]))] : ((string, object?)[])[],
            .. question.IsAlone
                ? []
                : ((string, object?)[])[($"oma_{(goal.SavesPower ? "power" : Names.Of(quantity.Metric))}", turn?.Number)],
        ];
    }

    private (string, string)[] Line(int user, Turn? turn) =>
        [
            ("User", question.CellOf(user)),
            (question.Plan.Orders is [DecodingOrder.Dynamic] ? "Power of that position" : "Power", Invariant($"{design.Powers[user]:g6}")),
            .. IsInDbm ? [("dBm", Invariant($"{InDecibels(design.Powers[user]):0.00}"))] : ((string, string)[])[],
            (quantity.Heading(), quantity.Print(design.Estimates.Users[user])),
            .. turn is null
                ? []
                : ((string, string)[])[(goal.SavesPower ? "Power in its turn (oma)" : "In turns (oma)", turn.Words)],
            .. IsFeasible ? [] : ((string, string)[])[("Status", Infeasible)],
        ];

    private IEnumerable<string> Conclusion()
    {
        string at = Invariant($"{(IsInDbm ? "a transmit power of" : axis.Label + " =")} {level} {axis.Measure}");
        var ratios = PowerObjective.RatiosOf(PowerObjective.LevelsOf(design.Powers));
        yield return !design.IsFeasible ? $"The targets are infeasible at {at}. The powers above come nearest."
        : goal.SavesPower
            ? $"The least total power that meets the targets is {InPrint(design.Powers.Sum())}, to about {Numbers.Format(question.Method is ExactMethod ? LeastPower.ExactDb : LeastPower.SimulatedDb)} dB."
        : ratios is [var only] ? Invariant($"At {at} the best ratio between neighbouring powers is {only:0.000} dB.")
        : $"At {at} the best ratios between neighbouring powers are {string.Join(", ", ratios.Select(ratio => Invariant($"{ratio:0.00}")))} dB.";
        if (design.AtFloorThreshold is { } rates && HasThreshold(question, threshold))
        {
            string times =
                Gain is not { } factor ? ""
                : factor < 1000 ? Invariant($", {factor:0.00} times as high")
                : Invariant($", {factor:0.0e0} times as high");
            yield return $"Below a ratio of {FloorWarning.FormatThreshold(threshold)}, interference leaves errors at any SNR. "
                + $"On that floor threshold the worst {quantity.InPrint} is {rates.Worst}{times}.";
        }
    }

    private IEnumerable<string> Remarks() =>
        (
            (string?[])
                [
                    goal.Targets is null ? null : question.Stated([.. goal.Targets]),
                    question.NoTurns
                        ?? (
                            goal.SavesPower
                                ? "In turns each user sends for its share of the time only, so the mean of those powers is the total to compare."
                                : null
                        ),
                    question.Link is Uplink && !question.Settings.Has(DesignSettings.Limit.Name)
                        ? "These powers share one budget. Phones each have a cap of their own, for which there is --power-limit each."
                        : null,
                ]
        ).OfType<string>();

    /// <summary>The user who does worst against its target with the channel to itself.</summary>
    private string Obstacle()
    {
        var alone = question.Link.Users.Select(user => Turns.Alone(question.Link, user, 1));
        var values = alone
            .Select(link => question.MethodFor(link).Evaluate(link, noise, null, cancellation).Users[0])
            .ToList();
        double Excess(int user) => quantity.Cost(values[user].Known) / quantity.Cost(goal.Targets![user]);
        int worst = Enumerable.Range(0, values.Count).MaxBy(Excess);
        string reached = $"its {quantity.InPrint} is {quantity.PrintWithUnit(values[worst])}";
        return Excess(worst) > 1
            ? $"{question.NameOf(worst)} stands in the way: even alone and at full power {reached}"
            : $"each could meet its target alone, but not beside the others; {question.NameOf(worst)} has the least to spare, as alone {reached}";
    }

    private (DesignAxis, List<(int, Access, double)>) Drawn(List<Turn> turns)
    {
        bool inDecibels = IsInDbm || goal.SavesPower;
        double Height(double power) => inDecibels ? InDecibels(power) : power;
        string label =
            IsInDbm ? "Power (dBm)"
            : inDecibels ? "Power (dB)"
            : "Power coefficient";

        // A position's power cannot stand beside a user's.
        var needed = turns
            .Index()
            .Where(turn => goal.SavesPower && !question.Link.PowersByPosition && turn.Item.Number is not null);
        return (
            new(label, inDecibels, IsByPosition: question.Link.PowersByPosition),
            [
                .. design
                    .Powers.Select((power, user) => (user, Access.Noma, Height(power)))
                    .Where(_ => IsFeasible && !IsTooSmall),
                .. needed.Select(turn => (turn.Index, Access.Oma, Height(turn.Item.Number!.Value))),
            ]
        );
    }

    private sealed record Turn(double? Number, string Words);
}
