namespace NomaBer.Studies;

/// <summary>One row of a result, as in its CSV. Users and positions are counted from 1.</summary>
public sealed record ResultRow
{
    internal ResultRow(double snrDb, IReadOnlyList<double> swept, int user, DecodingOrder order, string method, ErrorRate rate) =>
        (SnrDb, Swept, User, Order, Method, Rate) = (snrDb, swept, user, order, method, rate);

    /// <summary>Eb/N0, or Es/N0 if the study is in that.</summary>
    public double SnrDb { get; }

    /// <summary>The value on each sweep, in the study's order.</summary>
    public IReadOnlyList<double> Swept { get; internal init; }

    /// <summary>The user.</summary>
    public int User { get; }

    /// <summary>The decoding order.</summary>
    public DecodingOrder Order { get; }

    /// <summary>The method that ran, never auto.</summary>
    public string Method { get; }

    /// <summary>The rate, with how sure it is.</summary>
    public ErrorRate Rate { get; }

    /// <summary>The decoding position that the rate is conditioned on, in a study by position.</summary>
    public int? Position { get; internal init; }

    /// <summary>The probability of that position.</summary>
    public double? PositionProbability { get; internal init; }
}
