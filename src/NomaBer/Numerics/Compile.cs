using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>How the simulator's methods are compiled.</summary>
internal static class Compile
{
    /// <summary>
    /// Fully optimised from the start, and never inlined. With 128-bit vectors .NET spends some 25 locals on each operation, and
    /// stops inlining at about 1,000. So a loop is kept to about 35 operations, and a longer one calls its parts.
    /// </summary>
    public const MethodImplOptions Apart = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;

    /// <summary>For generic code that each trial calls. It cannot be precompiled, and would start unoptimised.</summary>
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveOptimization | MethodImplOptions.AggressiveInlining;
}
