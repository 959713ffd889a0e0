using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>The mean rates that quadrature gives. A part's joint value is the mean of the rate times being in that position.</summary>
internal static class ExactDataRates
{
    // The trapezoid rule in ln s errs by about exp(−π²/step), and its range leaves out exp(−TailNats) of the integral.
    private const double Step = 0.25;
    private const double TailNats = 40;

    // What one node of a double sum may leave out. Thousands of them stay far within the quadrature's accuracy.
    private const double Negligible = 1e-14;

    public static ExactSolver[] Solvers { get; } =
    [
        .. GainAverage.InCells("one user", SinrCoverage.OfOneUser(Metric.Rate), (problem, _, _) => Likely(Broadcast(new(problem.Scaled)))),
        .. GainAverage.InCells("the downlink", SinrCoverage.OfDownlink(Metric.Rate), (problem, _, _) => Likely(Broadcast(new(problem.Scaled)))),
        Solver(
            "two users",
            SinrCoverage.OfUplink(Metric.Rate).Users(2, 2).Orders(DecodingOrder.Dynamic, DecodingOrder.ReceivedPower),
            SortedPair
        ),
        Solver(
            "a fixed order",
            SinrCoverage.OfUplink(Metric.Rate).Users(2, Limits.Users).Orders(DecodingOrder.Fixed),
            (model, _) => FixedOrder(model)
        ),
    ];

    private static ExactSolver Solver(string name, Coverage coverage, Func<SinrModel, CancellationToken, IEnumerable<JointRate>> find) =>
        new(name, coverage, (problem, _, cancellation) => Likely(find(new(problem.Scaled), cancellation)));

    private static ExactSolver.Found Likely(IEnumerable<JointRate> parts) => new([.. parts.Where(part => part.Probability > ExactMethod.Smallest)]);

    private static JointRate Part(int user, int position, double probability, double nats) =>
        new(user, position, Math.Min(1, probability), new Bounded(1, NormQuadrature.Accuracy) * (nats / Math.Log(2)));

    private static NormQuadrature Nodes(ScaledLink link, IEnumerable<int> users) =>
        new([.. users.Select(user => new NormLaw(link, user))], 1 / link.PositionAmplitudes.Sum());

    private static IEnumerable<JointRate> Broadcast(SinrModel model)
    {
        var link = model.Link;
        var all = Enumerable.Range(0, link.Users);
        var common = link.Sorted ? Nodes(link, all) : null;
        var placements = common is null ? null : new Placements(link.Model, common);
        foreach (int user in all)
        {
            var quadrature = common ?? Nodes(link, [user]);
            double variance = model.Variance(user);
            foreach (int position in link.Sorted ? all : [user])
            {
                double interference = model.Interference(position);
                double Nats(double norm) => Elementary.LogP1(model.Power(position) / ((variance / (norm * norm)) + interference));
                double[] masses = placements?.Masses(user, position) ?? quadrature.Masses[0];
                yield return Part(user, position, link.Sorted ? masses.Sum() : 1, masses.Zip(quadrature.Norms, (mass, norm) => mass * Nats(norm)).Sum());
            }
        }
    }

    /// <summary>E ln(1 + X/(1 + Y)) = ∫ e^(−s)·E e^(−sY)·(1 − E e^(−sX))/s ds (Hamdi, IEEE Trans. Commun. 58, 2010).</summary>
    private static IEnumerable<JointRate> FixedOrder(SinrModel model)
    {
        var link = model.Link;
        int[] users = [.. Enumerable.Range(0, link.Users)];
        var laws = Array.ConvertAll(users, user => new PowerLaw(link, user));
        double variance = model.Variance(users);
        double lowest = -TailNats - Math.Log(1 + users.Sum(user => link.Strengths[user] * model.Power(user) / variance));
        double[] sums = new double[users.Length];
        for (double logS = Math.Log(2 * TailNats); logS > lowest; logS -= Step)
        {
            double s = Math.Exp(logS);
            double LogTransform(int user, double share) => laws[user].LogTransform(s * share * model.Power(user) / variance);
            foreach (int user in users)
            {
                double heard = users.Sum(other => LogTransform(other, model.Share(user, other)));
                sums[user] -= Step * Math.Exp(heard - s) * Elementary.ExpM1(LogTransform(user, 1));
            }
        }

        return users.Select(user => Part(user, user, 1, sums[user]));
    }

    private static List<JointRate> SortedPair(SinrModel model, CancellationToken cancellation)
    {
        var quadrature = Nodes(model.Link, [0, 1]);
        List<JointRate> parts = [];
        for (int first = 0; first < 2; first++)
        {
            cancellation.ThrowIfCancellationRequested();
            var (probability, firstNats, secondNats) = SumOrder(model, quadrature, first);
            parts.AddRange(Part(first, 0, probability, firstNats), Part(1 - first, 1, probability, secondNats));
        }

        return parts;
    }

    /// <summary>A double sum over both norms, with the second user's below the first's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double Probability, double FirstNats, double SecondNats) SumOrder(SinrModel model, NormQuadrature quadrature, int first)
    {
        // The second user's lists are padded in front, so that the last four of any length are a whole vector.
        double[] padding = new double[Quad.Count - 1];
        double variance = model.Variance([first, 1 - first]);
        double[] weaker = [.. padding, .. quadrature.Norms.Select(norm => norm * norm * model.Power(1) / variance)];
        double[] secondAlone = Array.ConvertAll(weaker, Elementary.LogP1);
        double[] secondMasses = [.. padding, .. quadrature.Masses[1 - first]];
        double[] below = quadrature.Running(quadrature.Masses[1 - first], fromBelow: true);
        double residual = model.Share(1, 0);

        // Its far tail adds nothing, since a rate grows no faster than the power, which ends within 750 times its mean.
        double[] above = quadrature.Running(quadrature.Masses[1 - first], fromBelow: false);
        int reach = Array.FindLastIndex(above, tail => tail > Negligible / -NormLaw.LogNothing) + LegendreRule.Size + 2;
        double[] shares = [.. weaker.Select(_ => 1.0)];
        var (probability, firstNats, secondNats) = (0.0, 0.0, 0.0);

        // The likeliest nodes come first. Most of the others' terms then add nothing, even at the rates without interference.
        var nodes = quadrature.Masses[first].Index().Where(node => node.Item > 0);
        foreach (var (node, mass) in nodes.OrderByDescending(node => node.Item * below[node.Index]))
        {
            double stronger = quadrature.Norms[node] * quadrature.Norms[node] * model.Power(0) / variance;
            double firstAlone = Elementary.LogP1(stronger);
            probability += mass * below[node];
            var (firstSum, secondSum) = (Quad.Zero, Quad.Zero);
            var (start, own) = quadrature.SharesBelow(node);
            own.CopyTo(shares, padding.Length + start);
            for (int top = Math.Min(reach, start + own.Length) - 1; top >= 0; top -= Quad.Count)
            {
                int padded = top + padding.Length;
                double rest = mass * (below[top] + secondMasses[padded]);
                if (rest * firstAlone <= Negligible * firstNats && rest * secondAlone[padded] <= Negligible * secondNats)
                {
                    break;
                }

                var both = Vector256.Create(shares, top) * Vector256.Create(secondMasses, top);
                var heard = Vector256.Create(weaker, top);
                firstSum += both * Elementary.LogP1(Vector256.Create(stronger) / (Quad.One + heard));
                secondSum += both * (residual == 0 ? Vector256.Create(secondAlone, top) : Elementary.LogP1(heard / (1 + (residual * stronger))));
            }

            Array.Fill(shares, 1, padding.Length + start, own.Length);
            firstNats += mass * Vector256.Sum(firstSum);
            secondNats += mass * Vector256.Sum(secondSum);
        }

        return (probability, firstNats, secondNats);
    }
}
