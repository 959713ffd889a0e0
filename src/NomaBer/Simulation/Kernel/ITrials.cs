namespace NomaBer;

/// <summary>Draws, sends and detects one row of trials at a time.</summary>
internal interface ITrials
{
    /// <summary>The <see cref="Outcome"/> of each trial, by user.</summary>
    Row[] Outcomes { get; }

    /// <summary>As <see cref="Sampler.Weights"/>.</summary>
    double[]? Weights => null;

    /// <summary>Under a rule, by user: the power that it is sent with, over the sum of the link's powers.</summary>
    Row[]? Powers => null;

    /// <summary>Where the magnitudes of the trials come from; null where <see cref="Run"/> draws them itself.</summary>
    Sieve? Sieve => null;

    void Run(ref RandomStream stream);
}
