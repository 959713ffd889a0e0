using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace NomaBer;

/// <summary>The channel powers of a row of trials, and the keys that rank the users.</summary>
internal sealed class Fades
{
    /// <summary>Added to a key, so that it can be divided by.</summary>
    public const float LeastKey = 1e-37f;

    private readonly Scene scene;
    private readonly Fading[] laws;
    private readonly Row[] shrinks;
    private readonly TieTilt[] ties;

    public Fades(Scene scene, RowPool pool, Proposal? proposal)
    {
        this.scene = scene;
        laws = [.. scene.Uplink.Users.Select(user => user.Fading)];
        Branches = [.. scene.Uplink.Users.Select(_ => pool.Take(scene.Antennas))];
        Totals = scene.Antennas == 1 ? [.. Branches.Select(branches => branches[0])] : pool.Take(scene.Users);
        Keys = pool.Take(scene.Users);
        var ones = pool.Take().Fill(1);
        int[] weakestFirst = [.. Enumerable.Range(0, scene.Users).OrderBy(user => scene.Strengths[user])];
        PowerTilt?[] tilts =
        [
            .. Totals.Select(
                (total, user) =>
                    proposal?.Add(
                        scene.NeedsTies && user != weakestFirst[0]
                            ? new TieTilt(scene, user, weakestFirst.TakeWhile(other => other != user), Totals, pool)
                            : PowerTilt.ForFade(scene, user, total, pool)
                    )
            ),
        ];
        shrinks = [.. tilts.Select(tilt => tilt?.Shrink ?? ones)];
        ties = [.. weakestFirst.Select(user => tilts[user]).OfType<TieTilt>()];
    }

    /// <summary>|h|² over its mean, by user and antenna.</summary>
    public Row[][] Branches { get; }

    /// <summary>Each user's sum over the antennas.</summary>
    public Row[] Totals { get; }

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
                laws[user].Draw(ref stream, shrinks[user], branch);
            }
        }

        foreach (var tie in ties)
        {
            tie.Apply(ref stream);
        }

        UpdateKeys();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void UpdateKeys()
    {
        for (int user = 0; user < Branches.Length; user++)
        {
            Row total = Totals[user],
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

            var strength = Vector256.Create((float)scene.Strengths[user]);
            for (nint i = 0; i < Row.Length; i++)
            {
                key.SetBits(i, Key(Vector256.MultiplyAddEstimate(total[i], strength, Vector256.Create(LeastKey)), Vector256.Create(user)));
            }
        }
    }
}
