using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>The part of a vector of trials that all samplers of a <see cref="FirstErrorProposal"/> share: the causes, the order and the norms.</summary>
internal sealed class CauseDraws(FirstErrorProposal proposal, BufferedRandom random)
{
    private readonly RankedDraws ranked = new(proposal.Ranking.Laws.Link.Users);
    private readonly Cause[] causes = [.. proposal.Ranking.Causes];

    // By user: the norm in the tables.
    private readonly Doubles[] norms = new Doubles[proposal.Ranking.Laws.Link.Users];

    public LinkLaws Laws { get; } = proposal.Ranking.Laws;

    /// <summary>By lane: who is in each position. A sampler may rank them again.</summary>
    public int[][] Users => ranked.Users;

    /// <summary>By user: ‖h‖ over one antenna's root mean square.</summary>
    public Doubles[] Lengths { get; } = new Doubles[proposal.Ranking.Laws.Link.Users];

    /// <summary>By user: <see cref="ScaledLink.Step"/> in its position.</summary>
    public Doubles[] Steps { get; } = new Doubles[proposal.Ranking.Laws.Link.Users];

    public Cause CauseOf(int lane) => causes[ranked.Causes[lane]];

    public Tilt TiltOf(int lane) => ranked.Tilts[lane].Factors;

    /// <summary>The norm that the user in a position has.</summary>
    public double Norm(int lane, int position) => Laws.Norms[ranked.Users[lane][position]].Actual(ranked.Norms[lane][position]);

    /// <summary>It returns ln(true density / density drawn from).</summary>
    [MethodImpl(Compile.Apart)]
    public Doubles Draw()
    {
        var logRatios = -proposal.Draw(random, ranked);
        logRatios += proposal.Ranking.Draw(random, ranked);
        for (int lane = 0; lane < DoubleLanes.Count; lane++)
        {
            for (int position = 0; position < norms.Length; position++)
            {
                int user = ranked.Users[lane][position];
                (norms[user].At(lane), Steps[user].At(lane)) = (ranked.Norms[lane][position], Laws.Link.Step(user, position));
            }
        }

        for (int user = 0; user < norms.Length; user++)
        {
            logRatios += Laws.Norms[user].LogDensity(norms[user]);
            Lengths[user] = (Laws.Norms[user].Steady is { } steady ? Lanes.Create(steady) : norms[user]) * (1 / Math.Sqrt(Laws.Link.Strengths[user]));
        }

        return logRatios;
    }

    /// <summary>The σ² of the noise and the channel errors together, on average over the symbols.</summary>
    [MethodImpl(Compile.Apart)]
    public Doubles MeanVariance(ReadOnlySpan<double> energies)
    {
        var variance = Doubles.One;
        for (int user = 0; user < energies.Length; user++)
        {
            variance += Leaked(user) * energies[user];
        }

        return variance;
    }

    /// <inheritdoc cref="ScaledLink.LeakedVariance"/>
    [MethodImpl(Compile.Inline)]
    public Doubles Leaked(int user) => Steps[user] * Steps[user] * (Laws.Link.Leak * Laws.Link.Strengths[user]);
}
