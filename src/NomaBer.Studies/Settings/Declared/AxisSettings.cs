using System.Text.Json.Nodes;

namespace NomaBer.Studies;

/// <summary>The settings that say where a study is evaluated.</summary>
internal static class AxisSettings
{
    public static Setting<NumberRange> EbN0 { get; } =
        new("ebn0", Shapes.Range(Measure.Decibels), "Eb/N0 at the transmitter, in dB: a value, a list or start:step:stop.")
        {
            Change = (plan, range) => WithSnrs(plan, range, SnrUnit.EbN0),
            Default = "0:2:40",
            Example = "3:2:5",
            FormLabel = "Eb/N0 range (dB)",
        };

    public static Setting<NumberRange> EsN0 { get; } =
        new("esn0", Shapes.Range(Measure.Decibels), "Es/N0 instead.")
        {
            Change = (plan, range) => WithSnrs(plan, range, SnrUnit.EsN0),
            Excludes = ["ebn0"],
            Example = "5",
        };

    public static Setting Sweeps { get; } = new SweepSetting { Repeats = true, Example = "gain-db.2=3,4" };

    public static IReadOnlyList<Setting> All { get; } = [EbN0, EsN0, Sweeps];

    private static StudyPlan WithSnrs(StudyPlan plan, NumberRange range, SnrUnit unit) =>
        plan with { Unit = unit, Snrs = range, Noises = Array.ConvertAll(range.Values, db => Noise.From(db, unit)) };

    private static IEnumerable<string> Sweepable() =>
        from setting in UserSettings.All.Concat(ReceiverSettings.All)
        where setting.AxisLabel is not null
        select setting is IUserSetting ? setting.Name + ".N" : setting.Name;

    /// <summary>Each of its items names another setting, and is read as that one's values.</summary>
    private sealed class SweepSetting()
        : Setting<string>("sweep", Shapes.Words("NAME=RANGE"), $"Another axis: {string.Join(", ", Sweepable())}. Repeatable.")
    {
        public override StudyPlan Apply(StudyPlan plan, SettingSet settings)
        {
            var sweeps = settings.Blame(Name, () => Array.ConvertAll(settings.Items(Name), text => Sweep.Parse(text, plan.Uplink.Users.Count)));
            return sweeps.CountBy(sweep => sweep.Name).FirstOrDefault(count => count.Value > 1).Key is { } twice
                ? throw settings.Error(Name, $"{twice} is swept twice; join the ranges with a comma")
                : plan with { Sweeps = sweeps };
        }

        public override JsonArray? Record(StudyPlan plan, SettingSet settings) =>
            plan.Sweeps.Length == 0 ? null : [.. plan.Sweeps.Select(sweep => (JsonNode)$"{sweep.Name}={sweep.Range.Written}")];
    }
}
