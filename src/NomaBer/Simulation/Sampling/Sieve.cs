using System.Numerics;
using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>
/// Draws only the magnitudes of the channels and the noise, and keeps the trials in which they allow an error. The rest would be
/// right whatever their phases and symbols, so they count as right without those being drawn. The kept trials gather until they
/// fill a row. No draw is changed, so the counts have the law that they would have without it.
/// </summary>
internal abstract class Sieve
{
    /// <summary>A trial is dropped only if it stays within this share of the squared distance to a boundary, which covers rounding.</summary>
    protected const double SafeShare = 0.999;

    // Where more of a row's trials than this can err, copying all is quicker than picking.
    private const int MostPicked = Row.Trials * 3 / 4;

    private readonly Magnitudes drawn;
    private readonly Row[] sources;
    private readonly Row[] kept;
    private readonly bool keepsAll;

    // For each vector of the drawn row, a bit for each trial that can err.
    private readonly ushort[] doubtful = new ushort[Row.Length];

    /// <param name="drawn">The magnitudes.</param>
    /// <param name="keepsAll">Whether right trials are needed too, as they are to count the positions.</param>
    /// <param name="pool">The rows.</param>
    protected Sieve(Magnitudes drawn, bool keepsAll, RowPool pool)
    {
        this.drawn = drawn;
        this.keepsAll = keepsAll;
        sources = [.. drawn.Keys, .. drawn.Noise];
        kept = Array.ConvertAll(sources, _ => pool.TakeLong());
        Keys = kept[..drawn.Keys.Length];
        Noise = kept[drawn.Keys.Length..];
    }

    /// <summary>The kept trials' <see cref="Magnitudes.Keys"/>.</summary>
    public Row[] Keys { get; }

    /// <summary>The kept trials' <see cref="Magnitudes.Noise"/>.</summary>
    public Row[] Noise { get; }

    /// <summary>How many trials wait, which is less than two rows.</summary>
    public int Waiting { get; private set; }

    /// <summary>Draws a row, and keeps those of its first trials that can err.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public unsafe void Draw(ref RandomStream stream, int trials)
    {
        drawn.Draw(ref stream);
        int found = keepsAll ? Row.Trials : FindDoubtful(drawn, doubtful);
        bool picks = found <= MostPicked && trials == Row.Trials;
        if (picks && found > 0)
        {
            Shuffles.Compress(sources, doubtful, found, kept, Waiting);
        }

        for (int row = 0; !picks && found > 0 && row < kept.Length; row++)
        {
            sources[row].Values.CopyTo(new((float*)kept[row].Start + Waiting, Row.Trials));
        }

        Waiting += picks || found == 0 ? found : trials;
    }

    /// <summary>Lets go of the row in front, once it has been simulated.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public unsafe void Advance()
    {
        Waiting = Math.Max(0, Waiting - Row.Trials);
        foreach (var row in kept)
        {
            new Span<float>(row.Start + Row.Length, Waiting).CopyTo(row.Values);
        }
    }

    /// <summary>Drops what a cancelled block has left.</summary>
    public void Clear() => Waiting = 0;

    /// <summary>Notes the lanes whose slack is negative, and returns their number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static int Note(Floats slack, out ushort lanes)
    {
        ulong bits = slack.ExtractMostSignificantBits();
        lanes = (ushort)bits;
        return BitOperations.PopCount(bits);
    }

    /// <summary>The users who can have a position.</summary>
    protected static IEnumerable<int> UsersAt(ScaledLink link, int position) => link.Sorted ? Enumerable.Range(0, link.Users) : [position];

    /// <summary>Sets a bit for each trial that can err, and returns their number.</summary>
    protected abstract int FindDoubtful(Magnitudes magnitudes, ushort[] lanes);
}
