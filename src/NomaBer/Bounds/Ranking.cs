namespace NomaBer;

/// <summary>Lists the causes of errors, and sums a bound over the ways in which the other users can be ranked around each.</summary>
internal abstract class Ranking(LinkLaws laws)
{
    // The most table entries that one tilt may take. It admits eight different users, and any number of a few kinds.
    private const int LargestLattice = 500_000;

    public LinkLaws Laws => laws;

    public abstract IReadOnlyList<Cause> Causes { get; }

    /// <summary>The exact sum where it is small enough, and else a looser one.</summary>
    public static Ranking For(LinkLaws laws, bool byPosition)
    {
        var link = laws.Link;
        double tables = SubsetRanking.CountTables(link);
        double entries = tables * laws.Grid.Cells;

        // Following each kind of user into each later position takes about this many times the causes.
        double following = 1 + (new UserSets(link).Kinds.Length * link.Users / 4.0);
        bool follows = byPosition && link.Sorted && link.Model.Receiver == Receiver.Sic && entries * following <= LargestLattice;

        // Counting is exact too where the powers belong to users, and quicker once the subsets outnumber its N³/2 causes.
        bool countingWins = link.Model.Order == DecodingOrder.ReceivedPower && !follows && tables > Math.Pow(link.Users, 3);
        return link.IsNested || (entries <= LargestLattice && !countingWins) ? new SubsetRanking(laws, follows) : new CountedRanking(laws);
    }

    public abstract Tilted Apply(Tilt tilt);

    /// <summary>
    /// Given the tilts, the causes and the erring users' norms, fills in who is in each position and with what norm. It returns −ln of
    /// the density with which that was drawn.
    /// </summary>
    public abstract Doubles Draw(BufferedRandom random, RankedDraws draws);

    /// <summary>The sums for one tilt. Once made, any thread may draw from them.</summary>
    internal abstract class Tilted(Ranking ranking, Tilt tilt)
    {
        public Tilt Factors => tilt;

        /// <summary>A cause's bound as a logarithmic density over the erring user's norm, lifted as <see cref="LogLinear"/> needs.</summary>
        public void LogBound(int cause, Span<double> logs)
        {
            var (position, user, _, _) = ranking.Causes[cause];
            double[] density = ranking.Laws.LogDensities[user];
            double[] own = tilt.LogFactors(Role.Erring, user, position);
            LogOthers(cause, logs);
            for (int node = 0; node < logs.Length; node++)
            {
                logs[node] += density[node] + own[node];
            }

            LogLinear.Lift(ranking.Laws.Grid.Nodes, logs);
        }

        /// <summary>The other users' part of the bound at each node.</summary>
        protected abstract void LogOthers(int cause, Span<double> logs);
    }
}
