namespace NomaBer;

/// <summary>The trials that a point gets where no count was asked for. They come from formulas for the cost, and never from a clock.</summary>
internal static class TrialBudget
{
    // A point of packets gets this much work: a few seconds, in the unit of ScaledLink.Cost. A step of a search gets a share of it.
    private const double PacketWork = 1.8e9;
    private const double SearchShare = 0.04;

    // The processor seconds of a curve whose method was not named. A longer curve than the usual one gets as much for each point.
    private const double CurveSeconds = 7;
    public const int UsualPoints = 21;

    /// <summary>For packets, which are too costly for the usual cap.</summary>
    public static double OfPackets(double trialCost, bool isSearch) => PacketWork * (isSearch ? SearchShare : 1) / trialCost;

    /// <summary>For one point of a curve. A finer precision than the usual gets more, as it needs.</summary>
    public static double InCurve(ScaledLink link, Proposal? proposal, int points, double usualOverAsked) =>
        CurveSeconds / Math.Min(points, UsualPoints) * Math.Pow(Math.Max(1, usualOverAsked), 2) / (1e-9 * Nanoseconds(link, proposal));

    /// <summary>Fitted to the benchmark's ordinary curves.</summary>
    private static double Nanoseconds(ScaledLink link, Proposal? proposal)
    {
        double ofLaw = link.Model.Channels.All(law => law.Fading is RayleighFading) ? 1 : 1.6;
        double ofOrder = link.Model.Order == DecodingOrder.Sinr ? 1.6 : 1;
        return proposal is null
            ? 4 * link.Cost * ofLaw * ofOrder * (link.Nulls ? 1.7 : 1)
            : link.Users * (300 + (25 * link.Antennas * ofLaw)) * ofOrder;
    }
}
