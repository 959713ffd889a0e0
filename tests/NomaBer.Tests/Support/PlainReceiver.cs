using System.Numerics;

namespace NomaBer.Tests;

/// <summary>The combiners as their formulas read, in double precision, for channels that hold their users' amplitudes.</summary>
internal sealed class PlainReceiver(Link link, Complex[][] channels, Complex[][] points, double variance)
{
    /// <summary>The users in the order in which they were decided.</summary>
    public List<int> Order { get; } = [];

    /// <summary>What a user's signal is multiplied by when it is subtracted.</summary>
    public Func<int, double> Excess { get; init; } = _ => 1;

    /// <summary>The variance of noise that the receiver does not know of.</summary>
    public double Unknown { get; init; }

    /// <summary>Each user's decision. The order is not read under sinr.</summary>
    public int[] Decide(Complex[] signal, int[] order, int[] sent)
    {
        Complex[] received = [.. signal];
        int[] decided = new int[sent.Length];
        while (Order.Count < order.Length)
        {
            int next = Next(order);
            decided[next] = Nearest(Dot(Weights(next), received), points[next]);
            Order.Add(next);
            var subtracted = Excess(next) * points[next][link.Receiver == Receiver.PerfectSic ? sent[next] : decided[next]];
            for (int antenna = 0; antenna < received.Length && link.Receiver != Receiver.Linear; antenna++)
            {
                received[antenna] -= channels[next][antenna] * subtracted;
            }
        }

        return decided;
    }

    /// <summary>Each user's SINR at its own stage, where the link's residual of the earlier users passes the combiner too.</summary>
    public double[] Sinrs(int[] order)
    {
        double[] sinrs = new double[order.Length];
        while (Order.Count < order.Length)
        {
            int next = Next(order);
            sinrs[next] = TrueSinr(next);
            Order.Add(next);
        }

        return sinrs;
    }

    /// <summary>Who is decoded in rounds, where a user that fails stays in as interference.</summary>
    public List<int> Rounds(int[] order, Func<int, double, bool> passes)
    {
        for (int before = -1; Order.Count > before;)
        {
            before = Order.Count;
            foreach (int user in order.Except(Order).ToList())
            {
                Order.AddRange(passes(user, TrueSinr(user)) ? [user] : []);
            }
        }

        return Order;
    }

    public double KnownSinr(int user) => Sinr(user, Weights(user));

    private static double Power(Complex value) => (value.Real * value.Real) + (value.Imaginary * value.Imaginary);

    private static int Nearest(Complex estimate, Complex[] candidates)
    {
        int best = 0;
        for (int index = 1; index < candidates.Length; index++)
        {
            best = Power(estimate - candidates[index]) < Power(estimate - candidates[best]) ? index : best;
        }

        return best;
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

    private double Energy(int user)
    {
        double sum = 0;
        foreach (var point in points[user])
        {
            sum += Power(point);
        }

        return sum / points[user].Length;
    }

    private bool Interferes(int other, int user) => other != user && (link.Receiver == Receiver.Linear || !Order.Contains(other));

    /// <summary>SINRs that only rounding parts go as listed.</summary>
    private int Next(int[] order)
    {
        if (link.Order != DecodingOrder.Sinr)
        {
            return order[Order.Count];
        }

        var (best, highest) = (0, -1.0);
        for (int user = 0; user < order.Length; user++)
        {
            double sinr = Order.Contains(user) ? -1 : Sinr(user, Weights(user));
            (best, highest) = sinr > Math.Max(highest, highest * (1 + 1e-9)) ? (user, sinr) : (best, highest);
        }

        return best;
    }

    /// <summary>With the residual and the distortion, of which the combiner knows nothing.</summary>
    public double TrueSinr(int user)
    {
        var weights = Weights(user);
        double residual = link.Receiver == Receiver.Linear ? 0 : link.SicResidual * Order.Sum(other => Power(Dot(weights, channels[other])));
        double distortion = link.Evm * link.Evm * channels.Sum(channel => Power(Dot(weights, channel)));
        return 1 / ((1 / Sinr(user, weights)) + residual + distortion + (Unknown * Dot(weights, weights).Real));
    }

    private double Sinr(int user, Complex[] weights)
    {
        double heard = variance * Dot(weights, weights).Real;
        for (int other = 0; other < channels.Length; other++)
        {
            heard += Interferes(other, user) ? Energy(other) * Power(Dot(weights, channels[other])) : 0;
        }

        return heard == 0 ? 0 : Energy(user) * Power(Dot(weights, channels[user])) / heard;
    }

    /// <summary>a − B(BᴴB + σ²I)⁻¹Bᴴa, scaled to pass a unchanged.</summary>
    public Complex[] Weights(int user)
    {
        Complex[] weights = [.. channels[user]];
        if (link.Combiner != Combiner.Mrc)
        {
            SubtractInterferers(user, weights);
        }

        // A channel of 0 gives an estimate of 0.
        double gain = Dot(weights, channels[user]).Real + 1e-100;
        for (int antenna = 0; antenna < weights.Length; antenna++)
        {
            weights[antenna] /= gain;
        }

        return weights;
    }

    /// <summary>By Gauss–Jordan elimination.</summary>
    private void SubtractInterferers(int user, Complex[] weights)
    {
        int[] nulled = [.. Enumerable.Range(0, channels.Length).Where(other => Interferes(other, user))];
        int size = nulled.Length;
        var system = new Complex[size, size + 1];
        for (int row = 0; row < size; row++)
        {
            for (int column = 0; column <= size; column++)
            {
                system[row, column] = Dot(channels[nulled[row]], channels[column < size ? nulled[column] : user]);
            }

            system[row, row] += link.Combiner == Combiner.Mmse ? variance / Energy(nulled[row]) : 0;
        }

        for (int pivot = 0; pivot < size; pivot++)
        {
            for (int row = 0; row < size; row++)
            {
                var factor = row == pivot ? 0 : system[row, pivot] / system[pivot, pivot];
                for (int column = 0; column <= size; column++)
                {
                    system[row, column] -= factor * system[pivot, column];
                }
            }
        }

        for (int row = 0; row < size; row++)
        {
            for (int antenna = 0; antenna < weights.Length; antenna++)
            {
                weights[antenna] -= channels[nulled[row]][antenna] * system[row, size] / system[row, row];
            }
        }
    }
}
