using System.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace NomaBer.Tests;

/// <summary>
/// A link as its definition reads, one trial at a time in double precision: every member of the pool is drawn and sorted. A downlink's
/// receiver is taken as an uplink's, with one channel for all users.
/// </summary>
internal sealed class PlainLink(Link link, double esN0Db, Metric metric, int seed = 1, Dictionary<Modulation, Complex[]> ownPoints = null)
{
    private readonly Random random = new(seed);
    private readonly int[] all = [.. Enumerable.Range(0, link.Users.Count)];
    private readonly double noise = Math.Pow(10, -esN0Db / 10);
    private readonly (ChannelLaw Law, string[] Fading)[] members =
    [
        .. (link.Pool?.Members ?? link.Channels).Select(law => (law, law.Fading.ToString().Split(':'))),
    ];

    // By user and label.
    private readonly Complex[][] points =
    [
        .. link.Users.Select(user => metric is Metric.Ser or Metric.Ber ? Points(user.Modulation, ownPoints) : [Complex.One]),
    ];

    private readonly int fades = link.Packets?.FadeCount ?? 1;
    private PlainPackets packets;
    private int draw = -1;

    /// <summary>Whether the SNR of packets is that of a payload's bit.</summary>
    public bool IsPerBit { get; init; }

    /// <summary>The link's own draws, by draw, user and antenna. The trials take them in turn.</summary>
    public Complex[] Channels { get; init; } = [];

    /// <summary>Their powers, by draw and user.</summary>
    public double[] Powers { get; init; } = [];

    private double[] Given => Powers is [] ? [.. link.Powers] : Powers[(draw * all.Length)..((draw + 1) * all.Length)];

    /// <summary>The mean and its standard error: for each user, then for all together, then of each user's power.</summary>
    public (double Value, double Error)[] Run(int trials)
    {
        RunningStatistics[] sums = [.. all.Concat(all).Append(0).Select(_ => new RunningStatistics())];
        for (int trial = 0; trial < trials; trial++)
        {
            var served = Serve();
            var (order, powers) = Allocate(served);
            double[] values = Measure(served, order, powers);
            double together =
                metric is Metric.Outage or Metric.Bler ? values.Max()
                : metric == Metric.Rate ? values.Sum()
                : values.Average();
            foreach (var (sum, value) in sums.Zip([.. values, together, .. powers]))
            {
                sum.Push(value);
            }
        }

        return Array.ConvertAll(sums, sum => (sum.Mean, sum.StandardDeviation / Math.Sqrt(trials)));
    }

    private static Complex[] Points(Modulation modulation, Dictionary<Modulation, Complex[]> ownPoints)
    {
        static int[] ByGrayLabel(int count) => [.. Enumerable.Range(0, count).OrderBy(index => index ^ (index / 2))];
        Complex[] grid =
            ownPoints?.GetValueOrDefault(modulation)
            ?? (modulation.Name.EndsWith("psk", StringComparison.Ordinal)
                ? [.. ByGrayLabel(modulation.Size).Select(k => Complex.FromPolarCoordinates(1, Math.Tau * k / modulation.Size))]
                :
                [
                    .. from across in ByGrayLabel(modulation.Levels)
                    from up in ByGrayLabel(modulation.QuadratureLevels)
                    select new Complex((2 * across) + 1 - modulation.Levels, (2 * up) + 1 - modulation.QuadratureLevels),
                ]);
        return Array.ConvertAll(grid, point => point / Math.Sqrt(grid.Average(each => each.Magnitude * each.Magnitude)));
    }

    private Complex Gaussian(double variance) =>
        new(Normal.Sample(random, 0, Math.Sqrt(variance / 2)), Normal.Sample(random, 0, Math.Sqrt(variance / 2)));

    private Drawn Draw((ChannelLaw Law, string[] Fading) member)
    {
        var gain = member.Law.Gain;
        double mean = gain.Linear * Math.Pow(10, gain.ShadowingDb * Normal.Sample(random, 0, 1) / 10);
        if (gain.Ring is var (inner, outer, loss))
        {
            double Loss(double inside) =>
                (loss.Law == PathLossLaw.Bounded ? 1 : 0)
                + Math.Pow(
                    double.Lerp(inner * inner, outer * outer, inside) + (loss.Height * loss.Height),
                    loss.Exponent / 2
                );
            mean *= Loss(0.5) / Loss(random.NextDouble());
        }

        double shape = member.Fading is [_, var number] ? Number(number) : 1;
        Complex Fade(int _) =>
            Complex.FromPolarCoordinates(Math.Sqrt(mean * (1 - link.CsiError)), Math.Tau * random.NextDouble())
            * member.Fading[0] switch
            {
                "awgn" => 1,
                "rician" => (Math.Sqrt(shape) + Gaussian(1)) / Math.Sqrt(shape + 1),
                _ => Math.Sqrt(Gamma.Sample(random, shape, shape)),
            };
        var channel = Array.ConvertAll(new int[link.Antennas * fades], Fade);
        return new(mean, channel, channel.Sum(entry => entry.Magnitude * entry.Magnitude) / fades);
    }

    private Drawn Read(int user)
    {
        var channel = Channels.AsSpan(((draw * all.Length) + user) * link.Antennas, link.Antennas).ToArray();
        channel = Array.ConvertAll(channel, entry => entry * Math.Sqrt(1 - link.CsiError));
        return new(link.Users[user].Gain.Linear, channel, channel.Sum(entry => entry.Magnitude * entry.Magnitude));
    }

    private Drawn[] Serve()
    {
        if (Channels is not [])
        {
            draw = (draw + 1) % (Channels.Length / all.Length / link.Antennas);
            return Array.ConvertAll(all, Read);
        }

        var drawn = Array.ConvertAll(members, Draw);
        var sorted = drawn
            .OrderBy(member => (float)(link.Pool?.By == RankBy.Channel ? member.Power : member.Mean))
            .ToList();
        return link.Pool is null ? drawn : [.. link.Users.Select(user => sorted[user.Rank.Value - 1])];
    }

    private (int[] Order, double[] Powers) Allocate(Drawn[] served)
    {
        string[] rule = link.PowerRule.ToString().Split(':');
        double[] given = Given;
        int[] Sorted(Func<int, double> key) => [.. all.OrderBy(user => (float)key(user))];
        int[] order = Sorted(user =>
            link.Order switch
            {
                DecodingOrder.Dynamic => served[user].Power * (link is Downlink ? 1 : -1),
                DecodingOrder.ReceivedPower => -given[user],
                _ => user,
            }
        );
        double[] powers = Array.ConvertAll(all, user =>
            given[link.Order == DecodingOrder.Dynamic ? Array.IndexOf(order, user) : user]
        );
        if (rule is [var name, var alpha])
        {
            double[] measures = Array.ConvertAll(served, user => name == "inverse" ? user.Power : user.Mean);
            double[] backed = Array.ConvertAll(all, user =>
                powers[user] * Math.Pow(measures.Min() / measures[user], Number(alpha))
            );
            powers = Array.ConvertAll(backed, power => link is Downlink ? power / backed.Sum() * link.Powers.Sum() : power);
        }

        double left = link.Powers.Sum();
        foreach (int user in rule is ["targets"] ? order : [])
        {
            double threshold = Math.Pow(2, link.Users[user].TargetRate.Value) - 1;
            powers[user] =
                user == order[^1]
                    ? left
                    : Math.Min(left, threshold * (left + (noise / served[user].Power)) / (1 + threshold));
            left -= powers[user];
        }

        bool byPower = link.Order == DecodingOrder.ReceivedPower && rule is not ["targets"];
        return (byPower ? Sorted(user => -powers[user] * (link is Downlink ? 1 : served[user].Power)) : order, powers);
    }

    private double[] Measure(Drawn[] served, int[] order, double[] powers)
    {
        if (link.TakesTurns)
        {
            double sum = Given.Sum();
            double Noise(Drawn user) => noise + (link.CsiError * user.Mean * sum * (1 + (link.Evm * link.Evm))) + (link.Evm * link.Evm * sum * user.Power);
            double Rate(Drawn user) => Math.Log2(1 + (sum * user.Power / Noise(user))) / all.Length;
            return Array.ConvertAll(all, user => metric == Metric.Rate ? Rate(served[user])
                : Rate(served[user]) < link.Users[user].TargetRate ? 1
                : 0);
        }

        if (metric == Metric.Bler)
        {
            (packets ??= new(link, noise, random)).Send();
            powers = Array.ConvertAll(all, user => powers[user] * (IsPerBit ? (double)link.Users[user].Payload / link.Packets.BlockLength : 1));
        }

        int[] sent = Array.ConvertAll(points, choices => random.Next(choices.Length));
        return link is Uplink
            ? Receive(served, order, powers, sent)
            : Array.ConvertAll(all, user => Receive(Array.ConvertAll(all, _ => served[user]), order, powers, sent)[user]);
    }

    private double[] Receive(Drawn[] heard, int[] order, double[] powers, int[] sent)
    {
        var columns = Array.ConvertAll(all, user =>
            Array.ConvertAll(heard[user].Channel, entry => entry * Math.Sqrt(powers[user] + 1e-30))
        );
        if (metric == Metric.Bler)
        {
            return packets.Receive(columns, Array.ConvertAll(all, user => powers[user] * link.CsiError * heard[user].Mean), order);
        }

        double variance = noise + all.Sum(user => powers[user] * link.CsiError * heard[user].Mean);
        PlainReceiver NewReceiver() => new(link, columns, points, variance) { Unknown = link.Evm * link.Evm * (variance - noise) };
        var receiver = NewReceiver();
        if (metric is Metric.Ser or Metric.Ber)
        {
            // On a downlink the layers' distortions add up to that of its one transmitter.
            var distorted = Array.ConvertAll(all, user => points[user][sent[user]] + (link.Evm > 0 ? Gaussian(link.Evm * link.Evm) : 0));
            Complex AtAntenna(int antenna)
            {
                // A downlink's layers share one channel, and so one error.
                var errors = heard.Distinct().ToDictionary(each => each, each => Gaussian(link.CsiError * each.Mean));
                return all.Aggregate(Gaussian(noise), (sum, user) =>
                    sum
                    + (
                        (columns[user][antenna] + (errors[heard[user]] * Math.Sqrt(powers[user])))
                        * distorted[user]
                    )
                );
            }

            Complex[] signal = [.. Enumerable.Range(0, link.Antennas).Select(AtAntenna)];
            int[] decided =
                link.Receiver == Receiver.JointMl
                    ? PlainSimulator.Exhaust(signal, columns, points)
                    : receiver.Decide(signal, order, sent);
            return Array.ConvertAll(all, user =>
                metric == Metric.Ser ? Math.Min(1, decided[user] ^ sent[user]) : int.PopCount(decided[user] ^ sent[user]) / Math.Log2(points[user].Length));
        }

        double[] sinrs = receiver.Sinrs(order);
        bool Passes(int user, double sinr) => Math.Log2(1 + sinr) >= link.Users[user].TargetRate - 1e-9;
        var decoded =
            metric == Metric.Rate
                ? null
                : link.Receiver switch
                {
                    Receiver.IterativeSic => NewReceiver().Rounds([.. receiver.Order], Passes),
                    Receiver.Sic => receiver.Order.TakeWhile(user => Passes(user, sinrs[user])),
                    _ => all.Where(user => Passes(user, sinrs[user])),
                };
        return Array.ConvertAll(all, user => decoded is null ? Math.Log2(1 + sinrs[user])
            : decoded.Contains(user) ? 0
            : 1);
    }

    /// <summary>A mean gain, the known channel and its power.</summary>
    private sealed record Drawn(double Mean, Complex[] Channel, double Power);
}
