namespace NomaBer;

/// <summary>What a method found for a link at one noise level.</summary>
public sealed class ErrorRates
{
    private readonly Link link;
    private readonly ErrorRate? total;

    /// <summary>Without a total of their own, the users are taken to be in outage independently.</summary>
    internal ErrorRates(ErrorRateMethod method, Link link, IEnumerable<ErrorRate> users, IEnumerable<PositionRate> positions, ErrorRate? total = null)
    {
        ErrorRate Typed(ErrorRate rate) => method.Metric == Metric.Rate ? rate with { IsDataRate = true } : rate;
        this.link = link;
        this.total = total is null ? null : Typed(total);
        Method = method;
        Users = [.. users.Select(Typed)];
        Positions = method.ByPosition ? [.. positions.Select(at => new PositionRate(at.User, at.Position, at.Probability, Typed(at.Rate)))] : [];
    }

    /// <summary>The method, with its settings, that made these rates.</summary>
    public ErrorRateMethod Method { get; }

    /// <summary>The rate of each user, in the link's order.</summary>
    public IReadOnlyList<ErrorRate> Users { get; }

    /// <summary>The rate in each position that a user can take; empty unless <see cref="ErrorRateMethod.ByPosition"/> was set.</summary>
    public IReadOnlyList<PositionRate> Positions { get; }

    /// <summary>
    /// The rate over all users' bits, or symbols. Its bounds are the same mean of theirs, which allows for errors that
    /// always come together. For outage it is the probability that anyone is in outage.
    /// </summary>
    public ErrorRate Total => total ?? Combined();

    /// <summary>The method's name and each user's rate.</summary>
    public override string ToString() => $"{Method.Name}: {string.Join(", ", Users)}";

    private ErrorRate Combined()
    {
        int[] units = [.. link.Users.Select(user => user.Modulation.Units(Method.Metric))];
        double Combine(IEnumerable<double> values) =>
            Method.Metric switch
            {
                Metric.Rate => values.Sum(),
                Metric.Outage => values.Aggregate((any, next) => any + (next * (1 - any))),
                _ => values.Zip(units, (value, count) => value * count).Sum() / units.Sum(),
            };
        double? Bound(Func<ErrorRate, double?> end) => end(Users[0]) is null ? null : Combine(Users.Select(rate => end(rate)!.Value));
        var combined = new ErrorRate(Combine(Users.Select(rate => rate.Value)), RateStatus.Ok)
        {
            Low = Bound(rate => rate.Low),
            High = Bound(rate => rate.High),
            Trials = Users.Max(rate => rate.Trials),
            Errors = Users[0].Errors is null ? null : Users.Sum(rate => rate.Errors),
            IsDataRate = Users[0].IsDataRate,
        };
        return Users.All(rate => rate.Status == RateStatus.Ok) ? combined : combined with { Status = Method.Judge(combined) };
    }
}
