namespace NomaBer.Studies;

/// <summary>Every method, set up as some settings say, and which of them were asked for.</summary>
internal sealed class MethodSettings
{
    public const string Auto = "auto";

    public MethodSettings(SettingSet settings)
    {
        settings.CheckCompany(MethodOptions.All);
        Requested = MethodOptions.Method.Read(settings);
        All = CreateAll();
        foreach (var setting in MethodOptions.All.OfType<IMethodSetting>())
        {
            setting.Configure(All, settings);
        }
    }

    public static IReadOnlyList<string> MethodNames { get; } = [.. CreateAll().Select(method => method.Name)];

    public string[] Requested { get; }

    public ErrorRateMethod[] All { get; }

    public Metric Metric => Simulation.Metric;

    public bool ByPosition => Simulation.ByPosition;

    /// <summary>One of the simulations, whose settings they all share.</summary>
    public ImportanceMethod Simulation => All.OfType<ImportanceMethod>().Single();

    public ErrorRateMethod Named(string name) => Array.Find(All, method => method.Name == name)!;

    /// <summary>The method of that name; for auto, exact where it suits the case, and else a simulation that covers it.</summary>
    public ErrorRateMethod Resolve(string name, Link link, Noise noise)
    {
        var method =
            name != Auto ? Named(name)
            : All.OfType<ExactMethod>().FirstOrDefault(exact => exact.Suits(link, noise)) is { } suited ? suited
            : Metric != Metric.Rate && Simulation.WhyNotCovered(link, noise) is null ? Simulation
            : Named("montecarlo");
        string? reason = method.WhyNotCovered(link, noise);
        reason = name == Auto ? reason?.Replace($"{method.Name} does not cover", "no method covers", StringComparison.Ordinal) : reason;
        return reason is null ? method : throw new InvalidInputException(reason);
    }

    private static ErrorRateMethod[] CreateAll() =>
        [new ExactMethod(), new PaperMethod(), new AsymptoteMethod(), new MonteCarloMethod(), new ImportanceMethod()];
}
