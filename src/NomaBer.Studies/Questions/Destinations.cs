namespace NomaBer.Studies;

/// <summary>Where an answer goes. Making this checks every destination, so it comes before any computing.</summary>
internal sealed class Destinations : IDisposable
{
    private readonly string format;
    private readonly string[] files;
    private readonly string[] plots;
    private readonly HashSet<string> told = [];

    // The options of a figure that were given, where nothing is drawn or recorded.
    private readonly string[] idle;

    // Prepares the drawing while the answer is computed. If it fails, so will the drawing, which then says why.
    private readonly Task warmUp;

    public Destinations(SettingSet settings, IEnumerable<string> inputs, IEnumerable<Setting> options)
    {
        string[] Checked(Setting setting, string[] extensions) =>
            settings.Blame(setting.Name, () => Array.ConvertAll(settings.Items(setting.Name), path => OutputFile.Check(path, extensions)));
        format = RunSettings.Format.Read(settings);
        files = Checked(RunSettings.Output, DataTable.Extensions);
        plots = Checked(RunSettings.Plot, FigureFile.Extensions);
        bool keepsFigure = plots.Length > 0 || format == "json" || files.Any(file => OutputFile.Extension(file) == ".json");
        var drawn = FigureSettings.WithTitle.Intersect(options).Except([FigureSettings.UserNames]).Select(setting => setting.Name);
        idle = keepsFigure ? [] : [.. drawn.Where(name => settings.Has(name) && !settings.IsFromFile(name))];
        if (files.Concat(plots).FirstOrDefault(file => inputs.Concat(settings.Items(FigureSettings.Overlay.Name)).Any(input => Path.GetFullPath(input) == Path.GetFullPath(file))) is { } input)
        {
            throw settings.Error(files.Contains(input) ? "output" : "plot", $"{input} is also the file being read, and would be lost; choose another name");
        }

        warmUp = plots.Length > 0 ? Task.Run(FigureFile.WarmUp) : Task.CompletedTask;
    }

    /// <summary>Waits for the preparation, which must not be inside native code when the process ends.</summary>
    public void Dispose() => Task.WaitAny(warmUp);

    /// <summary>Tries every destination, whichever others fail, and then reports all the failures together.</summary>
    public void Deliver(Answer answer, Caller caller)
    {
        List<string> failures = [];
        void Try(Action write)
        {
            try
            {
                write();
            }
            catch (IOException error)
            {
                failures.Add(error.Message);
            }
        }

        Try(() => caller.Show(answer, format));
        Array.ForEach([.. answer.Warnings, .. from name in caller.KeepsAnswer ? [] : idle select $"--{name} has no effect without --plot"], caller.Warn);
        foreach (string path in files.Concat(plots))
        {
            Try(() => Save(answer, path, caller));
        }

        if (failures.Count > 0)
        {
            bool othersWereWritten = failures.Count <= files.Length + plots.Length;
            throw new IOException(string.Join("; ", failures) + (othersWereWritten ? "; everything else was written" : ""));
        }
    }

    private void Save(Answer answer, string path, Caller caller)
    {
        string target = OutputFile.For(path, answer.IsComplete);
        string extension = OutputFile.Extension(path);
        OutputFile.Write(target, stream => answer.Write(stream, extension));
        if (!answer.IsComplete)
        {
            caller.Warn($"{target} holds only the finished points{(target != path ? $", and {path} is left as it was" : "")}");
        }

        foreach (string lost in plots.Contains(path) ? FigureFile.WhatIsLost(answer.Figure, extension).Where(told.Add) : [])
        {
            caller.Warn($"{target}: {lost}");
        }
    }
}
