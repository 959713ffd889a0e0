namespace NomaBer.Studies;

/// <summary>Works out which question about the channels was asked, and answers the one about positions.</summary>
internal static class ChannelAnswers
{
    public static IReadOnlyList<SettingKey> Keys { get; } =
    [
        new("density", "magnitude|real", "The densities of |h| or Re h given the position, for two Rayleigh users: exact, and the paper's."),
        new("at", "RANGE", "Where to evaluate the densities. [all of their width]"),
        new("fit", null, "Fit Gaussian mixtures to samples of Re h, as the paper does."),
        new("terms", "1|3", "Terms in each fit. [3 for the first position, 1 for the second]"),
        new("samples", "N", "Samples for each fit. [2e6]"),
    ];

    public static Answer For(SettingSet given, CancellationToken cancellation)
    {
        var settings = given.With("modulation", "bpsk");
        var orders = UplinkSettings.ReadOrders(settings);
        bool byPower = orders is [DecodingOrder.ReceivedPower];
        var uplink = UplinkSettings.Read(settings, UplinkSettings.ReadUsers(settings), needsPowers: byPower);
        bool fits = settings.Read("fit", Names.ParseSwitch, false);
        string? density = settings.Read<string?>("density", text => Names.Choose(text, ["magnitude", "real"], name => name), null);
        void Refuse(bool unless, string why, params string[] keys)
        {
            if (!unless && keys.FirstOrDefault(settings.Has) is { } key)
            {
                throw settings.Error(key, why);
            }
        }

        Refuse(orders.Length == 1, "channels takes one order; give one", "order");
        Refuse(byPower, "powers change the ranking only with --order received-power; leave them out", UplinkSettings.PowerKeys);
        Refuse(!fits, "it cannot be given together with --fit; keep one of them", "density");
        Refuse(density is not null, "it has a meaning only with --density; add that, or leave it out", "at");
        Refuse(fits || density == "real", "it has a meaning only with --fit or --density real; add one, or leave it out", "terms", "samples", "seed");
        if (!fits && density is null)
        {
            return Positions(given, uplink);
        }

        Refuse(
            uplink is { Users.Count: 2, Antennas: 1, Order: DecodingOrder.Dynamic } && uplink.Users.All(user => user.Fading == Fading.Rayleigh),
            "it covers two Rayleigh users, one antenna and the dynamic order; leave it out to get position probabilities, which cover everything",
            "density",
            "fit"
        );
        var answers = new DensityAnswers(given, uplink.Users[0].Gain, uplink.Users[1].Gain, cancellation);
        return fits ? answers.Fits() : answers.Densities(ofRealPart: density == "real");
    }

    private static Answer Positions(SettingSet settings, Uplink uplink)
    {
        var order = new OrderStatistics(uplink);
        var all = Enumerable.Range(0, uplink.Users.Count);
        Trace Trace(int user) =>
            new(Invariant($"User {user + 1}"), user)
            {
                Line = [.. all.Select(position => (position + 1.0, order.PositionProbability(user, position)))],
                Marks = [.. all.Select(position => new Mark(position + 1, order.PositionProbability(user, position)))],
                Dash = user,
                Marker = user,
            };
        return Answer.Of(
            settings,
            [$"The probability of each decoding position under the {Conventions.Of(uplink.Order)}.", "By quadrature, to 1e-8 relative."],
            ["user", "position", "probability"],
            from user in all
            from position in all
            select (object?[])[user + 1, position + 1, order.PositionProbability(user, position)]
        ) with
        {
            Draw = () => new("Position", "Probability", [.. all.Select(Trace)]) { IsLogarithmic = false },
        };
    }
}
