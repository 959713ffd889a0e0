using System.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace NomaBer.Tests;

/// <summary>Outage and rate as their definitions read, one trial at a time in double precision.</summary>
internal sealed class PlainStages(Link link, double esN0Db, int seed = 1)
{
    private readonly Random random = new(seed);
    private readonly int[] all = [.. Enumerable.Range(0, link.Users.Count)];
    private readonly double noise = Math.Pow(10, -esN0Db / 10);

    private readonly (string Name, double Shape)[] laws =
    [
        .. link.Users.Select(user => user.Fading.ToString().Split(':')).Select(law => (law[0], law is [not "samples", var shape] ? Number(shape) : 1)),
    ];

    /// <summary>The powers of every user whose law is from samples.</summary>
    public double[] Samples { get; init; } = [1];

    /// <summary>The mean and its standard error for each user, and last for all together.</summary>
    public (double Value, double Error)[] Run(Metric metric, int trials)
    {
        RunningStatistics[] sums = [.. all.Append(0).Select(_ => new RunningStatistics())];
        for (int trial = 0; trial < trials; trial++)
        {
            var channels = Array.ConvertAll(all, user => Array.ConvertAll(new int[link.Antennas], _ => Channel(user)));
            var (rates, outages) = link.Access == Access.Oma ? InTurns(channels) : link is Downlink ? Down(channels) : Up(channels);
            double[] values = metric == Metric.Rate ? rates : Array.ConvertAll(outages, isOut => isOut ? 1.0 : 0);
            Array.ForEach(all, user => sums[user].Push(values[user]));
            sums[^1].Push(metric == Metric.Rate ? values.Sum() : values.Max());
        }

        return Array.ConvertAll(sums, sum => (sum.Mean, sum.StandardDeviation / Math.Sqrt(trials)));
    }

    private static double Power(Complex[] channel) => channel.Sum(entry => (entry.Real * entry.Real) + (entry.Imaginary * entry.Imaginary));

    private Complex Channel(int user)
    {
        double shape = laws[user].Shape;
        var phase = Complex.FromPolarCoordinates(1, Math.Tau * random.NextDouble());
        var scatter = new Complex(Normal.Sample(random, 0, Math.Sqrt(0.5)), Normal.Sample(random, 0, Math.Sqrt(0.5)));
        var fade = laws[user].Name switch
        {
            "awgn" => phase,
            "samples" => Math.Sqrt(Samples[random.Next(Samples.Length)] / Samples.Average()) * phase,
            "rician" => ((Math.Sqrt(shape) * phase) + scatter) / Math.Sqrt(shape + 1),
            _ => Math.Sqrt(Gamma.Sample(random, shape, shape)) * phase,
        };
        return fade * Math.Sqrt(link.Users[user].Gain.Linear * (1 - link.CsiError));
    }

    private double PowerOf(int user, int[] order) => link.Powers[link.Order == DecodingOrder.Dynamic ? Array.IndexOf(order, user) : user];

    private bool Fails(int user, double sinr) => Math.Log2(1 + sinr) < link.Users[user].TargetRate;

    private IEnumerable<int> Needed(int user, int[] order) => link.Receiver == Receiver.Sic ? order.Take(Array.IndexOf(order, user) + 1) : [user];

    private double Snr(int user, Complex[][] channels) =>
        Power(channels[user]) / (noise + (link.CsiError * link.Users[user].Gain.Linear * link.Powers.Sum()));

    private (double[], bool[]) InTurns(Complex[][] channels)
    {
        double[] rates = Array.ConvertAll(all, user => Math.Log2(1 + (link.Powers.Sum() * Snr(user, channels))) / all.Length);
        return (rates, Array.ConvertAll(all, user => rates[user] < link.Users[user].TargetRate));
    }

    private (double[], bool[]) Down(Complex[][] channels)
    {
        int[] order = [.. all.OrderBy(user => link.Order switch
        {
            DecodingOrder.Dynamic => (float)Power(channels[user]),
            DecodingOrder.ReceivedPower => -link.Powers[user],
            _ => user,
        })];
        double Sinr(int receiver, int layer)
        {
            int position = Array.IndexOf(order, layer);
            double earlier = order[..position].Sum(user => PowerOf(user, order)) * (link.Receiver == Receiver.Linear ? 1 : link.SicResidual);
            return PowerOf(layer, order) / ((1 / Snr(receiver, channels)) + earlier + order[(position + 1)..].Sum(user => PowerOf(user, order)));
        }

        return (
            Array.ConvertAll(all, user => Math.Log2(1 + Sinr(user, user))),
            Array.ConvertAll(all, user => Needed(user, order).Any(layer => Fails(layer, Sinr(user, layer))))
        );
    }

    private (double[], bool[]) Up(Complex[][] channels)
    {
        int[] order = [.. all.OrderBy(user => link.Order switch
        {
            DecodingOrder.Dynamic => -(float)Power(channels[user]),
            DecodingOrder.ReceivedPower => -(float)(link.Powers[user] * Power(channels[user])),
            _ => user,
        })];
        var columns = Array.ConvertAll(all, user => Array.ConvertAll(channels[user], entry => entry * Math.Sqrt(PowerOf(user, order))));
        double variance = noise + all.Sum(user => PowerOf(user, order) * link.CsiError * link.Users[user].Gain.Linear);
        var receiver = new PlainReceiver(link, columns, [.. all.Select(_ => new[] { Complex.One })], variance);
        double[] sinrs = receiver.Sinrs(order);
        return (
            Array.ConvertAll(sinrs, sinr => Math.Log2(1 + sinr)),
            Array.ConvertAll(all, user => Needed(user, [.. receiver.Order]).Any(stage => Fails(stage, sinrs[stage])))
        );
    }
}
