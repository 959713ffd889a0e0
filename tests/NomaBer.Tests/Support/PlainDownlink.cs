using System.Numerics;

namespace NomaBer.Tests;

/// <summary>
/// A downlink's rates by brute force, for Gamma laws. It runs the receiver once in every stretch between the places where a
/// decision could change, and integrates over the fade on a fixed grid. Under the dynamic order it takes up to three users.
/// </summary>
internal sealed class PlainDownlink(Link link, double ebN0Db, Metric metric)
{
    private readonly double n0 = Math.Pow(10, -ebN0Db / 10);
    private readonly int[] all = [.. Enumerable.Range(0, link.Users.Count)];

    public double Rate(int user)
    {
        int[][] orders = link.Order == DecodingOrder.Dynamic
            ? [.. Permutations(all)]
            : [[.. all.OrderByDescending(other => link.Order == DecodingOrder.Fixed ? 0 : link.Powers[other])]];
        double least = Math.Min(n0, all.Min(Mean)) * 1e-14;
        return orders.Sum(order =>
        {
            var given = GivenTheFade(order, Array.IndexOf(order, user));
            double Term(double x) => x * Density(user, x) * (orders.Length > 1 ? Ranks(order, user, x) : 1) * given(x);
            return link.Users[user].Fading == Fading.Awgn
                ? given(Mean(user))
                : Textbook.Integral(log => Term(Math.Exp(log)), Math.Log(least), Math.Log(80 * Mean(user)), panels: 24);
        });
    }

    private static IEnumerable<int[]> Permutations(int[] items) =>
        items.Length == 1 ? [items] : items.SelectMany(first => Permutations([.. items.Except([first])]).Select(rest => (int[])[first, .. rest]));

    private static double[][] Combinations(IEnumerable<double[]> choices) =>
        choices.Aggregate<double[], double[][]>([[]], (sofar, next) => [.. sofar.SelectMany(_ => next, (start, value) => (double[])[.. start, value])]);

    private double Mean(int user) => link.Antennas * link.Users[user].Gain.Linear * (1 - link.CsiError);

    private double Shape(int user) => link.Antennas * link.Users[user].Fading.GammaShape.Value;

    private double Density(int user, double x) => MathNet.Numerics.Distributions.Gamma.PDF(Shape(user), Shape(user) / Mean(user), x);

    private double Beyond(int user, double x, bool isBelow) =>
        isBelow
            ? MathNet.Numerics.SpecialFunctions.GammaLowerRegularized(Shape(user), x * Shape(user) / Mean(user))
            : MathNet.Numerics.SpecialFunctions.GammaUpperRegularized(Shape(user), x * Shape(user) / Mean(user));

    /// <summary>The probability of an order, weakest first, given one user's fade.</summary>
    private double Ranks(int[] order, int user, double x)
    {
        double Side(int[] outwards, bool isBelow) =>
            outwards switch
            {
                [] => 1,
                [var one] => Beyond(one, x, isBelow),
                _ => Textbook.Integral(
                    log => Math.Exp(log) * Density(outwards[0], Math.Exp(log)) * Beyond(outwards[1], Math.Exp(log), isBelow),
                    isBelow ? Math.Log(Math.Min(x, Mean(outwards[0]))) - 24 : Math.Log(x),
                    isBelow ? Math.Log(x) : Math.Log(x + (80 * Mean(outwards[0]))),
                    panels: 10
                ),
            };
        int position = Array.IndexOf(order, user);
        return Side([.. order[..position].Reverse()], isBelow: true) * Side(order[(position + 1)..], isBelow: false);
    }

    private Func<double, double> GivenTheFade(int[] order, int position)
    {
        var own = link.Users[order[position]];
        double[][] Layers(Func<Modulation, int> count) =>
        [
            .. order.Select((user, place) =>
            {
                var modulation = link.Users[user].Modulation;
                double energy = Constellation.Points(modulation).Average(point => (point.X * point.X) + (point.Y * point.Y));
                double scale = Math.Sqrt(link.Powers[link.Order == DecodingOrder.Dynamic ? place : user] * modulation.BitsPerSymbol / energy);
                return Enumerable.Range(0, count(modulation)).Select(level => scale * ((2 * level) - count(modulation) + 1)).ToArray();
            }),
        ];
        var across = Outcomes(Layers(modulation => modulation.Levels), position);
        var up = Outcomes(Layers(modulation => modulation.QuadratureLevels), position);
        double Errors((double From, double To, int Bits)[] stretches, double deviation) =>
            stretches.Sum(stretch =>
                (metric == Metric.Ber ? stretch.Bits : 1)
                * (stretch.To > -stretch.From
                    ? Textbook.Q(stretch.From / deviation) - Textbook.Q(stretch.To / deviation)
                    : Textbook.Q(-stretch.To / deviation) - Textbook.Q(-stretch.From / deviation))
            );
        double Both(double one, double other) => metric == Metric.Ber ? (one + other) / own.Modulation.BitsPerSymbol : one + other - (one * other);
        double Deviation(double x, double power) => Math.Sqrt((n0 + (link.CsiError * own.Gain.Linear * power)) / (2 * x));
        return x => link.CsiError == 0
            ? Both(across.Average(sent => Errors(sent.Wrong, Deviation(x, 0))), up.Average(sent => Errors(sent.Wrong, Deviation(x, 0))))
            : (
                from re in across
                from im in up
                let deviation = Deviation(x, (re.Sum * re.Sum) + (im.Sum * im.Sum))
                select Both(Errors(re.Wrong, deviation), Errors(im.Wrong, deviation))
            ).Average();
    }

    /// <summary>For each sum that is sent on an axis, the stretches of the noise that make the decision wrong.</summary>
    private (double Sum, (double From, double To, int Bits)[] Wrong)[] Outcomes(double[][] layers, int position)
    {
        double[][] symbols = Combinations(layers);
        double[] sums = [.. symbols.Select(symbol => symbol.Sum()).Order()];
        var middles = link.Receiver == Receiver.JointMl
            ? sums.Zip(sums.Skip(1), (sum, next) => (sum + next) / 2)
            : from layer in Enumerable.Range(0, position + 1)
              from before in Combinations(layers[..layer])
              from middle in layers[layer].Zip(layers[layer].Skip(1), (level, next) => (level + next) / 2)
              from cut in (double[])[middle, before.Sum() + middle]
              select cut;
        double[] cuts = [-1e9, .. middles.Distinct().Order(), 1e9];
        double Decide(double received, double[] sent)
        {
            for (int layer = 0; layer < position && link.Receiver is Receiver.Sic or Receiver.PerfectSic; layer++)
            {
                received -= link.Receiver == Receiver.PerfectSic ? sent[layer] : layers[layer].MinBy(level => Math.Abs(received - level));
            }

            return link.Receiver == Receiver.JointMl
                ? symbols.MinBy(symbol => Math.Abs(received - symbol.Sum()))[position]
                : layers[position].MinBy(level => Math.Abs(received - level));
        }

        static int Gray(int level) => level ^ (level >> 1);
        int Label(double value) => Gray(Array.IndexOf(layers[position], value));
        (double From, double To, int Bits)[] Wrong(double[] sent) =>
        [
            .. from stretch in cuts.Zip(cuts.Skip(1))
            let bits = BitOperations.PopCount((uint)(Label(sent[position]) ^ Label(Decide(Within(stretch), sent))))
            where bits > 0
            select (stretch.First - sent.Sum(), stretch.Second - sent.Sum(), bits),
        ];
        return Array.ConvertAll(symbols, sent => (sent.Sum(), Wrong(sent)));
    }

    private static double Within((double From, double To) stretch) =>
        stretch.From == -1e9 ? Math.Min(0, stretch.To - 1) : stretch.To == 1e9 ? stretch.From + 1 : (stretch.From + stretch.To) / 2;
}
