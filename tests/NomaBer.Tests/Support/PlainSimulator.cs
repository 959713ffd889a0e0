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
        Complex[][] ByAntenna() => Array.ConvertAll(all, _ => new Complex[Link.Antennas]);
        var (known, errors, channels, received) = (ByAntenna(), ByAntenna(), ByAntenna(), new Complex[Link.Antennas]);
        var (order, sent, decided) = (new int[all.Length], new int[all.Length], new int[all.Length]);
        var (keys, powers) = (new (float, int)[all.Length], new double[all.Length]);
        double[] gains = [.. users.Select(user => user.Gain.Linear)];
        double[] energies = [.. points.Select(table => SymbolEnergy(table.Length))];
        double[] knownAmplitudes = Array.ConvertAll(gains, gain => GainAmplitude(gain * (1 - Link.CsiError)));
        Func<int, double> excess = user => CancelsWithoutPower ? 1 / PowerAmplitude(powers[user]) : 1;

        // What one receiver decides. On the downlink every signal reaches it through its own channel.
        int[] Receive(int? own)
        {
            double variance = 2 * deviation * deviation;
            for (int antenna = 0; antenna < received.Length; antenna++)
            {
                received[antenna] = Gaussian(deviation);
            }

            foreach (int user in Link.CsiError > 0 ? all : [])
            {
                variance += powers[user] * energies[user] * Link.CsiError * gains[user];
                for (int antenna = 0; antenna < received.Length; antenna++)
                {
                    errors[user][antenna] = Gaussian(Math.Sqrt(Link.CsiError * gains[user] / 2));
                }
            }

            foreach (int user in all)
            {
                double amplitude = PowerAmplitude(powers[user]);
                for (int antenna = 0; antenna < received.Length; antenna++)
                {
                    channels[user][antenna] = known[own ?? user][antenna] * amplitude;
                    received[antenna] += (channels[user][antenna] + (amplitude * errors[own ?? user][antenna])) * points[user][sent[user]];
                }
            }

            return Link.Receiver == Receiver.JointMl
                ? Exhaust(received, channels, points)
                : new PlainReceiver(Link, channels, points, variance) { Excess = excess }.Decide(received, order, sent);
        }

        for (int trial = 0; trial < trials; trial++)
        {
            foreach (int user in all)
            {
                double total = 0;
                for (int antenna = 0; antenna < Link.Antennas; antenna++)
                {
                    known[user][antenna] = Fade(user) * knownAmplitudes[user];
                    total += Power(known[user][antenna]);
                }

                // Keys that only rounding parts go as listed.
                keys[user] = (-(float)Priority(user, total), user);
            }

            Array.Sort(keys);
            foreach (int position in all)
            {
                int user = order[position] = keys[position].Item2;
                powers[user] = Link.Powers[Link.Order == DecodingOrder.Dynamic ? position : user];
                sent[position] = random.Next(points[position].Length);
            }

            foreach (int receiver in Link is Downlink ? all : [])
            {
                decided[receiver] = Receive(receiver)[receiver];
            }

            decided = Link is Downlink ? decided : Receive(null);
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
