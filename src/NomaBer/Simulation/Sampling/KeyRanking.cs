using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>Finds the users' positions from the keys that a sorted order ranks them by.</summary>
internal sealed class KeyRanking(ScaledLink link)
{
    private readonly bool sorts = link.Sorted;

    // By user, where keys can tie.
    private readonly float[] handicaps = link.CanTie
        ? [.. link.Strengths.Select((_, user) => (float)link.Handicap(user))]
        : [];

    /// <summary>Gives each user the number of keys above its own, or its number under a fixed order. Of equal keys the first listed goes first.</summary>
    /// <param name="keys">The keys, which it may change.</param>
    /// <param name="totals">The fades, where the keys are 0 with them.</param>
    /// <param name="positions">The result.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Rank(Row[] keys, Row[]? totals, Row[] positions)
    {
        for (int user = 0; user < handicaps.Length; user++)
        {
            SetBack(keys[user], handicaps[user]);
            if (totals is not null)
            {
                Fades.WhereVanished(totals[user], keys[user], Floats.Zero);
            }
        }

        for (int user = 0; user < keys.Length; user++)
        {
            Row position = positions[user];
            Row key = keys[user];
            for (nint i = 0; i < Row.Length; i++)
            {
                var count = Lanes.Create(user);
                for (int rival = 0; sorts && rival < keys.Length; rival++)
                {
                    count +=
                        rival < user
                            ? Lanes.LessThan(keys[rival][i], key[i]).AsInt32()
                            : -Lanes.GreaterThan(keys[rival][i], key[i]).AsInt32();
                }

                position.SetBits(i, count);
            }
        }
    }

    [MethodImpl(Compile.Apart)]
    private static void SetBack(Row key, float share)
    {
        for (nint i = 0; i < Row.Length; i++)
        {
            key[i] -= Lanes.Abs(key[i]) * share;
        }
    }
}
