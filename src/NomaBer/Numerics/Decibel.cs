namespace NomaBer;

/// <summary>Conversions for power quantities.</summary>
internal static class Decibel
{
    public static double ToLinear(double decibels) => Math.Pow(10, decibels / 10);

    public static double FromLinear(double linear) => 10 * Math.Log10(linear);
}
