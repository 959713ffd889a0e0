namespace NomaBer.Studies;

/// <summary>The settings that say how a result is drawn.</summary>
internal static class FigureSettings
{
    public const string OnlyDrawn = "it is only drawn";

    private static readonly ValueShape<string> Words = new("TEXT", Text.OneLine, text => text);

    private static readonly ValueShape<string[]> NameList = new("LIST", ParseNames, Words.List().ToJson) { IsList = true };

    private static readonly ValueShape<bool?> Scale = Shapes.OneOf<bool?>([false, true], isLogarithmic =>
        isLogarithmic == true ? "log" : "linear"
    );

    private static readonly ValueShape<double[]> Ends = Shapes.Number("", Measure.Plain).List() with
    {
        Placeholder = "A,B",
        Parse = text => CheckEnds(text, Lists.Parse(text, Numbers.Parse)),
    };

    public static Setting<string[]> UserNames { get; } =
        new("user-names", NameList, "What figures and tables call the users. The CSV keeps their numbers.")
        {
            KeepsItems = true,
            NoEffect = OnlyDrawn,
            Example = "Near,Far",
            FormLabel = "Users' names (a list)",
        };

    public static Setting<string> Across { get; } =
        Declare(
            "x",
            "Horizontal axis (a setting)",
            Shapes.Words("SETTING"),
            "The horizontal axis: snr, a swept setting, case, order or user.",
            "snr",
            "that with the most numbers"
        );

    public static Setting<string> Show { get; } =
        new("show", Shapes.Words("NAME=VALUES"), "Draw only these, as in user=1 or order=fixed,dynamic. Repeatable.")
        {
            Repeats = true,
            NoEffect = OnlyDrawn,
            Otherwise = "all",
            Example = "user=2",
            FormLabel = "Show only (name=values)",
        };

    public static Setting<string> Panels { get; } =
        Declare(
            "panels",
            "A panel for each",
            Shapes.Words("NAME"),
            "A panel for each value of user, case, order or a swept setting, with shared axes.",
            "user"
        );

    public static Setting<string> Overlay { get; } =
        new("overlay", Shapes.Words("FILE"), "Also draw your own curves, from any file that check reads. Repeatable.")
        {
            Repeats = true,
            NoEffect = OnlyDrawn,
            Example = "mine.csv",
        };

    private static AxisDeclarations X { get; } = new("x", "horizontal", "0,30", "log for values such as 0.001, 0.01, 0.1");

    private static AxisDeclarations Y { get; } = new("y", "vertical", "1e-6,1", "log for a probability");

    private static Setting<LegendPlace> Legend { get; } =
        Declare(
            "legend",
            "Legend",
            Shapes.OneOf<LegendPlace>() with
            {
                Placeholder = "PLACE",
            },
            "best, a corner such as lower-left, below, or none.",
            "below",
            "best"
        );

    private static Setting<double> Width { get; } =
        Declare(
            "width",
            "Width (inches)",
            Within("INCHES", 1.5, 14, "a width in inches"),
            "The figure's width. An IEEE page has 7.16.",
            "7.16",
            "3.5"
        );

    private static Setting<double> HeightRatio { get; } =
        Declare(
            "height-ratio",
            "Height over width",
            Within("SHARE", 0.15, 2.5, "a height over the width"),
            "The figure's height over its width.",
            "0.6",
            "to suit its panels"
        );

    private static Setting<FontFamily> Font { get; } =
        Declare("font", "Font", Shapes.OneOf<FontFamily>(), "The figure's font.", "sans", "serif");

    /// <summary>Those that any figure takes.</summary>
    public static IReadOnlyList<Setting> OfPage { get; } =
    [X.Limits, Y.Limits, X.Label, Y.Label, Legend, Width, HeightRatio, Font];

    public static IReadOnlyList<Setting> All { get; } =
    [UserNames, Across, Show, Panels, Overlay, X.Scaling, Y.Scaling, .. OfPage];

    /// <summary>What a command that draws curves takes.</summary>
    public static IEnumerable<Setting> WithTitle => [StudySettings.Title, .. All];

    /// <summary>What some settings ask for, over what others did.</summary>
    public static FigureOptions Read(SettingSet settings, FigureOptions? earlier = null)
    {
        earlier ??= new();
        string[] overlays = settings.Items(Overlay.Name);
        return new()
        {
            Title = StudySettings.Title.Read(settings, earlier.Title!),
            UserNames = UserNames.Read(settings, earlier.UserNames),
            Across = Across.Read(settings, earlier.Across!),
            Shown = settings.Has(Show.Name) ? settings.Items(Show.Name) : earlier.Shown,
            Panels = Panels.Read(settings, earlier.Panels!),
            X = X.Read(settings, earlier.X),
            Y = Y.Read(settings, earlier.Y),
            Legend = Legend.Read(settings, earlier.Legend),
            WidthInches = Width.Read(settings, earlier.WidthInches),
            HeightRatio = settings.Has(HeightRatio.Name) ? HeightRatio.Read(settings) : earlier.HeightRatio,
            Font = Font.Read(settings, earlier.Font),
            Overlays =
                overlays.Length == 0
                    ? earlier.Overlays
                    : (selection, warn) =>
                        settings.Blame(Overlay.Name, () =>
                            overlays
                                .SelectMany(path => OverlayFile.Read(settings.Files.Find(path), selection, warn))
                                .ToList()
                        ),
        };
    }

    /// <summary>The users' names, which must be as many as they are.</summary>
    public static string[] NamesFor(SettingSet settings, int users) =>
        UserNames.Read(settings, []) is var names && names.Length is > 0 and var count && count != users
            ? throw settings.Error(
                UserNames.Name,
                Invariant($"{count} name(s) do not fit {users} user(s); give one for each, with commas only between them")
            )
            : names;

    private static Setting<T> Declare<T>(
        string name,
        string label,
        ValueShape<T> shape,
        string help,
        string example,
        string? otherwise = null
    ) =>
        new(name, shape, help)
        {
            NoEffect = OnlyDrawn,
            Example = example,
            Otherwise = otherwise,
            FormLabel = label,
        };

    private static ValueShape<double> Within(string placeholder, double least, double most, string what) =>
        Shapes.Number(placeholder, Measure.Plain) with
        {
            Parse = text => Limits.CheckRange(Numbers.Parse(text), least, most, what),
        };

    private static string[] ParseNames(string text)
    {
        string[] names = Array.ConvertAll(text.Split(text.Contains(Setting.ItemGap) ? Setting.ItemGap : ','), name => Text.OneLine(name).Trim());
        return !names.Contains("") && names.Distinct().Count() == names.Length
            ? names
            : throw new InvalidInputException($"{Text.Quote(text)} has an empty name, or one twice; give each user its own, as in Near,Far");
    }

    private static double[] CheckEnds(string text, double[] ends) =>
        ends is [var low, var high]
        && high - low > 1e-9 * Math.Max(Math.Abs(low), Math.Abs(high))
        && high - low > 1e-305 && double.IsFinite(2 * (high - low))
            ? ends
            : throw new InvalidInputException(
                $"{Text.Quote(text)} is not two numbers of which the second is larger; write for example 1e-6,1"
            );

    private sealed class AxisDeclarations(string letter, string direction, string limits, string scale)
    {
        public Setting<double[]> Limits { get; } =
            Declare($"{letter}lim", $"{Text.Capitalised(direction)} limits", Ends, $"The limits of the {direction} axis.", limits, "from the data");

        public Setting<string> Label { get; } =
            Declare($"{letter}label", $"{Text.Capitalised(direction)} label", Words, $"The label of the {direction} axis.", "ρ_1 & more");

        public Setting<bool?> Scaling { get; } =
            Declare($"{letter}scale", $"{Text.Capitalised(direction)} scale", Scale, $"The scale of the {direction} axis.", "linear", scale);

        public AxisOptions Read(SettingSet settings, AxisOptions earlier) =>
            new(letter)
            {
                Limits = Limits.Read(settings, earlier.Limits!),
                Label = Label.Read(settings, earlier.Label!),
                IsLogarithmic = Scaling.Read(settings, earlier.IsLogarithmic),
            };
    }
}
