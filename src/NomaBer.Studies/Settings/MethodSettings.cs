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

    /// <summary>The method of that name, or for auto the cheapest. A refusal names the methods that do cover the case.</summary>
    public ErrorRateMethod Resolve(string name, Link link, Noise noise)
    {
        var method = name == Auto ? MethodChoice.Cheapest(All, link, noise) : Named(name);
        if (link.FindConflict(Metric, noise.Unit) is { } conflict)
        {
            throw new InvalidInputException(conflict.Message);
        }

        if (method.FindGap(link, noise) is not { } gap)
        {
            return method;
        }

        var others = All.Reverse().Where(other => other is ExactMethod or SimulationMethod && other.FindGap(link, noise) is null);
        string[] covering = [.. others.OrderBy(other => other is SimulationMethod).Select(other => other.Name)];
        string mend = gap.Mend ?? (covering.Length > 0 ? $"use {Gap.List(covering, "or")}" : "leave that out");
        throw new InvalidInputException($"{(name == Auto ? "no method covers" : $"{name} does not cover")} {gap.What}; {mend}");
    }

    private static ErrorRateMethod[] CreateAll() =>
        [new ExactMethod(), new PaperMethod(), new AsymptoteMethod(), new MonteCarloMethod(), new ImportanceMethod()];
}
