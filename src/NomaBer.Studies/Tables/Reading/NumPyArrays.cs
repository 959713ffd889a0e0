namespace NomaBer.Studies;

/// <summary>The arrays of NumPy's .npz files, and of a .npy file that was saved to several times.</summary>
internal static class NumPyArrays
{
    /// <summary>Several arrays are named as numpy.savez names them.</summary>
    public static void Read(string path, Stream stream, IArraySink arrays)
    {
        for (var (start, index) = (0L, 0); start < stream.Length && index < DataFile.MostSeries; index++)
        {
            var header = NpyFile.Open(path, stream, start);
            string name = index == 0 && header.End == stream.Length ? "array" : Invariant($"arr_{index}");
            if (arrays.Admits(name, header.Shape, header.IsComplex))
            {
                arrays.Add(NpyFile.ReadValues(stream, header) with { Name = name });
            }

            start = header.End;
        }
    }

    public static void Read(string path, List<(string Name, byte[] Bytes)> entries, IArraySink arrays)
    {
        foreach (var (file, bytes) in entries)
        {
            string name = Path.ChangeExtension(file, null);
            if (!NpyFile.Starts(bytes) || NpyFile.Describe(new MemoryStream(bytes)) is not var (shape, isComplex))
            {
                arrays.Skip(name, bytes.Length == 0 ? "is too large" : "holds no plain numbers");
            }
            else if (arrays.Admits(name, shape, isComplex))
            {
                arrays.Add(NpyFile.Read(path, new MemoryStream(bytes), Limits.Samples) with { Name = name });
            }
        }
    }
}
