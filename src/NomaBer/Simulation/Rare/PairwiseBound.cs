namespace NomaBer;

/// <summary>
/// The bound on one of the <see cref="PairwiseCauses"/>. The noise prefers a wrong signal at the distance ‖u‖ with a
/// probability below exp(−‖u‖²/4σ²), and an order holds only where every exp(μ_k·(r_k² − r_{k+1}²)) is at least 1.
/// Both are products over the antennas. It is loaded with one cause at a time, so each thread needs its own.
/// </summary>
internal sealed class PairwiseBound(PairwiseCauses causes)
{
    private readonly ScaledLink link = causes.Link;
    private readonly double[] gaps = new double[causes.Link.Users];
    private readonly double[] rises = new double[causes.Link.Users];

    // The parameters that any cause may use: each user's β, and then each position's μ.
    private readonly double[] untuned =
    [
        .. causes.Link.Model.Users.Select(user => user.Fading.TotalPower(1).Shape).Select(m => m < 1 ? m : m - 1),
        .. new double[causes.Link.Users],
    ];

    // Each user's largest |x|², since the bound takes the largest σ that the symbols allow.
    private readonly double[] peakPowers = [.. causes.Link.Model.Users.Select(user => user.Modulation.PeakEnergy)];
    private double gamma;

    public PairwiseTilt Tilt { get; } = new(causes.Link);

    /// <summary>Each user's index into its <see cref="SymbolShifts"/>.</summary>
    public int[] Lengths { get; } = new int[causes.Link.Users];

    /// <summary>Each user's position.</summary>
    public int[] Positions { get; private set; } = [];

    /// <summary>ln of the mean number of wrong hypotheses that the cause stands for.</summary>
    public double LogCount { get; private set; }

    /// <summary>Loads a cause with its parameters, if it has been tuned, and returns ln of its bound.</summary>
    public double Load(int cause, double[]? parameters)
    {
        Positions = causes.Read(cause, Lengths);
        LogCount = 0;
        double variance = 1;
        for (int user = 0; user < gaps.Length; user++)
        {
            double step = link.Step(user, Positions[user]);
            gaps[user] = link.Strengths[user] * step * step * causes.Shifts[user].SquaredLengths[Lengths[user]];
            LogCount += causes.Shifts[user].LogCounts[Lengths[user]];
            variance += link.LeakedVariance(user, Positions[user]) * peakPowers[user];
        }

        gamma = 1 / (4 * variance);
        return LogBound(parameters ?? untuned);
    }

    /// <summary>The parameters that make a cause's bound least. It is convex in them, so they are moved one at a time.</summary>
    public double[] Tune(int cause)
    {
        // A μ starts too small to matter, since the search only multiplies.
        const double FirstMultiplier = 1e-4;
        const int MostSweeps = 30;
        double[] parameters = [.. untuned];
        double[] moves = [.. untuned];
        parameters.AsSpan(link.Users, causes.SetsOrder ? link.Users - 1 : 0).Fill(FirstMultiplier / link.Strengths.Max());
        double least = Load(cause, parameters);

        // The β of Nakagami laws below 1 hold each other back, so they also move together.
        int[] free = [.. Enumerable.Range(0, parameters.Length).Where(index => parameters[index] > 0 && (index >= link.Users || gaps[index] > 0))];
        int[] spiky = [.. free.Where(index => index < link.Users && link.Model.Users[index].Fading.GammaShape < 1)];
        int[][] groups = [.. spiky.Length > 1 ? [spiky] : Array.Empty<int[]>(), .. free.Select(index => (int[])[index])];
        for (double factor = 8; factor > 1.02; factor = Math.Sqrt(factor))
        {
            bool moved = true;
            for (int sweep = 0; moved && sweep < MostSweeps; sweep++)
            {
                moved = false;
                foreach (int[] group in groups)
                {
                    moved |= Move(group, factor) || Move(group, 1 / factor);
                }
            }
        }

        return parameters;

        bool Move(int[] group, double by)
        {
            // A μ that is not needed could shrink for ever, so only a real gain asks for another sweep downwards.
            const double WorthAnotherSweep = 1e-4;
            parameters.CopyTo(moves, 0);
            foreach (int index in group)
            {
                moves[index] *= by;
            }

            double gain = least - LogBound(moves);
            if (gain > 0)
            {
                (parameters, moves) = (moves, parameters);
                least -= gain;
            }

            return gain > (by > 1 ? 0 : WorthAnotherSweep);
        }
    }

    private double LogBound(double[] parameters)
    {
        var multipliers = parameters.AsSpan(link.Users);
        for (int user = 0; user < rises.Length; user++)
        {
            int position = Positions[user];
            rises[user] = link.Strengths[user] * (multipliers[position] - (position > 0 ? multipliers[position - 1] : 0));
        }

        return LogCount + (link.Antennas * Tilt.Set(gamma, gaps, rises, parameters));
    }
}
