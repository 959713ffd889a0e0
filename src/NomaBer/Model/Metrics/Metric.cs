namespace NomaBer;

/// <summary>What is measured.</summary>
public enum Metric
{
    /// <summary>The share of bits that are wrong, with Gray labels.</summary>
    Ber,

    /// <summary>The share of symbols that are wrong.</summary>
    Ser,

    /// <summary>The probability that log2(1 + SINR) falls short of <see cref="User.TargetRate"/> at a stage that the user needs.</summary>
    Outage,

    /// <summary>The mean of log2(1 + SINR) at the user's own stage. It is a <see cref="DataRate"/>, and no probability.</summary>
    Rate,

    /// <summary>The share of a link's <see cref="Link.Packets"/> that are lost.</summary>
    Bler,

    /// <summary>The payload of the packets that arrive, in bit/s/Hz. It is a <see cref="DataRate"/> too.</summary>
    Throughput,
}
