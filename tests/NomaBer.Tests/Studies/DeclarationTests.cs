namespace NomaBer.Tests;

/// <summary>What holds for every declared setting, and so for any that is added.</summary>
public class DeclarationTests : Workspace
{
    private static readonly SettingSet Basis = SettingSet.FromOptions(
        "--modulation 4qam --gain-db 20,8 --power 0.9,0.1 --ebn0 4 --method exact,paper,montecarlo,importance"
    );

    // For the settings that need others of a link budget beside them.
    private static readonly SettingSet Budget = Basis.OverriddenBy(
        SettingSet.FromOptions("--distance 1,2 --path-loss-exponent 2 --bandwidth 1e6 --tx-power-dbm -105")
    );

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
        Assert.Equal(name is not ("title" or "threads"), changesResult);
        Assert.Equal(changesResult && !stopping.Contains(name), !Keys(before).SequenceEqual(Keys(after)));
        Assert.Equal(alone, Rows(after, stores: true));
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

    private static string[] Keys(Study study) => [.. study.Jobs.Select(JobKey.Of)];

    /// <summary>The basis without and with a setting's example, by the methods that cover both.</summary>
    private static (Study Before, Study After) Pair(string name)
    {
        var setting = StudySettings.All.Single(known => known.Name == name);
        Assert.NotNull(setting.Example);
        var change = new SettingSet().With(name, setting.Example);
        var basis = setting.Needs is null && !BudgetSettings.OfNoise.Contains(setting) ? Basis : Budget;
        basis = setting == ReceiverSettings.Combining ? basis.With("antennas", "2") : basis;
        basis = setting.Metrics.Contains(Metric.Ber) ? basis : basis.OverriddenBy(SettingSet.FromOptions("--metric outage --target-rate 1 --esn0 4"));
        var job = new Study(basis.With("method", "auto").OverriddenBy(change)).Jobs[0];
        var methods = new MethodSettings(basis);
        basis = basis.With("method", [.. methods.Requested.Where(method => methods.Named(method).WhyNotCovered(job.Link, job.Noise) is null)]);
        return (new(basis), new(basis.OverriddenBy(change)));
    }
}
