namespace NomaBer;

/// <summary>How a receiver separates the users.</summary>
public enum Receiver
{
    /// <summary>Successive cancellation of the decided symbols, so that errors propagate.</summary>
    Sic,

    /// <summary>Successive cancellation of the symbols really sent: a bound that shows what error propagation costs.</summary>
    PerfectSic,

    /// <summary>Joint maximum-likelihood detection of all users, with the estimated channel taken as true.</summary>
    JointMl,

    /// <summary>No cancellation: each user is decided with all the others as interference.</summary>
    Linear,

    /// <summary>For outage: it leaves a user that fails as interference, goes on, and starts another round while the last decoded anybody.</summary>
    IterativeSic,
}
