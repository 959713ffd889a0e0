using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>
/// Tunes a proposal on short runs that are then thrown away, which keeps the estimate unbiased. Each rung moves
/// towards the share of the error rate that it finds, with every rate asked for counted alike.
/// </summary>
internal sealed class Pilot
{
    private const int LeastRounds = 3, MostRounds = 8, TrialsAtUnitCost = 1 << 15;

    // The prior keeps this share, so that a cause which the pilot missed is still drawn.
    private const double Defensive = 0.2;

    // A rate that rests on fewer effective errors than this has a smaller say.
    private const double FullSay = 10;

    private readonly Kernel kernel;
    private readonly Proposal proposal;
    private readonly bool byPosition;
    private readonly int users;

    // The weighted errors found, by cell, tilt and rung.
    private readonly Dictionary<int, double[][]> found = [];

    private Pilot(Kernel kernel, int users, bool byPosition) =>
        (this.kernel, proposal, this.users, this.byPosition) = (kernel, kernel.Proposal!, users, byPosition);

    /// <summary>The probability of each rung of each tilt.</summary>
    public static double[][] Tune(Scene scene, bool byPosition, bool adapt, UInt128 key, CancellationToken cancellation)
    {
        using var kernel = new Kernel(scene, byPosition, []);
        var pilot = new Pilot(kernel, scene.Users, byPosition);
        double[][] prior = [.. pilot.proposal.Tilts.Select(tilt => tilt.Prior(scene.Users))], tuning = prior;
        long trials = scene.IsJoint ? (long)Math.Max(Row.Trials, TrialsAtUnitCost / scene.Cost) : TrialsAtUnitCost;
        for (int round = 1; adapt && round <= MostRounds; round++)
        {
            var tally = kernel.Run(new RandomStream(key, -round), trials / Row.Trials * Row.Trials, pilot.Record, cancellation);
            tuning = pilot.Update(tally, prior, tuning);
            if (round >= LeastRounds && tally.Cells.Take(scene.Users).All(cell => EffectiveErrors(cell) > 5 * FullSay))
            {
                break;
            }
        }

        return tuning;
    }

    private static double EffectiveErrors(Moments moments) => moments.SquareSum > 0 ? moments.Sum * moments.Sum / moments.SquareSum : 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Record()
    {
        var tilts = proposal.Tilts;
        for (int user = 0; user < users; user++)
        {
            Span<int> outcomes = kernel.Link.Outcomes[user].Integers;
            for (int trial = 0; trial < Row.Trials; trial++)
            {
                double value = (outcomes[trial] & Link.ErrorMask) * proposal.Weights[trial];
                if (value > 0)
                {
                    var shares = SharesOf(byPosition ? ErrorCounter.Cell(users, user, (outcomes[trial] >> Link.PositionShift) & 0xFF) : user);
                    for (int tilt = 0; tilt < shares.Length; tilt++)
                    {
                        shares[tilt][tilts[tilt].Chosen.Integers[trial]] += value;
                    }
                }
            }
        }
    }

    private double[][] SharesOf(int cell) =>
        found.TryGetValue(cell, out var shares) ? shares : found[cell] = [.. proposal.Tilts.Select(tilt => new double[tilt.Rungs])];

    private double[][] Update(Tally tally, double[][] prior, double[][] current)
    {
        var says = found.Keys.Order().Select(cell => (Cell: cell, Say: Math.Min(1, EffectiveErrors(tally.Cells[cell]) / FullSay))).ToList();
        double totalSay = says.Sum(entry => entry.Say), step = Math.Min(0.8, 0.3 + (totalSay / users / 2));
        double Target(int tilt, int rung) => (Defensive * prior[tilt][rung])
            + ((1 - Defensive) * says.Sum(entry => entry.Say * found[entry.Cell][tilt][rung] / tally.Cells[entry.Cell].Sum) / totalSay);

        double[][] next = totalSay > 0
            ? [.. current.Select((rungs, tilt) => rungs.Select((probability, rung) => double.Lerp(probability, Target(tilt, rung), step)).ToArray())]
            : current;
        for (int tilt = 0; tilt < next.Length; tilt++)
        {
            proposal.Tilts[tilt].SetProbabilities(next[tilt]);
        }

        found.Clear();
        return next;
    }
}
