using MathNet.Numerics.RootFinding;

namespace NomaBer;

/// <summary>The law of one user's power x = r², in the units of <see cref="ScaledLink"/>. Each probability keeps its relative precision.</summary>
internal sealed class PowerLaw
{
    // A tail this many nats down holds nothing that a double can.
    private const double TailNats = 750;

    // Every density of ln x falls at least as √x below the lowest cut, and this leaves 1e-15 of it.
    private const double LowestNats = 70;

    // Where a panel starts, in standard deviations from the mean.
    private static readonly double[] Deviations = [-34, -21, -13, -8, -5, -3, -1.5, 0, 1.5, 3, 5, 8, 13, 21, 34];

    // Null without fading.
    private readonly GammaMixture? law;
    private readonly double mean;

    // In a cell: the law of ln(x/unit). Only the distribution function and its inverse read it.
    private readonly LogLaw? cell;
    private readonly double unit;

    public PowerLaw(ScaledLink link, int user)
    {
        var fading = link.Model.Users[user].Fading;
        cell = ChannelLaws.Of(link.Model, user);
        unit = link.Strengths[user] * ChannelLaws.Unit(fading, link.Antennas);
        law = fading.HasDensity ? fading.TotalPower(link.Antennas).Scaled(link.Strengths[user]) : null;

        // A power that rounding alone puts below a threshold is on it.
        mean = law?.Mean ?? (link.Antennas * link.Strengths[user] * (1 + SinrModel.Slack));
        double spread = law?.Spread ?? 0;
        double highest = mean * (1 + (Math.Sqrt(4 * TailNats) * spread) + (TailNats * spread * spread));
        Landmarks = [.. Deviations.Select(deviations => Math.Min(highest, mean * Math.Exp(deviations * spread))).Append(highest).Distinct()];
    }

    /// <summary>Ascending powers between which the law is smooth. It has no mass above the last.</summary>
    public double[] Landmarks { get; }

    /// <summary>The steepest that the logarithm of its density or its tails can be in ln x.</summary>
    public double Steepness => law is null ? 0 : TailNats + law.Shape + law.Noncentrality;

    /// <summary>ln E exp(−s·x).</summary>
    public double LogTransform(double s) => law?.LogTransform(s) ?? (-s * mean);

    /// <summary>P(x &lt; level).</summary>
    public double Below(double level) => cell?.Tails(Math.Log(level / unit)).Below ?? At(level).Below;

    /// <summary>P(x ≥ level).</summary>
    public double Above(double level) => At(level).Above;

    /// <summary>The level below which x lies with a probability. For 1 it is the highest that x can be.</summary>
    public double Quantile(double probability)
    {
        if (cell is not null)
        {
            return unit * Math.Exp(cell.Quantile(Math.Log(probability / (1 - probability))));
        }

        double high = Math.Log(Landmarks[^1]);
        double low = high - (TailNats / 2);
        double Excess(double logLevel) => Math.Log(Math.Max(double.Epsilon, Below(Math.Exp(logLevel))) / probability);
        return law is null || probability >= 1 ? Landmarks[^1]
            : Excess(low) >= 0 ? Math.Exp(low)
            : Math.Exp(Brent.FindRoot(Excess, low, high + 1, accuracy: 1e-11, maxIterations: 200));
    }

    /// <summary>P(start ≤ x &lt; start + width). A narrow band is integrated, since the difference of its ends would cancel.</summary>
    public double Within(double start, double width)
    {
        if (width <= 0)
        {
            return 0;
        }

        if (law is not null && width * (1 + law.Shape + law.Noncentrality + (law.Rate * start)) < 0.1 * start)
        {
            double Density(double share) => At(start + (share * width)).LogScaleDensity / (start + (share * width));
            double offset = Math.Sqrt(0.15);
            return width * ((5 * (Density(0.5 - offset) + Density(0.5 + offset))) + (8 * Density(0.5))) / 18;
        }

        return Math.Max(0, start < mean ? Below(start + width) - Below(start) : Above(start) - Above(start + width));
    }

    /// <summary>The mean of a function of x.</summary>
    /// <param name="function">A probability.</param>
    /// <param name="cuts">Powers between which it is smooth.</param>
    /// <param name="tolerance">The relative error allowed.</param>
    public Bounded Average(Func<double, double> function, IEnumerable<double> cuts, double tolerance)
    {
        if (law is null)
        {
            double only = function(mean);
            return new(only, 1e-9 * only);
        }

        Bounded Integrand(double logPower) =>
            At(Math.Exp(logPower)).LogScaleDensity is > 0 and var density ? new(density * function(Math.Exp(logPower))) : default;
        double[] logs = [.. cuts.Where(cut => cut > 0 && cut < Landmarks[^1]).Concat(Landmarks).Select(cut => Math.Log(cut)).Distinct().Order()];
        var quadrature = new Quadrature();
        quadrature.Add(Integrand, [logs[0] - LowestNats, logs[0] - (LowestNats / 8), .. logs]);
        return quadrature.Refine(tolerance / 2);
    }

    private (double Below, double Above, double LogScaleDensity) At(double level) =>
        law is null ? (mean < level ? (1, 0, 0) : (0, 1, 0))
        : level <= 0 ? (0, 1, 0)
        : level >= Landmarks[^1] ? (1, 0, 0)
        : law.At(level);
}
