namespace NomaBer;

/// <summary>
/// The bound on one decision after zf or mmse, for one θ. With unit noise, the SINR is r²·y, where y = uᴴΛu for the user's
/// direction u, and Λ is (I + BBᴴ)⁻¹ under mmse, or the projection away from B under zf. QAM is sub-Gaussian, so a side is
/// crossed with a probability of at most exp(−t·y), where t is a multiple of r². The angular Gaussian law with the matrix
/// I + θΛ has the density (1 + θy)^−A·det(I + θΛ) over the sphere, so under it a weight is at most
/// max_y exp(−t·y)·(1 + θy)^A over that determinant. By Hadamard's inequality in Schur's form, the determinant is at least
/// (1 + θ)^A over the product of (1 + θ)(1 + r_j²)/(1 + θ + r_j²) for the interferers, whose r_j is infinite under zf.
/// The maximum is over y from 1/(1 + Σr_j²) to 1. At θ = 0 the direction keeps its own law, and y is taken at its least.
/// </summary>
internal class NullingTilt(NullingBound bound, double theta) : Tilt(bound.Laws, theta)
{
    private readonly LinkLaws laws = bound.Laws;

    public NullingBound Bound => bound;

    protected override double[] Tabulate(Role role, int user, int position)
    {
        double theta = Parameter;
        double energy = bound.Energy(user, position);
        if (role != Role.Erring)
        {
            double Interferer(double norm) => Math.Log(1 + theta) - (bound.Projects ? 0 : Math.Log(1 + (theta / (1 + (energy * norm * norm)))));
            return laws.Grid.Tabulate(norm => Interferes(role) ? Interferer(norm) : 0);
        }

        int antennas = laws.Link.Antennas;
        double interference = bound.LargestInterference(position);
        double slope = bound.Exponent(user) * bound.OwnEnergy(user, position);
        double logSides = bound.LogSides(user, position);
        var tail = bound.TailAt(position);
        double Erring(double norm)
        {
            double exponent = slope * norm * norm;
            double least = double.IsFinite(interference) ? 1 / (1 + (interference * norm * norm)) : 0;
            if (theta == 0)
            {
                return tail is null ? 0 : tail.LogAt(exponent * least) - (exponent * least);
            }

            double worst = Math.Clamp((antennas / exponent) - (1 / theta), least, 1);
            double logDensity = laws.Directions[user].LogLargestDensity(norm / Math.Sqrt(laws.Link.Strengths[user]));
            return (antennas * Math.Log((1 + (theta * worst)) / (1 + theta))) - (exponent * worst) + (tail?.LogAtPeak(exponent * worst, worst == 1) ?? 0) + logDensity;
        }

        return Array.ConvertAll(laws.Grid.Nodes, norm => logSides + Erring(norm));
    }
}
