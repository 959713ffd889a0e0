using System.Numerics;

namespace NomaBer.Tests;

/// <summary>The combiners as their formulas read, in double precision, for channels that hold their users' amplitudes.</summary>
internal sealed class PlainReceiver(Link link, Complex[][] channels, Complex[][] points, double variance)
{
    /// <summary>The users in the order in which they were decided.</summary>
    public List<int> Order { get; } = [];

    /// <summary>What a user's signal is multiplied by when it is subtracted.</summary>
    public Func<int, double> Excess { get; init; } = _ => 1;

    /// <summary>Each user's decision. The order is not read under sinr.</summary>
    public int[] Decide(Complex[] signal, int[] order, int[] sent)
    {
        Complex[] received = [.. signal];
        int[] decided = new int[sent.Length];
        for (List<int> left = [.. order]; left.Count > 0; left.Remove(Order[^1]))
        {
            int[] Interferers(int user) => [.. (link.Receiver == Receiver.Linear ? order.AsEnumerable() : left).Where(other => other != user)];
            int next = link.Order == DecodingOrder.Sinr ? left.MaxBy(user => Sinr(user, Interferers(user))) : left[0];
            var estimate = Dot(Weights(next, Interferers(next)), received);
            decided[next] = PlainSimulator.Exhaust([estimate], [[Complex.One]], [points[next]])[0];
            Order.Add(next);
            for (int antenna = 0; antenna < received.Length && link.Receiver != Receiver.Linear; antenna++)
            {
                received[antenna] -= channels[next][antenna] * Excess(next) * points[next][link.Receiver == Receiver.PerfectSic ? sent[next] : decided[next]];
            }
        }

        return decided;
    }

    /// <summary>Each user's SINR at its own stage, where the link's residual of the earlier users passes the combiner too.</summary>
    public double[] Sinrs(int[] order)
    {
        double[] sinrs = new double[order.Length];
        for (List<int> left = [.. order]; left.Count > 0; left.Remove(Order[^1]))
        {
            int[] Interferers(int user) => [.. (link.Receiver == Receiver.Linear ? order.AsEnumerable() : left).Where(other => other != user)];
            int next = link.Order == DecodingOrder.Sinr ? left.MaxBy(user => Sinr(user, Interferers(user))) : left[0];
            var weights = Weights(next, Interferers(next));
            double residual = link.Receiver == Receiver.Linear ? 0 : Order.Sum(other => Math.Pow(Dot(weights, channels[other]).Magnitude, 2));
            sinrs[next] = 1 / ((1 / Sinr(next, Interferers(next))) + (link.SicResidual * residual));
            Order.Add(next);
        }

        return sinrs;
    }

    private static Complex Dot(Complex[] weights, Complex[] values)
    {
        var sum = Complex.Zero;
        for (int antenna = 0; antenna < values.Length; antenna++)
        {
            sum += Complex.Conjugate(weights[antenna]) * values[antenna];
        }

        return sum;
    }

    private double Energy(int user) => points[user].Average(point => point.Magnitude * point.Magnitude);

    private double Sinr(int user, int[] interferers)
    {
        var weights = Weights(user, interferers);
        double passed = interferers.Sum(other => Energy(other) * Math.Pow(Dot(weights, channels[other]).Magnitude, 2));
        return Energy(user) / ((variance * Dot(weights, weights).Real) + passed);
    }

    /// <summary>a − B(BᴴB + σ²I)⁻¹Bᴴa by Gauss–Jordan elimination, scaled to pass a unchanged.</summary>
    private Complex[] Weights(int user, int[] interferers)
    {
        Complex[] weights = [.. channels[user]];
        int[] nulled = link.Combiner == Combiner.Mrc ? [] : interferers;
        Complex Entry(int row, int column) =>
            Dot(channels[row], channels[column]) + (row == column && link.Combiner == Combiner.Mmse ? variance / Energy(row) : 0);
        Complex[][] system = [.. nulled.Select(row => nulled.Append(user).Select(column => Entry(row, column)).ToArray())];
        foreach (var (pivot, pivotRow) in system.Index())
        {
            foreach (var row in system.Where(row => row != pivotRow))
            {
                var factor = row[pivot] / pivotRow[pivot];
                for (int column = 0; column < row.Length; column++)
                {
                    row[column] -= factor * pivotRow[column];
                }
            }
        }

        foreach (var (index, other) in nulled.Index())
        {
            weights = [.. weights.Zip(channels[other], (weight, entry) => weight - (entry * system[index][^1] / system[index][index]))];
        }

        // A channel of 0 gives an estimate of 0.
        var gain = Complex.Conjugate(Dot(weights, channels[user])) + 1e-100;
        return Array.ConvertAll(weights, weight => weight / gain);
    }
}
