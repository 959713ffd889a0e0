namespace NomaBer;

/// <summary>What a method found for a link at one noise level.</summary>
public sealed class ErrorRates
{
    private readonly Estimates estimates;

    internal ErrorRates(Estimates estimates)
    {
        this.estimates = estimates;
        Users = [.. estimates.Users.Select(user => new ErrorRate(user))];
        Positions = [.. estimates.Positions.Select(at => new PositionRate(at.User, at.Position, at.Probability, new(at.Estimate)))];
    }

    /// <summary>The method, with its settings, that made these rates.</summary>
    public ErrorRateMethod Method => estimates.Method;

    /// <summary>The rate of each user, in the link's order.</summary>
    public IReadOnlyList<ErrorRate> Users { get; }

    /// <summary>The rate in each position that a user can take; empty unless <see cref="ErrorRateMethod.ByPosition"/> was set.</summary>
    public IReadOnlyList<PositionRate> Positions { get; }

    /// <summary>
    /// The rate over all users' bits, or symbols. Its bounds are the same mean of theirs, which allows for errors that
    /// always come together. For outage it is the probability that anyone is in outage.
    /// </summary>
    public ErrorRate Total => new(estimates.Total);

    /// <summary>The method's name and each user's rate.</summary>
    public override string ToString() => estimates.ToString();
}
