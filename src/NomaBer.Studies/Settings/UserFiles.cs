namespace NomaBer.Studies;

/// <summary>The files of samples, draws and points that some settings name. Each is read once, however often the settings are.</summary>
internal sealed class UserFiles
{
    // Chance alone moves the mean of a thousand Rayleigh powers by a third of this.
    private const double NoticedDb = 0.4;

    // By what a file was read as, and its path as given.
    private readonly Dictionary<(string Kind, string Path), Loaded> loaded = [];

    /// <summary>Set for a request from outside, which must not make this machine read its files.</summary>
    public bool AreForbidden { get; set; }

    /// <summary>The study file's folder, where a file is looked for that is not in the current one.</summary>
    public string? StudyFolder { get; set; }

    /// <summary>The files read so far, by the paths where they were found and with their hashes.</summary>
    public IEnumerable<FileName> Names => loaded.Values.Select(file => file.Name);

    /// <summary>A line for each file that may not have been read as it was meant.</summary>
    public List<string> Doubts { get; } = [];

    /// <summary>A line for each file whose scaling moves the curves, for a reader who does not see <see cref="InWords(Fading)"/>.</summary>
    public IEnumerable<string> Rescaled =>
        from file in loaded
        let db = (file.Value.Content as SampledFading)?.MeanPowerDb ?? 0
        where Math.Abs(db) > NoticedDb
        select Invariant($"the {file.Key.Kind} in {Text.OneLine(file.Value.Name.Path)} have a mean power of {db:0.##} dB, ")
            + "and are scaled to 0 dB; add that to the user's gain to keep their level";

    /// <summary>Where a file that the settings name lies.</summary>
    public string Find(string path) =>
        Path.Combine(StudyFolder ?? "", path) is var beside && !InputFile.Exists(path) && File.Exists(beside) ? beside : path;

    public Fading LawOf(FadingName name) => name.Law ?? (Fading)Samples(name).Content;

    public Modulation PointsOf(ModulationName name) => name.Known ?? (Modulation)Points(name.File!).Content;

    /// <summary>A name for a record: a file's has its hash, so that a later run notices a change.</summary>
    public FadingName Pinned(FadingName name) => name.File is null ? name : name with { File = Samples(name).Name };

    /// <inheritdoc cref="Pinned(FadingName)"/>
    public ModulationName Pinned(ModulationName name) => name.File is null ? name : name with { File = Points(name.File).Name };

    public Loaded Channels(FileName name) => LoadArray("channels", name, wantsComplex: true, array => DrawArrays.ToChannels(array, Doubt(name)));

    public Loaded Powers(FileName name) => LoadArray("drawn powers", name, wantsComplex: false, DrawArrays.ToPowers);

    /// <summary>The law in words, with what its file held. Draws have a sentence of their own.</summary>
    public string? InWords(Fading law)
    {
        if (law is not SampledFading samples)
        {
            return law is DrawnFading ? null : law == Fading.Awgn ? "no fading" : $"{law} fading";
        }

        var ((kind, _), file) = loaded.First(entry => ReferenceEquals(entry.Value.Content, law));
        double db = samples.MeanPowerDb;
        string mean = Math.Abs(db) < Limits.Decibels ? Invariant($"{Decibel.ToLinear(db):g4}") : Invariant($"{db:0.#} dB");
        return Invariant($"fading from {samples.Count} {kind} in {Text.OneLine(file.Name.Path)} (mean power {mean}, scaled to 1; {file.Hash})");
    }

    /// <summary>Where something that was read came from, as " in FILE (hash)"; empty for anything else.</summary>
    public string SourceOf(object content) =>
        loaded.Values.FirstOrDefault(file => ReferenceEquals(file.Content, content)) is { } found
            ? $" in {Text.OneLine(found.Name.Path)}{found.Guessed} ({found.Hash})"
            : "";

    private static T Blaming<T>(string path, Func<T> make)
    {
        try
        {
            return make();
        }
        catch (InvalidInputException error)
        {
            throw new InvalidInputException($"{path}: {error.Message}");
        }
    }

    private Action<string> Doubt(FileName name) => line => Doubts.Add($"{Text.OneLine(name.Path)} {line}");

    private Loaded Points(FileName name) => LoadArray("points", name, wantsComplex: true, DrawArrays.ToPoints);

    private Loaded Samples(FadingName name) =>
        Load(name.Kind, name.File!, () =>
        {
            string path = Find(name.File!.Path);
            var file = SampleFile.Read(path);
            return file.IsComplex && !name.IsAmplitudes
                ? throw new InvalidInputException($"{path} holds complex numbers, which are not powers; give it as amplitudes:{name.File.Path}")
                : new(new(path, file.Hash), Blaming(path, () => new SampledFading(file.Values, name.IsAmplitudes)));
        });

    /// <summary>What follows the last colon names an array, unless the whole is a file or that colon is a drive's.</summary>
    private Loaded LoadArray(string kind, FileName name, bool wantsComplex, Func<NumberArray, object> make) =>
        Load(kind, name, () =>
        {
            int colon = name.Path.LastIndexOf(':');
            bool isNamed = colon > 0 && !InputFile.Exists(Find(name.Path)) && InputFile.Exists(Find(name.Path[..colon]));
            string path = Find(isNamed ? name.Path[..colon] : name.Path);
            var (array, hash) = ArrayFile.Read(path, isNamed ? name.Path[(colon + 1)..] : null, wantsComplex);
            return new(new(isNamed ? path + name.Path[colon..] : path, hash), Blaming(path, () => make(array)))
            {
                Guessed = isNamed || array.Name == "" ? "" : $":{Text.OneLine(array.Name)}",
            };
        });

    private Loaded Load(string kind, FileName name, Func<Loaded> read)
    {
        if (AreForbidden)
        {
            throw new InvalidInputException($"{Text.Quote(name.Path)} names a file, which a request cannot; use the command line or Python for it");
        }

        if (!loaded.TryGetValue((kind, name.Path), out var file))
        {
            // A record names a file by the path where it was found.
            loaded[(kind, name.Path)] = file = loaded.FirstOrDefault(entry => (entry.Key.Kind, entry.Value.Name.Path) == (kind, name.Path)).Value ?? read();
        }

        return name.Hash is null || name.Hash == file.Name.Hash
            ? file
            : throw new InvalidInputException(
                $"{name.Path} has changed since this study recorded its hash; restore the file, or name it without the hash to take it as it is now"
            );
    }

    /// <summary>A file with its hash, and what was made of it.</summary>
    public sealed record Loaded(FileName Name, object Content)
    {
        /// <summary>A colon and the array that was taken, where none was named.</summary>
        public string Guessed { get; init; } = "";

        public string Hash => $"SHA-256 {Name.Hash![..12]}…";
    }
}
