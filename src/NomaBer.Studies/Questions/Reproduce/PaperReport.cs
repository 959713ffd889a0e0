namespace NomaBer.Studies;

/// <summary>Computes the paper's results, and writes each as a picture and a CSV beside an index.html.</summary>
internal sealed class PaperReport
{
    private static readonly Setting<string> Folder =
        new("out", new("DIR", OutputFile.PrepareFolder, path => path), "The folder for index.html, the pictures and the CSV files.")
        {
            Required = "the folder to write the report in",
        };

    private static readonly Setting<string[]> Only =
        new(
            "only",
            new ValueShape<string>("NAME", CheckName, name => name).List(),
            "Only these figures, by name or first words: ber, power-ratio, gain-difference, order, mixed, received-power, magnitude, real, constellation, error-distances."
        );

    private readonly string folder;
    private readonly SettingSet overrides;
    private readonly List<StudyPanel> studies;
    private readonly List<(string Id, Func<CancellationToken, Panel> Make)> others;

    /// <summary>Checks the settings and prepares the folder.</summary>
    private PaperReport(SettingSet settings)
    {
        string[] only = Only.Read(settings) ?? [.. Ids];
        studies = [.. PaperStudies.All.Where(panel => only.Any(name => Matches(panel.Id, name)))];
        others = [.. Others(MethodOptions.Seed.Read(settings)).Where(panel => only.Any(name => Matches(panel.Id, name)))];
        overrides = settings.Without(settings.Keys.Except(["threads", "seed"]));
        MethodOptions.Threads.Read(settings);
        folder = Folder.Read(settings);
    }

    public static Question Declaration { get; } =
        new(
            "reproduce",
            "Compute every result of Zhang et al. (arXiv 2508.00540) again, and judge its claims, in one HTML report.",
            [Folder, Only, MethodOptions.Seed, MethodOptions.Threads, RunSettings.Format],
            (settings, caller) => new PaperReport(settings).Run(caller.Progress, caller.Cancellation)
        )
        {
            Examples = ["--out report", "--out report --only order-4qam,constellation"],
        };

    private static IEnumerable<string> Ids => PaperStudies.All.Select(panel => panel.Id).Concat(Others(seed: 1).Select(panel => panel.Id));

    private static IEnumerable<(string Id, Func<CancellationToken, Panel> Make)> Others(long seed) =>
        ChannelPanels.All(seed).Concat(ConstellationPanels.All());

    private static string CheckName(string name) =>
        Ids.Any(id => Matches(id, name))
            ? name
            : throw new InvalidInputException($"{Text.Quote(name)} is not a figure; use a name, or its first words, from {string.Join(", ", Ids)}");

    /// <summary>Writes the report. If it is cancelled, the index holds the finished panels.</summary>
    private Answer Run(IProgress<double>? progress, CancellationToken cancellation)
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
                result = known[options] = study.Run(new InlineProgress(share => progress?.Report((known.Count + share) / steps)), cancellation);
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
        bool isComplete = panels.Count == studies.Count + others.Count;
        string index = OutputFile.For(Path.Combine(folder, "index.html"), isComplete);
        OutputFile.Write(OutputFile.For(Path.Combine(folder, "claims.csv"), isComplete), claims.WriteCsv);
        OutputFile.Write(index, ReportPage.Write(panels, claims, isWhole: panels.Count == Ids.Count()));
        return new(claims with { IsComplete = isComplete }, writer =>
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
