namespace NomaBer.Studies;

/// <summary>The paper's claims, each with a figure from this run and a verdict that follows from that figure.</summary>
internal static class Claims
{
    // Over the last step of 2.5 dB, a rate that falls as 1/SNR keeps 0.56 of its value, and a floor all of it.
    private const double FlatShare = 0.9,
        FallingShare = 0.6;

    // What "accurate" is taken to mean: within this factor of the exact rate.
    private const double AccurateFactor = 1.5;

    private static readonly (Modulation Modulation, double RatioDb)[] PrintedRatios =
    [
        (Modulation.Bpsk, 1.63),
        (Modulation.Qam4, 4.33),
        (Modulation.Qam16, 12.61),
        (Modulation.Qam64, 19.05),
    ];

    /// <summary>The claims that the panels computed allow, as rows of claim, finding and verdict.</summary>
    public static DataTable Judge(IReadOnlyList<(StudyPanel Panel, StudyResult[] Results)> computed)
    {
        List<StudyResult> Of(Func<StudyPanel, bool> chosen) => [.. computed.Where(entry => chosen(entry.Panel)).SelectMany(entry => entry.Results)];
        var orders = Of(panel => panel.Section == PaperStudies.OrderSection);
        return new(
            ["claim", "finding", "verdict"],
            [
                .. Floor("A fixed order has an error floor.", orders, DecodingOrder.Fixed, expected: true),
                .. Floor("The dynamic order has no error floor.", orders, DecodingOrder.Dynamic, expected: false),
                .. PrintedRatios.Select(Ratio),
                .. Accuracy(Of(panel => panel.Id == PaperStudies.GainPanel)),
                .. Floor(
                    "Not in the paper: sorting by received power keeps a floor.",
                    Of(panel => panel.Id == PaperStudies.ReceivedPowerPanel),
                    DecodingOrder.ReceivedPower,
                    expected: true
                ),
            ]
        );
    }

    private static string Verdict(bool holds) => holds ? "holds" : "does not hold";

    private static string Span(IEnumerable<double> values, string format) =>
        Numbers.Span(values, value => value.ToString(format, System.Globalization.CultureInfo.InvariantCulture));

    private static object?[][] Floor(string claim, List<StudyResult> results, DecodingOrder order, bool expected)
    {
        var ends = results
            .Select(result =>
                result.Rows.Where(row => row is { User: 1, Method: "exact" } && row.Order == order).Select(row => row.Rate.Value).TakeLast(2).ToList()
            )
            .Where(end => end.Count == 2)
            .Select(end => (Rate: end[1], Kept: end[1] / end[0]))
            .ToList();
        return ends.Count == 0
            ? []
            :
            [
                [
                    claim,
                    Invariant(
                        $"In {ends.Count} setting(s), user 1's exact BER at 40 dB is {Span(ends.Select(end => end.Rate), "0.0e0")}, which is {Span(ends.Select(end => end.Kept), "0.00")} of that at 37.5 dB."
                    ),
                    Verdict(ends.TrueForAll(end => expected ? end.Kept > FlatShare : end.Kept < FallingShare)),
                ],
            ];
    }

    private static object?[] Ratio((Modulation Modulation, double RatioDb) printed)
    {
        var link = new Uplink(
            [new(printed.Modulation, Gain.FromDb(10)), new(printed.Modulation, Gain.FromDb(0))],
            Powers.FromRatioDb(printed.RatioDb, 2)
        );
        double threshold = ErrorFloor.MinimumPowerRatioDb(link.Users);
        var floor = ErrorFloor.Heights(link)[0];
        return
        [
            Invariant($"{printed.Modulation} needs a power ratio of at least {printed.RatioDb} dB."),
            Invariant($"The floor vanishes at {threshold:0.00} dB.")
                + (floor is null ? "" : Invariant($" At {printed.RatioDb} dB user 1 keeps a floor of {floor.Value:0.0e0}.")),
            floor is not null ? "does not hold: too low"
            : printed.RatioDb - threshold < 0.1 ? "holds"
            : "enough, but not the least",
        ];
    }

    private static object?[][] Accuracy(List<StudyResult> results)
    {
        var ratios = results
            .SelectMany(result =>
                result
                    .Rows.GroupBy(row => (row.Swept[0], row.User))
                    .Select(point =>
                        (
                            Gap: point.Key.Item1 - result.Study.Plan.Link.Users[1].Gain.Db,
                            Ratio: point.Single(row => row.Method == "paper").Rate.Value / point.Single(row => row.Method == "exact").Rate.Value
                        )
                    )
            )
            .ToLookup(point => point.Gap > 10 - 1e-9, point => point.Ratio);
        static double Worst(IEnumerable<double> values) => values.Max(ratio => Math.Max(ratio, 1 / ratio));
        return results.Count == 0
            ? []
            :
            [
                [
                    "The closed form is accurate for gains 10 dB or more apart.",
                    Invariant($"It is {Span(ratios[true], "0.00")} times the exact BER; accurate is taken as within a factor of {AccurateFactor}."),
                    Verdict(Worst(ratios[true]) <= AccurateFactor),
                ],
                [
                    "It is less accurate for gains within 10 dB.",
                    $"It is {Span(ratios[false], "0.00")} times the exact BER.",
                    Verdict(Worst(ratios[false]) > Worst(ratios[true])),
                ],
            ];
    }
}
