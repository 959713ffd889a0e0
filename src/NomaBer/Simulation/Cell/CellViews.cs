namespace NomaBer;

/// <summary>A cell's mean gains, for a table and a picture.</summary>
internal static class CellViews
{
    /// <summary>Each user's mean gain in dB over some rows of drops, in ascending order.</summary>
    public static double[][] MeanGainsDb(Link link, int rows, long seed, CancellationToken cancellation)
    {
        var listed = link with { Order = DecodingOrder.Fixed, Receiver = Receiver.Sic, PowerRule = PowerRule.Fixed };
        var scaled = new ScaledLink(listed, Noise.ForWeakest(link, SnrUnit.EsN0, 0), Metric.Rate);
        using var pool = new RowPool();
        var drop = new Drop(scaled, pool, needsMeans: true);
        Row[][] fades = [.. link.Users.Select(_ => pool.Take(1))];
        double[][] gains = [.. link.Users.Select(_ => new double[rows * Row.Trials])];
        var stream = new RandomStream(RandomStream.KeyOf(Invariant($"cell {seed}")), 0);
        for (int row = 0; row < rows; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            drop.Draw(ref stream, fades);
            foreach (var (user, each) in scaled.Model.Users.Index())
            {
                for (int trial = 0; trial < Row.Trials; trial++)
                {
                    gains[user][(row * Row.Trials) + trial] = Decibel.FromLinear(
                        each.Gain.Linear * drop.Means[user].Values[trial]
                    );
                }
            }
        }

        Array.ForEach(gains, Array.Sort);
        return gains;
    }

    /// <summary>One drop: for each channel, its share of the way through its ring's area, its angle, and the user that it serves.</summary>
    public static (double Inside, double Angle, int? User)[] OneDrop(Link link, long seed)
    {
        using var pool = new RowPool();
        var key = RandomStream.KeyOf(Invariant($"drop {seed}"));
        var random = new BufferedRandom(pool) { Stream = new(key, 0) };
        var stream = new RandomStream(key, 1);
        var fades = pool.Take();
        (double Inside, double Angle, double Key) Draw(ChannelLaw law)
        {
            double inside = random.Uniform();
            double log =
                (law.Gain.Ring?.LogGain(Math.Log((1 - inside) / inside)) ?? 0)
                + (law.Gain.ShadowingNepers * random.Normal());
            law.Fading.Draw(ref stream, fades);
            double fade = link.Pool?.By == RankBy.Channel ? fades.Values[..link.Antennas].ToArray().Sum() : 1;
            return (inside, Math.Tau * random.Uniform(), law.Gain.Linear * Math.Exp(log) * fade);
        }

        var drawn = (link.Pool?.Members ?? link.Channels).Select(Draw).ToList();
        int[] upwards = [.. drawn.Index().OrderBy(member => member.Item.Key).Select(member => member.Index)];
        List<int> served = [.. link.Users.Select((user, index) => user.Rank is { } rank ? upwards[rank - 1] : index)];
        return
        [
            .. drawn.Select(
                (member, index) =>
                    (member.Inside, member.Angle, served.Contains(index) ? served.IndexOf(index) : (int?)null)
            ),
        ];
    }
}
