using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>
/// Tunes a proposal on short runs that are then thrown away, which keeps the estimate unbiased. Each rung moves
/// towards the share of the error rate that it finds, and the rates that are least sure have the most say.
/// </summary>
internal sealed class Pilot
{
    private const int LeastRounds = 3, MostRounds = 12, FirstTrials = 1 << 15, MostTrials = 1 << 18;

    // The prior keeps this share, so that a cause which the pilot missed is still drawn.
    private const double Defensive = 0.1;

    // With fewer effective errors than this, one heavy trial would steer alone, so the weights are flattened.
    private const double Few = 10, Enough = 60;

    private readonly Kernel kernel;
    private readonly Proposal proposal;
    private readonly bool byPosition;
    private readonly int users;

    // The errors found, with their true and their flattened weights, by cell, tilt and rung.
    private readonly Dictionary<int, (double True, double Flattened)[][]> found = [];

    private Pilot(Kernel kernel, int users, bool byPosition) =>
        (this.kernel, proposal, this.users, this.byPosition) = (kernel, kernel.Proposal!, users, byPosition);

    /// <summary>The probability of each rung of each tilt, for the cells wanted. Without adapting, that is the prior.</summary>
    public static double[][] Tune(Scene scene, int[] wanted, bool adapt, UInt128 key, CancellationToken cancellation)
    {
        bool byPosition = wanted[0] >= scene.Users;
        using var kernel = new Kernel(scene, byPosition, []);
        var pilot = new Pilot(kernel, scene.Users, byPosition);
        double[][] prior = [.. pilot.proposal.Tilts.Select(tilt => tilt.Prior(scene.Users))], tuning = prior;
        double scale = scene.IsJoint ? 1 / scene.Cost : 1;
        for (int round = 1, trials = FirstTrials; adapt && round <= MostRounds; round++)
        {
            var tally = kernel.Run(new RandomStream(key, -round), Row.Trials * (long)Math.Ceiling(trials * scale / Row.Trials), pilot.Record, cancellation);
            double least = wanted.Min(cell => EffectiveErrors(tally.Cells[cell]));
            tuning = pilot.Update(tally, wanted, prior, tuning);
            if (round >= LeastRounds && least > Enough)
            {
                break;
            }

            trials = least < Enough && round > 1 ? Math.Min(MostTrials, 2 * trials) : trials;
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
                        ref var share = ref shares[tilt][tilts[tilt].Chosen.Integers[trial]];
                        share = (share.True + value, share.Flattened + Math.Sqrt(value));
                    }
                }
            }
        }
    }

    private (double True, double Flattened)[][] SharesOf(int cell) =>
        found.TryGetValue(cell, out var shares) ? shares : found[cell] = [.. proposal.Tilts.Select(tilt => new (double, double)[tilt.Rungs])];

    private double[][] Update(Tally tally, int[] wanted, double[][] prior, double[][] current)
    {
        var cells = wanted.Select(cell => (Shares: found.GetValueOrDefault(cell), Errors: EffectiveErrors(tally.Cells[cell]))).ToList();
        double Say(double errors) => 1 / Math.Sqrt(Math.Max(Few, errors));
        double totalSay = cells.Sum(cell => Say(cell.Errors));
        double[] Move(int tilt)
        {
            double[] target = [.. prior[tilt].Select(probability => Defensive * probability)];
            foreach (var (shares, errors) in cells)
            {
                // A rate that has shown no error yet asks for every rung alike.
                double[] weights = [.. shares?[tilt].Select(share => errors < Few ? share.Flattened : share.True) ?? target.Select(_ => 1.0)];
                double factor = (1 - Defensive) * Say(errors) / totalSay / weights.Sum();
                target = [.. target.Zip(weights, (sum, weight) => sum + (factor * weight))];
            }

            return [.. current[tilt].Zip(target, (now, then) => double.Lerp(now, then, found.Count > 0 ? 0.7 : 0))];
        }

        double[][] next = [.. current.Select((_, tilt) => Move(tilt))];
        for (int tilt = 0; tilt < next.Length; tilt++)
        {
            proposal.Tilts[tilt].SetProbabilities(next[tilt]);
        }

        found.Clear();
        return next;
    }
}
