namespace NomaBer.Studies;

/// <summary>The link and the axes that some settings describe. Each declaration changes it in turn.</summary>
internal sealed record StudyPlan
{
    // A user sends Gaussian signals until it is given a modulation.
    private static readonly User Blank = new(Modulation.Bpsk, Gain.FromDb(0)) { Input = GaussianInput.Unit };

    /// <summary>The link with the first order, before any sweep. Its powers are equal unless some were given.</summary>
    public Link Link { get; init; } = new Uplink([Blank], Powers.FromLinear(1));

    public bool HasPowers { get; init; }

    /// <summary>Whether the pool's size was given, and so is not the length of the gains.</summary>
    public bool HasPoolSize { get; init; }

    /// <summary>The members of the pool, or else each user's channel.</summary>
    public IReadOnlyList<ChannelLaw> Channels => [.. Link.Pool?.Members ?? Link.Channels];

    public bool HasTotal { get; init; }

    public Metric Metric { get; private init; }

    public Quantity Quantity => Quantity.Of(Metric);

    /// <summary>The orders that were asked for; null where the link has its default.</summary>
    public DecodingOrder[]? GivenOrders { get; init; }

    public DecodingOrder[] Orders => GivenOrders ?? [Link.Order];

    public LinkBudget Budget { get; private init; } = new();

    public UserFiles Files { get; init; } = new();

    public SnrAxis Axis { get; init; } = SnrAxis.EbN0;

    public SnrUnit Unit => Axis.Unit;

    /// <summary>The values on the axis, in a plan with axes.</summary>
    public NumberRange? Snrs { get; init; }

    public Sweep[] Sweeps { get; init; } = [];

    /// <summary>The link and its axes.</summary>
    public static StudyPlan Read(SettingSet settings) => Read(settings, StudySettings.All, needsPowers: true);

    /// <summary>The link and its sweeps, with its noise if that is given in dBm.</summary>
    public static StudyPlan ReadLink(SettingSet settings, bool needsPowers) =>
        Read(settings, [.. StudySettings.OfLink, .. BudgetSettings.OfNoise, AxisSettings.Sweeps], needsPowers);

    /// <summary>The noise level at a value on the axis.</summary>
    public Noise NoiseAt(double value) => Budget.NoiseDbm is { } noise ? Noise.FromDbm(value, noise) : Noise.From(value, Unit);

    /// <summary>The value on the axis at a noise level.</summary>
    public double ValueAt(Noise noise) => noise.Db + (Budget.NoiseDbm ?? 0);

    public StudyPlan With(Func<Link, Link> change) => this with { Link = change(Link) };

    public StudyPlan WithPowers(Powers powers) => this with { Link = Link with { Powers = powers }, HasPowers = true };

    public StudyPlan WithOrders(DecodingOrder[] orders) => this with { Link = Link with { Order = orders[0] }, GivenOrders = orders };

    public StudyPlan WithDirection(bool isDownlink) =>
        With(link => isDownlink
            ? new Downlink(link) { Order = GivenOrders?[0] ?? DecodingOrder.ReceivedPower }
            : new Uplink(link) { Order = GivenOrders?[0] ?? DecodingOrder.Dynamic });

    public StudyPlan WithUsers(int count) =>
        With(link => link.WithUsers(Link.CheckUsers(Enumerable.Repeat(Blank, count)), Powers.FromRatioDb(0, count)));

    /// <summary>Changes the users for whom there is a value.</summary>
    public StudyPlan WithEach<T>(IReadOnlyDictionary<int, T> values, Func<User, T, User> change) =>
        With(link => link.WithUsers((user, index) => values.TryGetValue(index, out var value) ? change(user, value) : user));

    /// <summary>The number of values that a list has.</summary>
    public int CountFor(IUserSetting setting) => setting.IsOfChannels && Link.Pool is { } pool ? pool.Size : Link.Users.Count;

    /// <summary>A pool of that many like members, or else that many users.</summary>
    public StudyPlan WithChannelCount(int count) =>
        Link.Pool is { } pool ? With(link => link with { Pool = new(pool.Laws[0], count) { By = pool.By } }) : WithUsers(count);

    /// <summary>Changes the channels for which there is a value.</summary>
    public StudyPlan WithChannels<T>(IReadOnlyDictionary<int, T> values, Func<ChannelLaw, T, ChannelLaw> change) =>
        With(link => link.WithChannels((law, index) => values.TryGetValue(index, out var value) ? change(law, value) : law));

    public StudyPlan WithBudget(LinkBudget budget) =>
        this with
        {
            Budget = budget,
            Link = Link.WithChannels((law, index) => law with { Gain = budget.GainOf(index)?.Shadowed(law.Gain.ShadowingDb) ?? law.Gain }),
        };

    /// <summary>
    /// The link in each order. A setting that cannot go with the others is refused, except that a sweep of the receiver or the
    /// link may pass through values that have no use for the combiner.
    /// </summary>
    public Link[] Links(SettingSet settings)
    {
        bool passesThrough = (IsSwept("receiver") && Link.Receiver == Receiver.JointMl) || (IsSwept("link") && Link is Downlink);
        var basis = passesThrough && !IsSwept("combiner") ? Link with { Combiner = Combiner.Mrc } : Link;
        return Array.ConvertAll(Orders, order =>
        {
            var link = basis with { Order = order };
            return link.FindConflict(Metric, Unit) is var (setting, message) ? throw settings.Error(setting, message) : link;
        });
    }

    public bool IsSwept(string name) => Sweeps.Any(sweep => sweep.Name == name);

    private static StudyPlan Read(SettingSet settings, IReadOnlyList<Setting> declared, bool needsPowers)
    {
        settings.CheckCompany(declared);
        var metric = MethodOptions.Measured.Read(settings);
        var bearing = declared.ToLookup(setting => setting.BearsOn(metric, settings));
        if (bearing[false].FirstOrDefault(setting => setting.Refusal is not null && settings.Has(setting.Name)) is { } refused)
        {
            throw settings.Error(refused.Name, refused.Refusal!);
        }

        var blank = new StudyPlan { Files = settings.Files, Metric = metric, Axis = Quantity.Of(metric).HasEbN0 ? SnrAxis.EbN0 : SnrAxis.EsN0 };
        var plan = bearing[true].Aggregate(blank, (sofar, setting) => setting.Apply(sofar, settings));
        int users = plan.Link.Users.Count;

        // In turns only the sum of the powers matters, which is 1 unless they are given. A rule starts from equal ones.
        needsPowers &= plan.Link.PowerRule.IsFixed && (!plan.Link.TakesTurns || plan.IsSwept(StudySettings.Sharing.Name));
        return needsPowers && users > 1 && !plan.HasPowers && !UserSettings.OfPowers.Any(setting => plan.IsSwept(setting.Name))
            ? throw settings.Error("power", Invariant($"it is missing for {users} users; give --power, --power-db, --power-ratio-db or --power-split"))
            : plan;
    }
}
