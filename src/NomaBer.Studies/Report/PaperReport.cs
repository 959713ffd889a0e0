namespace NomaBer.Studies;

/// <summary>Computes the paper's results, and writes each as a picture and a CSV beside an index.html.</summary>
internal sealed class PaperReport
{
    private readonly string folder;
    private readonly SettingSet overrides;
    private readonly List<StudyPanel> studies;
    private readonly List<(string Id, Func<CancellationToken, Panel> Make)> others;

    /// <summary>Checks the settings and prepares the folder.</summary>
    public PaperReport(SettingSet settings)
    {
        string[] only = settings.ReadList("only", name =>
            Ids.Any(id => Matches(id, name))
                ? name
                : throw new InvalidInputException(
                    $"{Text.Quote(name)} is not a figure; use a name, or its first words, from {string.Join(", ", Ids)}"
                )
        ) ?? [.. Ids];
        studies = [.. PaperStudies.All.Where(panel => only.Any(name => Matches(panel.Id, name)))];
        others = [.. Others.Where(panel => only.Any(name => Matches(panel.Id, name)))];
        overrides = settings.Without(settings.Keys.Except(["threads", "seed"]));
        MethodSettings.Read(overrides);
        folder = settings.Read<string?>("out", OutputFile.PrepareFolder, null)
            ?? throw settings.Error("out", "it is missing; give the folder to write the report in");
    }

    public static IReadOnlyList<SettingKey> Keys { get; } =
    [
        new("out", "DIR", "The folder for index.html, the pictures and the CSV files."),
        new(
            "only",
            "LIST",
            "Only these figures, by name or first words: ber, power-ratio, gain-difference, order, mixed, received-power, magnitude, real, constellation, error-distances."
        ),
    ];

    private static IEnumerable<(string Id, Func<CancellationToken, Panel> Make)> Others => ChannelPanels.All().Concat(ConstellationPanels.All());

    private static IEnumerable<string> Ids => PaperStudies.All.Select(panel => panel.Id).Concat(Others.Select(panel => panel.Id));

    /// <summary>Writes the report. If it is cancelled, the index holds the finished panels.</summary>
    public Answer Run(IProgress<double>? progress, CancellationToken cancellation)
    {
        List<Panel> panels = [];
        List<(StudyPanel, StudyResult[])> computed = [];
        Dictionary<string, StudyResult> known = [];
        double steps = studies.SelectMany(panel => panel.Studies).Distinct().Count() + 1;
        StudyResult Compute(string options)
        {
            if (!known.TryGetValue(options, out var result))
            {
                var study = new Study(SettingSet.FromOptions(options).OverriddenBy(overrides));
                result = known[options] = study.Run(new Relay(share => progress?.Report((known.Count + share) / steps)), cancellation);
            }

            cancellation.ThrowIfCancellationRequested();
            return result;
        }

        try
        {
            foreach (var panel in studies)
            {
                StudyResult[] results = Array.ConvertAll(panel.Studies, Compute);
                computed.Add((panel, results));
                panels.Add(Save(panel.Draw(results)));
            }

            others.ForEach(panel => panels.Add(Save(panel.Make(cancellation))));
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            // The index is still written.
        }

        var claims = Claims.Judge(computed);
        string index = Path.Combine(folder, "index.html");
        OutputFile.Write(Path.Combine(folder, "claims.csv"), claims.WriteCsv);
        OutputFile.Write(index, ReportPage.Write(panels, claims, isWhole: panels.Count == Ids.Count()));
        return new(claims, writer =>
        {
            writer.WriteLine(
                string.Concat(
                    claims.Rows.Select(claim => $"{claim[0]}{writer.NewLine}  {claim[1]}{writer.NewLine}  Verdict: {claim[2]}.{writer.NewLine}")
                )
            );
            writer.WriteLine(Invariant($"{panels.Count} figure(s) and table(s) are in {index}"));
        });
    }

    private static bool Matches(string id, string name) => (id + "-").StartsWith(name + "-", StringComparison.OrdinalIgnoreCase);

    private Panel Save(Panel panel)
    {
        OutputFile.Write(Path.Combine(folder, panel.Id + ".csv"), panel.Data.WriteCsv);
        if (panel.Figure is { } figure)
        {
            OutputFile.Write(Path.Combine(folder, panel.Id + ".png"), stream => stream.Write(FigureFile.Render(figure, ".png")));
        }

        return panel;
    }
}
