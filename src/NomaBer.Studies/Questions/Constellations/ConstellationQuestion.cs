namespace NomaBer.Studies;

/// <summary>The command <c>constellation</c>.</summary>
internal static class ConstellationQuestion
{
    private static readonly Setting<int> Samples = new(
        "samples",
        Shapes.Whole(0, 5000, "a number of samples"),
        "Received samples to draw."
    )
    {
        Default = "600",
    };

    private static readonly Setting<string> Show =
        new(FigureSettings.Show.Name, Shapes.Words("user=N"), "Only these users' stages; on the downlink, that user's receiver.")
        {
            Repeats = true,
        };

    private static readonly Setting<double>[] Levels =
    [
        new("ebn0", Shapes.Decibels, "The one Eb/N0 at the transmitter, in dB.")
        {
            Required = "the one SNR in dB to draw, such as 20",
        },
        new("esn0", Shapes.Decibels, "Es/N0 instead.") { Excludes = ["ebn0"] },
        new(
            "tx-power-dbm",
            Shapes.Number("DBM", Measure.Dbm),
            "The transmit power instead, against a noise or a bandwidth."
        )
        {
            Required = "the one transmit power in dBm to draw, such as 20",
            Excludes = ["ebn0", "esn0"],
            Needs = BudgetSettings.NeedsNoise,
        },
    ];

    public static Question Declaration { get; } =
        new(
            "constellation",
            "Draw what each stage of the receiver sees: the superposed points, the decision boundaries and received samples.",
            [
                .. StudySettings.OfErrors,
                .. Levels,
                .. BudgetSettings.OfNoise,
                Samples,
                MethodOptions.Seed,
                StudySettings.Title,
                FigureSettings.UserNames,
                Show,
                .. FigureSettings.OfPage,
                RunSettings.Format,
                RunSettings.Output,
                RunSettings.Plot,
            ],
            Run
        )
        {
            Examples =
            [
                "--link downlink --modulation 4qam --gain-db 0,10 --power-split 0.8 --ebn0 20 --plot points.png",
                "--modulation 4qam --gain-db 3,0 --power 0.6,0.4 --order fixed --ebn0 40 --plot floor.pdf",
            ],
        };

    private static Answer Run(SettingSet settings, Caller caller)
    {
        settings.CheckCompany(Levels);
        var plan = StudyPlan.ReadLink(settings, needsPowers: true);
        plan = settings.Has("esn0") ? plan with { Axis = SnrAxis.EsN0 } : plan;
        var level = Array.Find(Levels, setting => setting.Name == plan.Axis.Key)!;
        double snr = level.Read(settings);
        var noise = settings.Blame(level.Name, () => plan.NoiseAt(snr));
        var link = plan.Links(settings) is [var only]
            ? only
            : throw settings.Error("order", "a picture has one order; give one");
        var problem = new Problem(new(link, noise, Metric.Ser));
        if (!StageViews.Coverage.Covers(problem) && Gap.Nearest([StageViews.Coverage], problem) is var gap)
        {
            throw new InvalidInputException(
                $"constellation does not cover {gap.What}; {gap.Mend ?? "change that, or ask ber for the error rates"}"
            );
        }

        string[] names = FigureSettings.NamesFor(settings, link.Users.Count);
        var picture = new ConstellationFigure(link, new(link, noise), FigureSettings.Read(settings));
        var (stages, drawn) = picture.Observe(
            Samples.Read(settings),
            MethodOptions.Seed.Read(settings),
            caller.Cancellation
        );
        var rows =
            from stage in stages
            from kind in new[] { (Name: "point", Sightings: stage.Points), (Name: "sample", Sightings: stage.Samples) }
            from each in kind.Sightings
            select (object?[])
                [
                    stage.Position + 1,
                    stage.User + 1,
                    kind.Name,
                    each.Label,
                    each.Place.Real,
                    each.Place.Imaginary,
                    each.IsWrong ? 1 : 0,
                ];
        var data = new DataTable(["position", "user", "kind", "label", "in_phase", "quadrature", "wrong"], [.. rows])
        {
            Study = StudyRecord.Of(settings),
        };
        string Share(List<Sighting> sightings) =>
            Invariant($"{sightings.Count(each => each.IsWrong)} of {sightings.Count}");
        string[] lines =
        [
            .. Conventions.Of([plan], names),
            $"With the {Conventions.Of(link)}, at {plan.Axis.Label} {Numbers.Format(snr)} {plan.Axis.Measure}:",
            .. Remarks(link, picture, drawn > stages[0].Samples.Count ? drawn : null),
        ];
        return new(data, writer =>
        {
            writer.WriteLine(string.Join(writer.NewLine, lines) + writer.NewLine);
            TextGrid.Write(
                writer,
                ["Position", "User", "Points on or past a boundary", "Samples decided wrongly"],
                stages.Select(stage =>
                    (string[])
                        [
                            Invariant($"{stage.Position + 1}"),
                            picture.NameOf(stage.User),
                            Share(stage.Points),
                            Share(stage.Samples),
                        ]
                )
            );
            writer.WriteLine(writer.NewLine + Floor(link, noise.Unit, stages));
        })
        { Draw = options => picture.Draw(stages, options), Warnings = [.. StudyWarnings.PowerSum(settings, [link]), .. StudyWarnings.Idle(settings, [new ExactMethod()], [link])] };
    }

    private static IEnumerable<string> Remarks(Link link, ConstellationFigure picture, int? drawn) =>
        [
            "Places are in units of d, half the least spacing of the stage's own points. Points have no noise, and follow right decisions.",
            link is Downlink
                ? $"Samples are those of the receiver of {picture.NameOf(picture.Receiver)}, each with its own fade; --show user=N takes another."
                : "Points are at the mean gains, with each interferer at its worst phase. Each sample has its own fades and phases.",
            .. drawn is null
                ? []
                : (string[])[Invariant($"Samples are those of {drawn} trials that had the order of the mean gains.")],
        ];

    private static string Floor(Link link, SnrUnit unit, List<ConstellationFigure.Stage> stages) =>
        !ErrorFloor.Exists(link, unit) ? "This link has no error floor."
        : stages.Exists(stage => stage.Points.Exists(point => point.IsWrong))
            ? "This link has an error floor: some points err without any noise."
        : FloorWarning.LastingCause(link) is { } cause ? $"This link has an error floor: {cause} moves the samples however weak the noise."
        : link is Downlink ? "This link has an error floor, in a stage or an order that is not shown."
        : "This link has an error floor: these points are clear, but fades can make an interferer stronger than they show.";
}
