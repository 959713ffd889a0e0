namespace NomaBer;

/// <summary>The mean rates that a method found for a link at one noise level.</summary>
public sealed class DataRates
{
    private readonly Estimates estimates;

    internal DataRates(Estimates estimates) => this.estimates = estimates;

    /// <summary>The method, with its settings, that made these rates.</summary>
    public ErrorRateMethod Method => estimates.Method;

    /// <summary>The rate of each user, in the link's order.</summary>
    public IReadOnlyList<DataRate> Users => [.. estimates.Users.Select(rate => new DataRate(rate))];

    /// <summary>
    /// The rate given each position that a user can take, both counted from 0; empty unless
    /// <see cref="ErrorRateMethod.ByPosition"/> was set.
    /// </summary>
    public IReadOnlyList<(int User, int Position, double Probability, DataRate Rate)> Positions =>
        [.. estimates.Positions.Select(at => (at.User, at.Position, at.Probability, new DataRate(at.Estimate)))];

    /// <summary>The sum of the users' rates.</summary>
    public DataRate Sum => new(estimates.Total);

    /// <summary>The method's name and each user's rate.</summary>
    public override string ToString() => $"{estimates} bit/s/Hz";
}
