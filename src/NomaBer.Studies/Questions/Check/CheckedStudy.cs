namespace NomaBer.Studies;

/// <summary>What someone's curve is meant to be: one link and one metric, and perhaps its axis.</summary>
internal sealed class CheckedStudy
{
    public CheckedStudy(SettingSet given)
    {
        if (((string[])["sweep", "by-position", CaseSetting.Key]).FirstOrDefault(key => given.Has(key) && given.Items(key) is not ["false"]) is { } key)
        {
            throw given.Error(key, "a check is of each user's total rate against the SNR; leave it out");
        }

        bool isOpen = !given.Has("metric") && (!given.Has("modulation") || given.Has(PacketSettings.Payloads.Name));
        Settings = !isOpen ? given
            : given.Has(PacketSettings.Payloads.Name) ? given.With("metric", Names.Of(Metric.Bler))
            : given.Has("target-rate") ? given.With("metric", Names.Of(Metric.Outage))
            : throw given.Error("modulation", $"it is missing; give {UserSettings.Modulations.Required}; or --target-rate for outage, or --metric rate");
        Plan = StudyPlan.Read(Settings);
        Link = Plan.Links(Settings)[0];
        if (Link.TakesTurns && Quantity is ErrorCount)
        {
            throw Settings.Error("access", "a check of error rates is of noma; for users in turns, check each as one user with the larger constellation");
        }

        if (Plan.Orders.Length > 1)
        {
            throw Settings.Error("order", "a curve has one order; give the one that it should have with --order");
        }

        UserNames = FigureSettings.NamesFor(Settings, Users);
    }

    public SettingSet Settings { get; }

    public StudyPlan Plan { get; }

    public Link Link { get; }

    public Metric Metric => Plan.Metric;

    public Quantity Quantity => Plan.Quantity;

    public string[] UserNames { get; }

    public int Users => Link.Users.Count;

    /// <summary>The values on the axis, where the settings list them.</summary>
    public double[]? Listed => ListsSnrs && Settings.Has(Plan.Axis.Key) ? Plan.Snrs!.Values : null;

    /// <summary>False where an option for the axis only sets its unit.</summary>
    public bool ListsSnrs { get; init; } = true;

    /// <summary>The axis, where the settings leave no choice.</summary>
    public SnrAxis? Axis => Listed is not null || Plan.Axis != SnrAxis.EbN0 ? Plan.Axis : null;
}
