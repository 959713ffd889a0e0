namespace NomaBer;

/// <summary>What the largest constellation in use needs. The kernel is compiled once for each, so that small ones do not pay for large.</summary>
internal interface IAlphabet
{
    static abstract bool HasQuadrature { get; }

    /// <summary>Whether an axis may have over 16 levels, which is all that one byte shuffle can look up.</summary>
    static abstract bool IsLarge { get; }

    /// <summary>Whether some constellation is no grid.</summary>
    static virtual bool IsListed => false;

    readonly struct Bpsk : IAlphabet
    {
        public static bool HasQuadrature => false;

        public static bool IsLarge => false;
    }

    /// <summary>Up to 16 levels on an axis. A BPSK or PAM user among these has a single quadrature level.</summary>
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

    readonly struct Listed : IAlphabet
    {
        public static bool HasQuadrature => true;

        public static bool IsLarge => true;

        public static bool IsListed => true;
    }
}
