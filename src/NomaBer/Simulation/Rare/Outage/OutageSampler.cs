namespace NomaBer;

/// <summary>Draws one trial at a time under a proposal, and finds its outages in double precision.</summary>
internal abstract class OutageSampler(int users)
{
    /// <summary>Who is in each position in the current trial.</summary>
    public int[] Users { get; } = new int[users];

    /// <summary>
    /// Draws a trial. It returns ln(true density / density drawn from); a bit for each position whose outage comes from the cause
    /// that the trial was drawn for; and whether that cause is the trial's first failure, and so counts for anyone's outage.
    /// </summary>
    public abstract (double LogWeight, int Counted, bool IsFirst) Draw();
}
