namespace NomaBer;

/// <summary>
/// The bound of <see cref="NullingTilt"/> for a stage that falls short of its threshold t. Then r²·y &lt; t·Z, where Z is 1 and the
/// cancelled users' residual energies together. So a weight is at most (1 + θ·t·Z/r²)^A over the determinant. That lies below a
/// multiple of exp(μ·(Z − 1)), which has one factor for each cancelled user.
/// </summary>
internal sealed class NullingOutageTilt(NullingBound bound, OutageStages stages, double theta) : NullingTilt(bound, theta)
{
    protected override double[] Tabulate(Role role, int user, int position)
    {
        var laws = Bound.Laws;
        double mu = stages.ResidualTilt;
        double theta = Parameter;
        int antennas = laws.Link.Antennas;
        double Failing(double norm)
        {
            double most = stages.Threshold(user) / (stages.OwnEnergy(user, position) * norm * norm);
            double noise = mu > 0 && position > 0 && most < 1 ? Math.Clamp((antennas / mu) - (1 / (theta * most)), 1, 1 / most) : 1;
            double logDensity = laws.Directions[user].LogLargestDensity(norm / Math.Sqrt(laws.Link.Strengths[user]));
            return (antennas * Math.Log((1 + (theta * Math.Min(1, most * noise))) / (1 + theta))) - (mu * (noise - 1)) + logDensity;
        }

        double Cancelled(double norm) => mu * laws.Link.Model.SicResidual * stages.Energy(position) * norm * norm;
        return theta == 0 ? new double[laws.Grid.Nodes.Length]
            : role == Role.Erring ? Array.ConvertAll(laws.Grid.Nodes, Failing)
            : Interferes(role) ? base.Tabulate(role, user, position)
            : laws.Grid.Tabulate(Cancelled);
    }
}
