namespace NomaBer;

/// <summary>A user's error rate given that it is decoded in one position.</summary>
public sealed record PositionRate
{
    internal PositionRate(int user, int position, double probability, ErrorRate rate) =>
        (User, Position, Probability, Rate) = (user, position, probability, rate);

    /// <summary>The user, counted from 0.</summary>
    public int User { get; }

    /// <summary>The position, counted from 0.</summary>
    public int Position { get; }

    /// <summary>The probability that the user is in this position.</summary>
    public double Probability { get; }

    /// <summary>The error rate given the position.</summary>
    public ErrorRate Rate { get; }
}
