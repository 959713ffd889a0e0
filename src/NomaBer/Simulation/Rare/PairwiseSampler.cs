using System.Numerics;

namespace NomaBer;

/// <summary>
/// Draws from a <see cref="PairwiseProposal"/>: a wrong hypothesis, channels that bring its signal near the one sent,
/// and noise centred half-way between the two. The trial counts only if the detector picks that very hypothesis.
/// </summary>
internal sealed class PairwiseSampler(PairwiseProposal proposal, Signal signal, RowPool pool) : WeightedSampler(pool)
{
    private readonly ScaledLink link = proposal.Causes.Link;
    private readonly PairwiseBound bound = new(proposal.Causes);

    // The hypothesis of each trial of the row, by user.
    private readonly Row[] hypotheses = pool.Take(signal.Totals.Length);

    // The current trial, by user: the symbol, what multiplies the channel in the gap u, the channel, and r².
    private readonly int[] sent = new int[signal.Totals.Length];
    private readonly Complex[] coefficients = new Complex[signal.Totals.Length];
    private readonly Complex[][] channels = Array.ConvertAll(signal.Channels, antennas => new Complex[antennas.Length]);
    private readonly double[] squaredNorms = new double[signal.Totals.Length];

    protected override double Draw(int trial)
    {
        double logRatio = -proposal.Draw(Random, bound) + bound.LogCount;
        double deviation = Math.Sqrt(DrawSymbols(trial));
        Span<Complex> drawn = stackalloc Complex[link.Users];
        Array.Clear(squaredNorms);
        for (int antenna = 0; antenna < link.Antennas; antenna++)
        {
            logRatio += bound.Tilt.Draw(Random, coefficients, drawn);
            var gap = Complex.Zero;
            for (int user = 0; user < drawn.Length; user++)
            {
                channels[user][antenna] = drawn[user];
                gap += coefficients[user] * drawn[user];
                squaredNorms[user] += link.Strengths[user] * drawn[user].Power();
            }

            var scatter = Random.Gaussian();
            var noise = scatter - (gap / (2 * deviation));
            signal.UnitNoise[antenna].Set(trial, noise);
            logRatio += scatter.Power() - noise.Power();
        }

        for (int user = 0; user < link.Users; user++)
        {
            int position = link.Sorted ? Rank(user) : user;
            signal.Write(trial, user, position, sent[user], channels[user], 1);
            logRatio = proposal.Causes.SetsOrder && position != bound.Positions[user] ? double.NegativeInfinity : logRatio;
        }

        return logRatio;
    }

    protected override int CountedUsers(int trial, Row[] outcomes)
    {
        for (int user = 0; user < hypotheses.Length; user++)
        {
            if (signal.Decisions[user].Integers[trial] != hypotheses[user].Integers[trial])
            {
                return 0;
            }
        }

        return -1;
    }

    /// <summary>Draws what each user sends and is taken to send, and returns the variance of the noise and the channel errors.</summary>
    private double DrawSymbols(int trial)
    {
        double variance = 1;
        for (int user = 0; user < sent.Length; user++)
        {
            var modulation = link.Model.Users[user].Modulation;
            int position = bound.Positions[user];
            var (symbol, decided) = proposal.Causes.Shifts[user].Draw(Random, bound.Lengths[user]);
            sent[user] = Symbol.WordOf(symbol.X, symbol.Y);
            hypotheses[user].Integers[trial] = Symbol.WordOf(decided.X, decided.Y);
            double amplitude = Math.Sqrt(link.Strengths[user]) * link.Step(user, position);
            coefficients[user] = new Complex(symbol.X - decided.X, symbol.Y - decided.Y) * amplitude;
            var point = new Complex(symbol.X - ((modulation.Levels - 1) / 2.0), symbol.Y - ((modulation.QuadratureLevels - 1) / 2.0));
            variance += link.LeakedVariance(user, position) * point.Power();
        }

        return variance;
    }

    private int Rank(int user)
    {
        int rank = 0;
        foreach (double rival in squaredNorms)
        {
            rank += rival > squaredNorms[user] ? 1 : 0;
        }

        return rank;
    }
}
