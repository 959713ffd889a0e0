namespace NomaBer;

/// <summary>
/// Where nothing fades, an outage is 0 or 1, and shows a search no way. A user's cost is then the SINR that its worst stage needs,
/// over the one that it has.
/// </summary>
internal static class SteadyMargins
{
    public static Coverage Coverage { get; } =
        Coverage.OfSinrs(Metric.Outage)
            .Fading(Kinds.Awgn)
            .Orders(DecodingOrder.Fixed, DecodingOrder.Dynamic, DecodingOrder.ReceivedPower)
            .Receivers(Receiver.Sic, Receiver.PerfectSic, Receiver.Linear, Receiver.IterativeSic)
            .Reading(nameof(Link.Antennas), nameof(Link.CsiError), nameof(Link.SicResidual), nameof(Link.Evm))
            .Within("", problem => problem.Scaled.Sorted || problem.Link is Uplink { Antennas: > 1 } ? "random phases or orders" : null);

    /// <summary>Each user's cost, as its link lists them. It has no outage from 1 down.</summary>
    public static double[] Of(ScaledLink link)
    {
        var model = new SinrModel(link);
        int[] all = [.. Enumerable.Range(0, link.Users)];
        double distortion = link.Model.Distortion;
        double Cost(int receiver, int layer, List<int> decoded)
        {
            double Heard(int other) => link.Antennas * link.Strengths[model.IsBroadcast ? receiver : other] * model.Power(other);
            double Share(int other) => distortion + (other == layer ? 0 : decoded.Contains(other) ? link.Model.EarlierShare : 1);
            double noise = model.IsBroadcast ? model.Variance(receiver) : 1 + ((model.Variance(all) - 1) * (1 + distortion));
            return model.Threshold(layer) * (noise + all.Sum(other => Share(other) * Heard(other))) / Heard(layer);
        }

        // Rounds decode what taking the easiest user each time does.
        double Worst(int user)
        {
            List<int> decoded = [];
            double worst = 0;
            while (!decoded.Contains(user))
            {
                int next = link.Model.Receiver == Receiver.IterativeSic ? all.Except(decoded).MinBy(layer => Cost(user, layer, decoded)) : decoded.Count;
                worst = Math.Max(link.Model.Receiver is Receiver.Sic or Receiver.IterativeSic ? worst : 0, Cost(user, next, decoded));
                decoded.Add(next);
            }

            return worst;
        }

        var ranking = new FixedRanking(link.Given);
        return Array.ConvertAll(all, user => Worst(ranking.Ranked(user)));
    }
}
