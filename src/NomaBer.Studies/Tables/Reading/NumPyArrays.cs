namespace NomaBer.Studies;

/// <summary>The arrays of NumPy's .npz files.</summary>
internal static class NumPyArrays
{
    public static void Read(string path, List<(string Name, byte[] Bytes)> entries, IArraySink arrays)
    {
        foreach (var (file, bytes) in entries)
        {
            string name = Path.ChangeExtension(file, null);
            if (!NpyFile.Starts(bytes) || NpyFile.Describe(new MemoryStream(bytes)) is not var (shape, isComplex))
            {
                arrays.Skip(name, "holds no plain numbers");
            }
            else if (arrays.Admits(name, shape, isComplex))
            {
                arrays.Add(NpyFile.Read(path, new MemoryStream(bytes), Limits.Samples) with { Name = name });
            }
        }
    }
}
