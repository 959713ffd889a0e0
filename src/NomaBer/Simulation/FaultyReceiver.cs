using System.Numerics;

namespace NomaBer;

/// <summary>What a <see cref="FaultyReceiver"/> does wrong.</summary>
internal enum ReceiverFault
{
    /// <summary>It subtracts h·x where √p·h·x belongs.</summary>
    CancelsWithoutPower,

    /// <summary>Its symbols have unit energy, and its slicer expects ±1, ±3, ….</summary>
    SlicesOnGrid,

    /// <summary>The same, and it subtracts those levels too.</summary>
    SlicesAndCancelsOnGrid,

    /// <summary>Its slicer's input is not divided by √p.</summary>
    SlicesWithoutPower,

    /// <summary>Its slicer's input keeps the channel's phase.</summary>
    KeepsPhase,
}

/// <summary>A receiver with a mistake that a check of someone's curve must be able to make. No link behaves like it, so it has a plain loop of its own.</summary>
internal static class FaultyReceiver
{
    public static Coverage Coverage { get; } =
        Coverage.OfErrors()
            .Fading(Kinds.Independent)
            .Orders(DecodingOrder.Dynamic, DecodingOrder.Fixed, DecodingOrder.ReceivedPower)
            .Receivers(Receiver.Sic);

    /// <summary>Each user's rate, with a 95% interval. The trials fill whole rows.</summary>
    public static Estimate[] Run(ReceiverFault fault, Link link, Metric metric, Noise noise, int trials, CancellationToken cancellation)
    {
        using var pool = new RowPool();
        var key = RandomStream.KeyOf(Invariant($"unscaled {noise.Db}"));
        var random = new BufferedRandom(pool) { Stream = new(key, 0) };
        var fading = new RandomStream(key, 1);
        int users = link.Users.Count;
        var fades = pool.Take(users);
        double deviation = Math.Sqrt(noise.N0);
        double[] spacings = [.. link.Users.Select(user => user.Modulation.HalfSpacing(noise.Unit))];
        double[] units = [.. link.Users.Select(user => fault is ReceiverFault.SlicesOnGrid or ReceiverFault.SlicesAndCancelsOnGrid ? user.Modulation.HalfSpacing(SnrUnit.EsN0) : 1)];
        double[] keys = new double[users];
        double[] amplitudes = new double[users];
        double[] sums = new double[users];
        int[] order = new int[users];
        var channels = new Complex[users];
        var sent = new (int Across, int Up)[users];
        Complex Point(int user, (int Across, int Up) levels) =>
            spacings[user] * new Complex((2 * levels.Across) + 1 - link.Users[user].Modulation.Levels, (2 * levels.Up) + 1 - link.Users[user].Modulation.QuadratureLevels);

        // The receiver that hears every layer through one user's channel counts only that user.
        void Receive(int? only)
        {
            var rest = deviation * random.Gaussian();
            for (int user = 0; user < users; user++)
            {
                rest += channels[only ?? user] * amplitudes[user] * Point(user, sent[user]);
            }

            foreach (int user in order)
            {
                var modulation = link.Users[user].Modulation;
                var known = fault == ReceiverFault.KeepsPhase ? channels[only ?? user].Magnitude : channels[only ?? user];
                var seen = rest * units[user] / (known * (fault == ReceiverFault.SlicesWithoutPower ? 1 : amplitudes[user]) * spacings[user]);
                var decided = (Across: Level(seen.Real, modulation.Levels), Up: Level(seen.Imaginary, modulation.QuadratureLevels));
                int wrong = WrongBits(decided.Across, sent[user].Across) + WrongBits(decided.Up, sent[user].Up);
                sums[user] += (only ?? user) != user ? 0 : metric == Metric.Ser ? Math.Min(1, wrong) : (double)wrong / modulation.BitsPerSymbol;
                double scale = fault == ReceiverFault.CancelsWithoutPower ? 1 : amplitudes[user] / (fault == ReceiverFault.SlicesAndCancelsOnGrid ? units[user] : 1);
                rest -= known * scale * Point(user, decided);
            }
        }

        for (int trial = 0; trial < trials; trial++)
        {
            for (int user = 0; user < users; user++)
            {
                if (trial % Row.Trials == 0)
                {
                    cancellation.ThrowIfCancellationRequested();
                    link.Users[user].Fading.Draw(ref fading, fades[user]);
                }

                double gain = link.Users[user].Gain.Linear * Math.Max(1e-30, fades[user].Values[trial % Row.Trials]);
                channels[user] = Math.Sqrt(gain) * random.Phasor();
                sent[user] = (random.Below(link.Users[user].Modulation.Levels), random.Below(link.Users[user].Modulation.QuadratureLevels));
                order[user] = user;
                keys[user] = link.Order == DecodingOrder.Fixed ? user
                    : link.PowersByPosition ? (link is Downlink ? gain : -gain)
                    : -link.Powers[user] * (link is Downlink ? 1 : gain);

                // Keys that only rounding parts go as listed.
                keys[user] += Math.Abs(keys[user]) * user * 1e-12;
            }

            Array.Sort(keys, order);
            for (int position = 0; position < users; position++)
            {
                amplitudes[order[position]] = Math.Sqrt(link.Powers[link.PowersByPosition ? position : order[position]]);
            }

            for (int receiver = 0; receiver < (link is Downlink ? users : 1); receiver++)
            {
                Receive(link is Downlink ? receiver : null);
            }
        }

        // A trial adds at most 1, so the variance of the sum is at most the sum.
        return Array.ConvertAll(sums, sum => new Estimate(sum / trials, sum > 0 ? RateStatus.Ok : RateStatus.NoErrors)
        {
            Low = Math.Max(0, sum - (2 * Math.Sqrt(sum))) / trials,
            High = (sum + (2 * Math.Sqrt(sum)) + 3.7) / trials,
            Trials = trials,
        });
    }

    private static int Level(double value, int levels) => (int)Math.Clamp(Math.Floor((value + levels) / 2), 0, levels - 1);

    private static int WrongBits(int one, int other) => BitOperations.PopCount((uint)(one ^ (one >> 1) ^ other ^ (other >> 1)));
}
