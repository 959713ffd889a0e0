namespace NomaBer.Studies;

/// <summary>Whose values a curve holds: one user's, or those of all together.</summary>
/// <param name="User">The user, from 0; null for all.</param>
/// <param name="IsMean">Whether all are taken by the plain mean of their values, and not as the option --total takes them.</param>
internal sealed record Whose(int? User, bool IsMean = false)
{
    public static Whose All { get; } = new(User: null);

    public static Whose Mean { get; } = new(null, IsMean: true);

    /// <summary>Its cell in a column of users.</summary>
    public object Cell => (object?)(User + 1) ?? ResultTable.AllUsers;

    /// <summary>Its name at the start of a sentence or a legend's entry.</summary>
    public string Title => User is null ? (IsMean ? "The mean of the users" : "The total of the users") : Invariant($"User {User + 1}");

    public string Name => char.ToLowerInvariant(Title[0]) + Title[1..];

    /// <summary>A sum of rates with weights, whose bounds allow for any correlation.</summary>
    public static Estimate Blend(params (double Weight, Estimate Rate)[] terms) =>
        new(terms.Sum(term => term.Weight * term.Rate.Value), terms[0].Rate.Status)
        {
            Low = Math.Max(0, terms.Sum(term => term.Weight * (term.Weight > 0 ? term.Rate.Low : term.Rate.High)!.Value)),
            High = terms.Sum(term => term.Weight * (term.Weight > 0 ? term.Rate.High : term.Rate.Low)!.Value),
            Trials = terms[0].Rate.Trials,
        };

    public Estimate Among(Estimates rates) =>
        User is { } user ? rates.Users[user]
        : IsMean ? Blend([.. rates.Users.Select(rate => (1.0 / rates.Users.Count, rate))])
        : rates.Total;

    /// <summary>The bits, symbols or outages that one trial can add to the count.</summary>
    public int Units(Link link, Metric metric) =>
        User is { } user ? Quantity.Of(metric).Units(link.Users[user])
        : !Quantity.Of(metric).CountsTotal || IsMean ? link.Users.Sum(Quantity.Of(metric).Units)
        : 1;
}
