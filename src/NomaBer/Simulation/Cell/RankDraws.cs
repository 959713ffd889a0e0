using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>
/// Draws the values of some ranks among like members, at a cost that does not grow with their number. The gaps between sorted uniforms
/// are exponentials over their sum, so those between the ranks are Gamma-distributed. A table then turns each rank's odds into its value.
/// </summary>
internal sealed class RankDraws
{
    // No draw has odds beyond these. Straight lines between so many entries are within about 1e-5 of ln of the value.
    private const float WidestOdds = 44;
    private const int Entries = 8192;

    private static readonly ConditionalWeakTable<LogLaw, float[]> Tables = [];

    private readonly float[] table;
    private readonly float logUnit;
    private readonly float cap;

    // The users from the lowest rank up, the number of gaps below each and above the last, and their sums.
    private readonly int[] users;
    private readonly int[] counts;
    private readonly Row[] gaps;
    private readonly Row sum;

    public RankDraws(ScaledLink link, float cap, RowPool pool)
    {
        var model = link.Model;
        var member = model.Pool!.Laws[0];
        var law = model.RanksChannels ? ChannelLaws.OfChannel(member, link.Antennas) : ChannelLaws.OfGain(member.Gain)!;
        table = Tables.GetValue(law, Tabulate);
        logUnit = model.RanksChannels ? MathF.Log(ChannelLaws.Unit(member.Fading, link.Antennas)) : 0;
        this.cap = cap;
        users = [.. Enumerable.Range(0, link.Users).OrderBy(user => model.Users[user].Rank)];
        int[] ranks = [0, .. users.Select(user => model.Users[user].Rank!.Value), model.Pool.Size + 1];
        counts = [.. ranks.Zip(ranks.Skip(1), (rank, next) => next - rank)];
        gaps = pool.Take(counts.Length);
        sum = pool.Take();
    }

    /// <summary>Writes each user's value over the stated gain.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Draw(ref RandomStream stream, Row[] values)
    {
        for (int gap = 0; gap < gaps.Length; gap++)
        {
            if (counts[gap] == 1)
            {
                Exponential.FillFineNearZero(ref stream, gaps[gap]);
            }
            else
            {
                GammaDraws.Fill(ref stream, counts[gap], gaps[gap]);
            }
        }

        // The sums below and above a rank are each added up by themselves, so that neither tail is lost to rounding.
        sum.Fill(0);
        for (int place = 0; place < users.Length; place++)
        {
            Add(gaps[place]).CopyTo(values[users[place]]);
        }

        sum.Fill(0);
        for (int place = users.Length - 1; place >= 0; place--)
        {
            var value = values[users[place]];
            ToEntries(value, Add(gaps[place + 1]));
            LookUp(value.Values);
            RowMath.Exp(value, 1, value);
        }
    }

    private static float[] Tabulate(LogLaw law) =>
        [
            .. Enumerable
                .Range(0, Entries + 2)
                .Select(entry => (float)law.Quantile(WidestOdds * ((2.0 * entry / Entries) - 1))),
        ];

    [MethodImpl(Compile.Apart)]
    private static void ToEntries(Row below, Row above)
    {
        for (nint i = 0; i < Row.Length; i++)
        {
            var odds = VectorMath.MinusLog(above[i] / below[i]);
            below[i] = Lanes.MinNative(
                Lanes.MaxNative(odds * (Entries / 2 / WidestOdds), Lanes.Create(-Entries / 2f)),
                Lanes.Create(Entries / 2f)
            );
        }
    }

    [MethodImpl(Compile.Apart)]
    private Row Add(Row gap)
    {
        for (nint i = 0; i < Row.Length; i++)
        {
            sum[i] += gap[i];
        }

        return sum;
    }

    [MethodImpl(Compile.Apart)]
    private void LookUp(Span<float> values)
    {
        foreach (ref float value in values)
        {
            float whole = MathF.Floor(value);
            int entry = float.ConvertToIntegerNative<int>(whole) + (Entries / 2);
            value = float.MinNative(table[entry] + ((table[entry + 1] - table[entry]) * (value - whole)) + logUnit, cap);
        }
    }
}
