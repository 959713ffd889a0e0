namespace NomaBer;

/// <summary>A <see cref="Proposal"/> whose trials fill the signal of one kind of link.</summary>
internal abstract class Proposal<TSignal> : Proposal
{
    public abstract Sampler CreateSampler(ScaledLink link, TSignal signal, RowPool pool);
}
