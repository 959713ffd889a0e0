namespace NomaBer;

/// <summary>
/// The interval of a rate over a user's own draws, which stand for a law. Trials that share a draw are not independent: with m_i of
/// them on draw i, their sum has the variance n·V + Σ m_i(m_i − 1)·B. V is that of one trial, and B that of the draws' own rates, which
/// the products of neighbouring trials estimate. The upper end allows for one more draw on which everything errs.
/// </summary>
internal sealed class DrawInterval(GammaInterval interval, int draws, double precision)
{
    // Trials whose own error is this share of the precision add about a twentieth to the width.
    private const double MinorShare = 1.0 / 3;

    // Nor are trials needed once their error is this share of the width that the draws leave.
    private const double NegligibleShare = 0.01;

    /// <param name="moments">The errors of all trials.</param>
    /// <param name="products">The sum over the pairs of the product of their errors.</param>
    /// <param name="trials">The trials.</param>
    /// <param name="units">The most errors of one.</param>
    public Bounds Around(Moments moments, double products, long trials, int units)
    {
        var (passes, more) = Math.DivRem(trials / 2, draws);
        static double Sharing(double onADraw) => onADraw * (onADraw - 1);
        double sharing = (more * Sharing((2.0 * passes) + 2)) + ((draws - more) * Sharing(2.0 * passes));
        double mean = moments.Sum / trials;
        double square = Math.Max(mean * mean, products / Math.Max(1, trials / 2));
        double between = Math.Max(square - (mean * mean), square / draws);
        double variance = GammaInterval.VarianceOf(moments, trials) + (sharing * between);
        var (low, high) = interval.Around(moments.Sum, variance, units * Math.Max(1, 2.0 * (passes + Math.Sign(more))));

        // The upper half-widths for one trial: with endless trials, and if the draws were the whole law.
        double ofDraws = (interval.Around(mean * draws, between * draws, units).High / draws) - mean;
        double ofTrials = (interval.Around(moments, trials, units).High / trials) - mean;
        double asked = precision * mean;
        double enough = ofDraws > asked ? Math.Max(asked, NegligibleShare * ofDraws) : MinorShare * asked;
        double shortfall = Math.Min(((high / trials) - mean) / asked, ofTrials / enough);
        return new(low, high, shortfall, ofDraws > ofTrials && (ofDraws > asked || ofTrials <= enough));
    }

    /// <summary>Bounds on the expected sum. No more trials are needed from a shortfall of 1 down.</summary>
    public readonly record struct Bounds(double Low, double High, double Shortfall, bool LacksDraws);
}
