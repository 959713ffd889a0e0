using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>The exact sum over orders: a cause for each user and each set that can follow it, with a chain on either side.</summary>
internal sealed class SubsetRanking : Ranking
{
    private readonly (int Position, int User, int Later, int Earlier, NormChain.Pin? Pin)[] splits;
    private readonly UserSets sets;

    // Cancelled users without a channel error or a residual have the factor 1, so one chain serves every λ.
    private readonly NormChain.Stage[]? untiltedEarlier;

    /// <param name="laws">The users.</param>
    /// <param name="followsPositions">
    /// Whether the errors passed on to each later position are causes of their own. A user's rate in a position that it
    /// seldom has needs that, as the bound on all its later positions is far larger.
    /// </param>
    public SubsetRanking(LinkLaws laws, bool followsPositions)
        : base(laws)
    {
        sets = new UserSets(laws.Link);
        IEnumerable<NormChain.Pin?> Pins(int position, int later) =>
            from kind in sets.Kinds
            where followsPositions && UserSets.CountIn(later, kind) > 0
            from pinned in Enumerable.Range(position + 1, UserSets.Size(later))
            select new NormChain.Pin(kind[0], pinned);
        splits =
        [
            .. from split in sets.Splits()
            from pin in Pins(split.Position, split.Later).Prepend(null)
            select (split.Position, split.User, split.Later, split.Earlier, pin),
        ];
        bool passesOn = laws.Link.Model.Receiver == Receiver.Sic && !followsPositions;
        Causes = Array.ConvertAll(splits, split => CauseOf(split.Position, split.User, passesOn ? split.Later : 0, split.Pin));
        untiltedEarlier = laws.Link is { Leak: 0, Model.EarlierShare: 0 } ? Chain(new NoTilt(laws), Role.Earlier) : null;
    }

    public override IReadOnlyList<Cause> Causes { get; }

    /// <summary>How many tables a chain has.</summary>
    public static double CountTables(ScaledLink link)
    {
        int[][] kinds = new UserSets(link).Kinds;
        double subsets = kinds.Aggregate(1.0, (product, kind) => product * (kind.Length + 1));
        return link.Sorted ? subsets * kinds.Sum(kind => kind.Length / (kind.Length + 1.0)) : link.Users;
    }

    public override Tilted Apply(Tilt tilt) => new Chains(this, tilt);

    [MethodImpl(Compile.Apart)]
    public override Doubles Draw(BufferedRandom random, RankedDraws draws)
    {
        InlineArray8<NormChain.Stage> later = default, earlier = default;
        for (int lane = 0; lane < DoubleLanes.Count; lane++)
        {
            var (chains, cause) = ((Chains)draws.Tilts[lane], draws.Causes[lane]);
            (later[lane], earlier[lane]) = (chains.Later[cause], chains.Earlier[cause]);
            (draws.Users[lane][splits[cause].Position], draws.Norms[lane][splits[cause].Position]) = (splits[cause].User, draws.Erring[lane].At);
        }

        var logRatios = ChainWalk.Draw(random, Laws, later, earlier, draws);
        for (int lane = 0; lane < DoubleLanes.Count; lane++)
        {
            Deal(random, draws.Users[lane]);
            logRatios.At(lane) += sets.LogSwaps + (Laws.Ranks?.LogShare(draws.Norms[lane]) ?? 0);
        }

        return logRatios;
    }

    /// <summary>A cause that counts the errors of the erring user and the victims, or else those of the pinned user alone.</summary>
    private Cause CauseOf(int position, int user, int victims, NormChain.Pin? pin)
    {
        var cause = new Cause(position, user, new double[Laws.Link.Users], new double[Laws.Link.Users]) { LaterPosition = pin?.Position };
        foreach (int[] kind in sets.Kinds)
        {
            foreach (int member in kind)
            {
                cause.ErringShares[member] = kind[0] == user && pin is null ? 1.0 / kind.Length : 0;
                cause.LaterShares[member] = (kind[0] == pin?.User ? 1.0 : UserSets.CountIn(victims, kind)) / kind.Length;
            }
        }

        return cause;
    }

    private NormChain.Stage[] Chain(Tilt tilt, Role role)
    {
        var chain = new NormChain(Laws, sets, tilt, role);
        return Array.ConvertAll(splits, split => role == Role.Later ? chain.Of(split.Later, split.Pin) : chain.Of(split.Earlier));
    }

    /// <summary>The chains name only each kind's first user. This deals the kind's members out over its positions at random.</summary>
    private void Deal(BufferedRandom random, Span<int> users)
    {
        if (sets.Kinds.Length == users.Length)
        {
            return;
        }

        Span<int> left = stackalloc int[Limits.Users];
        foreach (int[] kind in sets.Kinds)
        {
            kind.CopyTo(left);
            for (int position = 0, count = kind.Length; count > 0 && kind.Length > 1; position++)
            {
                if (users[position] == kind[0])
                {
                    int index = random.Below(count);
                    users[position] = left[index];
                    left[index] = left[--count];
                }
            }
        }
    }

    private sealed class Chains(SubsetRanking ranking, Tilt tilt) : Tilted(ranking, tilt)
    {
        private readonly SubsetRanking ranking = ranking;

        /// <summary>By cause.</summary>
        public NormChain.Stage[] Later { get; } = ranking.Chain(tilt, Role.Later);

        /// <summary>By cause.</summary>
        public NormChain.Stage[] Earlier { get; } = ranking.untiltedEarlier ?? ranking.Chain(tilt, Role.Earlier);

        protected override void LogOthers(int cause, Span<double> logs)
        {
            double[] below = Later[cause].LogMasses;
            double[] above = Earlier[cause].LogMasses;
            for (int node = 0; node < logs.Length; node++)
            {
                logs[node] = ranking.sets.LogSwaps + below[node] + above[node];
            }
        }
    }
}
