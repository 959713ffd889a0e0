namespace NomaBer.Studies;

/// <summary>The files of samples that some settings name. Each is read once, however often the settings are.</summary>
internal sealed class SampleFiles
{
    // Chance alone moves the mean of a thousand Rayleigh powers by a third of this.
    private const double NoticedDb = 0.4;

    private readonly Dictionary<(string Path, bool IsAmplitudes), (FadingName Name, SampledFading Law)> loaded = [];

    /// <summary>Set for a request from outside, which must not make this machine read its files.</summary>
    public bool AreForbidden { get; set; }

    /// <summary>The study file's folder, where a file is looked for that is not in the current one.</summary>
    public string? StudyFolder { get; set; }

    /// <summary>The files read so far, by the paths where they were found and with their hashes.</summary>
    public IEnumerable<FadingName> Names => loaded.Values.Select(file => file.Name);

    /// <summary>A line for each file whose scaling moves the curves, for a reader who does not see <see cref="InWords"/>.</summary>
    public IEnumerable<string> Rescaled =>
        from file in loaded.Values
        where Math.Abs(file.Law.MeanPowerDb) > NoticedDb
        select Invariant($"the {file.Name.Kind} in {Text.OneLine(file.Name.Path)} have a mean power of {file.Law.MeanPowerDb:0.##} dB, ")
            + "and are scaled to 0 dB; add that to the user's gain to keep their level";

    /// <summary>Where a file that the settings name lies.</summary>
    public string Find(string path) => Path.Combine(StudyFolder ?? "", path) is var beside && !Path.Exists(path) && File.Exists(beside) ? beside : path;

    public Fading LawOf(FadingName name) => name.Law ?? Load(name).Law;

    /// <summary>A name for a record: a file's has its hash, so that a later run notices a change.</summary>
    public FadingName Pinned(FadingName name) => name.Law is null ? Load(name).Name : name;

    /// <summary>The law in words, with what its file held.</summary>
    public string InWords(Fading law)
    {
        if (loaded.Values.FirstOrDefault(file => ReferenceEquals(file.Law, law)) is not ({ } name, { } samples))
        {
            return law == Fading.Awgn ? "no fading" : $"{law} fading";
        }

        double db = samples.MeanPowerDb;
        string mean = Math.Abs(db) < Limits.Decibels ? Invariant($"{Decibel.ToLinear(db):g4}") : Invariant($"{db:0.#} dB");
        return Invariant($"fading from {samples.Count} {name.Kind} in {Text.OneLine(name.Path)} ")
            + Invariant($"(mean power {mean}, scaled to 1; SHA-256 {name.Hash![..12]}…)");
    }

    private (FadingName Name, SampledFading Law) Load(FadingName name)
    {
        if (AreForbidden)
        {
            throw new InvalidInputException($"{Text.Quote(name.ToString())} names a file, which a request cannot; use the command line for samples");
        }

        var key = (name.Path, name.IsAmplitudes);
        if (!loaded.TryGetValue(key, out var file))
        {
            loaded[key] = file = Read(name);
        }

        return name.Hash is null || name.Hash == file.Name.Hash
            ? file
            : throw new InvalidInputException(
                $"{name.Path} has changed since this study recorded its hash; restore the file, or give {name with { Hash = null }} to take it as it is now"
            );
    }

    private (FadingName Name, SampledFading Law) Read(FadingName name)
    {
        string path = Find(name.Path);
        var file = SampleFile.Read(path);
        if (file.IsComplex && !name.IsAmplitudes)
        {
            throw new InvalidInputException($"{path} holds complex numbers, which are not powers; give it as amplitudes:{name.Path}");
        }

        try
        {
            return (name with { Path = path, Hash = file.Hash }, new SampledFading(file.Values, name.IsAmplitudes));
        }
        catch (InvalidInputException error)
        {
            throw new InvalidInputException($"{path}: {error.Message}");
        }
    }
}
