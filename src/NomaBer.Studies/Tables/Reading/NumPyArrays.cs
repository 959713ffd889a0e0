namespace NomaBer.Studies;

/// <summary>The arrays of NumPy's .npy and .npz files.</summary>
internal static class NumPyArrays
{
    public static DataFile Read(string path, byte[] bytes)
    {
        var arrays = new NamedArrays(path);
        Add(arrays, "array", NpyFile.Read(path, new MemoryStream(bytes), DataFile.MostValues));
        return arrays.ToData("a NumPy array");
    }

    public static DataFile Read(string path, List<(string Name, byte[] Bytes)> entries)
    {
        var arrays = new NamedArrays(path);
        foreach (var (file, bytes) in entries)
        {
            string name = Path.ChangeExtension(file, null);
            if (!NpyFile.Starts(bytes) || NpyFile.ShapeOf(new MemoryStream(bytes)) is not { } shape)
            {
                arrays.Skip(name, "holds no plain numbers");
            }
            else if (arrays.Admits(name, shape))
            {
                Add(arrays, name, NpyFile.Read(path, new MemoryStream(bytes), DataFile.MostValues));
            }
        }

        return arrays.ToData("NumPy arrays");
    }

    private static void Add(NamedArrays arrays, string name, NpyFile array)
    {
        if (array.IsComplex)
        {
            arrays.Skip(name, "holds no real numbers");
        }
        else if (arrays.Admits(name, array.Shape))
        {
            arrays.Add(name, array.Shape, Array.ConvertAll(array.Values, Cell.Write), array.IsByRows);
        }
    }
}
