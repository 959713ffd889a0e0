using System.Collections.Concurrent;

namespace NomaBer;

/// <summary>
/// The laws of ln ‖h‖² and of ln g that places, shadows and ranks give, with a user's stated gain as the unit. They do not depend on the
/// noise, so every point of a curve shares them.
/// </summary>
internal static class ChannelLaws
{
    /// <summary>The most members of a pool that is not alike, whose order statistics take the cube of their number.</summary>
    public const int MostUnlike = 16;

    private const int MostKept = 512;

    private static readonly ConcurrentDictionary<object, Lazy<LogLaw?>> Kept = [];

    /// <summary>Whether the law of each user's channel is known. A pool by mean gain must be alike, and any other must fade.</summary>
    public static bool AreKnown(Link link) =>
        link.Pool is not { IsAlike: false } pool
        || (pool is { By: RankBy.Channel, Size: <= MostUnlike } && pool.Laws.All(law => law.Fading.HasDensity));

    /// <summary>That of a user's channel over all antennas; null where it is only its fading.</summary>
    public static LogLaw? Of(Link link, int user)
    {
        var (own, antennas) = (link.Users[user], link.Antennas);
        return link.Pool switch
        {
            null => own.Gain.IsRandom ? OfChannel(own.Channel, antennas) : null,
            { IsAlike: false } pool => Keep((pool, own.Rank, antennas), () => AmongUnlike(pool, own, antennas)),
            var pool => Keep((pool, own.Rank, antennas), () =>
                pool.By == RankBy.Channel
                    ? OfChannel(own.Channel, antennas).Ranked(own.Rank!.Value, pool.Size)
                    : Faded(OfGain(own.Gain)!.Ranked(own.Rank!.Value, pool.Size), own.Fading, antennas)
            ),
        };
    }

    /// <summary>Without fading the laws are those of one antenna, and this is the factor for all of them.</summary>
    public static int Unit(Fading fading, int antennas) => fading is NoFading ? antennas : 1;

    /// <summary>That of a mean gain; null where it is fixed.</summary>
    public static LogLaw? OfGain(Gain gain) =>
        Keep((gain.Ring, gain.ShadowingDb), () => (gain.Ring, gain.ShadowingDb) switch
            {
                (null, 0) => null,
                (null, _) => TabulatedLaw.Normal(gain.ShadowingNepers),
                (_, 0) => new RingLaw(gain.Ring),
                _ => Convolution.Of(new RingLaw(gain.Ring), TabulatedLaw.Normal(gain.ShadowingNepers)),
            });

    /// <summary>That of one channel that is not steady. The ring goes in last, since users often share the rest.</summary>
    public static LogLaw OfChannel(ChannelLaw law, int antennas) =>
        Keep((law.Gain.Ring, law.Gain.ShadowingDb, law.Fading, antennas), () => law switch
            {
                { Fading: NoFading } => OfGain(law.Gain),
                { Gain.Ring: { } ring } => Convolution.Of(
                    new RingLaw(ring),
                    OfChannel(law with { Gain = law.Gain with { Ring = null } }, antennas)
                ),
                { Gain.IsRandom: true } => Faded(OfGain(law.Gain)!, law.Fading, antennas),
                _ => TabulatedLaw.Of(law.Fading.TotalPower(antennas)),
            })!;

    /// <inheritdoc cref="LogLaw.Ranked"/>
    public static LogLaw Ranked(LogLaw law, int rank, int count) =>
        Keep((law, rank, count), () => law.Ranked(rank, count))!;

    private static LogLaw Faded(LogLaw gain, Fading fading, int antennas) =>
        fading is NoFading ? gain : Convolution.Of(gain, OfChannel(new(Gain.FromDb(0), fading), antennas));

    /// <summary>Each member's density, times the chance that just so many of the others lie above it.</summary>
    private static TabulatedLaw AmongUnlike(Pool pool, User own, int antennas)
    {
        var members = pool
            .Laws.Select(law => (Law: OfChannel(law, antennas), Shift: Math.Log(law.Gain.Linear / own.Gain.Linear)))
            .ToList();
        double LogDensity(double value)
        {
            (double, double, double)[] tails =
            [
                .. members
                    .Select(member => member.Law.Tails(value - member.Shift))
                    .Select(tail => (tail.Below, tail.Above, 0.0)),
            ];
            double Term(int member) =>
                members[member].Law.LogDensity(value - members[member].Shift)
                + Math.Log(OrderStatistics.CountAbove(tails, member)[pool.Size - own.Rank!.Value]);
            return Elementary.LogSum([.. Enumerable.Range(0, pool.Size).Select(Term)]);
        }

        double centre = members.Select(member => member.Law.Median + member.Shift).Order().ElementAt(own.Rank!.Value - 1);
        return new(
            LogDensity,
            centre,
            members.Min(member => member.Law.Width),
            members.Max(member => member.Law.Floor) + TabulatedLaw.LostNats
        );
    }

    private static LogLaw? Keep(object key, Func<LogLaw?> make)
    {
        if (Kept.Count > MostKept)
        {
            Kept.Clear();
        }

        return Kept.GetOrAdd(key, _ => new(make)).Value;
    }
}
