using System.Text.Json.Nodes;

namespace NomaBer.Studies;

/// <summary>The settings that give a user's own draws of the channels and the powers.</summary>
internal static class DrawSettings
{
    public static Setting<FileName> Channel { get; } =
        new DrawFile(
            "channel",
            "Your own complex draws of all channels, as draws × users or draws × users × antennas, in .npy, .npz, .mat or text. "
                + "FILE:NAME picks an array. It replaces the gains, the fading and the antennas.",
            (files, name) => files.Channels(name)
        )
        {
            CountsUsers = (plan, name) => plan.WithUsers(ChannelsIn(plan, name).Users),
            Change = (plan, name) => plan.With(link => link.WithDraws(ChannelsIn(plan, name))),
            Excludes = ["gain-db", "fading", "antennas", "shadowing-db", "ranks", "pool", "rank-by", .. BudgetSettings.OfPathLoss.Select(setting => setting.Name)],
            Example = "draws.npy",
            AxisLabel = "Channel",
            Stated = ("Channel", plan => plan.Link.Draws is not { } draws ? null
                : (FormattableString)$"{draws.Count} draws of {draws.Users} user(s) and {draws.Antennas} antenna(s){plan.Files.SourceOf(draws)}"),
        };

    public static Setting<FileName> Powers { get; } =
        new DrawFile(
            "channel-powers",
            "The linear powers of each of those draws, as draws × users; under the dynamic order, by position.",
            (files, name) => files.Powers(name)
        )
        {
            Change = (plan, name) => plan.With(link => link.With((DrawnPowers)plan.Files.Powers(name).Content)) with { HasPowers = true },
            Excludes = ["power", "power-db", "power-ratio-db", "power-split", "power-rule"],
            Needs = (["channel"], "give the draws of the channels that these powers go with"),
            Example = "powers.npy",
            AxisLabel = "Drawn powers",
            Stated = ("Powers", plan => plan.Link.PowerRule.Drawn is not { } powers ? null
                : (FormattableString)$"those of each draw{plan.Files.SourceOf(powers)}, with the means {powers.Means}"),
        };

    private static ChannelDraws ChannelsIn(StudyPlan plan, FileName name) => (ChannelDraws)plan.Files.Channels(name).Content;

    /// <summary>A setting whose value is one file, which a record pins by its hash.</summary>
    private sealed class DrawFile(string name, string help, Func<UserFiles, FileName, UserFiles.Loaded> load)
        : Setting<FileName>(name, new("FILE", FileName.Parse, file => $"{file}") { InPrint = text => FileName.Parse(text).InPrint }, help)
    {
        /// <summary>Gives a plan the users of a file, before any other setting describes them.</summary>
        public Func<StudyPlan, FileName, StudyPlan> CountsUsers { get; init; } = (plan, _) => plan;

        public override bool NamesFiles => true;

        /// <summary>Where it is only swept, the first file stands in for it until the sweep is applied.</summary>
        public override StudyPlan Apply(StudyPlan plan, SettingSet settings)
        {
            CheckSingle(settings);
            var swept = settings.Items("sweep").Select(Sweep.Split).Where(sweep => Names.Match(Name, sweep.Name));
            return settings.Blame(Name, () =>
                (Read(settings) ?? swept.Select(sweep => Lists.Parse(sweep.Values ?? "", FileName.Parse)[0]).FirstOrDefault()) is { } file
                    ? Change!(CountsUsers(plan, file), file)
                    : plan);
        }

        public override JsonNode? Record(StudyPlan plan, SettingSet settings) => Read(settings) is { } file ? $"{load(plan.Files, file).Name}" : null;

        public override string[] Spell(StudyPlan plan, string list) => [.. Lists.Parse(list, FileName.Parse).Select(file => $"{load(plan.Files, file).Name}")];
    }
}
