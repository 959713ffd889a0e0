namespace NomaBer;

/// <summary>
/// The law of the logarithm of a ring's gain. Its density jumps at the edges, and can be infinite at a disc's centre, so it is
/// integrated over the place's odds, whose law is smooth.
/// </summary>
internal sealed class RingLaw : LogLaw
{
    // The gain is analytic within 2π/η of the real odds, which allows steps this long. Past these odds an edge is reached within rounding.
    private const double LongestStep = 1.5;
    private const int EdgeSteps = 20;

    // Cuts that are closer than this are one.
    private const double Rounding = 1e-12;

    private static readonly Lazy<LogLaw> Logistic = new(() =>
        new TabulatedLaw(odds => -Math.Abs(odds) - (2 * Elementary.LogP1(Math.Exp(-Math.Abs(odds)))), 0, 2)
    );

    private readonly Shape shape;
    private readonly LogLaw odds;

    public RingLaw(Ring ring)
        : this(new Shape(ring), OfOdds) { }

    private RingLaw(Shape shape, LogLaw odds)
    {
        this.shape = shape;
        this.odds = odds;
        var even = Enumerable.Range(-EdgeSteps, (2 * EdgeSteps) + 1).Select(step => step * LongestStep);
        Steps = [.. odds.Cuts.Union(even.Where(step => step > odds.Cuts[0] && step < odds.Cuts[^1])).Order()];
        List<double> cuts = [shape.LogGain(Steps[0])];
        double last = shape.LogGain(Steps[^1]);

        // The bounded law is so flat at a disc's centre that each step comes many times nearer to its top.
        var nearTop = Enumerable.Range(0, EdgeSteps).Select(step => last - Math.ScaleB(1, -2 * step));
        foreach (double value in Steps.Select(shape.LogGain).Concat(shape.IsBounded ? nearTop : []).Order())
        {
            cuts.AddRange(Math.Min(value - cuts[^1], last - value) > Rounding ? [value] : []);
        }

        Cuts = [.. cuts, last];
    }

    /// <summary>The law of the odds of a uniform value.</summary>
    public static LogLaw OfOdds => Logistic.Value;

    public override double[] Cuts { get; }

    public override double[] Steps { get; }

    public override double Floor => odds.Floor;

    public override bool HasEdges => true;

    public override double LogDensity(double value) =>
        value < Cuts[0] || value > Cuts[^1]
            ? double.NegativeInfinity
            : odds.LogDensity(StepOf(value)) - shape.LogSlope(StepOf(value));

    public override (double Below, double Above) Tails(double value) =>
        value <= Cuts[0] ? (0, 1)
        : value >= Cuts[^1] ? (1, 0)
        : odds.Tails(StepOf(value));

    public override double Quantile(double logOdds) => shape.LogGain(odds.Quantile(logOdds));

    public override (double Value, double LogDensity) AtStep(double step) => (shape.LogGain(step), odds.LogDensity(step));

    public override double StepOf(double value) => Math.Clamp(shape.OddsOf(value), Steps[0], Steps[^1]);

    public override LogLaw Ranked(int rank, int count) => new RingLaw(shape, odds.Ranked(rank, count));

    /// <summary>The gain as a function of the odds, and back.</summary>
    internal sealed class Shape(Ring ring)
    {
        private readonly double half = ring.Loss.Exponent / 2;
        private readonly double nearest = ring.Nearest;
        private readonly double span = ring.Span;
        private readonly double flat = ring.Flat;
        private readonly double falling = ring.Falling;

        public bool IsBounded => flat > 0;

        public double LogGain(double odds)
        {
            double logPath = half * Math.Log(Square(odds));
            return flat == 0 ? -logPath : -Math.Log(flat + (falling * Math.Exp(logPath)));
        }

        public double OddsOf(double logGain)
        {
            double logPath = flat == 0 ? -logGain : Math.Log(Math.Max(0, Math.Exp(-logGain) - flat) / falling);
            double inside = Math.Clamp((Math.Exp(logPath / half) - nearest) / span, 0, 1);
            return Math.Log((1 - inside) / inside);
        }

        /// <summary>ln of the derivative of <see cref="LogGain"/>.</summary>
        public double LogSlope(double odds)
        {
            double logSquare = Math.Log(Square(odds));
            double logLogistic = -Math.Abs(odds) - (2 * Elementary.LogP1(Math.Exp(-Math.Abs(odds))));
            return Math.Log(half * span * falling) + logLogistic + ((half - 1) * logSquare) + LogGain(odds);
        }

        private double Square(double odds) => nearest + (span / (1 + Math.Exp(odds)));
    }
}
