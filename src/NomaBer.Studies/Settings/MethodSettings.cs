namespace NomaBer.Studies;

/// <summary>The methods of a study, with the settings that they share.</summary>
internal sealed record MethodSettings
{
    public const string Auto = "auto";

    /// <summary>The settings that only some methods use.</summary>
    public static readonly (string Key, Func<ErrorRateMethod, bool> IsUsedBy)[] Conditional =
    [
        ("tolerance", method => method is ExactMethod),
        ("precision", method => method is SimulationMethod { Trials: null }),
        ("max-trials", method => method is SimulationMethod { Trials: null }),
        ("trials", method => method is SimulationMethod { Trials: not null }),
        ("confidence", method => method is SimulationMethod),
        ("seed", method => method is SimulationMethod or PaperMethod { Mixture: MixtureSource.Fit }),
        ("mixture", method => method is PaperMethod),
    ];

    public static IReadOnlyList<string> MethodNames { get; } = [.. new MethodSettings().CreateAll().Select(method => method.Name)];

    public string[] Requested { get; init; } = [Auto];

    public Metric Metric { get; init; }

    public bool ByPosition { get; init; }

    public double Tolerance { get; init; } = ExactMethod.DefaultTolerance;

    public double Precision { get; init; } = SimulationMethod.DefaultPrecision;

    public double Confidence { get; init; } = SimulationMethod.DefaultConfidence;

    public long MaxTrials { get; init; } = SimulationMethod.DefaultMaxTrials;

    public long? Trials { get; init; }

    public long Seed { get; init; } = 1;

    public int Threads { get; init; } = Environment.ProcessorCount;

    public MixtureSource Mixture { get; init; }

    public static MethodSettings Read(SettingSet settings)
    {
        settings.OneOf("precision", "trials");
        settings.OneOf("max-trials", "trials");
        var read = new MethodSettings();
        string[] names = [.. MethodNames, Auto];

        // The methods check their own settings, so each one is tried on them as it is read.
        void Take(string key, Func<string, MethodSettings> parse)
        {
            read = settings.Read(key, parse, read);
            settings.Blame(key, read.CreateAll);
        }

        Take("method", text =>
            read with
            {
                Requested = [.. Text.SplitList(text).Select(name => Names.Choose(name, names, known => known)).Distinct()],
            }
        );
        Take("metric", text => read with { Metric = Names.Parse<Metric>(text) });
        Take("by-position", text => read with { ByPosition = Names.ParseSwitch(text) });
        Take("tolerance", text => read with { Tolerance = Numbers.Parse(text) });
        Take("precision", text => read with { Precision = Numbers.Parse(text) });
        Take("confidence", text => read with { Confidence = Numbers.Parse(text) });
        Take("max-trials", text => read with { MaxTrials = Numbers.ParseWhole(text) });
        Take("trials", text => read with { Trials = Numbers.ParseWhole(text) });
        Take("seed", text => read with { Seed = Numbers.ParseWhole(text) });
        Take("threads", text => read with { Threads = Numbers.ParseWhole(text, 1, Limits.Threads, "a number of threads") });
        Take("mixture", text => read with { Mixture = Names.Parse<MixtureSource>(text) });
        return read;
    }

    /// <summary>Every method with these settings, in the order in which auto prefers them.</summary>
    public ErrorRateMethod[] CreateAll() =>
        [
            new ExactMethod
            {
                Metric = Metric,
                ByPosition = ByPosition,
                Tolerance = Tolerance,
            },
            Simulation<ImportanceMethod>(),
            Simulation<MonteCarloMethod>(),
            new PaperMethod
            {
                Metric = Metric,
                ByPosition = ByPosition,
                Mixture = Mixture,
                Seed = Seed,
            },
            new AsymptoteMethod { Metric = Metric, ByPosition = ByPosition },
        ];

    /// <summary>The method of that name among <paramref name="methods"/>; for auto, the first that covers the case.</summary>
    public static ErrorRateMethod Resolve(ErrorRateMethod[] methods, string name, Uplink uplink, Noise noise)
    {
        var method = Array.Find(methods, method => name == Auto ? method.WhyNotCovered(uplink, noise) is null : method.Name == name)
            ?? methods.OfType<MonteCarloMethod>().First();
        return method.WhyNotCovered(uplink, noise) is { } reason ? throw new InvalidInputException(reason) : method;
    }

    private T Simulation<T>()
        where T : SimulationMethod, new() =>
        new()
        {
            Metric = Metric,
            ByPosition = ByPosition,
            Precision = Precision,
            Confidence = Confidence,
            MaxTrials = MaxTrials,
            Trials = Trials,
            Seed = Seed,
            Threads = Threads,
        };
}
