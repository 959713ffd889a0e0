using System.Numerics;
using MathNet.Numerics.Distributions;

namespace NomaBer.Tests;

/// <summary>One trial of packets as it would really go: random payloads are encoded, scrambled, mapped, received, decoded and subtracted.</summary>
internal sealed class PlainPackets(Link link, double noise, Random random)
{
    private readonly Packets packets = link.Packets;
    private readonly int fades = link.Packets.Fades ?? link.Packets.BlockLength;
    private readonly int[] all = [.. Enumerable.Range(0, link.Users.Count)];
    private readonly Sender[] senders = [.. link.Users.Select(user => link.Packets.IsCoded ? new Sender(user, link.Packets) : null)];

    public void Send() => Array.ForEach(senders, sender => sender?.Send(random, () => Gaussian(link.Evm * link.Evm)));

    /// <summary>Each user's loss at a receiver.</summary>
    /// <param name="channels">By user: its known channel with its amplitude, by fade and then antenna.</param>
    /// <param name="errors">By user: the variance of the rest.</param>
    /// <param name="order">The order, unless that is sinr.</param>
    public double[] Receive(Complex[][] channels, double[] errors, int[] order)
    {
        double variance = noise + errors.Sum();
        PlainReceiver At(int fade, IEnumerable<int> cancelled)
        {
            var columns = Array.ConvertAll(channels, channel => channel[(fade * link.Antennas)..((fade + 1) * link.Antennas)]);
            var receiver = new PlainReceiver(link, columns, [.. all.Select(_ => (Complex[])[1])], variance) { Unknown = link.Evm * link.Evm * errors.Sum() };
            receiver.Order.AddRange(cancelled);
            return receiver;
        }

        double[] BySymbol(Func<int, double> ofFade) =>
            [.. Enumerable.Range(0, packets.BlockLength).GroupBy(FadeOf).SelectMany(fade => Enumerable.Repeat(ofFade(fade.Key), fade.Count()))];
        if (link.Order == DecodingOrder.Sinr)
        {
            List<int> ranked = [];
            float Capacity(int user) => (float)BySymbol(fade => At(fade, ranked).KnownSinr(user)).Sum(sinr => Math.Log2(1 + sinr));
            Array.ForEach(all, _ => ranked.Add(all.Except(ranked).MaxBy(Capacity)));
            order = [.. ranked];
        }

        double[] deviates = Array.ConvertAll(all, _ => Normal.Sample(random, 0, 1));
        var signal = packets.IsCoded ? Signal(channels, errors) : null;
        bool Passes(int user, List<int> cancelled)
        {
            if (signal is not null)
            {
                return senders[user].Decodes(Combined(user, signal, channels, variance, link.Receiver == Receiver.Linear ? [] : cancelled, At));
            }

            double[] sinrs = BySymbol(fade => At(fade, cancelled).TrueSinr(user));
            double dispersion = sinrs.Sum(sinr => (1 - Math.Pow(1 + sinr, -2)) * Math.Pow(Math.Log2(Math.E), 2));
            return sinrs.Sum(sinr => Math.Log2(1 + sinr)) + (deviates[user] * Math.Sqrt(dispersion)) >= link.Users[user].Payload;
        }

        List<int> decoded = [];
        for (int before = -1; decoded.Count > before && (before < 0 || link.Receiver == Receiver.IterativeSic);)
        {
            before = decoded.Count;
            foreach (var (position, user) in order.Index().Where(turn => !decoded.Contains(turn.Item)))
            {
                bool isTried = link.Receiver != Receiver.Sic || decoded.Count == position;
                decoded.AddRange(isTried && Passes(user, link.Receiver == Receiver.PerfectSic ? [.. order[..position]] : decoded) ? [user] : []);
            }
        }

        return Array.ConvertAll(all, user => decoded.Contains(user) ? 0.0 : 1);
    }

    private int FadeOf(int symbol) => symbol * fades / packets.BlockLength;

    private Complex Gaussian(double variance) => new Complex(Normal.Sample(random, 0, 1), Normal.Sample(random, 0, 1)) * Math.Sqrt(variance / 2);

    /// <summary>By symbol and antenna. A downlink's layers share one error.</summary>
    private Complex[][] Signal(Complex[][] channels, double[] errors)
    {
        var units = Array.ConvertAll(channels, channel => Array.ConvertAll(channel, _ => Gaussian(1)));
        Complex Heard(int user, int entry) => channels[user][entry] + (units[link is Downlink ? 0 : user][entry] * Math.Sqrt(errors[user]));
        Complex At(int symbol, int antenna) =>
            all.Aggregate(Gaussian(noise), (sum, user) => sum + (Heard(user, (FadeOf(symbol) * link.Antennas) + antenna) * senders[user].OnAir[symbol]));
        return [.. Enumerable.Range(0, packets.BlockLength).Select(symbol => Enumerable.Range(0, link.Antennas).Select(antenna => At(symbol, antenna)).ToArray())];
    }

    /// <summary>Each symbol's estimate, with the variance of both axes.</summary>
    private IEnumerable<(Complex Value, Complex Variances)> Combined(
        int user, Complex[][] signal, Complex[][] channels, double variance, List<int> cancelled, Func<int, IEnumerable<int>, PlainReceiver> at)
    {
        foreach (var fade in Enumerable.Range(0, signal.Length).GroupBy(FadeOf))
        {
            var weights = at(fade.Key, cancelled).Weights(user);
            Complex Pass(Complex[] values, int first) => weights.Index().Aggregate(Complex.Zero, (sum, each) => sum + (Complex.Conjugate(each.Item) * values[first + each.Index]));
            var responses = Array.ConvertAll(channels, channel => Pass(channel, fade.Key * link.Antennas));
            double distortion = link.Evm * link.Evm;
            double circular = ((variance + (distortion * (variance - noise))) * weights.Sum(weight => weight.Power())) + (distortion * responses.Sum(each => each.Power()));
            var variances = all.Except([user, .. cancelled]).Aggregate(new Complex(1, 1) * circular / 2, (sum, other) => sum + (link.Users[other].Modulation.Size == 2
                ? new Complex(Math.Pow(responses[other].Real, 2), Math.Pow(responses[other].Imaginary, 2))
                : new Complex(1, 1) * responses[other].Power() / 2));
            foreach (int symbol in fade)
            {
                yield return (cancelled.Aggregate(Pass(signal[symbol], 0), (rest, other) => rest - (responses[other] * senders[other].Symbols[symbol])), variances);
            }
        }
    }

    private sealed class Sender
    {
        private readonly LdpcCode code;
        private readonly PlainDecoder decoder;
        private readonly int bits;
        private readonly int iterations;

        // By label, whose first bit is the lowest.
        private readonly Complex[] points;
        private byte[] information;
        private int[] scrambler;

        public Sender(User user, Packets packets)
        {
            (bits, iterations) = (user.Modulation.BitsPerSymbol, packets.Iterations);
            code = new(user.Payload.Value, packets.BlockLength, bits, packets.HasCrc);
            decoder = new(code, packets.Decoder);
            double Level(int label, int bit) => bit >= bits ? 0 : (1 - (2 * ((label >> bit) & 1))) * (Math.Pow(2, (bits - 1 - bit) / 2) - Level(label, bit + 2));
            Complex[] grid = [.. Enumerable.Range(0, 1 << bits).Select(label => new Complex(Level(label, 0), Level(label, 1)))];
            points = Array.ConvertAll(grid, point => point / Math.Sqrt(grid.Average(each => each.Power())));
        }

        public Complex[] Symbols { get; private set; }

        public Complex[] OnAir { get; private set; }

        public void Send(Random random, Func<Complex> distortion)
        {
            byte[] payload = random.GetItems<byte>([0, 1], code.Payload);
            byte[] sent = new byte[code.SentBits];
            code.Encode(payload, sent);
            information = code.Codeword(payload)[..code.Graph.Information];
            scrambler = random.GetItems([0, 1], sent.Length);
            Symbols = [.. sent.Zip(scrambler, (bit, flip) => bit ^ flip).Chunk(bits).Select(label => points[label.Select((bit, place) => bit << place).Sum()])];
            OnAir = Array.ConvertAll(Symbols, symbol => symbol + distortion());
        }

        public bool Decodes(IEnumerable<(Complex Value, Complex Variances)> estimates)
        {
            List<double> llrs = [];
            foreach (var (value, variances) in estimates)
            {
                double[] logs = Array.ConvertAll(points, point =>
                    -((Math.Pow(value.Real - point.Real, 2) / variances.Real) + (Math.Pow(value.Imaginary - point.Imaginary, 2) / variances.Imaginary)) / 2);
                double largest = logs.Max();
                double[] sums = new double[2 * bits];
                foreach (var (label, log) in logs.Index())
                {
                    double likelihood = Math.Exp(log - largest) + 1e-30;
                    for (int bit = 0; bit < bits; bit++)
                    {
                        sums[(2 * bit) + ((label >> bit) & 1)] += likelihood;
                    }
                }

                llrs.AddRange(sums.Chunk(2).Select(pair => Math.Log(pair[0] / pair[1])));
            }

            return decoder.Run([.. llrs.Zip(scrambler, (llr, flip) => flip == 0 ? llr : -llr)]).Take(iterations)
                .Any(totals => information.Index().All(bit => totals[bit.Index] * (1 - (2 * bit.Item)) > 0));
        }
    }
}
