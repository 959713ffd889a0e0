namespace NomaBer;

/// <summary>Draws, sends and detects one row of trials at a time.</summary>
internal interface ITrials
{
    /// <summary>The <see cref="Outcome"/> of each trial, by user.</summary>
    Row[] Outcomes { get; }

    /// <summary>As <see cref="Sampler.Weights"/>.</summary>
    double[]? Weights => null;

    /// <summary>Where the magnitudes of the trials come from; null where <see cref="Run"/> draws them itself.</summary>
    Sieve? Sieve => null;

    void Run(ref RandomStream stream);
}
