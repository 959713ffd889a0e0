namespace NomaBer.Studies;

/// <summary>Takes a design over its cases, sweeps, orders and levels. Making this checks every point.</summary>
internal sealed class DesignRun
{
    private const int MostPoints = 2000;

    private readonly IDesign design;
    private readonly SettingSet settings;
    private readonly List<DesignCase> points = [];
    private readonly List<Func<IProgress<double>?, CancellationToken, Finding>> work;

    public DesignRun(IDesign design, SettingSet settings)
    {
        this.design = design;
        this.settings = settings;
        var cases = CaseSetting.Expand(settings);
        foreach (var (place, (name, own)) in cases.Index())
        {
            points.AddRange(CaseSetting.Blame(name, () => PointsOf(own, name, place)));
            CaseSetting.CheckAlike(cases[0].Name, points[0].Plan, name, points[^1].Plan);
        }

        FigureSettings.NamesFor(settings, points.Max(point => point.Link.Users.Count));
        points[0].IsAlone = points.Count == 1 && points[0].Point.Texts.Length == 0;
        work = points.ConvertAll(point =>
            CaseSetting.Blame(cases[0].Name is null ? null : point.Point.Texts[0], () => design.Prepare(point))
        );
    }

    public Answer Answer(Caller caller)
    {
        IProgress<double> Within(int place) =>
            new InlineProgress(share => caller.Progress?.Report((place + share) / work.Count));
        var findings = work.Select((compute, place) => (points[place], compute(Within(place), caller.Cancellation)));
        return new DesignReport(settings, [.. findings]).ToAnswer();
    }

    /// <summary>The axis is that of the level or the noise that is given, or else that of the unit.</summary>
    private static StudyPlan WithAxis(StudyPlan plan, SettingSet settings)
    {
        // An option's unit replaces that of a file's range.
        var given = settings.Has("snr")
            ? settings.Without(((string[])["ebn0", "esn0"]).Where(settings.IsFromFile))
            : settings;
        plan = given.OneOf("ebn0", "esn0", "snr", "noise-dbm", "bandwidth") switch
        {
            "ebn0" => plan with { Axis = SnrAxis.EbN0 },
            "esn0" => plan with { Axis = SnrAxis.EsN0 },
            "snr" => plan with { Axis = DesignSettings.Unit.Read(settings) == SnrUnit.EsN0 ? SnrAxis.EsN0 : SnrAxis.EbN0 },
            _ => plan.IsSwept("noise-dbm") || plan.IsSwept("bandwidth") ? plan with { Axis = SnrAxis.TransmitPower } : plan,
        };
        return plan.Unit == SnrUnit.EbN0 && !plan.Quantity.HasEbN0
            ? throw settings.Error(
                settings.Has("snr") ? "snr" : "ebn0",
                "outage and rate have no Eb/N0; use Es/N0, or a transmit power with a noise"
            )
            : plan;
    }

    private List<DesignCase> PointsOf(SettingSet given, string? name, int place)
    {
        var (own, hasPowers) = design.Read(given.Without(MethodOptions.ByPosition.Name));
        own.CheckCompany([DesignQuestions.Levels[^1]]);
        var plan = WithAxis(StudyPlan.ReadLink(own, hasPowers), own);
        var levels = design.FindsPowers
            ? DesignQuestions.Levels.Single(level => level.Name == plan.Axis.Key).Read(own).Values.Cast<double?>()
            : [null];
        var swept = own.Blame("sweep", () => SweptPoint.All(plan, name, place, 0));
        if (points.Count + ((double)swept.Count * levels.Count() * plan.Orders.Length) is > MostPoints and var count)
        {
            throw own.Error(
                "sweep",
                Invariant($"{count:G12} designs are past the limit of {MostPoints}; take larger steps, or split them")
            );
        }

        // The settings of one point keep each sweep, with only its own value.
        SettingSet At(SweptPoint point, Link link)
        {
            var texts = point.Texts.TakeLast(plan.Sweeps.Length);
            string[] sweeps = [.. plan.Sweeps.Zip(texts, (sweep, text) => $"{sweep.Name}={text}")];
            var single = sweeps.Length == 0 ? own.Without("sweep") : own.With("sweep", sweeps);
            return plan.GivenOrders is null || (plan.Orders.Length == 1 && own.Has("order"))
                ? single
                : single.With("order", Names.Of(link.Order));
        }

        return
        [
            .. from point in swept
            from level in levels
            from link in point.Plan.Links(own)
            select new DesignCase(At(point, link), point, link, hasPowers) { Level = level },
        ];
    }
}
