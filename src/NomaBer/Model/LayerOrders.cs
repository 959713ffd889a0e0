using MathNet.Numerics;

namespace NomaBer;

/// <summary>
/// The sequences of modulations that a downlink's layers can have: one under a fixed order, and under the dynamic order
/// every arrangement of the users' modulations.
/// </summary>
internal sealed class LayerOrders
{
    private const int BitsPerLayer = 4;

    // Each user's modulation, as the first user that has it.
    private readonly int[] kinds;
    private readonly Dictionary<long, int> places = [];

    public LayerOrders(Link link)
    {
        var modulations = link.Users.Select(user => user.Modulation).ToList();
        kinds = [.. modulations.Select(modulation => modulations.IndexOf(modulation))];
        int[][] sequences = link.PowersByPosition ? [.. Arrange(kinds)] : [kinds];
        All = [.. sequences.Select(sequence => Array.ConvertAll(sequence, kind => modulations[kind]))];
        foreach (var (place, sequence) in sequences.Index())
        {
            places[Key(sequence)] = place;
        }
    }

    public Modulation[][] All { get; }

    /// <summary>The length of <see cref="All"/>, without making it.</summary>
    public static double Count(Link link) =>
        link.PowersByPosition
            ? SpecialFunctions.Multinomial(link.Users.Count, [.. link.Users.CountBy(user => user.Modulation).Select(kind => kind.Value)])
            : 1;

    /// <summary>The place in <see cref="All"/> of the layers that these users have, position by position.</summary>
    public int Find(ReadOnlySpan<int> users) => All.Length == 1 ? 0 : places[Key(users)];

    private static IEnumerable<int[]> Arrange(int[] left) =>
        left.Length == 0
            ? [[]]
            : from first in left.Distinct()
              let place = Array.IndexOf(left, first)
              from rest in Arrange([.. left[..place], .. left[(place + 1)..]])
              select (int[])[first, .. rest];

    private long Key(ReadOnlySpan<int> users)
    {
        long key = 0;
        foreach (int user in users)
        {
            key = (key << BitsPerLayer) + kinds[user];
        }

        return key;
    }
}
