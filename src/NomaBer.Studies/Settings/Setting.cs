using System.Text.Json.Nodes;

namespace NomaBer.Studies;

/// <summary>
/// The one declaration of a setting. Options and their help, the keys of files and requests, a result's record, sweeps,
/// the conventions above a table, the explorer's form and the manual's table are all made from it.
/// </summary>
/// <param name="name">The key, and the option without its dashes.</param>
/// <param name="shape">What its value looks like.</param>
/// <param name="help">What it means.</param>
internal abstract class Setting(string name, ValueShape shape, string help)
{
    /// <summary>Stands between the items of a setting that keeps them whole.</summary>
    public const char ItemGap = '\u001F';

    public string Name => name;

    public ValueShape Shape => shape;

    public string Help => help;

    /// <summary>The value where none is given, as a user would write it.</summary>
    public string? Default { get; init; }

    /// <summary>What holds where none is given and no one value can be named, such as "all cores".</summary>
    public string? Otherwise { get; init; }

    /// <summary>For a setting that must be given: what to give.</summary>
    public string? Required { get; init; }

    /// <summary>The metrics under which it need not be, since the link says whether it is missing.</summary>
    public Metric[] OptionalFor { get; init; } = [];

    /// <summary>A valid value that is not the default, for a study of two users.</summary>
    public string? Example { get; init; }

    /// <summary>Whether it may be given more than once, each time as a whole item.</summary>
    public bool Repeats { get; init; }

    /// <summary>Whether the items of a list from a file or a program may hold commas.</summary>
    public bool KeepsItems { get; init; }

    /// <summary>The earlier settings that it cannot be given with. As an option, it replaces them in a file, and they it.</summary>
    public string[] Excludes { get; init; } = [];

    /// <summary>The settings of which it needs one beside it, and what to add where there is none. Its default needs one too.</summary>
    public (string[] OneOf, string Mend)? Needs { get; init; }

    /// <summary>The metrics that it bears on. Under any other it is neither needed, nor applied, nor recorded.</summary>
    public Metric[] Metrics { get; init; } = Enum.GetValues<Metric>();

    /// <summary>Whether other settings make it bear on every metric.</summary>
    public Func<SettingSet, bool> IsAskedFor { get; init; } = _ => false;

    /// <summary>Why it is refused under another metric, where leaving it out would change what the user meant; null to warn.</summary>
    public string? Refusal { get; init; }

    /// <summary>For a link and method on which it has no effect: the part of them that is the reason. A warning gives it.</summary>
    public Func<Link, ErrorRateMethod, string?> IdleOn { get; init; } = (_, _) => null;

    /// <summary>For a setting that never changes a value: why.</summary>
    public string? NoEffect { get; init; }

    /// <summary>Its name on an axis, if it can be swept.</summary>
    public string? AxisLabel { get; init; }

    /// <summary>The letter that papers give it, which a legend takes in place of that name.</summary>
    public string? Symbol { get; init; }

    /// <summary>Its label in the explorer's form, if it has a field there.</summary>
    public string? FormLabel { get; init; }

    /// <summary>The plain words of its menu there, where a choice's name in print will not do, and any choices that its shape does not list.</summary>
    public Choice[] Menu { get; init; } = [];

    /// <summary>Its label and its value among the conventions above a table. The value is null where there is nothing to say.</summary>
    public (string Label, Func<StudyPlan, FormattableString?> Value)? Stated { get; init; }

    /// <summary>Whether its value can name a file, which <see cref="Spell"/> then pins by its hash.</summary>
    public virtual bool NamesFiles => false;

    /// <summary>The default as help gives it, or null.</summary>
    public string? Fallback => Default ?? Otherwise;

    public bool BearsOn(Metric metric, SettingSet settings) => Metrics.Contains(metric) || IsAskedFor(settings);

    /// <summary>Changes a plan as this setting's value, or else its default, says.</summary>
    public abstract StudyPlan Apply(StudyPlan plan, SettingSet settings);

    /// <summary>The value for a study's record, or null to leave it out.</summary>
    public abstract JsonNode? Record(StudyPlan plan, SettingSet settings);

    /// <summary>Gives a swept setting one value: for one user, if one is named.</summary>
    public abstract StudyPlan Vary(StudyPlan plan, string value, int? user);

    /// <summary>The words of a sweep, each as a record has it.</summary>
    public abstract string[] Spell(StudyPlan plan, string list);

    /// <summary>Whether it has a value to apply, or must have one.</summary>
    protected bool IsWanted(SettingSet settings) =>
        settings.TextOf(this) is not null
        || (Required is not null && !settings.IsReplaced(this) && !OptionalFor.Contains(MethodOptions.Measured.Read(settings)));

    /// <summary>Refuses several numbers for a setting that takes them by a sweep.</summary>
    protected void CheckSingle(SettingSet settings)
    {
        if (AxisLabel is not null && !shape.IsList && settings.TextOf(this) is { } text && text.AsSpan().ContainsAny(shape.IsNumeric ? ",:" : ","))
        {
            throw settings.Error(
                name,
                shape.IsNumeric
                    ? $"{Text.Quote(text)} is not one number; give one, with a point for decimals, or for several use ber with --sweep {name}=RANGE"
                    : $"{Text.Quote(text)} is not one word; give one, or for several use ber with --sweep {name}=LIST"
            );
        }
    }
}

/// <summary>A setting whose value is a <typeparamref name="T"/>.</summary>
internal class Setting<T>(string name, ValueShape<T> shape, string help) : Setting(name, shape, help)
{
    private readonly ValueShape<T> shape = shape;

    /// <summary>What the value does to a study, if it describes the link or the axes.</summary>
    public Func<StudyPlan, T, StudyPlan>? Change { get; init; }

    /// <summary>For a default that depends on other settings: the value that a record has where none is given.</summary>
    public Func<StudyPlan, T?>? Implied { get; init; }

    /// <summary>For a default that only some plans have: the value that is applied where none is given.</summary>
    public Func<StudyPlan, T?>? Supplied { get; init; }

    /// <summary>The value given, or else the default; the fallback where there is neither.</summary>
    public T Read(SettingSet settings, T fallback = default!) =>
        settings.TextOf(this) is { } text ? settings.Blame(Name, () => shape.Parse(text))
        : Required is null ? fallback
        : throw settings.Error(Name, $"it is missing; give {Required}");

    public override StudyPlan Apply(StudyPlan plan, SettingSet settings)
    {
        CheckSingle(settings);
        return Change is null ? plan
            : IsWanted(settings) ? settings.Blame(Name, () => Change(plan, Read(settings)))
            : Supplied is not null && Supplied(plan) is { } value ? Change(plan, value)
            : plan;
    }

    public override JsonNode? Record(StudyPlan plan, SettingSet settings) =>
        Repeats && settings.Has(Name) ? new JsonArray([.. settings.Items(Name).Select(item => (JsonNode)item)])
        : settings.TextOf(this) is not null ? shape.ToJson(Read(settings))
        : Implied is not null && Implied(plan) is { } value ? shape.ToJson(value)
        : null;

    public override StudyPlan Vary(StudyPlan plan, string value, int? user) => Change!(plan, shape.Parse(value));

    public override string[] Spell(StudyPlan plan, string list) =>
        shape.IsList ? [list] : Lists.Parse(list, word => shape.ToJson(shape.Parse(word))!.ToString());
}
