using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>
/// Short runs, after each of which every rung moves towards the share of the error rate that it found. The rates
/// that are least sure have the most say.
/// </summary>
internal sealed class Pilot : IDisposable
{
    // The prior keeps this share, so that a cause which the pilot missed is still drawn.
    private const double Defensive = 0.1;

    // With fewer effective errors than this, one heavy trial would steer alone, so the weights are flattened.
    private const double Few = 10;

    private readonly Scene scene;
    private readonly Kernel kernel;
    private readonly Proposal proposal;
    private readonly int[] wanted;
    private readonly double[][] prior;
    private readonly bool byPosition;
    private readonly int users;

    // The errors found, with their true and their flattened weights, by cell, tilt and rung.
    private readonly Dictionary<int, (double True, double Flattened)[][]> found = [];

    /// <summary>A pilot for some cells of <see cref="ErrorCounter"/>, which starts from the prior unless told otherwise.</summary>
    public Pilot(Scene scene, int[] wanted, double[][]? start)
    {
        (this.scene, this.wanted, users, byPosition) = (scene, wanted, scene.Users, wanted[0] >= scene.Users);
        kernel = new Kernel(scene, byPosition, start ?? []);
        proposal = kernel.Proposal!;
        prior = [.. proposal.Tilts.Select(tilt => tilt.Prior(users))];
        Probabilities = start ?? prior;
    }

    /// <summary>The probability of each rung of each tilt.</summary>
    public double[][] Probabilities { get; private set; }

    /// <summary>Runs some trials and learns from them. It returns the effective errors of each cell wanted, and each user's rate.</summary>
    public (double[] EffectiveErrors, double[] Rates) Round(RandomStream stream, long trials, CancellationToken cancellation)
    {
        var tally = kernel.Run(stream, trials, Record, cancellation);
        Probabilities = Update(tally, Probabilities);
        return (
            [.. wanted.Select(cell => EffectiveErrors(tally.Cells[cell]))],
            [.. scene.Uplink.Users.Select((user, cell) => tally.Cells[cell].Sum / trials / user.Modulation.Units(scene.Metric))]
        );
    }

    public void Dispose() => kernel.Dispose();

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

    private double[][] Update(Tally tally, double[][] current)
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
