namespace NomaBer.Studies;

/// <summary>The answer of <c>channels</c> for users in a cell: the distribution of each one's mean SNR, beside one drop.</summary>
internal sealed class CellAnswer(SettingSet settings, StudyPlan plan)
{
    private const int Rows = 200;
    private const int Drops = Rows * Row<float>.Trials;
    private const int Steps = 120;

    // The share of the drops that the figure leaves out at each end.
    private const double Undrawn = 0.002;

    // The width of a page, which two panels need.
    private const double PageInches = 7.16;

    private static readonly double[] Shares = [0.01, 0.05, 0.1, 0.25, 0.5, 0.75, 0.9, 0.95, 0.99];

    private readonly long seed = MethodOptions.Seed.Read(settings);

    /// <summary>The levels that turn a gain into an SNR.</summary>
    public static IReadOnlyList<Setting<double>> Levels { get; } =
    [
        new("esn0", Shapes.Decibels, "In a cell: the Es/N0 at the transmitter, which turns mean gains into mean SNRs."),
        new(
            "tx-power-dbm",
            Shapes.Number("DBM", Measure.Dbm),
            "The transmit power instead, against a noise or a bandwidth."
        )
        {
            Required = "the transmit power in dBm, such as 23",
            Excludes = ["esn0"],
            Needs = BudgetSettings.NeedsNoise,
        },
    ];

    public Answer ToAnswer(CancellationToken cancellation)
    {
        settings.CheckCompany(Levels);
        var level =
            plan.Axis == SnrAxis.TransmitPower ? Levels[1]
            : settings.Has(Levels[0].Name) ? Levels[0]
            : null;
        double offset = level is null ? 0 : settings.Blame(level.Name, () => plan.NoiseAt(level.Read(settings)).Db);
        double[][] values = Array.ConvertAll(CellViews.MeanGainsDb(plan.Link, Rows, seed, cancellation), gains =>
            Array.ConvertAll(gains, db => db + offset)
        );
        string what = level is null ? "gain" : "SNR";

        // The number of drops below a quantile is binomial.
        double At(int user, double share, int side) =>
            values[user][(int)((share * Drops) + (side * 1.96 * Math.Sqrt(share * (1 - share) * Drops)))];
        var users = Enumerable.Range(0, values.Length);
        var rows =
            from user in users
            from share in Shares
            select (object?[])[user + 1, share, At(user, share, 0), At(user, share, -1), At(user, share, 1)];
        var data = new DataTable(["user", "probability", $"mean_{what.ToLowerInvariant()}_db", "low", "high"], [.. rows])
        {
            Study = StudyRecord.Of(settings),
        };
        string[] names = FigureSettings.NamesFor(settings, values.Length);
        string Cell(int user, double share) =>
            Invariant(
                $"{At(user, share, 0):0.00} ±{Math.Max(At(user, share, 1) - At(user, share, 0), At(user, share, 0) - At(user, share, -1)):0.00}"
            );
        void Write(TextWriter writer)
        {
            Conventions.OfUsers([plan], names).Concat(Conventions.OfBudget([plan])).ToList().ForEach(writer.WriteLine);
            writer.WriteLine(
                $"The mean {what} in dB at one antenna, before any power coefficient, that a share of the drops falls below."
            );
            writer.WriteLine(Invariant($"From {Drops} drops with seed {seed}; ± is the 95% interval.{writer.NewLine}"));
            TextGrid.Write(
                writer,
                ["Share", .. users.Select(user => names.ElementAtOrDefault(user) ?? Invariant($"User {user + 1}"))],
                Shares.Select(share =>
                    (string[])[Invariant($"{share * 100:0}%"), .. users.Select(user => Cell(user, share))]
                )
            );
        }

        return new(data, Write) { Draw = options => WithDrop(Distributions(values, $"Mean {what} (dB)").Draw(options)) };
    }

    private static Chart Distributions(double[][] values, string title)
    {
        int end = (int)(Undrawn * Drops);
        var (low, high) = (Math.Floor(values.Min(own => own[end]) - 1), Math.Ceiling(values.Max(own => own[^end]) + 1));
        var across = new Factor("snr", title, key => Level.Of((double)key, number => $"{number} dB"))
        {
            Measure = Measure.Decibels,
        };
        var chart = new Chart(
            "Share of the drops below",
            isLogarithmic: false,
            across,
            Factor.OfUsers(),
            Factor.OfMethods(name => new(name, "Simulation"))
        );
        foreach (var (user, own) in values.Index())
        {
            foreach (
                double db in Enumerable.Range(0, Steps + 1).Select(step => double.Lerp(low, high, (double)step / Steps))
            )
            {
                chart.Add(new(0, own[^1] <= db ? 1 : (double)Sorted.FirstAbove(own, db) / Drops), db, user, "montecarlo");
            }
        }

        return chart;
    }

    /// <summary>Gains in dB have no places to draw.</summary>
    private Figure WithDrop(Figure figure)
    {
        if (plan.Budget.Places is not { } places)
        {
            return figure;
        }

        var map = new CellMap(places, CellViews.OneDrop(plan.Link, seed));
        bool isNarrow = !settings.Has("width") && figure.Options.WidthInches == new FigureOptions().WidthInches;
        return figure with
        {
            IsDiagram = true,
            Subplots =
            [
                map.ToSubplot(),
                .. figure.Subplots.Select(panel =>
                    panel with
                    {
                        Title = panel.Title ?? "All drops",
                        Axes = (figure.X, figure.Y),
                    }
                ),
            ],
            Keys = [.. figure.Keys, map.Keys],
            Options = isNarrow ? figure.Options with { WidthInches = PageInches } : figure.Options,
        };
    }
}
