namespace NomaBer.Cli;

/// <summary>Where an answer goes. Making this checks every destination, so it comes before any computing.</summary>
internal sealed class Outputs
{
    private readonly string format;
    private readonly string[] files;
    private readonly bool titleIsIdle;

    public Outputs(SettingSet settings, params IEnumerable<string> inputs)
    {
        format = settings.Read("format", text => Names.Choose(text, ["table", "csv", "json"], name => name), "table");
        string[] Checked(string key, string[] extensions) =>
            settings.Blame(key, () => Array.ConvertAll(settings.Items(key), path => OutputFile.Check(path, extensions)));
        files = Checked("output", DataTable.Extensions);
        Plots = Checked("plot", FigureFile.Extensions);
        bool keepsTitle = Plots.Length > 0 || format == "json" || files.Any(file => OutputFile.Extension(file) == ".json");
        titleIsIdle = settings.Has("title") && !settings.IsFromFile("title") && !keepsTitle;
        if (files.FirstOrDefault(file => inputs.Any(input => Path.GetFullPath(input) == Path.GetFullPath(file))) is { } input)
        {
            throw settings.Error("output", $"{input} is also the file being read, and would be lost; choose another name");
        }
    }

    public string[] Plots { get; }

    public bool HasFiles => files.Length + Plots.Length > 0;

    public bool IsForPeople => format == "table";

    /// <summary>Standard output comes first and figures last, so that a failure loses as little as it can.</summary>
    public void Write(Answer answer, Terminal terminal)
    {
        terminal.WriteText(IsForPeople ? answer.WriteText : _ => answer.Write(terminal.Output, "." + format));
        terminal.Warn(titleIsIdle ? [.. answer.Warnings, "--title has no effect without --plot"] : answer.Warnings);
        Array.ForEach(files, answer.Save);
        var figure = new Lazy<Figure>(() => answer.Draw!());
        Array.ForEach(Plots, (answer with { Draw = () => figure.Value }).Save);
    }
}
