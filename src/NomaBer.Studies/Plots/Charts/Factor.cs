namespace NomaBer.Studies;

/// <summary>Something that tells values apart: the users, the methods, the SNR, a swept setting.</summary>
/// <param name="name">Its name in options.</param>
/// <param name="title">Its name on an axis.</param>
/// <param name="describe">Makes the level of a key.</param>
internal sealed class Factor(string name, string title, Func<object, Level> describe)
{
    public const string Users = "user";
    public const string Methods = "method";

    /// <summary>The key of all users together.</summary>
    public const int Total = -1;

    private readonly Dictionary<object, Level> levels = [];

    public string Name => name;

    public string Title => title;

    /// <summary>Further names that it answers to.</summary>
    public string[] OtherNames { get; init; } = [];

    /// <summary>What its numbers measure; null for words.</summary>
    public Measure? Measure { get; init; }

    /// <summary>Whether the legend states its value where it has only one.</summary>
    public bool IsStated { get; init; }

    /// <summary>Turns a word of the user's into a level's text, where it has several spellings.</summary>
    public Func<string, string> Spell { get; init; } = word => word;

    /// <summary>In the order in which they came.</summary>
    public IReadOnlyCollection<Level> Levels => levels.Values;

    /// <summary>Its keys are the users, counted from 0.</summary>
    public static Factor OfUsers(string total = "All users", string noun = "User") =>
        new(Users, "User", key => key is int user and >= 0
            ? new(Invariant($"{user + 1}"), Invariant($"{noun} {user + 1}")) { Style = user }
            : new("all", total));

    public static Factor OfMethods(Func<string, Level> describe) => new(Methods, "Method", key => describe((string)key));

    public static Factor OfNumbers(string name, string title) =>
        new(name, title, key => Level.Of((double)key, number => $"{title} {number}")) { Measure = Studies.Measure.Plain };

    public bool IsCalled(string word) => OtherNames.Append(name).Any(known => Names.Match(known, word));

    public Level LevelOf(object key)
    {
        if (!levels.TryGetValue(key, out var level))
        {
            levels[key] = level = describe(key);
            level.Place = levels.Count - 1;
        }

        return level;
    }
}

/// <summary>One value of a factor.</summary>
/// <param name="text">As options and results have it.</param>
/// <param name="label">As a legend has it.</param>
internal sealed class Level(string text, string label)
{
    public string Text => text;

    public string Label { get; } = label;

    /// <summary>Its words at a tick, beside its factor's title.</summary>
    public string Tick { get; init; } = label;

    public double Number { get; private init; }

    /// <summary>Its place in the palette, where that is the same in every figure.</summary>
    public int? Style { get; init; }

    /// <summary>For a method: how its values are drawn.</summary>
    public Source Source { get; init; }

    /// <summary>Its place among its factor's levels.</summary>
    public int Place { get; set; }

    public static Level Of(double number, Func<string, string> inLegend) =>
        new(Numbers.Format(number), inLegend(Numbers.InPrint(number).Replace('-', '−'))) { Number = number };
}

internal enum Source
{
    Analysis,
    Approximation,
    Simulation,
    Asymptote,
}
