namespace NomaBer;

/// <summary>What a method found for a link at one noise level, of any metric.</summary>
internal sealed class Estimates
{
    private readonly Link link;
    private readonly Estimate? total;

    /// <summary>Without a total of their own, it follows from the users' values as their metric says.</summary>
    public Estimates(
        ErrorRateMethod method,
        Link link,
        IEnumerable<Estimate> users,
        IEnumerable<PositionEstimate> positions,
        Estimate? total = null
    )
    {
        this.link = link;
        this.total = total;
        Method = method;
        Users = [.. users];
        Positions = method.ByPosition ? [.. positions] : [];
    }

    public ErrorRateMethod Method { get; }

    public IReadOnlyList<Estimate> Users { get; }

    public IReadOnlyList<PositionEstimate> Positions { get; }

    /// <summary>Each user's mean power coefficient, where a rule sets the powers; else null.</summary>
    public IReadOnlyList<Estimate>? MeanPowers { get; init; }

    public Estimate Total => total ?? Combined();

    /// <summary>The value of the user who is worst off.</summary>
    public Estimate Worst => Users.MaxBy(user => Method.Quantity.Cost(user.Known))!;

    public Estimate? At(int user, int position) => Positions.FirstOrDefault(at => at.User == user && at.Position == position)?.Estimate;

    public override string ToString() => $"{Method.Name}: {string.Join(", ", Users.Select(Method.Quantity.Print))}";

    private Estimate Combined()
    {
        double Combine(Func<Estimate, double?> part) => Method.Quantity.Total([.. Users.Select(user => part(user)!.Value)], link);
        var combined = new Estimate(Combine(user => user.Value), RateStatus.Ok)
        {
            Low = Users[0].Low is null ? null : Combine(user => user.Low),
            High = Users[0].High is null ? null : Combine(user => user.High),
            Trials = Users.Max(user => user.Trials),
            Errors = Users[0].Errors is null ? null : Users.Sum(user => user.Errors),
            Scale = Users[0].Scale is null ? null : Combine(user => user.Scale),
            LacksDraws = Users.Any(user => user.LacksDraws),
            Slope = Users.Any(user => user.Slope is null) ? null
                : Method.Quantity.IsProbability ? Users.Min(user => user.Slope)
                : Users.Sum(user => user.Slope),
        };
        return Users.All(user => user.Status == RateStatus.Ok) ? combined : combined with { Status = Method.Judge(combined) };
    }
}

/// <summary>A user's value given a position, and the probability of that position. Both are counted from 0.</summary>
internal sealed record PositionEstimate(int User, int Position, double Probability, Estimate Estimate);
