namespace NomaBer.Benchmarks;

/// <summary>The random choices from which settings are made.</summary>
internal abstract class SeededSettings(int seed)
{
    protected static DecodingOrder[] OfBothLinks { get; } = [DecodingOrder.Dynamic, DecodingOrder.Fixed, DecodingOrder.ReceivedPower];

    protected Random Random { get; } = new(seed);

    /// <summary>The highest SNR up to a limit at which the least rate is still above a target, by bisection on rough runs. They judge nothing.</summary>
    protected static Noise Reaching(Link link, Metric metric, double target, double high)
    {
        var rough = new ImportanceMethod { Metric = metric, Trials = 512, Threads = 1 };
        var unit = Quantity.Of(metric).HasEbN0 ? SnrUnit.EbN0 : SnrUnit.EsN0;
        double low = -20;
        while (high - low > 1)
        {
            var noise = Noise.From(Math.Round((low + high) / 2, 1), unit);
            bool above = rough.WhyNotCovered(link, noise) is null && rough.Compute(link, noise).Users.Min(rate => rate.Estimate.Known) > target;
            (low, high) = above ? (noise.Db, high) : (low, noise.Db);
        }

        return Noise.From(low, unit);
    }

    protected T Pick<T>(params T[] choices) => choices[Random.Next(choices.Length)];

    protected double Between(double low, double high) => double.Lerp(low, high, Random.NextDouble());

    protected Fading AnyFading() =>
        Pick(Fading.Rayleigh, Fading.Nakagami(Pick(0.5, 0.8, 1.5, 2.5, 6, 30)), Fading.Rician(Pick(1, 5, 20, 100, 1000)));
}
