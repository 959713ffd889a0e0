namespace NomaBer.Studies;

/// <summary>Reads an uplink from settings.</summary>
internal static class UplinkSettings
{
    public static readonly string[] PowerKeys = ["power", "power-db", Sweep.PowerRatio];

    public static IReadOnlyList<User> ReadUsers(SettingSet settings)
    {
        var gains = settings.ReadList("gain-db", text => Gain.FromDb(Numbers.Parse(text)))
            ?? throw settings.Error("gain-db", "it is missing; give each user's mean gain in dB, such as 20,7.96");
        var modulations = ForEachUser(settings, "modulation", Names.ParseModulation, gains.Length)
            ?? throw settings.Error("modulation", "it is missing; give one for all users or one for each, such as 4qam or 16qam,4qam");
        var fadings = ForEachUser(settings, "fading", Names.ParseFading, gains.Length);
        return settings.Blame("gain-db", () =>
            Uplink.CheckUsers(gains.Select((gain, user) => new User(modulations[user], gain) { Fading = fadings?[user] ?? Fading.Rayleigh }))
        );
    }

    /// <summary>The uplink with the first order given. Where powers are optional and missing, they are equal.</summary>
    public static Uplink Read(SettingSet settings, IReadOnlyList<User> users, bool needsPowers)
    {
        if (
            Sweep
                .NamesFor(0)
                .FirstOrDefault(name => settings.Items(name) is [_, _, ..] || settings.Items(name).Any(text => text.AsSpan().ContainsAny(",:"))) is
            { } listed
        )
        {
            string text = string.Join(',', settings.Items(listed));
            throw settings.Error(
                listed,
                $"{Text.Quote(text)} is not one number; give one, with a point for decimals, or for several use ber with --sweep {listed}=RANGE"
            );
        }

        string? key = settings.OneOf(PowerKeys);
        var powers = key switch
        {
            "power" => settings.Blame(key, () => Powers.FromLinear(settings.ReadList(key, Numbers.Parse)!)),
            "power-db" => settings.Blame(key, () => Powers.FromDb(settings.ReadList(key, Numbers.Parse)!)),
            not null when users.Count == 1 => throw settings.Error(key, "1 user has no power ratio; leave it out, or give --power"),
            not null => settings.Blame(key, () => Powers.FromRatioDb(settings.Read(key, Numbers.Parse, 0), users.Count)),
            _ when needsPowers && users.Count > 1 => throw settings.Error(
                "power",
                Invariant($"it is missing for {users.Count} users; give --power, --power-db or --power-ratio-db")
            ),
            _ => Powers.FromRatioDb(0, users.Count),
        };

        var uplink = settings.Blame(key ?? "power", () => new Uplink(users, powers, ReadOrders(settings)[0]));
        uplink = settings.Read("receiver", text => uplink with { Receiver = Names.Parse<Receiver>(text) }, uplink);
        uplink = settings.Read("antennas", text => uplink with { Antennas = ParseAntennas(text) }, uplink);
        return settings.Read("csi-error", text => uplink with { CsiError = Numbers.Parse(text) }, uplink);
    }

    public static int ParseAntennas(string text) => Numbers.ParseWhole(text, 1, Limits.Antennas, "a number of antennas");

    public static DecodingOrder[] ReadOrders(SettingSet settings) =>
        [.. (settings.ReadList("order", Names.Parse<DecodingOrder>) ?? [DecodingOrder.Dynamic]).Distinct()];

    private static T[]? ForEachUser<T>(SettingSet settings, string key, Func<string, T> parse, int users) =>
        settings.ReadList(key, parse) switch
        {
            [var one] => [.. Enumerable.Repeat(one, users)],
            { } list when list.Length != users => throw settings.Error(
                key,
                Invariant($"{list.Length} values do not fit the {users} user(s) of --gain-db; give one for all, or one for each")
            ),
            var list => list,
        };
}
