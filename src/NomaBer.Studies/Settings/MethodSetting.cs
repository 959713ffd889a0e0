using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace NomaBer.Studies;

/// <summary>A setting of some methods.</summary>
internal interface IMethodSetting
{
    /// <summary>Whether a command that gives one total for each user, with error bounds, takes it too.</summary>
    bool SuitsEveryCommand { get; }

    bool IsUsedBy(ErrorRateMethod method);

    /// <summary>Sets the value on methods that are still being made.</summary>
    void Configure(ErrorRateMethod[] methods, SettingSet settings);
}

/// <summary>A setting that is one property of every method that has it. The property checks the value.</summary>
internal sealed class MethodSetting<T>(string name, ValueShape<T> shape, string help, string property) : Setting<T>(name, shape, help), IMethodSetting
{
    private readonly Func<T, System.Text.Json.Nodes.JsonNode?> toJson = shape.ToJson;

    public bool SuitsEveryCommand { get; init; } = true;

    /// <summary>For a property that some methods have and yet ignore: whether one uses it.</summary>
    public Func<ErrorRateMethod, bool>? UsedWhere { get; init; }

    /// <summary>Whether a result's record leaves it out, since it belongs to the machine and changes no result.</summary>
    public bool IsLocal { get; init; }

    /// <summary>Whether its default is left to the method under a metric of packets.</summary>
    public bool PacketsChoose { get; init; }

    public bool IsUsedBy(ErrorRateMethod method) => UsedWhere?.Invoke(method) ?? PropertyOf(method) is not null;

    public void Configure(ErrorRateMethod[] methods, SettingSet settings)
    {
        foreach (var method in settings.TextOf(this) is null || IsLeftToTheMethod(settings) ? [] : methods)
        {
            // The properties are init-only, which no delegate can set.
            settings.Blame(Name, () => PropertyOf(method)?.SetValue(method, Read(settings), BindingFlags.DoNotWrapExceptions, null, null, null));
        }
    }

    public override System.Text.Json.Nodes.JsonNode? Record(StudyPlan plan, SettingSet settings) =>
        IsLocal ? null
        : !IsLeftToTheMethod(settings) ? base.Record(plan, settings)
        : Implied is null ? null
        : toJson(Implied(plan)!);

    private bool IsLeftToTheMethod(SettingSet settings) =>
        PacketsChoose && !settings.Has(Name) && Quantity.Of(MethodOptions.Measured.Read(settings)).IsOfPackets;

    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "The packaged tool keeps the library whole.")]
    private PropertyInfo? PropertyOf(ErrorRateMethod method) => method.GetType().GetProperty(property);
}
