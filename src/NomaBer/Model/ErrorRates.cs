namespace NomaBer;

/// <summary>What a method found for an uplink at one noise level.</summary>
public sealed class ErrorRates
{
    internal ErrorRates(ErrorRateMethod method, IEnumerable<ErrorRate> users, IEnumerable<PositionRate> positions)
    {
        Method = method;
        Users = [.. users];
        Positions = method.ByPosition ? [.. positions] : [];
    }

    /// <summary>The method, with its settings, that made these rates.</summary>
    public ErrorRateMethod Method { get; }

    /// <summary>The rate of each user, in the uplink's order.</summary>
    public IReadOnlyList<ErrorRate> Users { get; }

    /// <summary>The rate in each position that a user can take; empty unless <see cref="ErrorRateMethod.ByPosition"/> was set.</summary>
    public IReadOnlyList<PositionRate> Positions { get; }

    /// <summary>The method's name and each user's rate.</summary>
    public override string ToString() => $"{Method.Name}: {string.Join(", ", Users)}";
}
