namespace NomaBer;

/// <summary>A <see cref="Proposal"/> whose causes are those of outage.</summary>
internal interface IOutageProposal
{
    OutageSampler CreateSampler(ScaledLink link, BufferedRandom random, RowPool pool);
}
