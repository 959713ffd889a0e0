namespace NomaBer;

/// <summary>The outage of a link of packets at some SINRs, with its proposal. Packets are drawn from several of these, as strata.</summary>
internal sealed record RaisedOutage(ScaledLink Link, Proposal Proposal)
{
    /// <summary>Null where the users' symbols differ in energy, which outage does not know, or where that has no bound.</summary>
    public static RaisedOutage? At(ScaledLink link, Func<int, double> sinr, bool byPosition, int threads, CancellationToken cancellation)
    {
        var model = link.Model.WithUsers((user, index) => user with { TargetRate = Math.Max(1e-6, Math.Log2(1 + sinr(index))) });
        var outage = new ScaledLink(
            model with { Receiver = model.Receiver == Receiver.IterativeSic ? Receiver.Sic : model.Receiver },
            Noise.FromEsN0Db(link.Noise.Db + (2 * Decibel.FromLinear(link.Spacings[0]))),
            Metric.Outage);
        var ranking = new FixedRanking(outage.Given);
        bool fits = link.Spacings.Distinct().Count() == 1 && Enumerable.Range(0, link.Users).All(user => ranking.Listed(user) == user);
        return fits && Proposal.For(outage, byPosition, threads, cancellation) is { } proposal ? new(outage, proposal) : null;
    }

    /// <summary>Gives every rate an equal part of the trials, which it spends so that all strata weigh the same for it.</summary>
    /// <param name="weights">By stratum and rate: the most that a trial would weigh if the stratum had all the trials.</param>
    /// <returns>Each stratum's share, and each rate's largest weight under those.</returns>
    public static (double[] Shares, double[] LargestWeights) Share(IReadOnlyList<double[]> weights)
    {
        var cells = Enumerable.Range(0, weights[0].Length);
        double[] sums = [.. cells.Select(cell => Math.Max(double.Epsilon, weights.Sum(stratum => stratum[cell])))];
        double[] emphases = [.. weights.Select(stratum => cells.Average(cell => stratum[cell] / sums[cell]))];
        double total = emphases.Sum();
        double[] shares = Array.ConvertAll(emphases, emphasis => Math.Max(double.Epsilon, emphasis / total));
        return (shares, [.. cells.Select(cell => weights.Zip(shares, (stratum, share) => stratum[cell] / share).Max())]);
    }

    public OutageSampler CreateSampler(BufferedRandom random, RowPool pool) => ((IOutageProposal)Proposal).CreateSampler(Link, random, pool);
}
