namespace NomaBer;

/// <summary>What a method found for a link at one noise level.</summary>
public sealed class ErrorRates
{
    private readonly Link link;

    internal ErrorRates(ErrorRateMethod method, Link link, IEnumerable<ErrorRate> users, IEnumerable<PositionRate> positions)
    {
        this.link = link;
        Method = method;
        Users = [.. users];
        Positions = method.ByPosition ? [.. positions] : [];
    }

    /// <summary>The method, with its settings, that made these rates.</summary>
    public ErrorRateMethod Method { get; }

    /// <summary>The rate of each user, in the link's order.</summary>
    public IReadOnlyList<ErrorRate> Users { get; }

    /// <summary>The rate in each position that a user can take; empty unless <see cref="ErrorRateMethod.ByPosition"/> was set.</summary>
    public IReadOnlyList<PositionRate> Positions { get; }

    /// <summary>
    /// The rate over all users' bits, or symbols. Its bounds are the same mean of theirs, which allows for errors that
    /// always come together.
    /// </summary>
    public ErrorRate Total
    {
        get
        {
            int[] units = [.. link.Users.Select(user => user.Modulation.Units(Method.Metric))];
            double? Mean(Func<ErrorRate, double?> part) =>
                part(Users[0]) is null ? null : Users.Zip(units, (rate, count) => part(rate) * count).Sum() / units.Sum();
            var total = new ErrorRate(Mean(rate => rate.Value)!.Value, RateStatus.Ok)
            {
                Low = Mean(rate => rate.Low),
                High = Mean(rate => rate.High),
                Trials = Users[0].Trials,
                Errors = Users[0].Errors is null ? null : Users.Sum(rate => rate.Errors),
            };
            return Users.All(rate => rate.Status == RateStatus.Ok) ? total : total with { Status = Method.Judge(total) };
        }
    }

    /// <summary>The method's name and each user's rate.</summary>
    public override string ToString() => $"{Method.Name}: {string.Join(", ", Users)}";
}
