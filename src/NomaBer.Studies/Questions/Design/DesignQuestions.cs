namespace NomaBer.Studies;

/// <summary>The commands under <c>design</c>.</summary>
internal static class DesignQuestions
{
    /// <summary>The levels that powers are designed for.</summary>
    public static IReadOnlyList<Setting<NumberRange>> Levels { get; } =
    [
        new("ebn0", Shapes.Range(Measure.Decibels), "The Eb/N0 at a power of 1: a value or a range.")
        {
            Required = "the SNR in dB to design for, such as 20",
        },
        new("esn0", Shapes.Range(Measure.Decibels), "Es/N0 instead, as outage and rate need.")
        {
            Required = "the Es/N0 in dB to design for, such as 20",
        },
        new(
            "tx-power-dbm",
            Shapes.Range(Measure.Dbm),
            "The transmit power that may be used instead, against a noise or a bandwidth."
        )
        {
            Required = "the transmit power in dBm to design for, such as 20",
            Excludes = ["ebn0", "esn0"],
            Needs = BudgetSettings.NeedsNoise,
        },
    ];

    public static IReadOnlyList<Question> Declarations { get; } =
    [
        Declare(
            "floor",
            "The least power ratio with no error floor; given powers, each user's floor or ceiling under any metric.",
            [.. StudySettings.OfLink.Except([StudySettings.Sharing, CellSettings.Rule, DrawSettings.Powers]), DesignSettings.Unit],
            new FloorAnswer(),
            "--modulation 16qam,4qam",
            "--modulation 16qam --gain-db 20,8 --power 0.9,0.1",
            "--sweep modulation=4qam,16qam,64qam --sweep link=uplink,downlink"
        ),
        Declare(
            "power",
            "The powers that do best for the worst user, or the least that meet each user's target.",
            [
                .. StudySettings.OfLink.Except([StudySettings.Sharing, .. UserSettings.OfPowers]),
                .. Levels,
                .. DesignSettings.All.Except([DesignSettings.Unit]),
            ],
            new PowerAnswer(),
            "--modulation 4qam --gain-db 20,7.96 --ebn0 20 --plot power.png",
            "--metric rate --link downlink --gain-db 0,10 --esn0 0:5:40 --plot split.png",
            "--modulation 4qam --distance 100,200 --path-loss-exponent 3.5 --noise-dbm -90 --tx-power-dbm 23 --power-limit each --target-ber 1e-3"
        ),
        Declare(
            "ebn0",
            "The SNR, or with a noise in dBm the transmit power, at which each user reaches a target error rate, outage, rate or throughput.",
            [.. StudySettings.OfLink, .. DesignSettings.Targets, DesignSettings.Unit],
            new SnrAnswer(),
            "--modulation 4qam --gain-db 20,7.96 --power 0.9,0.1 --target-ber 1e-5",
            "--link downlink --modulation bpsk --power 0.75,0.25 --distance 1000,500 --path-loss-exponent 4 --bandwidth 1e6 --target-ber 1e-3",
            "--metric outage --target-rate 1 --gain-db 6,0 --power 0.7,0.3 --target-outage 1e-3 --sweep gain-db.2=-10:2:0 --plot need.png"
        ),
    ];

    private static Question Declare(
        string name,
        string description,
        Setting[] own,
        IDesign design,
        params string[] examples
    )
    {
        Setting[] options =
        [
            .. own,
            .. BudgetSettings.OfNoise,
            AxisSettings.Sweeps,
            StudySettings.Cases,
            .. MethodOptions.ForBounds,
            .. FigureSettings.WithTitle,
            RunSettings.Format,
            RunSettings.Output,
            RunSettings.Plot,
        ];
        return new($"design {name}", description, options, (settings, caller) =>
            new DesignRun(design, settings).Answer(caller)
        )
        {
            Files = (0, 1, "A study in TOML, or a JSON result. Options override its keys."),
            Underlying = ReadStudy,
            Inputs = settings =>
                settings.Items(RunSettings.Files.Name).Where(file => OutputFile.Extension(file) != ".toml"),
            Examples = examples,
        };
    }

    /// <summary>The outputs and the figure of a study that says nothing of a design are those of its own run.</summary>
    private static SettingSet? ReadStudy(SettingSet given)
    {
        var study = BerQuestion.ReadStudyFile(given);
        var own = RunSettings.All.Concat(FigureSettings.WithTitle).Except([FigureSettings.UserNames]);
        bool isDesign = DesignSettings.All.Any(setting => study?.Has(setting.Name) == true);
        return study?.Without(
            (isDesign ? [RunSettings.CheckpointFolder, RunSettings.Part, RunSettings.Slurm] : own).Select(setting =>
                setting.Name
            )
        );
    }
}
