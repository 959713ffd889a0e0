using System.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace NomaBer.Tests;

/// <summary>
/// A cell as its definition reads, one trial at a time in double precision: every member of the pool is drawn and sorted. A downlink's
/// receiver is taken as an uplink's, with one channel for all users.
/// </summary>
internal sealed class PlainCell(Link link, double esN0Db, Metric metric, int seed = 1)
{
    private readonly Random random = new(seed);
    private readonly int[] all = [.. Enumerable.Range(0, link.Users.Count)];
    private readonly double noise = Math.Pow(10, -esN0Db / 10);
    private readonly (ChannelLaw Law, string[] Fading)[] members =
    [
        .. (link.Pool?.Members ?? link.Channels).Select(law => (law, law.Fading.ToString().Split(':'))),
    ];

    private readonly Complex[][] points =
    [
        .. link.Users.Select(user => metric == Metric.Ser ? Points(user.Modulation) : [Complex.One]),
    ];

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
                metric == Metric.Outage ? values.Max()
                : metric == Metric.Rate ? values.Sum()
                : values.Average();
            foreach (var (sum, value) in sums.Zip([.. values, together, .. powers]))
            {
                sum.Push(value);
            }
        }

        return Array.ConvertAll(sums, sum => (sum.Mean, sum.StandardDeviation / Math.Sqrt(trials)));
    }

    private static Complex[] Points(Modulation modulation)
    {
        Complex[] grid = [.. Constellation.Points(modulation).Select(point => new Complex(point.X, point.Y))];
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
        var channel = Array.ConvertAll(new int[link.Antennas], Fade);
        return new(mean, channel, channel.Sum(entry => entry.Magnitude * entry.Magnitude));
    }

    private Drawn[] Serve()
    {
        var drawn = Array.ConvertAll(members, Draw);
        var sorted = drawn
            .OrderBy(member => (float)(link.Pool?.By == RankBy.Channel ? member.Power : member.Mean))
            .ToList();
        return link.Pool is null ? drawn : [.. link.Users.Select(user => sorted[user.Rank.Value - 1])];
    }

    private (int[] Order, double[] Powers) Allocate(Drawn[] served)
    {
        string[] rule = link.PowerRule.ToString().Split(':');
        int[] Sorted(Func<int, double> key) => [.. all.OrderBy(user => (float)key(user))];
        int[] order = Sorted(user =>
            link.Order switch
            {
                DecodingOrder.Dynamic => served[user].Power * (link is Downlink ? 1 : -1),
                DecodingOrder.ReceivedPower => -link.Powers[user],
                _ => user,
            }
        );
        double[] powers = Array.ConvertAll(all, user =>
            link.Powers[link.Order == DecodingOrder.Dynamic ? Array.IndexOf(order, user) : user]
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
            double Rate(Drawn user) =>
                Math.Log2(1 + (link.Powers.Sum() * user.Power / (noise + (link.CsiError * user.Mean * link.Powers.Sum()))))
                / all.Length;
            return Array.ConvertAll(all, user => metric == Metric.Rate ? Rate(served[user])
                : Rate(served[user]) < link.Users[user].TargetRate ? 1
                : 0);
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
        double variance = noise + all.Sum(user => powers[user] * link.CsiError * heard[user].Mean);
        var receiver = new PlainReceiver(link, columns, points, variance);
        if (metric == Metric.Ser)
        {
            Complex AtAntenna(int antenna)
            {
                // A downlink's layers share one channel, and so one error.
                var errors = heard.Distinct().ToDictionary(each => each, each => Gaussian(link.CsiError * each.Mean));
                return all.Aggregate(Gaussian(noise), (sum, user) =>
                    sum
                    + (
                        (columns[user][antenna] + (errors[heard[user]] * Math.Sqrt(powers[user])))
                        * points[user][sent[user]]
                    )
                );
            }

            Complex[] signal = [.. Enumerable.Range(0, link.Antennas).Select(AtAntenna)];
            int[] decided =
                link.Receiver == Receiver.JointMl
                    ? PlainSimulator.Exhaust(signal, columns, points)
                    : receiver.Decide(signal, order, sent);
            return Array.ConvertAll(all, user => decided[user] == sent[user] ? 0.0 : 1);
        }

        double[] sinrs = receiver.Sinrs(order);
        bool Passes(int user, double sinr) => Math.Log2(1 + sinr) >= link.Users[user].TargetRate - 1e-9;
        var decoded =
            metric == Metric.Rate
                ? null
                : link.Receiver switch
                {
                    Receiver.IterativeSic => new PlainReceiver(link, columns, points, variance).Rounds(
                        [.. receiver.Order],
                        Passes
                    ),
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
