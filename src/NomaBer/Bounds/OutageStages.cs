namespace NomaBer;

/// <summary>What every tilt for a link's outage shares. Under the sinr order the laws stand for it as in <see cref="NullingBound"/>.</summary>
internal sealed class OutageStages
{
    private readonly LinkLaws laws;
    private readonly double unit;
    private readonly double[] energies;
    private readonly double[] thresholds;

    public OutageStages(LinkLaws laws, bool bySinr)
    {
        var link = laws.Link;
        this.laws = laws;
        unit = link.HasLooseBounds ? laws.Variance.Largest : laws.Variance.Least;
        energies = Array.ConvertAll(link.PositionPowers, power => power / unit);
        double[] own = [.. link.Model.Users.Select(user => user.Threshold)];
        thresholds = bySinr ? [.. own.Select((_, user) => own[(link.Sorted ? 0 : user)..].Max())] : own;

        // This tilts each of N users' residuals by at most 1/N of its mean, which about gives the A-th moment of their sum.
        double largestResidual = link.Model.Receiver == Receiver.Linear ? 0 : link.Model.SicResidual * link.Strengths.Max() * energies.Max();
        ResidualTilt = largestResidual > 0 ? Math.Min(link.Antennas, 1 / (link.Users * largestResidual)) : 0;
    }

    /// <summary>The μ of <see cref="NullingOutageTilt"/>; 0 without a residual.</summary>
    public double ResidualTilt { get; }

    /// <summary>
    /// Whether a position has at least the SINR that maximum-ratio combining would give it. mmse gives the highest where it knows all that
    /// it hears, and every combiner is that one where nobody is left.
    /// </summary>
    public static bool ReachesMaximumRatio(Link link, int position) =>
        link.Combiner == Combiner.Mrc
        || (link.Combiner == Combiner.Mmse && (link.SicResidual == 0 || link.Receiver == Receiver.Linear || position == 0))
        || (link.Receiver != Receiver.Linear && position == link.Users.Count - 1);

    /// <summary>The received energy in a position over the least σ², for a norm of 1.</summary>
    public double Energy(int position) => energies[position];

    /// <summary>The same over the largest σ² with a user there.</summary>
    public double OwnEnergy(int user, int position) => energies[position] * (laws.Link.HasLooseBounds ? 1 : unit / laws.Variance.LargestGiven(user, position));

    /// <summary>A user's part of σ² in that unit. The failing one has the noise too.</summary>
    public double Variance(Role role, int user, int position) =>
        laws.Link.HasLooseBounds ? (role == Role.Erring ? 1 : 0) : (laws.Variance.Leaked(user, position) + (role == Role.Erring ? 1 : 0)) / unit;

    /// <summary>The largest threshold among those whose outage a user's cause stands for.</summary>
    public double Threshold(int user) => thresholds[user];
}
