namespace NomaBer;

/// <summary>One way for errors to begin: a user errs in a position, with every decision before it right.</summary>
/// <param name="Position">Where the first error is.</param>
/// <param name="User">Who makes it; it stands for all users like it.</param>
/// <param name="ErringShares">For each user, the chance that it is the one to err; 0 where its errors are not this cause's.</param>
/// <param name="LaterShares">For each user, the chance that it is decoded later; 0 where its errors are not this cause's.</param>
internal sealed record Cause(int Position, int User, double[] ErringShares, double[] LaterShares)
{
    /// <summary>The one later position whose errors are this cause's; null for all of them.</summary>
    public int? LaterPosition { get; init; }

    /// <summary>The chance that this cause bears on a user's errors in a position, or at most that.</summary>
    public double Share(int user, int position) =>
        position == Position ? ErringShares[user]
        : position > Position && position == (LaterPosition ?? position) ? LaterShares[user]
        : 0;
}
