namespace NomaBer;

/// <summary>A vector of trials on their way through a <see cref="Ranking"/>. Every array is by lane.</summary>
internal sealed class RankedDraws(int users)
{
    public Ranking.Tilted[] Tilts { get; } = new Ranking.Tilted[DoubleLanes.Count];

    /// <summary>The places of the causes in the ranking's list.</summary>
    public int[] Causes { get; } = new int[DoubleLanes.Count];

    /// <summary>The erring user's norm.</summary>
    public Place[] Erring { get; } = new Place[DoubleLanes.Count];

    /// <summary>Who is in each position.</summary>
    public int[][] Users { get; } = [.. Enumerable.Range(0, DoubleLanes.Count).Select(_ => new int[users])];

    /// <summary>The norm in each position.</summary>
    public double[][] Norms { get; } = [.. Enumerable.Range(0, DoubleLanes.Count).Select(_ => new double[users])];
}
