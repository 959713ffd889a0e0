using System.Numerics;
using System.Runtime.InteropServices;

namespace NomaBer.Studies;

/// <summary>An array of numbers in a user's file.</summary>
/// <param name="Name">Its variable's name; empty where the file holds nothing else.</param>
/// <param name="Shape">The length of each dimension.</param>
/// <param name="Values">In the order of the file. A complex number takes two, the real part first.</param>
/// <param name="IsComplex">Whether the file holds complex numbers.</param>
/// <param name="IsByRows">Whether the last index changes fastest. Else the first does.</param>
internal sealed record NumberArray(string Name, long[] Shape, double[] Values, bool IsComplex, bool IsByRows)
{
    /// <summary>Whether at most one dimension is longer than 1.</summary>
    public bool IsVector => Shape.Count(length => length > 1) <= 1;

    public ReadOnlySpan<Complex> Complexes =>
        IsComplex ? MemoryMarshal.Cast<double, Complex>(Values) : Array.ConvertAll(Values, value => new Complex(value, 0));

    /// <summary>The number of values in a shape, which may be too many for a whole number.</summary>
    public static double CountOf(IEnumerable<long> shape) => shape.Aggregate(1.0, (product, length) => product * length);

    /// <summary>Its shape, for a message.</summary>
    public override string ToString() =>
        $"{(Name == "" ? "an array" : Text.Quote(Name))} of shape ({string.Join(", ", Shape.Select(length => Invariant($"{length}")))})";
}

/// <summary>Takes the variables that a reader finds in a file.</summary>
internal interface IArraySink
{
    /// <summary>Whether it wants an array. It is asked before anything is allocated for that.</summary>
    bool Admits(string name, IReadOnlyList<long> shape, bool isComplex);

    void Add(NumberArray array);

    bool WantsText(string name) => false;

    void AddText(string name, string text) { }

    /// <summary>Notes a variable that is not read, with a phrase such as "is empty".</summary>
    void Skip(string name, string why);
}
