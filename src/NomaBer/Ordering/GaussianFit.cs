namespace NomaBer;

/// <summary>A mixture fitted to samples, with the 95% bounds of its coefficients.</summary>
public sealed class GaussianFit
{
    internal GaussianFit(GaussianMixture mixture, GaussianTerm[] low, GaussianTerm[] high, bool converged, DensityHistogram histogram) =>
        (Mixture, Low, High, Converged, Histogram) = (mixture, low, high, converged, histogram);

    /// <summary>The fitted density.</summary>
    public GaussianMixture Mixture { get; }

    /// <summary>The lower bound of each coefficient. Three terms are more than the density has, so theirs are wide.</summary>
    public IReadOnlyList<GaussianTerm> Low { get; }

    /// <summary>The upper bound of each coefficient.</summary>
    public IReadOnlyList<GaussianTerm> High { get; }

    /// <summary>Whether the search settled. If not, the mixture is only the best one that it met.</summary>
    public bool Converged { get; }

    internal DensityHistogram Histogram { get; }
}
