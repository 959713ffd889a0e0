namespace NomaBer;

/// <summary>What goes with one computation, and changes no trial.</summary>
/// <param name="Progress">Told the share done.</param>
/// <param name="Store">Where its finished parts are kept.</param>
/// <param name="Cancellation">Stops it.</param>
internal sealed record Work(IProgress<double>? Progress, IWorkStore? Store, CancellationToken Cancellation)
{
    /// <summary>Whether a simulation gets only its share of a few seconds, as one of a curve with so many points; null if not.</summary>
    public int? CurvePoints { get; init; }
}

/// <summary>Keeps the finished parts of one point, for a solver that has any.</summary>
internal interface IWorkStore
{
    /// <summary>The store of one user's turn.</summary>
    IWorkStore OfTurn(int user);
}
