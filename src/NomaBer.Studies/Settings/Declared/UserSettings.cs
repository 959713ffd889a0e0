namespace NomaBer.Studies;

/// <summary>The settings that describe the users and their powers.</summary>
internal static class UserSettings
{
    public static UserSetting<double> Gains { get; } =
        new(
            "gain-db",
            Shapes.Decibels,
            "Mean channel gain E|h|² of each user, in dB. Its length is the number of users.",
            (user, db) => user with { Gain = Gain.FromDb(db) }
        )
        {
            CountsUsers = true,
            Required = "each user's mean gain in dB, such as 20,7.96",
            Example = "21,7",
            AxisLabel = "Gain",
            Described = ("mean gain {0}", user => $"{user.Gain.Db:0.####} dB"),
        };

    public static UserSetting<Modulation> Modulations { get; } =
        new(
            "modulation",
            new("NAME", Names.ParseModulation, modulation => modulation.Name)
            {
                Choices = [.. Modulation.All.Select(modulation => new Choice(modulation.Name, modulation.ToString()))],
            },
            "For each user, or one for all: bpsk, 4qam (qpsk), 16qam, 64qam, 256qam, 1024qam.",
            (user, modulation) => user with { Modulation = modulation }
        )
        {
            Required = "one for all users or one for each, such as 4qam or 16qam,4qam",
            Example = "bpsk,4qam",
        };

    public static UserSetting<Fading> Fadings { get; } =
        new(
            "fading",
            new("LAW", Names.ParseFading, fading => fading.ToString()),
            "For each user, or one for all: rayleigh, nakagami:M, rician:K (K linear).",
            (user, fading) => user with { Fading = fading }
        )
        {
            Default = "rayleigh",
            Example = "nakagami:2,rayleigh",
            Described = ("{0} fading", user => $"{user.Fading}"),
        };

    public static Setting<double> PowerRatio { get; } =
        new("power-ratio-db", Shapes.Decibels, "The ratio between neighbouring powers, which then sum to 1.")
        {
            Change = (plan, db) =>
                plan.Uplink.Users.Count > 1
                    ? plan.WithPowers(Powers.FromRatioDb(db, plan.Uplink.Users.Count))
                    : throw new InvalidInputException("1 user has no power ratio; leave it out, or give two or more gains"),
            Excludes = ["power", "power-db"],
            Example = "7",
            AxisLabel = "Power ratio",
            Stated = ("Powers", uplink => $"{uplink.Powers}"),
        };

    /// <summary>The ways to give the powers.</summary>
    public static IReadOnlyList<Setting> OfPowers { get; } =
    [
        new Setting<double[]>("power", Shapes.Share.List(), "Linear power coefficients: by position under the dynamic order, else by user.")
        {
            Change = (plan, linear) => plan.WithPowers(Powers.FromLinear(linear)),
            Example = "0.85,0.15",
        },
        new Setting<double[]>("power-db", Shapes.Decibels.List(), "The same in dB.")
        {
            Change = (plan, db) => plan.WithPowers(Powers.FromDb(db)),
            Excludes = ["power"],
            Example = "-1,-7",
        },
        PowerRatio,
    ];

    public static IReadOnlyList<Setting> All { get; } = [Gains, Modulations, Fadings, .. OfPowers];
}
