namespace NomaBer.Studies;

/// <summary>The commands under <c>design</c>, and their own settings.</summary>
internal static class DesignQuestions
{
    /// <summary>Chooses the unit where there is no SNR to give.</summary>
    public static Setting<SnrUnit> Unit { get; } =
        new("snr", Shapes.OneOf(Enum.GetValues<SnrUnit>(), Names.Key), "Whether users have equal energy per bit or per symbol.") { Default = "ebn0" };

    public static Setting<double> EbN0 { get; } =
        new("ebn0", Shapes.Decibels, "The Eb/N0 to design for.") { Required = "the one SNR in dB to design for, such as 20" };

    public static Setting<double> EsN0 { get; } = new("esn0", Shapes.Decibels, "Es/N0 instead, as outage and rate need.")
    {
        Required = "the one Es/N0 in dB to design for, such as 20",
    };

    public static Setting<double> TransmitPower { get; } =
        new("tx-power-dbm", Shapes.Number("DBM", Measure.Dbm), "The transmit power instead, against a noise or a bandwidth.")
        {
            Required = "the one transmit power in dBm to design for, such as 20",
            Excludes = ["ebn0", "esn0"],
            Needs = BudgetSettings.NeedsNoise,
        };

    public static Setting<double> Target { get; } =
        new("target-ber", Shapes.Number("RATE", Measure.Share), "The error rate to reach (an SER with --metric ser).")
        {
            Metrics = MethodOptions.OfErrors,
            Required = "the rate to reach, such as 1e-5",
        };

    public static Setting<double> TargetOutage { get; } =
        new("target-outage", Shapes.Number("SHARE", Measure.Share), "With --metric outage, the probability to reach. With --metric rate, --target-rate is the goal.")
        {
            Metrics = [Metric.Outage],
            Required = "the probability of outage to reach, such as 1e-3",
        };

    public static IReadOnlyList<Question> Declarations { get; } =
    [
        new(
            "design floor",
            "The least power ratio with no error floor; given powers, also the height of the floor.",
            OptionsWith(StudySettings.OfErrors, [.. UserSettings.OfPowers, Unit]),
            (settings, caller) => FloorAnswer.For(settings, caller.Cancellation)
        )
        {
            Examples = ["--modulation 16qam,4qam", "--modulation 16qam --gain-db 20,8 --power 0.9,0.1"],
        },
        new(
            "design power",
            "The powers that give the worst user the least error rate or outage, or the greatest rate, at one SNR.",
            OptionsWith(StudySettings.OfLink.Except([StudySettings.Sharing]), [EbN0, EsN0, TransmitPower, .. FigureSettings.WithTitle, RunSettings.Plot]),
            (settings, caller) => PowerAnswer.For(settings, caller.Progress, caller.Cancellation)
        )
        {
            Examples = ["--modulation 4qam --gain-db 20,7.96 --ebn0 20 --plot power.png", "--metric rate --link downlink --gain-db 0,10 --esn0 20"],
        },
        new(
            "design ebn0",
            "The SNR, or with a noise in dBm the transmit power, at which each user reaches a target error rate, outage or rate.",
            OptionsWith(StudySettings.OfLink, [.. UserSettings.OfPowers, Target, TargetOutage, Unit]),
            (settings, caller) => SnrAnswer.For(settings, caller.Progress, caller.Cancellation)
        )
        {
            Examples =
            [
                "--modulation 4qam --gain-db 20,7.96 --power 0.9,0.1 --target-ber 1e-5",
                "--link downlink --modulation bpsk --power 0.75,0.25 --distance 1000,500 --path-loss-exponent 4 --bandwidth 1e6 --target-ber 1e-3",
                "--metric outage --target-rate 1 --gain-db 6,0 --power 0.7,0.3 --target-outage 1e-3",
            ],
        },
    ];

    private static Setting[] OptionsWith(IEnumerable<Setting> ofLink, Setting[] own) =>
        [
            .. ofLink.Except(UserSettings.OfPowers),
            .. own,
            .. BudgetSettings.OfNoise,
            .. MethodOptions.ForBounds,
            RunSettings.Format,
            RunSettings.Output,
        ];
}
