namespace NomaBer;

/// <summary>What the largest constellation in use needs. The kernel is compiled once for each, so that small ones do not pay for large.</summary>
internal interface IAlphabet
{
    static abstract bool HasQuadrature { get; }

    /// <summary>Whether an axis may have 32 levels, more than one byte shuffle can look up.</summary>
    static abstract bool IsLarge { get; }

    readonly struct Bpsk : IAlphabet
    {
        public static bool HasQuadrature => false;

        public static bool IsLarge => false;
    }

    /// <summary>Up to 256-QAM. A BPSK user among these has a single quadrature level.</summary>
    readonly struct Small : IAlphabet
    {
        public static bool HasQuadrature => true;

        public static bool IsLarge => false;
    }

    readonly struct Any : IAlphabet
    {
        public static bool HasQuadrature => true;

        public static bool IsLarge => true;
    }
}
