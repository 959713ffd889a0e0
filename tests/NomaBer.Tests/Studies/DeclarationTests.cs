namespace NomaBer.Tests;

/// <summary>What holds for every declared setting, and so for any that is added.</summary>
public class DeclarationTests : Workspace
{
    private const string Short = "--modulation 4qam --payload 32 --block-length 40";

    private static readonly SettingSet Basis = SettingSet.FromOptions(
        "--modulation 4qam --gain-db 20,8 --power 0.9,0.1 --ebn0 4 --method exact,paper,montecarlo,importance"
    );

    // For the settings that need others of a link budget beside them.
    private static readonly SettingSet Budget = Basis.OverriddenBy(
        SettingSet.FromOptions("--distance 1,2 --path-loss-exponent 2 --bandwidth 1e6 --tx-power-dbm -105")
    );

    private static readonly System.Collections.Concurrent.ConcurrentDictionary<string, string> Computed = [];

    private static string Drawn => TestFile("Samples/Draws/many.npz");

    public static TheoryData<string> Settings => [.. StudySettings.All.Select(setting => setting.Name)];

    [Theory]
    [MemberData(nameof(Settings))]
    public void ItSurvivesTomlAndJson(string name)
    {
        var (before, study) = Pair(name);
        string record = StudyRecord.Of(study).ToJsonString();
        Assert.Equal(name == "threads", record == StudyRecord.Of(before).ToJsonString());

        Write("s.toml", TomlStudy.Write(StudyRecord.Of(study)));
        study.Run().Save(At("s.json"));
        Assert.All((string[])["s.toml", "s.json"], file =>
        {
            var loaded = Study.Load(At(file));
            Assert.Equal(record, StudyRecord.Of(loaded).ToJsonString());
            Assert.Equal(Keys(study), Keys(loaded));
        });
    }

    /// <summary>A simulation's blocks do not depend on when it stops or how it is reported, so for those settings the rows must come right with the same key.</summary>
    [Theory]
    [MemberData(nameof(Settings))]
    public void ItChangesTheCheckpointsKeyIfItChangesTheResult(string name)
    {
        var (before, after) = Pair(name);
        string[] stopping = ["precision", "max-trials", "trials", "confidence", "total"];
        string Rows(Study study, bool stores)
        {
            using var checkpoint = stores ? new Checkpoint(Folder, Shard.Whole, Assert.Fail) : null;
            var rows = new StudyRunner(study) { Checkpoint = checkpoint }.Run(default).Rows;
            checkpoint?.Save(null);
            return string.Join('\n', rows.Select(row => row.Rate).Select(rate => (rate.Value, rate.Low, rate.High, rate.Trials)));
        }

        string alone = Rows(after, stores: false);
        bool changesResult = Rows(before, stores: true) != alone;
        Assert.Equal(StudySettings.All.Single(known => known.Name == name).NoEffect is null, changesResult);

        // Every job of the study must get a new key, unless the setting only adds jobs or belongs to some methods.
        var setting = StudySettings.All.Single(known => known.Name == name);
        bool isKeyed = changesResult && !stopping.Contains(name);
        var touched = after.Jobs.Where(job => !MethodOptions.IsIdle(setting, [job.Method]) || !isKeyed);
        Assert.All(touched, job => Assert.Equal(isKeyed, !Keys(before).Contains(JobKey.Of(job))));
        Assert.Equal(alone, Rows(after, stores: true));
    }

    [Theory]
    [MemberData(nameof(Settings))]
    public void WithEveryMethodLinkAndAccessItChangesTheValueOrIsRefusedOrSaysWhyNot(string name)
    {
        var setting = StudySettings.All.Single(known => known.Name == name);
        var cases =
            from metric in (string[])["ber --modulation 4qam", "outage --target-rate 1", "rate", $"bler {Short} --code {(IsOfTheCode(setting) ? "ldpc" : "ideal")}"]
            from method in MethodSettings.MethodNames
            from link in (string[])["uplink", "downlink"]
            from access in (string[])["noma", "oma"]
            select $"--metric {metric} --method {method} --link {link} --access {access}";
        int tried = 0;
        foreach (string options in cases)
        {
            // A floor does not depend on the level, and a stage that never fails hides the receiver, so one link cannot show everything.
            var outcomes =
                from powers in (string[])["0.9,0.1", "0.45,0.55"]
                let basis = Beside(setting, SettingSet.FromOptions($"{options} --gain-db 5,9 --power {powers} --esn0 6 --max-trials 1000 --tolerance 0.02"))
                where basis.TextOf(setting) != setting.Example
                let before = Outcome(basis)
                let after = before is null ? null : Outcome(basis.OverriddenBy(Example(setting)))
                where after is not null
                let warns = after.Value.Warnings.Any(line => line.StartsWith($"--{name} has no effect", StringComparison.Ordinal))
                select (Changes: before.Value.Values != after.Value.Values, SaysWhyNot: warns || setting.NoEffect is not null);
            if (outcomes.Any())
            {
                // A simulation's stream comes from the whole link, so its digits move even where its mean cannot.
                bool isDrawn = options.Contains("montecarlo") || options.Contains("importance");
                Assert.False(!isDrawn && outcomes.First() is { Changes: true, SaysWhyNot: true }, $"{options}: it is said to have no effect");

                // A closed form meets every tolerance, so that setting is a demand, which ExactMethodTests holds.
                Assert.True(name == "tolerance" || outcomes.Any(outcome => outcome.Changes || outcome.SaysWhyNot), $"{options}: it is ignored in silence");
                tried++;
            }
        }

        Assert.InRange(tried, 1, 80);
    }

    [Fact]
    public void APropertyThatNoDeclarationKnowsStillChangesTheKey()
    {
        var job = new Study(Basis).Jobs[0];
        Assert.NotEqual(JobKey.Of(job), JobKey.Of(job with { Link = job.Link with { NaturalLabels = true } }));
    }

    [Fact]
    public void TheDeclaredDefaultsAreTheLibrarys()
    {
        ErrorRateMethod[] plain = [new ExactMethod(), new PaperMethod(), new AsymptoteMethod(), new MonteCarloMethod(), new ImportanceMethod()];
        Assert.All(new MethodSettings(new SettingSet()).All.Zip(plain), pair => Assert.Equivalent(pair.Second, pair.First, strict: true));
        Assert.Equal(Link("4qam", "20 8", "0.9 0.1"), new Study(Basis).Plan.Link);
    }

    /// <summary>A study's values and warnings; null where it is refused.</summary>
    private static (string Values, IReadOnlyList<string> Warnings)? Outcome(SettingSet settings)
    {
        try
        {
            var study = new Study(settings);
            string Values(string _) => string.Join('\n', study.Run().Rows.Select(row => (row.Position, row.Estimate.Value, row.Estimate.Low, row.Estimate.Trials)));
            return (Computed.GetOrAdd(string.Join(' ', settings.Keys.Order().Select(key => $"{key}={string.Join(',', settings.Items(key))}")), Values), study.Warnings);
        }
        catch (InvalidInputException)
        {
            return null;
        }
    }

    /// <summary>A basis with what a setting needs beside it in order to matter.</summary>
    private static SettingSet Beside(Setting setting, SettingSet basis) =>
        basis.OverriddenBy(setting == DrawSettings.Powers ? Example(DrawSettings.Channel) : SettingSet.FromOptions(setting switch
        {
            { Name: "combiner" } => "--antennas 2",
            { Name: "pool" or "rank-by" } => "--ranks 1,2 --pool 3 --gain-db 5 --shadowing-db 2",
            { Name: "precision" } => "--max-trials 1e5 --precision 0.005",
            { Name: "max-trials" } => "--precision 0.001",
            _ when setting.Needs is not null || BudgetSettings.OfNoise.Contains(setting) => "--distance 2,1 --path-loss-exponent 2 --bandwidth 1e6 --tx-power-dbm -97",
            _ => "",
        }));

    /// <summary>One file holds both the channels and their powers.</summary>
    private static SettingSet Example(Setting setting) =>
        new SettingSet().With(setting.Name, setting.Shape.Placeholder == "FILE" && setting.NamesFiles ? Drawn : setting.Example);

    private static bool IsOfTheCode(Setting setting) => setting.Name is "modulation" or "code" or "decoder" or "iterations" or "crc";

    private static string[] Keys(Study study) => [.. study.Jobs.Select(JobKey.Of)];

    /// <summary>The basis without and with a setting's example, by the methods that cover both.</summary>
    private static (Study Before, Study After) Pair(string name)
    {
        var setting = StudySettings.All.Single(known => known.Name == name);
        Assert.NotNull(setting.Example);
        var change = Example(setting);
        var basis = setting.Needs is null && !BudgetSettings.OfNoise.Contains(setting) ? Basis : Budget;
        basis = setting == ReceiverSettings.Combining ? basis.With("antennas", "2") : basis;
        basis = setting.Needs?.OneOf is ["ranks" or "channel"] ? Beside(setting, Basis) : basis;
        string metric = setting.Metrics.Contains(Metric.Outage) ? "outage --target-rate 1 --esn0 4" : $"bler {Short} --method montecarlo --trials 3000 --esn0 -5";
        basis = setting.Metrics.Contains(Metric.Ber) ? basis : basis.OverriddenBy(SettingSet.FromOptions($"--metric {metric}"));
        var job = new Study(basis.With("method", "auto").OverriddenBy(change)).Jobs[0];
        var methods = new MethodSettings(basis);
        basis = basis.With("method", [.. methods.Requested.Where(method => methods.Named(method).WhyNotCovered(job.Link, job.Noise) is null)]);
        return (new(basis), new(basis.OverriddenBy(change)));
    }
}
