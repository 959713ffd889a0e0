using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>The powers of a row's channels by position, and of the noise at each receiver.</summary>
internal sealed class Magnitudes
{
    // With more draws than this, sorting them costs more than their logarithms would.
    private const int MostDownlinkShares = 8;

    // One of the two draws them.
    private readonly RayleighShares? shares;
    private readonly Fades? fades;
    private readonly SortingNetwork byPosition;

    // The gains that go with the shares, in a cell.
    private readonly Drop? drop;

    public Magnitudes(ScaledLink link, RowPool pool)
    {
        bool isDownlink = link.Model is Downlink;
        Keys = pool.Take(link.Users);
        Noise = pool.Take(isDownlink ? link.Users : 1);
        bool isExponential = link is { Antennas: 1, Model.Pool: null } && link.Model.Users.All(user => user.Fading is RayleighFading);
        shares = isExponential && (!isDownlink || Keys.Length + Noise.Length <= MostDownlinkShares) ? new(link, Keys, Noise, pool) : null;
        fades = shares is null ? new(link, pool.Take(link.Users), Keys, pool) : null;
        drop = shares is not null && link.Model.IsCell ? new(link, pool) : null;
        byPosition = new(!link.Sorted ? [] : isDownlink ? [.. Keys.Reverse()] : Keys);
    }

    /// <summary>The <see cref="Fades.Keys"/> of the user in each position. All powers of a trial may share a factor, which changes no decision.</summary>
    public Row[] Keys { get; }

    /// <summary>The noise's power: at an uplink's one receiver, or at that of each position of a downlink.</summary>
    public Row[] Noise { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Draw(ref RandomStream stream)
    {
        shares?.Draw(ref stream);
        drop?.Draw(ref stream, []);
        for (int user = 0; drop is not null && user < Keys.Length; user++)
        {
            Scale(user, drop.Gains[user]);
        }

        fades?.Draw(ref stream);
        for (int receiver = 0; fades is not null && receiver < Noise.Length; receiver++)
        {
            Exponential.FillFineInTail(ref stream, Noise[receiver]);
        }

        byPosition.Sort();
    }

    [MethodImpl(Compile.Apart)]
    private void Scale(int user, Row gains)
    {
        var (key, number) = (Keys[user], Lanes.Create(user));
        for (nint i = 0; i < Row.Length; i++)
        {
            key.SetBits(i, Fades.Key((key[i] * gains[i]) + Lanes.Create(Fades.LeastKey), number));
        }
    }
}
