namespace NomaBer;

/// <summary>What the pilot runs found.</summary>
/// <param name="Probabilities">The probability of each rung of each tilt.</param>
/// <param name="Unseen">For each user, a bound on the rate of interference errors that the proposal could not reach.</param>
/// <param name="Floors">For each user, the rate of interference errors that a pilot did measure.</param>
internal sealed record Tuning(double[][] Probabilities, double[] Unseen, double[] Floors)
{
    /// <summary>What a user's estimate may lack. One that is far below a measured floor has not met that floor's errors yet.</summary>
    public double Missing(int user, double estimate) => Unseen[user] + (estimate < Floors[user] / 3 ? 2 * Floors[user] : 0);

    /// <summary>The bound on a weight that the untilted rungs give.</summary>
    public double LargestWeight(bool isJoint) =>
        Probabilities.Aggregate(isJoint ? 1 / (1 - ConfusionTilt.AimedShare) : 1, (weight, rungs) => weight / rungs[0]);
}
