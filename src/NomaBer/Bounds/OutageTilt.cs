namespace NomaBer;

/// <summary>
/// Chernoff's bound on a stage's failing after maximum-ratio combining, for one λ. With the received energies E,
/// stage k fails when E_k/t &lt; σ² + Σ w_j·E_j·c_j, where t is its threshold, w_j the share that it hears, and c_j the squared cosine
/// between two channels. That has at most the probability exp(λ·(σ² − E_k/t))·Π E exp(λ·w_j·E_j·c_j).
/// </summary>
/// <remarks>
/// An interferer's direction is drawn from the angular Gaussian law, whose density is (1 − q)·(1 − q·c)^−A over the sphere. Its
/// factor is then the most that exp(κ·c) over that density can be, at the q that makes this least.
/// </remarks>
internal sealed class OutageTilt(LinkLaws laws, OutageStages stages, double lambda) : Tilt(laws, lambda)
{
    private readonly LinkLaws laws = laws;
    private readonly double lambda = lambda;

    /// <summary>The 1 − q of an interferer's direction.</summary>
    public double Remainder(Role role, int user, int position, double norm) => Lean(role, user, position, norm).Remainder;

    protected override double[] Tabulate(Role role, int user, int position)
    {
        double slope = stages.Energy(position) / stages.Threshold(user);
        var law = laws.Norms[user];
        double variance = stages.Variance(role, user, position);
        double Failing(double norm) => lambda * (variance - (slope * law.Actual(norm) * law.Actual(norm)));
        return role != Role.Erring ? laws.Grid.Tabulate(norm => (lambda * variance) + Lean(role, user, position, law.Actual(norm)).LogFactor)
            : OutageStages.ReachesMaximumRatio(laws.Link.Model, position) ? Array.ConvertAll(laws.Grid.Nodes, Failing)
            : Array.ConvertAll(laws.Grid.Nodes, _ => double.PositiveInfinity);
    }

    /// <summary>1 − q, and ln of the factor. Where a direction's own law does better, which only takes c ≤ 1, q is 0.</summary>
    private (double Remainder, double LogFactor) Lean(Role role, int user, int position, double norm)
    {
        int antennas = laws.Link.Antennas;
        double kappa = lambda * stages.Energy(position) * norm * norm * (role == Role.Earlier ? laws.Link.Model.EarlierShare : 1);
        if (antennas == 1 || kappa == 0)
        {
            return (1, kappa);
        }

        // The least is where (κ − A·q)·(1 − q) = q², and there the worst c has 1 − q·c = A·q/κ.
        double root = Math.Sqrt(((kappa - antennas) * (kappa - antennas)) + (4 * kappa));
        double q = 2 * kappa / (antennas + kappa + root);
        double rest = kappa > 2 * antennas ? q * q / (kappa - (antennas * q)) : 1 - q;
        double logFactor = kappa + (kappa * rest / q) - antennas + (antennas * Math.Log(antennas * q / kappa)) - Math.Log(rest);
        logFactor += laws.Directions[user].LogLargestDensity(norm / Math.Sqrt(laws.Link.Strengths[user]));
        return logFactor < kappa ? (rest, logFactor) : (1, kappa);
    }
}
