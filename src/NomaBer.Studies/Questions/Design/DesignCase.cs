namespace NomaBer.Studies;

/// <summary>The link and the method at one point of a design.</summary>
internal sealed class DesignCase
{
    private readonly MethodSettings methods;

    /// <param name="settings">Those of its case, with one value on each sweep.</param>
    /// <param name="point">Its place on the sweeps.</param>
    /// <param name="link">The link there, in one order.</param>
    /// <param name="hasPowers">Whether the link's powers were given.</param>
    public DesignCase(SettingSet settings, SweptPoint point, Link link, bool hasPowers)
    {
        Settings = settings;
        Point = point;
        Link = link;
        HasPowers = hasPowers;
        methods = new(settings);

        // A study's list of methods is for its curves.
        string name =
            methods.Requested is [var only] ? only
            : settings.IsFromFile("method") ? MethodSettings.Auto
            : throw settings.Error("method", "a design takes one value here, not a list; ask once for each");

        // An answer for given powers reads their floor, so its method must reach that far.
        var noise =
            hasPowers && Quantity.HasFloorThreshold ? ErrorFloor.ReadAt(Link, Unit) : Noise.ForWeakest(Link, Unit, 0);
        name = name == MethodSettings.Auto ? MethodChoice.ForSearch(methods.All, Link, noise).Name : name;
        Method = settings.Blame("method", () =>
            MethodChoice.ForSearch(methods.Resolve(name, Link, Noise.ForWeakest(Link, Unit, 0)), Link, noise)
        );
    }

    public SettingSet Settings { get; }

    public SweptPoint Point { get; }

    public Link Link { get; }

    public bool HasPowers { get; }

    public ErrorRateMethod Method { get; }

    /// <summary>The value on the axis, where powers are designed for one.</summary>
    public double? Level { get; init; }

    /// <summary>Whether it is the only point of its run.</summary>
    public bool IsAlone { get; set; }

    public StudyPlan Plan => Point.Plan;

    public Quantity Quantity => Plan.Quantity;

    public SnrUnit Unit => Plan.Unit;

    public int Threads => methods.Simulation.Threads;

    /// <summary>The same users in turns, with powers that sum to 1 unless they were given.</summary>
    public Link InTurns => Link with { Access = Access.Oma };

    /// <summary>Why they cannot take turns; null where they can.</summary>
    public string? NoTurns =>
        InTurns.FindConflict(Plan.Metric, Unit) is var (_, message)
            ? $"There is no comparison with oma: {message.Split(';')[0]}."
            : null;

    /// <summary>The setting that gives its metric's targets. That of another metric is refused.</summary>
    public Setting Goal
    {
        get
        {
            Setting goal = DesignSettings.Targets.FirstOrDefault(setting => setting.Metrics.Contains(Plan.Metric))
                ?? (Setting)UserSettings.TargetRates;
            return
                DesignSettings.Targets.FirstOrDefault(other =>
                    other != goal && Settings.Has(other.Name) && !Settings.IsFromFile(other.Name)
                )
                    is { } stray
                ? throw Settings.Error(
                    stray.Name,
                    $"it is no target for the metric {Names.Of(Plan.Metric)}; give --{goal.Name}, or change --metric"
                )
                : goal;
        }
    }

    /// <summary>The cheapest method for some other link.</summary>
    public ErrorRateMethod MethodFor(Link link) =>
        MethodChoice.ForSearch(methods.All, link, Noise.ForWeakest(link, Unit, 0));

    /// <summary>A user, counted from 0, within a sentence.</summary>
    public string NameOf(int user) =>
        FigureSettings.UserNames.Read(Settings, []).ElementAtOrDefault(user) ?? Invariant($"user {user + 1}");

    /// <summary>The same in a table.</summary>
    public string CellOf(int user) =>
        FigureSettings.UserNames.Read(Settings, []).ElementAtOrDefault(user) ?? Invariant($"{user + 1}");

    /// <summary>Each user's target.</summary>
    public double[] Targets()
    {
        int users = Link.Users.Count;
        double[] given = ((Setting<double[]>)Goal).Read(Settings);
        if (given.Length != 1 && given.Length != users)
        {
            throw Settings.Error(
                Goal.Name,
                Invariant($"{given.Length} targets do not fit {users} user(s); give one for all, or one for each")
            );
        }

        return Settings.Blame(Goal.Name, () =>
            Link.Users.Select((_, user) => Quantity.CheckTarget(given[user % given.Length])).ToArray()
        );
    }

    /// <summary>The sentence that states them.</summary>
    public string Stated(double[] targets)
    {
        string Spell(double target) => Quantity.IsProbability ? Invariant($"{target:0.###e+00}") : Numbers.Format(target);
        string values = string.Join(", ", (targets.Distinct().Count() == 1 ? targets[..1] : targets).Select(Spell));
        return $"The target {Quantity.InPrint} is {values}{(Quantity.IsProbability ? "" : " bit/s/Hz")}.";
    }

    /// <summary>The cells that say how a value was made and how sure it is.</summary>
    public (string, object?)[] Bounds(Estimate? value) =>
        [("low", value?.Low), ("high", value?.High), ("method", value is null ? null : Method.Name)];

    /// <summary>The command that computes this link at some values on the axis, with its own powers or with these.</summary>
    public string Confirmation(IEnumerable<double> levels, Powers? powers = null, DecodingOrder? order = null)
    {
        var read = StudySettings
            .OfLink.Concat(BudgetSettings.OfNoise)
            .Concat(MethodOptions.ForBounds)
            .Append(AxisSettings.Sweeps);
        var kept = read.Where(setting =>
            setting.BearsOn(Plan.Metric, Settings) && (setting != MethodOptions.Method || methods.Requested.Length == 1)
        );
        var own = new SettingSet().With(Plan.Axis.Key, string.Join(',', levels.Select(Numbers.Format).Distinct()));
        own = powers is null ? own : own.With("power", string.Join(',', powers.Select(power => Invariant($"{power:g9}"))));
        own = order is { } other && other != Link.Order ? own.With("order", Names.Of(other)) : own;
        return StudyRecord.Command(
            Settings.Without(Settings.Keys.Except(kept.Select(setting => setting.Name))).OverriddenBy(own),
            Quantity
        );
    }

    /// <summary>What is idle or doubtful among its settings, but for one of the link that it reads as its goal.</summary>
    public string[] Warnings(bool readsGoal) =>
        [
            .. HasPowers ? StudyWarnings.PowerSum(Settings, [Link]) : [],
            .. StudyWarnings.Unused(Settings, [Method]),
            .. StudyWarnings.Idle(readsGoal ? Settings.Without(Goal.Name) : Settings, [Method], [Link]),
            .. StudyWarnings.Combining(Settings, [Link]),
        ];

    /// <summary>A warning where an answer rests on rates that saw too few errors, with what follows from that.</summary>
    public string[] Doubts(IEnumerable<Estimate> rates, string consequence)
    {
        int unsure = rates.Count(rate =>
            rate.Status is RateStatus.MaxTrials or RateStatus.MaxDraws or RateStatus.NoErrors && rate.High > 2 * Limits.SmallestRate
        );
        string advice = rates.Any(rate => rate.LacksDraws)
            ? "give more draws"
            : StudyWarnings.MoreTrials(Method, Method is MonteCarloMethod && Proposal.CanList(Link, Plan.Metric));
        return unsure == 0
            ? []
            : [Invariant($"{unsure} {StudyWarnings.TooFew(Plan.Quantity)}, so {consequence}; {advice}")];
    }

    /// <summary>What some rates show about the channels, as a study's would.</summary>
    public IEnumerable<string> ChannelDoubts(Link link, Noise noise, Estimates rates) =>
        ChannelWarnings.Of([(new(new([], [], Plan), Plan.ValueAt(noise), link, noise, Method), rates)]);
}
