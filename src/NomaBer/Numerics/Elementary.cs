namespace NomaBer;

/// <summary>Functions that neither .NET nor Math.NET gives to full precision.</summary>
internal static class Elementary
{
    /// <summary>eˣ − 1. .NET's subtracts, and Math.NET's series stops at about 1e-7.</summary>
    public static double ExpM1(double x) => Math.Abs(x) < 1 ? 2 * Math.Exp(x / 2) * Math.Sinh(x / 2) : Math.Exp(x) - 1;
}
