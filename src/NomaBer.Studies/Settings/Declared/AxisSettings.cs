namespace NomaBer.Studies;

/// <summary>The settings that say where a study is evaluated.</summary>
internal static class AxisSettings
{
    private const string UsualRange = "0:2:40";

    public static Setting<NumberRange> EbN0 { get; } =
        new(SnrAxis.EbN0.Key, Shapes.Range(Measure.Decibels), "Eb/N0 at the transmitter, in dB: a value, a list or start:step:stop.")
        {
            Change = (plan, range) => WithAxis(plan, range, SnrAxis.EbN0),
            Metrics = [.. MethodOptions.OfErrors, .. MethodOptions.OfPackets],
            Refusal = "outage and rate have no fixed number of bits in a symbol, and so no Eb/N0; give --esn0, or --tx-power-dbm with a noise",
            Default = UsualRange,
            Example = "3:2:5",
            FormLabel = "Eb/N0 range (dB)",
        };

    public static Setting<NumberRange> EsN0 { get; } =
        new(SnrAxis.EsN0.Key, Shapes.Range(Measure.Decibels), "Es/N0 instead. Outage and rate take it, with the same default.")
        {
            Supplied = plan => plan.Axis == SnrAxis.EsN0 ? NumberRange.Parse(UsualRange, Measure.Decibels) : null,
            Implied = plan => plan.Axis == SnrAxis.EsN0 ? plan.Snrs : null,
            Change = (plan, range) => WithAxis(plan, range, SnrAxis.EsN0),
            Excludes = ["ebn0"],
            Example = "5",
            FormLabel = "Es/N0 range (dB)",
        };

    public static Setting<NumberRange> TransmitPower { get; } =
        new(SnrAxis.TransmitPower.Key, Shapes.Range(Measure.Dbm), "The transmit power instead, against a noise or a bandwidth. A user sends p times it.")
        {
            Change = (plan, range) => WithAxis(plan, range, SnrAxis.TransmitPower),
            Excludes = ["ebn0", "esn0"],
            Needs = BudgetSettings.NeedsNoise,
            Default = UsualRange,
            Example = "6",
            FormLabel = "Transmit power (dBm)",
        };

    public static Setting Sweeps { get; } = new SweepSetting { Repeats = true, Example = "gain-db.2=3,4", FormLabel = "Sweep (name=values)" };

    public static IReadOnlyList<Setting> All { get; } = [EbN0, EsN0, TransmitPower, .. BudgetSettings.OfNoise, Sweeps];

    private static StudyPlan WithAxis(StudyPlan plan, NumberRange range, SnrAxis axis)
    {
        Array.ForEach(range.Values, value => Limits.CheckDecibels(value, axis == SnrAxis.TransmitPower ? "a transmit power" : "an SNR"));
        return plan with { Axis = axis, Snrs = range };
    }
}
