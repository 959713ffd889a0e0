using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>
/// Draws every member of a pool, and gives each user the one of its rank. Only what they are ranked by is kept. Each member is then
/// drawn again from the same random state, so the memory does not grow with the antennas.
/// </summary>
internal sealed class PoolDraws
{
    private readonly GainDraws gainDraws;
    private readonly bool byChannel;
    private readonly int[] ranks;

    // By member: its law, its stated gain over the first user's, its key, and the state that it is drawn from.
    private readonly (GainDraws.Shape Shape, Fading Fading, float Level)[] members;
    private readonly Row[] keys;
    private readonly RandomStream[] states;

    // The first user's stated gain over each user's.
    private readonly float[] toUser;

    // Of the current member.
    private readonly Row gain;
    private readonly Row[] fades;
    private readonly Row rank;

    public PoolDraws(ScaledLink link, GainDraws gainDraws, RowPool pool)
    {
        var model = link.Model;
        double unit = model.Users[0].Gain.Linear;
        this.gainDraws = gainDraws;
        byChannel = model.RanksChannels;
        ranks = [.. model.Users.Select(user => user.Rank!.Value)];
        members =
        [
            .. model.Pool!.Members.Select(law =>
                (gainDraws.ShapeOf(law.Gain), law.Fading, (float)(law.Gain.Linear / unit))
            ),
        ];
        keys = pool.Take(members.Length);
        states = new RandomStream[members.Length];
        toUser = [.. model.Users.Select(user => (float)(unit / user.Gain.Linear))];
        gain = pool.Take();
        fades = pool.Take(link.Antennas);
        rank = pool.Take();
    }

    /// <summary>Writes each user's factor on its gain, and its fades. A user's last row takes the sum of all the antennas that are left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Draw(ref RandomStream stream, Row[] factors, Row[][] branches)
    {
        for (int member = 0; member < members.Length; member++)
        {
            states[member] = stream;
            DrawMember(ref stream, member);
            FindKey(member);
        }

        for (int member = 0; member < members.Length; member++)
        {
            FindRank(member);
            DrawMember(ref states[member], member);
            for (int user = 0; user < ranks.Length; user++)
            {
                Take(ranks[user], gain, members[member].Level * toUser[user], factors[user], adds: false);
                for (int antenna = 0, last = branches[user].Length - 1; antenna < fades.Length; antenna++)
                {
                    Take(ranks[user], fades[antenna], 1, branches[user][Math.Min(antenna, last)], adds: antenna > last);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DrawMember(ref RandomStream stream, int member)
    {
        gainDraws.Restart();
        gainDraws.Draw(ref stream, members[member].Shape, gain);
        foreach (var fade in fades)
        {
            members[member].Fading.Draw(ref stream, fade);
        }
    }

    [MethodImpl(Compile.Apart)]
    private void FindKey(int member)
    {
        var summed = byChannel ? fades : [];
        for (nint i = 0; i < Row.Length; i++)
        {
            var total = byChannel ? Floats.Zero : Floats.One;
            foreach (var fade in summed)
            {
                total += fade[i];
            }

            keys[member][i] = gain[i] * members[member].Level * total;
        }
    }

    /// <summary>Of equal members, the one listed first has the lower rank.</summary>
    [MethodImpl(Compile.Apart)]
    private void FindRank(int member)
    {
        for (nint i = 0; i < Row.Length; i++)
        {
            var (key, count) = (keys[member][i], Ints.One);
            foreach (var earlier in keys.AsSpan(0, member))
            {
                count -= Lanes.LessThanOrEqual(earlier[i], key).AsInt32();
            }

            foreach (var later in keys.AsSpan(member + 1))
            {
                count -= Lanes.LessThan(later[i], key).AsInt32();
            }

            rank.SetBits(i, count);
        }
    }

    /// <summary>Copies or adds a row, in the trials where the current member has a rank.</summary>
    [MethodImpl(Compile.Apart)]
    private void Take(int wanted, Row source, float scale, Row target, bool adds)
    {
        for (nint i = 0; i < Row.Length; i++)
        {
            var value = source[i] * scale;
            target[i] = Lanes.ConditionalSelect(
                Lanes.Equals(rank.Bits(i), Lanes.Create(wanted)).AsSingle(),
                adds ? target[i] + value : value,
                target[i]
            );
        }
    }
}
