using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace NomaBer;

/// <summary>The channel powers of a row of trials, and the keys that rank the users.</summary>
internal sealed class Fades
{
    /// <summary>Added to a key, so that it can be divided by.</summary>
    public const float LeastKey = 1e-37f;

    // Twice the share of a key that the user's number takes.
    private const double TieBreak = 4e-6;

    private readonly Fading[] laws;
    private readonly float[] strengths;
    private readonly Row[] totals;

    /// <summary>It writes each user's sum over the antennas into <paramref name="totals"/>.</summary>
    public Fades(ScaledLink link, Row[] totals, Row[] keys, RowPool pool)
    {
        laws = [.. link.Model.Users.Select(user => user.Fading)];

        // Users whose channels are equal go in the order listed. Their numbers alone would reverse that on the uplink.
        double Handicap(int user) => link is { Sorted: true, Model: Uplink } && !laws[user].HasDensity ? user * TieBreak : 0;
        strengths = [.. link.Strengths.Select((strength, user) => (float)(strength * (1 - Handicap(user))))];
        this.totals = totals;
        Branches = [.. totals.Select(total => link.Antennas == 1 ? [total] : pool.Take(link.Antennas))];
        Keys = keys;
    }

    /// <summary>|h|² over its mean, by user and antenna.</summary>
    public Row[][] Branches { get; }

    /// <summary>Each user's total times its strength, with the user's number in the lowest bits.</summary>
    public Row[] Keys { get; }

    /// <summary>Puts a user's number in the lowest four bits of its gain. They change it by less than 2e-6, and break ties.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Ints Key(Floats gain, Ints user) => (gain.AsInt32() & Vector256.Create(~15)) | user;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Draw(ref RandomStream stream)
    {
        for (int user = 0; user < Branches.Length; user++)
        {
            foreach (var branch in Branches[user])
            {
                laws[user].Draw(ref stream, branch);
            }
        }

        UpdateKeys();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void UpdateKeys()
    {
        for (int user = 0; user < Branches.Length; user++)
        {
            Row total = totals[user],
                key = Keys[user];
            for (int antenna = 1; antenna < Branches[user].Length; antenna++)
            {
                Row before = antenna == 1 ? Branches[user][0] : total,
                    branch = Branches[user][antenna];
                for (nint i = 0; i < Row.Length; i++)
                {
                    total[i] = before[i] + branch[i];
                }
            }

            var strength = Vector256.Create(strengths[user]);
            for (nint i = 0; i < Row.Length; i++)
            {
                key.SetBits(i, Key(Vector256.MultiplyAddEstimate(total[i], strength, Vector256.Create(LeastKey)), Vector256.Create(user)));
            }
        }
    }
}
