namespace NomaBer;

/// <summary>How the users share the channel.</summary>
public enum Access
{
    /// <summary>All at once, told apart by their powers.</summary>
    Noma,

    /// <summary>
    /// In turns, with the same total energy and data rate. Each of N users is alone for 1/N of the time, with the power Σp.
    /// Where errors are counted, a symbol keeps its energy and holds N times the bits, as square or 2:1 rectangular QAM.
    /// </summary>
    Oma,
}
