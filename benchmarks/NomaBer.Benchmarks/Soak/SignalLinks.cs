using System.Numerics;
using MathNet.Numerics.Distributions;

namespace NomaBer.Benchmarks;

/// <summary>Seeded links with PSK, own points, an EVM, and own draws of the channels and the powers.</summary>
internal sealed class SignalLinks(int seed) : SeededSettings(seed)
{
    public const int Draws = 150;

    /// <summary>The points of each own constellation so far, by label.</summary>
    public Dictionary<Modulation, Complex[]> OwnPoints { get; } = [];

    /// <summary>The last link's draws, by draw, user and antenna; empty where it has none.</summary>
    public Complex[] Channels { get; private set; } = [];

    /// <summary>Their powers, by draw and user; empty for none.</summary>
    public double[] DrawnPowers { get; private set; } = [];

    /// <summary>Any such link, at an SNR where errors and outage are common.</summary>
    public HardSetting Any()
    {
        var metric = Pick(Metric.Ber, Metric.Ber, Metric.Ser, Metric.Outage, Metric.Outage, Metric.Rate);
        bool counts = Quantity.Of(metric).HasEbN0;
        var link = Draw(Pick(true, false, false), Pick(1, 2, 2, 2, 3), () => Pick(Fading.Rayleigh, Fading.Rayleigh, Fading.Awgn, AnyFading()));
        link = link with
        {
            Antennas = Pick(1, 1, 2, 3),
            Order = link is Uplink ? Pick(Enum.GetValues<DecodingOrder>()) : Pick(OfBothLinks),
            Combiner = link is Uplink ? Pick(Enum.GetValues<Combiner>()) : Combiner.Mrc,
            Receiver = Pick(Receiver.Sic, Receiver.Sic, Receiver.PerfectSic, Receiver.Linear, counts ? Receiver.JointMl : Receiver.IterativeSic),
            PowerRule = Pick(PowerRule.Fixed, PowerRule.Fixed, PowerRule.Fixed, PowerRule.Inverse(0.5), PowerRule.Targets),
            CsiError = Pick(0, 0, 0.05),
            Evm = Pick(0, 0.1, 0.3),
            SicResidual = counts ? 0 : Pick(0, 0, 0.05),
            Access = !counts && Random.Next(6) == 0 ? Access.Oma : Access.Noma,
        };
        (Channels, DrawnPowers) = ([], []);
        link = Random.Next(2) == 0 ? WithDraws(link) : link;
        var noise = Noise.FromEsN0Db(Math.Round(Between(5, 30) - link.Users.Min(user => user.Gain.Db)));
        bool fits = link.FindConflict(metric, noise.Unit) is null && (!link.IsJoint || link.JointHypotheses <= 256);
        return fits ? new(link, noise, metric, ByPosition: false) : Any();
    }

    /// <summary>An uplink of PSK or own points that importance aims its trials at.</summary>
    public HardSetting Aimed()
    {
        var link = Draw(false, Pick(1, 2, 2, 3), () => Pick(Fading.Rayleigh, Fading.Rayleigh, Fading.Nakagami(2), Fading.Rician(4)));
        link = link with
        {
            Order = Pick([DecodingOrder.Dynamic, .. OfBothLinks]),
            Combiner = Pick(Enum.GetValues<Combiner>()),
            Receiver = Pick(Receiver.Sic, Receiver.Sic, Receiver.PerfectSic),
            CsiError = Pick(0, 0, 1e-4),
        };
        link = link with
        {
            Antennas = link.Users.Count + Pick(0, 1),
            Powers = link.Combiner == Combiner.Mrc ? Powers.FromRatioDb(Pick(14, 20, 26), link.Users.Count) : link.Powers,
        };
        var metric = Pick(Metric.Ber, Metric.Ser);
        return link.HasListedPoints && Proposal.CanList(link, metric)
            ? new(link, Reaching(link, metric, Math.Pow(10, -Between(2.5, 4)), 80), metric, ByPosition: false)
            : Aimed();
    }

    /// <summary>One PSK user, or the outage or rate of a downlink with an EVM.</summary>
    public HardSetting CoveredByExact()
    {
        var metric = Pick(Metric.Ber, Metric.Ser, Metric.Outage, Metric.Rate);
        bool counts = Quantity.Of(metric).HasEbN0;
        var link = Draw(true, counts ? 1 : Pick(1, 2, 3), () => Pick(Fading.Rayleigh, Fading.Awgn, AnyFading()));
        link = link.WithUsers((user, _) => user with { Modulation = Modulation.Psk(Pick(8, 16, 32, 64)), Gain = user.Gain.Shadowed(Pick(0, 0, 5)) }) with
        {
            Antennas = Pick(1, 1, 3),
            Order = Pick(OfBothLinks),
            Receiver = Pick(Receiver.Sic, Receiver.PerfectSic, Receiver.Linear),
            CsiError = Pick(0, 0, 0.02),
            Evm = counts ? 0 : Pick(0.02, 0.2, 0.5),
            Access = Random.Next(6) == 0 ? Access.Oma : Access.Noma,
        };
        return new(link, Noise.FromEsN0Db(Math.Round(Between(-10, 25))), metric, ByPosition: false);
    }

    private Complex Gaussian() => new(Normal.Sample(Random, 0, 1), Normal.Sample(Random, 0, 1));

    /// <summary>Scattered points, some with one at 0, or far from their mean.</summary>
    private Modulation Scattered()
    {
        var centre = Pick(0, 0, Gaussian());
        bool hasZero = Random.Next(3) == 0;
        Complex[] points = [.. Enumerable.Range(0, Pick(2, 4, 4, 8, 32)).Select(index => index == 0 && hasZero ? 0 : centre + Gaussian())];
        var modulation = Modulation.FromPoints(points);
        OwnPoints[modulation] = points;
        return modulation;
    }

    private Link Draw(bool isDownlink, int count, Func<Fading> nextFading)
    {
        Modulation Next() => Random.Next(3) == 0 ? Scattered() : Pick(Modulation.Psk(8), Modulation.Psk(8), Modulation.Psk(32), Modulation.Bpsk, Modulation.Qam16);
        var common = Pick(null, Next());
        User NextUser(int _) => new(common ?? Next(), Gain.FromDb(Pick(0, 0, 4, 9))) { TargetRate = Pick(0.3, 0.7, 1.2), Fading = nextFading() };
        User[] users = [.. Enumerable.Range(0, count).Select(NextUser)];
        var powers = Powers.FromRatioDb(Pick(0, 3, 9, 14), count);
        return isDownlink ? new Downlink(users, powers) : new Uplink(users, powers);
    }

    /// <summary>All entries of a draw share a part, so users and antennas are correlated. Some powers are 0.</summary>
    private Link WithDraws(Link link)
    {
        IEnumerable<Complex> Next(Complex shared) =>
            from user in link.Users
            from antenna in Enumerable.Range(0, link.Antennas)
            select (shared + Gaussian()) * Math.Sqrt(user.Gain.Linear / 4);
        Channels = [.. Enumerable.Range(0, Draws).SelectMany(_ => Next(Gaussian()))];
        double least = link.Combiner == Combiner.Zf ? 0.01 : 0;
        DrawnPowers = Random.Next(2) == 0 ? [] : [.. Enumerable.Range(0, Draws).SelectMany(_ => link.Powers, (_, power) => power * Pick(least, 0.3, 1, 1, 2))];
        link = link.WithDraws(new(Channels, link.Users.Count, link.Antennas));
        return DrawnPowers is [] ? link : link.WithDrawnPowers(DrawnPowers);
    }
}
