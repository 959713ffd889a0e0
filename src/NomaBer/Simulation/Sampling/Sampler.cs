namespace NomaBer;

/// <summary>Fills a <see cref="Signal"/> or a <see cref="DownlinkSignal"/> with a row of trials. Each thread has its own.</summary>
internal abstract class Sampler
{
    /// <summary>Each trial's likelihood ratio times <see cref="Proposal.WeightScale"/>; null for draws from the true laws.</summary>
    public virtual double[]? Weights => null;

    public abstract void Draw(ref RandomStream stream);

    /// <summary>Clears the outcomes that their trial's weight does not stand for.</summary>
    public virtual void Discard(Row[] outcomes) { }
}
