namespace NomaBer;

/// <summary>A density written as Σ a·exp(−(x−b)²/c²).</summary>
public sealed class GaussianMixture
{
    /// <summary>A mixture of one or more terms, each finite and of positive width.</summary>
    public GaussianMixture(params IEnumerable<GaussianTerm> terms)
    {
        Terms = [.. terms];
        if (Terms.Count == 0 || Terms.Any(term => !(term.C > 0 && double.IsFinite(term.A + term.B + term.C))))
        {
            throw new InvalidInputException(
                $"the terms [{string.Join(", ", Terms)}] are not a mixture; give one or more, each finite and with c > 0"
            );
        }
    }

    /// <summary>The terms.</summary>
    public IReadOnlyList<GaussianTerm> Terms { get; }

    /// <summary>The sum of the terms at x.</summary>
    public double Density(double x) => Terms.Sum(term => term.At(x));
}
