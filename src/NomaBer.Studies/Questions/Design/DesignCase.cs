namespace NomaBer.Studies;

/// <summary>The link and the method that a design command's settings describe.</summary>
internal sealed class DesignCase
{
    // A setting of the link that the command reads as its goal instead.
    private readonly string goal;

    public DesignCase(SettingSet settings, bool needsPowers, string goal = "")
    {
        this.goal = goal;
        Settings = settings;
        settings.CheckCompany([DesignQuestions.TransmitPower]);
        var plan = StudyPlan.ReadLink(settings, needsPowers);
        Plan = settings.OneOf("ebn0", "esn0", "snr", "noise-dbm", "bandwidth") switch
        {
            "ebn0" => plan with { Axis = SnrAxis.EbN0 },
            "esn0" => plan with { Axis = SnrAxis.EsN0 },
            "snr" => plan with { Axis = DesignQuestions.Unit.Read(settings) == SnrUnit.EsN0 ? SnrAxis.EsN0 : SnrAxis.EbN0 },
            _ => plan,
        };
        if (Plan.Unit == SnrUnit.EbN0 && !Plan.Quantity.HasEbN0)
        {
            throw settings.Error(settings.Has("snr") ? "snr" : "ebn0", "outage and rate have no Eb/N0; use Es/N0, or a transmit power with a noise");
        }

        Plan.Links(settings);
        UserNames = FigureSettings.NamesFor(settings, Link.Users.Count);
        var methods = new MethodSettings(settings);
        if (plan.Orders.Length > 1 || methods.Requested.Length > 1)
        {
            throw settings.Error(methods.Requested.Length > 1 ? "method" : "order", "a design takes one value here, not a list; ask once for each");
        }

        // An answer for given powers reads their floor, so its method must reach that far.
        var noise = needsPowers && Plan.Quantity.HasFloorThreshold ? ErrorFloor.ReadAt(Link, Unit) : Noise.ForWeakest(Link, Unit, 0);
        string name = methods.Requested[0];
        name = name == MethodSettings.Auto ? MethodChoice.ForSearch(methods.All, Link, noise).Name : name;
        Method = settings.Blame("method", () =>
            MethodChoice.ForSearch(methods.Resolve(name, Link, Noise.ForWeakest(Link, Unit, 0)), Link, noise)
        );
    }

    public SettingSet Settings { get; }

    public StudyPlan Plan { get; }

    public string[] UserNames { get; }

    public Link Link => Plan.Link;

    public SnrUnit Unit => Plan.Unit;

    public ErrorRateMethod Method { get; }

    public string MetricName => Method.Quantity.InPrint;

    /// <summary>The columns that say how a rate was made and how sure it is.</summary>
    public static string[] BoundColumns => ["low", "high", "method"];

    public object?[] Bounds(Estimate? rate) => [rate?.Low, rate?.High, rate is null ? null : Method.Name];

    /// <summary>A warning where an answer rests on rates that saw too few errors, with what follows from that.</summary>
    public string[] Doubts(IEnumerable<Estimate> rates, string consequence)
    {
        int unsure = rates.Count(rate => rate.Status is RateStatus.MaxTrials or RateStatus.NoErrors && rate.High > 2 * Limits.SmallestRate);
        string advice = StudyWarnings.MoreTrials(Method, Method is MonteCarloMethod && Proposal.CanList(Link, Plan.Metric));
        return unsure == 0 ? [] : [Invariant($"{unsure} {StudyWarnings.TooFew(Plan.Quantity)}, so {consequence}; {advice}")];
    }

    /// <summary>What some rates show about the channels, as a study's would.</summary>
    public IEnumerable<string> ChannelDoubts(Link link, Noise noise, Estimates rates) =>
        ChannelWarnings.Of([(new(new([], [], Plan), Plan.ValueAt(noise), link, noise, Method), rates)]);

    /// <summary>An answer whose text is the conventions, a table for people and a conclusion.</summary>
    public Answer Answer(DataTable data, string[] header, IEnumerable<string[]> rows, bool givenPowers, params string[] conclusion) =>
        new(data with { Study = StudyRecord.Of(Settings) }, writer =>
        {
            var lines = Conventions
                .Of([Plan], UserNames, powersAreFree: !givenPowers)
                .Append(Conventions.Of(Method))
                .Append($"With the {Conventions.Of(Link)}:");
            writer.WriteLine(string.Join(writer.NewLine, lines) + writer.NewLine);
            TextGrid.Write(writer, header, rows);
            writer.WriteLine(string.Concat(conclusion.Select(line => writer.NewLine + line)));
        })
        {
            Warnings =
            [
                .. StudyWarnings.PowerSum(Settings, [Link]),
                .. StudyWarnings.Unused(Settings, [Method]),
                .. StudyWarnings.Idle(Settings.Without(goal), [Method], [Link]),
                .. StudyWarnings.Combining(Settings, [Link]),
            ],
        };
}
