namespace NomaBer;

/// <summary>Searches values that never decrease.</summary>
internal static class Sorted
{
    /// <summary>The first index whose value exceeds the target, or else the last. Unlike the library's search, it skips equal values.</summary>
    public static int FirstAbove(ReadOnlySpan<double> values, double target)
    {
        int first = 0;
        for (int count = values.Length - 1; count > 0; count /= 2)
        {
            // This form compiles without a branch, which a random target would mispredict.
            first += (values[first + ((count - 1) / 2)] <= target ? 1 : 0) * ((count + 1) / 2);
        }

        return first;
    }
}
