using System.Text.Json.Nodes;

namespace NomaBer.Cli;

/// <summary>The place on the slider where a study's error floor ends.</summary>
internal static class FloorMark
{
    // The mark is tried this far to either side, in dB.
    private const double Margin = 1e-3;

    /// <summary>Null unless every link of one order has a floor just below one ratio, and none above it. It names that order, if there are others.</summary>
    public static JsonObject? Of(Study study)
    {
        var unit = study.Plan.Unit;
        var orders = study.Jobs.DistinctBy(job => (job.Point, job.Link.Order)).Select(job => job.Link).GroupBy(link => link.Order).ToList();
        bool HasFloor(Link link, double ratioDb) => ErrorFloor.Exists(link with { Powers = Powers.FromRatioDb(ratioDb, link.Users.Count) }, unit);
        foreach (var links in orders.Where(links => study.Plan.Quantity.HasFloorThreshold && links.All(link => link.HasKnownFloors)))
        {
            double ratio = ErrorFloor.MinimumPowerRatioDb(links.First(), unit);
            if (Math.Abs(ratio) + Margin < Powers.LargestRatioDb(study.Users) && links.All(link => HasFloor(link, ratio - Margin) && !HasFloor(link, ratio + Margin)))
            {
                string order = orders.Count > 1 ? $" in the {Names.Of(links.Key)} order" : "";
                return new() { ["ratio"] = ratio, ["text"] = $"no floor from {FloorWarning.FormatThreshold(ratio)}{order}" };
            }
        }

        return null;
    }
}
