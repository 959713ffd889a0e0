using System.Numerics;
using MathNet.Numerics.Distributions;

namespace NomaBer.Tests;

/// <summary>
/// The model written down directly, in scalar double precision, with none of the kernel's shortcuts. Its settable
/// parts let it make the mistakes that real simulators make.
/// </summary>
internal sealed record PlainSimulator(Link Link)
{
    public Func<double, double> AxisDeviation { get; init; } = n0 => Math.Sqrt(n0 / 2);

    public Func<double, double> GainAmplitude { get; init; } = Math.Sqrt;

    public Func<double, double> PowerAmplitude { get; init; } = Math.Sqrt;

    public Func<int, double> SymbolEnergy { get; init; } = size => Math.Log2(size);

    public Func<int, int> Label { get; init; } = level => level ^ (level >> 1);

    /// <summary>The powers of every user whose law is from samples.</summary>
    public double[] Samples { get; init; } = [1];

    public bool CountsSymbols { get; init; }

    public bool CancelsWithoutPower { get; init; }

    /// <summary>The choice of symbols, one for each user, whose signal lies nearest to what was received.</summary>
    public static int[] Exhaust(Complex[] received, Complex[][] channels, Complex[][] points)
    {
        int[] tried = new int[points.Length],
            best = null;
        double shortest = double.PositiveInfinity;
        for (int carry = 0; carry < tried.Length;)
        {
            double distance = 0;
            for (int antenna = 0; antenna < received.Length; antenna++)
            {
                var rest = received[antenna];
                for (int user = 0; user < tried.Length; user++)
                {
                    rest -= channels[user][antenna] * points[user][tried[user]];
                }

                distance += Power(rest);
            }

            (shortest, best) = distance < shortest ? (distance, [.. tried]) : (shortest, best);
            for (carry = 0; carry < tried.Length && ++tried[carry] == points[carry].Length; carry++)
            {
                tried[carry] = 0;
            }
        }

        return best;
    }

    /// <summary>Each user's rate and its standard error.</summary>
    public (double Rate, double Error)[] Run(double ebN0Db, int trials, int seed = 1)
    {
        var random = new Random(seed);
        var users = Link.Users;
        var tables = users.Select(user => Constellation(user.Modulation)).ToArray();
        Complex[][] points = [.. tables.Select(table => table.Points)];
        double[] sums = new double[users.Count],
            squares = new double[users.Count];
        double deviation = AxisDeviation(Math.Pow(10, -ebN0Db / 10));
        var laws = users
            .Select(user => user.Fading.ToString().Split(':'))
            .Select(law => (Name: law[0], Shape: law.Length > 1 && law[0] != "samples" ? Number(law[1]) : 0))
            .ToArray();
        double meanSample = Samples.Average();
        Complex Gaussian(double axis) => new(Normal.Sample(random, 0, axis), Normal.Sample(random, 0, axis));
        Complex Phase() => Complex.FromPolarCoordinates(1, Math.Tau * random.NextDouble());
        Complex Fade(int user) =>
            laws[user] switch
            {
                ("nakagami", var m) => Math.Sqrt(Gamma.Sample(random, m, m)) * Phase(),
                ("rician", var k) => (Math.Sqrt(k / (k + 1)) * Phase()) + Gaussian(Math.Sqrt(0.5 / (k + 1))),
                ("awgn", _) => Phase(),
                ("samples", _) => Math.Sqrt(Samples[random.Next(Samples.Length)] / meanSample) * Phase(),
                _ => Gaussian(Math.Sqrt(0.5)),
            };

        int[] all = [.. Enumerable.Range(0, users.Count)];
        for (int trial = 0; trial < trials; trial++)
        {
            var known = Array.ConvertAll(all, user =>
                Array.ConvertAll(new int[Link.Antennas], _ => Fade(user) * GainAmplitude(users[user].Gain.Linear * (1 - Link.CsiError)))
            );
            int[] order = [.. all.OrderByDescending(user => Priority(user, (float)known[user].Sum(Power)))];
            int[] sent = Array.ConvertAll(points, table => random.Next(table.Length));

            double PowerOf(int user) => Link.Powers[Link.Order == DecodingOrder.Dynamic ? Array.IndexOf(order, user) : user];

            // What one receiver decides, where each user's signal reaches it through the channel of the user named.
            int[] Receive(Func<int, int> through)
            {
                var received = Array.ConvertAll(known[0], _ => Gaussian(deviation));
                double Unknown(int user) => Math.Sqrt(Link.CsiError * users[user].Gain.Linear / 2);
                var errors = Array.ConvertAll(all, user => Array.ConvertAll(received, _ => Link.CsiError > 0 ? Gaussian(Unknown(user)) : 0));
                var channels = new Complex[all.Length][];
                foreach (int user in all)
                {
                    double amplitude = PowerAmplitude(PowerOf(user));
                    channels[user] = Array.ConvertAll(known[through(user)], channel => channel * amplitude);
                    for (int antenna = 0; antenna < received.Length; antenna++)
                    {
                        received[antenna] += (channels[user][antenna] + (amplitude * errors[through(user)][antenna])) * points[user][sent[user]];
                    }
                }

                double leaked = all.Sum(user => PowerOf(user) * SymbolEnergy(points[user].Length) * Link.CsiError * users[user].Gain.Linear);
                return Link.Receiver == Receiver.JointMl
                    ? Exhaust(received, channels, points)
                    : new PlainReceiver(Link, channels, points, (2 * deviation * deviation) + leaked)
                    {
                        Excess = user => CancelsWithoutPower ? 1 / PowerAmplitude(PowerOf(user)) : 1,
                    }.Decide(received, order, sent);
            }

            int[] decided = Link is Downlink ? Array.ConvertAll(all, receiver => Receive(_ => receiver)[receiver]) : Receive(user => user);
            foreach (int user in all)
            {
                int wrong = BitOperations.PopCount((uint)(tables[user].Labels[sent[user]] ^ tables[user].Labels[decided[user]]));
                double share = CountsSymbols ? Math.Min(1, wrong) : wrong / Math.Log2(points[user].Length);
                (sums[user], squares[user]) = (sums[user] + share, squares[user] + (share * share));
            }
        }

        return [.. all.Select(user => (sums[user] / trials, Math.Sqrt(squares[user] - (sums[user] * sums[user] / trials)) / trials))];
    }

    private static double Power(Complex value) => (value.Real * value.Real) + (value.Imaginary * value.Imaginary);

    private double Priority(int user, double channelPower) =>
        (Link.Order, Link is Downlink) switch
        {
            (DecodingOrder.Fixed, _) => 0,
            (DecodingOrder.Dynamic, var isDownlink) => isDownlink ? -channelPower : channelPower,
            (_, var isDownlink) => Link.Powers[user] * (isDownlink ? 1 : channelPower),
        };

    private (Complex[] Points, int[] Labels) Constellation(Modulation modulation)
    {
        var (size, across, up) = (modulation.Size, modulation.Levels, modulation.QuadratureLevels);
        Complex[] grid = [.. Enumerable.Range(0, size).Select(i => new Complex((2 * (i % across)) - across + 1, (2 * (i / across)) - up + 1))];
        double scale = Math.Sqrt(SymbolEnergy(size) / grid.Average(Power));
        return (
            [.. grid.Select(point => point * scale)],
            [.. Enumerable.Range(0, size).Select(i => Label(i % across) + (across * Label(i / across)))]
        );
    }
}
