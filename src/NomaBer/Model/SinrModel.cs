namespace NomaBer;

/// <summary>
/// The SINRs of Gaussian signals, in the units of <see cref="ScaledLink"/>: a user with the power x = r² in position k arrives
/// with the energy x·Power(k). A lone user counts as a downlink, whatever its link.
/// </summary>
internal sealed class SinrModel(ScaledLink link)
{
    /// <summary>An SINR within this share of its threshold, by the rounding of its inputs, counts as being on it.</summary>
    public const double Slack = 1e-12;

    public ScaledLink Link => link;

    /// <summary>Whether each user has one channel for all that it hears.</summary>
    public bool IsBroadcast => link.Model is Downlink || link.Users == 1;

    /// <summary>Whether a user needs every stage before its own too.</summary>
    public bool Propagates => link.Model.Receiver == Receiver.Sic;

    public double Power(int position) => link.PositionPowers[position];

    public double Threshold(int user) => link.Model.Users[user].Threshold;

    /// <summary>The share of the power in another position that a stage hears.</summary>
    public double Share(int position, int other) =>
        link.Model.IsOrthogonal ? 0 : other > position ? 1 : other < position ? link.Model.EarlierShare : 0;

    /// <summary>The noise and the channel errors at an uplink's receiver, given who is in each position.</summary>
    public double Variance(ReadOnlySpan<int> users)
    {
        double sum = 0;
        for (int position = 0; position < users.Length; position++)
        {
            sum += link.Strengths[users[position]] * Power(position);
        }

        return 1 + (link.Leak * sum);
    }

    /// <summary>The same at one receiver of a downlink.</summary>
    public double Variance(int user) => 1 + (link.Leak * link.Strengths[user] * Sent(user) * (1 + link.Model.Distortion));

    /// <summary>The power that a downlink sends while a position's layer is on the air.</summary>
    public double Sent(int position) => link.Model.IsOrthogonal ? Power(position) : link.PositionPowers.Sum();

    /// <summary>The power of the other layers that a downlink's stage hears, and of the distortion.</summary>
    public double Interference(int position) =>
        link.PositionPowers.Select((power, other) => power * Share(position, other)).Sum() + (link.Model.Distortion * Sent(position));

    /// <summary>The least x over the variance at which a downlink's receiver can decode a user's layer; infinite where none can.</summary>
    public double Needed(int user, int position)
    {
        double spare = Power(position) - (Threshold(user) * Interference(position));
        return spare > Slack * Power(position) ? Threshold(user) / spare : double.PositiveInfinity;
    }

    /// <summary>For each user, the most that its mean rate can be however the others fade: that of its mean SNR with nobody in its way.</summary>
    public double[] UnhinderedRates()
    {
        if (link.Model.IsCell)
        {
            // A gain without a bound can have most of the rate in draws that no run will see.
            const double UnseenOdds = 35;
            double most = link.Antennas * link.PeakSnr * ScaledLink.ReachOf(link.Model, UnseenOdds) / link.Reach * (link.Model is Downlink ? link.Users : 1);
            return [.. link.Strengths.Select(_ => Elementary.LogP1(most * (1 + Math.Log(link.Model.Pool?.Size ?? 1))) / Math.Log(2))];
        }

        double leastVariance = 1 + (link.Leak * link.Strengths.Sum() * link.PositionPowers.Min());
        double Sinr(StageLimit stage) =>
            Math.Min(stage.Best, link.Antennas * link.Strengths[stage.User] * Power(stage.Position) / (IsBroadcast ? Variance(stage.User) : leastVariance));
        var byUser = StageLimit.Of(link.Model).GroupBy(stage => stage.User).OrderBy(stages => stages.Key);
        return [.. byUser.Select(stages => Elementary.LogP1(stages.Max(Sinr)) / Math.Log(2))];
    }

    /// <summary>The x below which a downlink's user is in outage, under a fixed order.</summary>
    public double OutageLevel(int user) =>
        Variance(user) * Enumerable.Range(0, user + 1).Where(layer => Propagates || layer == user).Max(layer => Needed(layer, layer));
}
