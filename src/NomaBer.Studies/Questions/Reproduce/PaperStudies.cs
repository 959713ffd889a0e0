namespace NomaBer.Studies;

/// <summary>The paper's error-rate figures, with its settings, as studies.</summary>
internal static class PaperStudies
{
    public const string OrderSection = "Fixed against dynamic order",
        GainPanel = "gain-difference",
        ReceivedPowerPanel = "received-power";

    private const string Near = "--gain-db 20,7.96",
        Far = "--gain-db 38.06,26.02";
    private const string Bpsk = $"--modulation bpsk {Near} --power-db -2.22,-3.98",
        Qam4 = $"--modulation 4qam {Near} --power-db -0.46,-10";

    // A tolerance of 1% is far below what a figure shows, and keeps 64-QAM with a floor quick.
    private const string Common = "--tolerance 0.01 --max-trials 5e7",
        Grid = "--ebn0 0:2.5:40";
    private const string AllThree = $"--method exact,paper,montecarlo {Common}",
        AllThreeRare = $"--method exact,paper,importance {Common}";

    private static readonly string[] Modulations = ["bpsk", "4qam", "16qam", "64qam"];

    /// <summary>The paper's axis of power ratios: p₂ on a 20-point logarithmic grid from 0.5 down to 0.01.</summary>
    public static double[] RatioGrid { get; } =
    [.. Enumerable.Range(0, 20).Select(i => 0.5 * Math.Pow(0.02, i / 19.0)).Select(power => Math.Round(Decibel.FromLinear((1 - power) / power), 2))];

    public static IReadOnlyList<StudyPanel> All { get; } =
    [
        new("ber-total", "BER in total and for each channel ordering", "BPSK, both orderings together.", $"{Bpsk} {Grid} {AllThree}"),
        Ordering("ber-user1-first", "Given |h₁| > |h₂|: user 1 is decoded first.", row => row.User == row.Position),
        Ordering("ber-user2-first", "Given |h₂| > |h₁|: user 2 is decoded first.", row => row.User != row.Position),
        new(
            "power-ratio",
            "BER against the power ratio and the gain difference",
            "User 1 at Eb/N0 = 20 dB, with gains of 10 and 0 dB.",
            [
                .. Modulations.Select(modulation =>
                    $"--modulation {modulation} --gain-db 10,0 --ebn0 20 --sweep power-ratio-db={string.Join(',', RatioGrid.Select(Numbers.Format))} {AllThree}"
                ),
            ]
        )
        {
            Shows = row => row.User == 1,
        },
        new(
            GainPanel,
            "BER against the power ratio and the gain difference",
            "At Eb/N0 = 20 dB. User 2 has a gain of 10 dB, and user 1 that much more.",
            [
                .. Modulations.Select(modulation =>
                    $"--modulation {modulation} --gain-db 10,10 --power-db -0.04,-20 --ebn0 20 --sweep gain-db.1=10:2.5:50 {AllThreeRare}"
                ),
            ]
        )
        {
            Across = ("Gain difference (dB)", 10),
        },
        Orders("order-bpsk", "BPSK", Bpsk),
        Orders("order-4qam", "4-QAM", Qam4),
        Orders("order-16qam", "16-QAM", $"--modulation 16qam {Far} --power-db -0.04,-20"),
        Orders("order-64qam", "64-QAM", $"--modulation 64qam {Far} --power-db -0.04,-20"),
        Orders("mixed-4qam-bpsk", "4-QAM and BPSK", $"--modulation 4qam,bpsk {Near} --power-db -0.46,-10"),
        Orders("mixed-16qam-4qam", "16-QAM and 4-QAM", $"--modulation 16qam,4qam {Near} --power-db -0.46,-10"),
        Orders("mixed-64qam-bpsk", "64-QAM and BPSK", $"--modulation 64qam,bpsk {Far} --power-db -0.04,-20"),
        new(
            ReceivedPowerPanel,
            "Beyond the paper",
            "4-QAM. Sorting by received power, with each user keeping its own power, leaves a floor.",
            $"{Qam4} {Grid} --order dynamic,received-power --method exact,montecarlo {Common}"
        ),
    ];

    private static StudyPanel Ordering(string id, string caption, Func<ResultRow, bool> shows) =>
        new(id, "BER in total and for each channel ordering", caption, $"{Bpsk} {Grid} --by-position {AllThreeRare}") { Shows = shows };

    private static StudyPanel Orders(string id, string name, string uplink) =>
        new(
            id,
            OrderSection,
            $"{name}. The paper's form is for the dynamic order only.",
            $"{uplink} {Grid} {AllThree}",
            $"{uplink} {Grid} --order fixed --method exact,montecarlo {Common}"
        );
}
