namespace NomaBer;

/// <summary>What every tilt for a link's outage shares. Under the sinr order the laws stand for it as in <see cref="NullingBound"/>.</summary>
internal sealed class OutageStages
{
    private readonly double[] energies;
    private readonly double[] thresholds;

    public OutageStages(ScaledLink link, bool bySinr)
    {
        double variance = new SinrModel(link).LargestVariance;
        energies = Array.ConvertAll(link.PositionPowers, power => power / variance);
        double[] own = [.. link.Model.Users.Select(user => user.Threshold)];
        thresholds = bySinr ? [.. own.Select((_, user) => own[user..].Max())] : own;

        // This tilts each of N users' residuals by at most 1/N of its mean, which about gives the A-th moment of their sum.
        double largestResidual = link.Model.Receiver == Receiver.Linear ? 0 : link.Model.SicResidual * link.Strengths.Max() * energies.Max();
        ResidualTilt = largestResidual > 0 ? Math.Min(link.Antennas, 1 / (link.Users * largestResidual)) : 0;
    }

    /// <summary>The μ of <see cref="NullingOutageTilt"/>; 0 without a residual.</summary>
    public double ResidualTilt { get; }

    /// <summary>The received energy in a position over the largest variance of the noise, for a norm of 1.</summary>
    public double Energy(int position) => energies[position];

    /// <summary>The largest threshold among those whose outage a user's cause stands for.</summary>
    public double Threshold(int user) => thresholds[user];
}
