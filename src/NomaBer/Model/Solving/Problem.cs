namespace NomaBer;

/// <summary>What is asked of a solver: a metric of a link at one noise level.</summary>
internal sealed class Problem(ScaledLink scaled, bool byPosition = false)
{
    private static readonly User BlankUser = new(Modulation.Bpsk, Gain.FromDb(0));
    private static readonly Link BlankUplink = new Uplink([BlankUser], Powers.FromLinear(1));
    private static readonly Link BlankDownlink = new Downlink(BlankUplink);

    public ScaledLink Scaled => scaled;

    /// <summary>The plainest link that has the values asked for.</summary>
    public Link Link => scaled.Model;

    public Metric Metric => scaled.Metric;

    public bool ByPosition => byPosition;

    /// <summary>The properties of the link and its users that are off their defaults.</summary>
    public List<WholeValue.Part> Settings => field ??= [.. SettingsOf(Link), .. Link.Users.SelectMany(SettingsOf)];

    /// <summary>A link's problem at a moderate SNR, for a question that is not about the noise.</summary>
    public static Problem Of(Link link, Metric metric) => new(new(link, Noise.ForWeakest(link, SnrUnit.EsN0, 0), metric));

    public static IEnumerable<WholeValue.Part> SettingsOf(Link link) =>
        WholeValue.Differences(link, link is Downlink ? BlankDownlink : BlankUplink);

    public static IEnumerable<WholeValue.Part> SettingsOf(User user) =>
        WholeValue.Differences(user, BlankUser).Concat(WholeValue.Differences(user.Gain, BlankUser.Gain).Where(part => part.Name != nameof(Gain.Linear)));
}
