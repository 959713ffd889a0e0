using System.Security.Cryptography;

namespace NomaBer.Studies;

/// <summary>Picks one large array out of a file of any kind: the one that is named, or else the only one that can be meant.</summary>
internal sealed class ArrayFile : IArraySink
{
    /// <summary>Room for the most values at full precision, as text.</summary>
    public const int Megabytes = 600;

    private const int MostNamesShown = 8;

    private readonly string path;
    private readonly string? wanted;
    private readonly bool wantsComplex;
    private readonly List<(string Name, bool IsComplex)> found = [];
    private string? fault;
    private NumberArray? kept;

    private ArrayFile(string path, string? wanted, bool wantsComplex) => (this.path, this.wanted, this.wantsComplex) = (path, wanted, wantsComplex);

    /// <summary>The array, and the SHA-256 of the file.</summary>
    /// <param name="path">The file.</param>
    /// <param name="name">The array's name, if one was given.</param>
    /// <param name="wantsComplex">Whether a complex array is taken before real ones beside it, or the other way round.</param>
    public static (NumberArray Array, string Hash) Read(string path, string? name, bool wantsComplex) =>
        Hashed(path, (stream, opening) => new ArrayFile(path, name, wantsComplex).Read(stream, opening));

    /// <summary>What a function makes of a large file and its first bytes, with the file's SHA-256.</summary>
    public static (T Content, string Hash) Hashed<T>(string path, Func<Stream, byte[], T> read) =>
        InputFile.ReadLarge(path, Megabytes, stream =>
        {
            byte[] opening = new byte[Math.Min(stream.Length, 1024)];
            stream.ReadExactly(opening);
            stream.Position = 0;
            string hash = Convert.ToHexStringLower(SHA256.HashData(new BufferedStream(stream, 1 << 16)));
            return (read(stream, opening), hash);
        });

    public bool Admits(string name, IReadOnlyList<long> shape, bool isComplex)
    {
        double count = NumberArray.CountOf(shape);
        if (count <= 1)
        {
            Skip(name, count == 0 ? "is empty" : "is a single number");
            return false;
        }

        found.Add((name, isComplex));
        bool isTaken = wanted is null ? found.Count == 1 || Likely() is [var only] && only == name : name == wanted;
        if (isTaken && count > Limits.Samples)
        {
            kept = null;
            fault = Invariant($"{Text.Quote(name)} holds {count:G12} values, past the limit of {Limits.Samples:0e0}; keep fewer");
        }

        return isTaken && count <= Limits.Samples;
    }

    public void Add(NumberArray array) => (kept, fault) = (array, null);

    public void Skip(string name, string why) => fault = name == wanted ? $"{Text.Quote(name)} {why}; name an array of numbers" : fault;

    private List<string> Likely()
    {
        var suited = found.FindAll(each => each.IsComplex == wantsComplex);
        return (suited.Count > 0 ? suited : found).ConvertAll(each => each.Name);
    }

    private NumberArray Read(Stream stream, byte[] opening)
    {
        byte[] Whole()
        {
            byte[] bytes = new byte[stream.Length];
            stream.Position = 0;
            stream.ReadExactly(bytes);
            return bytes;
        }

        DataFile.RefuseUnreadable(path, opening);
        var lines = InputFile.Lines(path, stream, ".npy, .npz, .mat or text");
        if (MatFile.Starts(opening))
        {
            MatFile.Read(path, stream, this);
        }
        else if (Archive.Starts(opening))
        {
            NumPyArrays.Read(path, Archive.Unpack(path, stream, Megabytes), this);
        }
        else if (!NpyFile.Starts(opening) && OctaveFile.Starts(string.Join('\n', lines.Take(8))))
        {
            OctaveFile.Read(path, InputFile.Decode(path, Whole(), out _), this);
        }
        else
        {
            return wanted is not null ? throw new InvalidInputException($"{path} holds one array, which has no name; leave out ':{wanted}'")
                : NpyFile.Starts(opening) ? NpyFile.Read(path, stream, Limits.Samples)
                : ComplexTable.Read(path, lines);
        }

        return Chosen();
    }

    private NumberArray Chosen()
    {
        string names = string.Join(", ", found.Take(MostNamesShown).Select(each => Text.Quote(each.Name))) + (found.Count > MostNamesShown ? ", …" : "");
        return wanted is null && Likely() is [var first, _, ..] ? throw new InvalidInputException($"{path} holds the arrays {names}; name one, as in {path}:{first}")
            : fault is not null ? throw new InvalidInputException($"{path}: {fault}")
            : kept ?? throw new InvalidInputException(
                found.Count == 0
                    ? $"{path} holds no array of numbers; save one as .npy, .npz, .mat or text"
                    : $"{path} has no array {Text.Quote(wanted!)}; name one of {names}");
    }
}
