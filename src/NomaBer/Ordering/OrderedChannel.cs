namespace NomaBer;

/// <summary>
/// One of two Rayleigh channels, given that it is the stronger (position 0) or the weaker (position 1).
/// With g_e = g_n·g_m/(g_n + g_m), the weaker power is exponential with mean g_e, and the stronger exceeds it by an
/// exponential with mean g_n.
/// </summary>
public sealed class OrderedChannel
{
    internal const int DefaultSamples = 2_000_000;

    private readonly double own,
        other,
        weaker;

    /// <summary>The channel of mean gain <paramref name="own"/> in position 0 or 1.</summary>
    public OrderedChannel(Gain own, Gain other, int position)
    {
        ArgumentNullException.ThrowIfNull(own);
        ArgumentNullException.ThrowIfNull(other);
        (this.own, this.other, Position) = (own.Linear, other.Linear, (int)Limits.CheckRange(position, 0, 1, "a position"));
        weaker = this.own * this.other / (this.own + this.other);

        // The two terms of a channel that is seldom first nearly cancel; past 1e-6 its density no longer changes.
        double first = Math.Max(1e-6, this.own / (this.own + this.other)),
            second = Math.Min(1 - 1e-6, this.other / (this.own + this.other));
        RealPart =
            position == 1
                ? new(GaussianTerm.Centred(1, weaker))
                : new(GaussianTerm.Centred(1 / first, this.own), GaussianTerm.Centred(-second / first, this.own * second));
    }

    /// <summary>0 for the stronger channel, 1 for the weaker.</summary>
    public int Position { get; }

    /// <summary>The probability of this position: g_n/(g_n + g_m) for the first.</summary>
    public double Probability => (Position == 0 ? own : other) / (own + other);

    /// <summary>The exact density of Re h: N(x; g_e) second, and [N(x; g_n) − (1−P)·N(x; g_e)]/P first.</summary>
    public GaussianMixture RealPart { get; }

    /// <summary>E|h|² given the position.</summary>
    internal double MeanPower => weaker + (Position == 0 ? own : 0);

    /// <summary>The exact density of |h|.</summary>
    public double MagnitudeDensity(double x) => Position == 0 ? SumOfTwo(x, own, weaker) : Rayleigh(x, weaker);

    /// <summary>The density of |h| as Zhang et al. print it, which has g_m (first) and g_n (second) where g_e belongs.</summary>
    public double PrintedMagnitudeDensity(double x) => Position == 0 ? SumOfTwo(x, own, other) : Rayleigh(x, own);

    /// <summary>
    /// Fits Gaussians to a histogram of samples of Re h by least squares, as Zhang et al. do. Unless told otherwise
    /// it takes their choice of three terms for the first position and one for the second.
    /// </summary>
    /// <param name="terms">1 or 3, or null for the paper's choice.</param>
    /// <param name="samples">From 1,000 to 1e9.</param>
    /// <param name="seed">Chooses the samples.</param>
    /// <param name="cancellationToken">Stops the sampling.</param>
    public GaussianFit FitRealPart(int? terms = null, int samples = DefaultSamples, long seed = 1, CancellationToken cancellationToken = default)
    {
        if (terms is not (null or 1 or 3))
        {
            throw new InvalidInputException(Invariant($"a fit of {terms} terms is not offered; give 1 or 3"));
        }

        var histogram = Sample(realPart: true, samples, seed, cancellationToken);
        return GaussianFitter.Fit(histogram, terms ?? (Position == 0 ? 3 : 1), Math.Sqrt(MeanPower), Math.Sqrt(weaker));
    }

    /// <summary>A histogram of Re h or |h|. The samples are drawn given the position, so a rare one has as many as a common one.</summary>
    internal DensityHistogram Sample(bool realPart, int samples, long seed, CancellationToken cancellation)
    {
        Limits.CheckRange(samples, 1e3, 1e9, "a number of samples");
        double reach = 3.2 * Math.Sqrt(MeanPower);
        var histogram = new DensityHistogram(realPart ? -reach : 0, reach);
        var stream = new RandomStream(RandomStream.KeyOf(Invariant($"ordered {seed} {Position} {own / other:G10}")), 0);
        using var pool = new RowPool();
        float excess = Position == 0 ? (float)own : 0;
        var power = pool.Take();
        var values = pool.Take();
        for (int left = samples; left > 0; left -= Row.Trials)
        {
            cancellation.ThrowIfCancellationRequested();
            Exponential.FillFineInTail(ref stream, power);
            Exponential.FillFineInTail(ref stream, values);
            for (int i = 0; i < Row.Length; i++)
            {
                var magnitude = Lanes.Sqrt((power[i] * (float)weaker) + (values[i] * excess));
                values[i] = magnitude * (realPart ? VectorMath.Phasor(stream.Next()).Re : Floats.One);
            }

            histogram.Add(values.Values[..Math.Min(left, Row.Trials)]);
        }

        return histogram;
    }

    /// <summary>The Rayleigh density.</summary>
    internal static double Rayleigh(double x, double meanSquare) => x > 0 ? 2 * x / meanSquare * Math.Exp(-x * x / meanSquare) : 0;

    /// <summary>2x·[exp(−x²/g) − exp(−x²/g′)]/(g − g′), in a form that holds as g′ nears g.</summary>
    private static double SumOfTwo(double x, double one, double another)
    {
        double larger = Math.Max(one, another),
            smaller = Math.Min(one, another),
            exponent = x * x * (larger - smaller) / (larger * smaller);
        return Rayleigh(x, larger) * x * x / smaller * (exponent > 0 ? -Elementary.ExpM1(-exponent) / exponent : 1);
    }
}
