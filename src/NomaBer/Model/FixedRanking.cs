namespace NomaBer;

/// <summary>
/// A sorted order that always comes out the same is a fixed order of the users in that sequence. That is so for the
/// received-power order on the downlink, and wherever the channels cannot overtake each other, as without fading.
/// The methods work on the fixed order, so none of them has a case for it. Under the sinr order the users are only
/// listed anew, the strongest on average first, which its loose bound relies on. A downlink's rounds in a fixed order are plain sic in another.
/// </summary>
internal sealed class FixedRanking
{
    private readonly int[] listed;

    public FixedRanking(Link link)
    {
        link = link.Checked().Simplified();
        int[] all = [.. Enumerable.Range(0, link.Users.Count)];
        bool bySinr = link.Order == DecodingOrder.Sinr;
        double Key(int user) => bySinr ? link.Powers[user] * link.Users[user].Gain.Linear : link.RankingKey(user).Most;
        int[] ranked = [.. all.OrderByDescending(user => Rounded(Key(user)))];

        // Keys that only touch tie there, and the user who is listed first then goes first.
        bool StaysAhead(int user, int next) =>
            Rounded(link.RankingKey(user).Least).CompareTo(Rounded(link.RankingKey(next).Most)) >= (user < next ? 0 : 1);
        bool settles = link.Order != DecodingOrder.Fixed && all.Length > 1 && ranked.Zip(ranked.Skip(1), StaysAhead).All(holds => holds);
        listed = settles || bySinr ? ranked : all;
        Link = listed == all ? link : link.WithUsers((_, place) => link.Users[listed[place]]) with
        {
            Order = settles ? DecodingOrder.Fixed : link.Order,
            Powers = link.PowersByPosition ? link.Powers : link.Powers.Reordered(listed),
        };
        if (Link is Downlink { Receiver: Receiver.IterativeSic, Order: DecodingOrder.Fixed, PowerRule.IsFixed: true, Packets: null } rounds)
        {
            int[] easiest = EasiestFirst(rounds);
            listed = Array.ConvertAll(easiest, place => listed[place]);
            Link = rounds.WithUsers((_, place) => rounds.Users[easiest[place]]) with { Receiver = Receiver.Sic, Powers = rounds.Powers.Reordered(easiest) };
        }
    }

    /// <summary>The simplified link, with a fixed order where it has one.</summary>
    public Link Link { get; }

    /// <summary>The number that a user of <see cref="Link"/> has in the link that was given.</summary>
    public int Listed(int user) => listed[user];

    /// <summary>The number that a user of the link that was given has in <see cref="Link"/>.</summary>
    public int Ranked(int user) => Array.IndexOf(listed, user);

    /// <summary>
    /// Each layer that is cancelled only helps the others. So rounds on a downlink decode just what sic does, if that always takes next
    /// the layer that needs the weakest channel.
    /// </summary>
    private static int[] EasiestFirst(Link link)
    {
        var all = Enumerable.Range(0, link.Users.Count);
        List<int> decoded = [];
        double Heard(int layer) => all.Where(other => other != layer).Sum(other => link.Powers[other] * (decoded.Contains(other) ? link.SicResidual : 1));
        while (decoded.Count < link.Users.Count)
        {
            decoded.Add(all.Except(decoded).MaxBy(layer => (link.Powers[layer] / link.Users[layer].Threshold) - Heard(layer)));
        }

        return [.. decoded];
    }

    /// <summary>A key to twelve digits, so that the rounding of decibels cannot break a tie.</summary>
    private static double Rounded(double key) =>
        double.IsNormal(key) ? double.Parse(Invariant($"{key:e11}"), System.Globalization.CultureInfo.InvariantCulture) : key;
}
