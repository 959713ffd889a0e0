namespace NomaBer;

/// <summary>One user's part of some <see cref="ChannelDraws"/>, scaled to a mean power of 1, in the <see cref="DrawOrder"/>.</summary>
/// <param name="draws">All users' draws.</param>
/// <param name="column">The user's place in them.</param>
/// <param name="parts">The real and the imaginary parts, for one antenna after another.</param>
/// <param name="totals">Σ|h|² over the antennas.</param>
/// <param name="zeros">The draws that are 0 on every antenna.</param>
/// <param name="hash">Stands for the values.</param>
internal sealed class DrawnFading(ChannelDraws draws, int column, float[][] parts, float[] totals, int zeros, string hash) : Fading
{
    public ChannelDraws Draws => draws;

    public int Column => column;

    public float[][] Parts => parts;

    public float[] Totals => totals;

    public int Zeros => zeros;

    /// <summary>Whether no draw has a phase at the first antenna.</summary>
    public bool IsReal => !parts[1].AsSpan().ContainsAnyExcept(0);

    /// <summary>The largest power of a draw, for each antenna.</summary>
    public double Peak { get; } = totals.Max() / (parts.Length / 2.0);

    /// <summary>Its range stays unbounded, as that of the law behind the draws may be.</summary>
    internal override bool HasDensity => false;

    internal override bool CanVanish => zeros > 0;

    public override string ToString() => Invariant($"draws:{hash}.{column + 1}");

    internal override void Draw(ref RandomStream stream, Row power) =>
        throw new InvalidOperationException("draws are read for all users together");
}
