namespace NomaBer.Studies;

/// <summary>One row of a result, as in its CSV. Users and positions are counted from 1.</summary>
public sealed record ResultRow
{
    /// <summary>The <see cref="User"/> of a row that is about all users together, which the CSV calls <c>all</c>.</summary>
    public const int AllUsers = 0;

    private readonly Quantity quantity;

    internal ResultRow(double snrDb, IReadOnlyList<double> swept, int user, DecodingOrder order, string method, Quantity quantity, Estimate value) =>
        (SnrDb, Swept, User, Order, Method, this.quantity, Estimate) = (snrDb, swept, user, order, method, quantity, value);

    /// <summary>The value on the study's axis: Eb/N0 or Es/N0 in dB, or the transmit power in dBm.</summary>
    public double SnrDb { get; }

    /// <summary>The value on each sweep, in the study's order, after the case if it has cases. For a sweep of words it is the word's place in the list, counted from 0.</summary>
    public IReadOnlyList<double> Swept { get; internal init; }

    /// <summary>The same as text, such as <c>12.5</c> or <c>joint-ml</c>.</summary>
    public IReadOnlyList<string> SweptText { get; internal init; } = [];

    /// <summary>The user, or <see cref="AllUsers"/>.</summary>
    public int User { get; }

    /// <summary>The decoding order.</summary>
    public DecodingOrder Order { get; }

    /// <summary>The method that ran, never auto.</summary>
    public string Method { get; }

    /// <summary>The error rate or the probability of outage, with how sure it is.</summary>
    /// <exception cref="InvalidOperationException">The study's metric is the mean rate, which is in <see cref="DataRate"/> instead.</exception>
    public ErrorRate Rate => quantity.AsProbability(Estimate);

    /// <summary>The mean rate; null for any other metric.</summary>
    public DataRate? DataRate => quantity.AsDataRate(Estimate);

    /// <summary>The decoding position that the rate is conditioned on, in a study by position.</summary>
    public int? Position { get; internal init; }

    /// <summary>The probability of that position.</summary>
    public double? PositionProbability { get; internal init; }

    /// <summary>The value of any metric.</summary>
    internal Estimate Estimate { get; }

    /// <summary>The mean of the user's power coefficient, in a study with a power rule.</summary>
    internal Estimate? MeanPower { get; init; }

    /// <summary>The value with its uncertainty, for a table.</summary>
    internal string InPrint => quantity.Print(Estimate);

    /// <summary>The row's place and its value.</summary>
    public override string ToString() => Invariant($"{SnrDb}, {UserName([])}, {Names.Of(Order)}, {Method}: {quantity.PrintWithUnit(Estimate)}");

    /// <summary>The user in a heading, by one of these names if it has one.</summary>
    internal string UserName(string[] names) => User == AllUsers ? "All users" : names.ElementAtOrDefault(User - 1) ?? Invariant($"User {User}");
}
