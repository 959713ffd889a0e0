using System.Numerics;
using MathNet.Numerics;

namespace NomaBer;

/// <summary>
/// M(s) = E[1{a user of one kind is in one position}·Σ_m w_m·exp(s·(Y − m·Step·r/2))], where Y is the real part of the
/// interference and the noise after that user's combiner. It is the expectation of <see cref="ChernoffTilt"/> at a
/// complex λ = s, with the same chain over sets of later users, integrated adaptively to a set accuracy.
/// </summary>
internal sealed class ErrorTransform
{
    private const int FinestLevel = 40;

    // In panels times integrals: about ten seconds' worth.
    private const long MostWork = 5_000_000;

    // A panel twice as wide is about this much rougher.
    private const double RoughnessOfDoubling = 1e4;

    private readonly ScaledLink link;
    private readonly PanelLaws laws;
    private readonly UserSets sets;
    private readonly int position;
    private readonly int user;
    private readonly Saddle saddle;
    private readonly double accuracy;
    private readonly long firstPanel;

    // The sets of later users, each after those that it is built on, and the ways to place the others around the user.
    private readonly List<LaterSet> laterSets = [];
    private readonly List<(RunningIntegral? Later, int[] Earlier, double LogCount)> splits = [];
    private readonly RunningIntegral erring = new();
    private readonly InterfererFactors factors;
    private long work;

    public ErrorTransform(LinkLaws linkLaws, PanelLaws laws, int position, int user, Saddle saddle, double accuracy)
    {
        link = linkLaws.Link;
        this.laws = laws;
        this.position = position;
        this.user = user;
        this.saddle = saddle;
        this.accuracy = accuracy;
        sets = new UserSets(link);
        factors = new InterfererFactors(link);
        Dictionary<int, RunningIntegral> known = [];
        foreach (var split in sets.Splits().Where(split => split.Position == position && split.User == user))
        {
            var earlier = sets.Kinds.Select(kind => (User: kind[0], Count: link.Sorted ? UserSets.CountIn(split.Earlier, kind) : 0));
            splits.Add((
                Declare(split.Later),
                [.. earlier.SelectMany(kind => Enumerable.Repeat(kind.User, kind.Count))],
                sets.LogSwaps - earlier.Sum(kind => SpecialFunctions.FactorialLn(kind.Count))
            ));
        }

        double from = Math.Max(saddle.From, linkLaws.Grid.Nodes[1]);
        firstPanel = (long)Math.Floor(linkLaws.Norms.Min(law => Math.Log(law.FallenBelow(from, 3 - Math.Log(accuracy)))));

        RunningIntegral? Declare(int set)
        {
            if (set != 0 && !known.ContainsKey(set))
            {
                int first = link.Users - UserSets.Size(set);
                var choices = sets.Choices(set, first).Select(choice => (factors.Of(choice.User, first), Declare(choice.Others))).ToArray();
                var members = Enumerable.Range(0, link.Users).Where(member => link.Sorted ? (set & (1 << member)) != 0 : member == first);
                laterSets.Add(new(known[set] = new(), choices, members.Max(member => Math.Log(linkLaws.Norms[member].Lowest))));
            }

            return known.GetValueOrDefault(set);
        }
    }

    /// <summary>Whether the work allowed is used up, after which there are no more values.</summary>
    public bool IsSpent => work > MostWork;

    /// <summary>M(s) for the boundaries m with the weights w; null once the work is spent.</summary>
    public Scaled? At(Complex s, (double Distance, double Weight)[] boundaries, CancellationToken cancellation)
    {
        factors.MoveTo(s);
        erring.Restart();
        laterSets.ForEach(set => set.Integral.Restart());
        for (var panel = new Panel(0, firstPanel); panel.Start < Math.Log(saddle.Reach); work += 1 + laterSets.Count)
        {
            cancellation.ThrowIfCancellationRequested();
            if (IsSpent)
            {
                return null;
            }

            double roughness = Try(panel, s, boundaries);
            if (roughness > accuracy && panel.Level < FinestLevel)
            {
                panel = new(panel.Level + 1, 2 * panel.Index);
                continue;
            }

            erring.Keep();
            laterSets.ForEach(set => set.Integral.Keep());
            panel = panel with { Index = panel.Index + 1 };
            bool widens = panel.Level > 0 && panel.Index % 2 == 0 && roughness < accuracy / RoughnessOfDoubling;
            panel = widens ? new(panel.Level - 1, panel.Index / 2) : panel;
        }

        // Under a fixed order the norms are independent, so the integrals simply multiply.
        var product = erring.Total * Scaled.Exp(s * s / 4);
        return link.Sorted ? product : laterSets.Aggregate(product, (sofar, set) => sofar * set.Integral.Total);
    }

    private double Try(Panel panel, Complex s, (double Distance, double Weight)[] boundaries)
    {
        var values = laws.At(panel);
        factors.MoveTo(values);
        double roughness = 0;
        foreach (var (integral, choices, logLowest) in laterSets)
        {
            integral.ClearIntegrand();
            foreach (var (factor, rest) in choices)
            {
                integral.Add(factor.Values, factor.Log, link.Sorted ? rest : null);
            }

            // Below the range of any of its users, a set has no mass that could matter.
            double error = integral.Try(panel, needsValues: link.Sorted);
            roughness = panel.End < logLowest ? roughness : Math.Max(roughness, error);
            if (roughness > accuracy && panel.Level < FinestLevel)
            {
                return roughness;
            }
        }

        erring.ClearIntegrand();
        if (Math.Exp(panel.End) > saddle.From && Math.Exp(panel.Start) < saddle.To)
        {
            AddErring(values, s, boundaries);
        }

        return Math.Max(roughness, erring.Try(panel, needsValues: false));
    }

    private void AddErring(PanelLaws.Values panel, Complex s, (double Distance, double Weight)[] boundaries)
    {
        // A boundary this many nats further out than the nearest adds nothing to a double.
        const double OutOfReach = 36;
        Span<Scaled> own = stackalloc Scaled[Panel.Size];
        double[] density = panel.LogDensity(user);
        for (int node = 0; node < Panel.Size; node++)
        {
            var exponent = s.Times(-link.Step(user, position) * panel.Norms[node] / 2);
            var sum = Complex.Zero;
            foreach (var (distance, weight) in boundaries)
            {
                double fall = (distance - 1) * exponent.Real;
                sum += fall < -OutOfReach ? 0 : Complex.FromPolarCoordinates(weight * Math.Exp(fall), distance * exponent.Imaginary);
            }

            own[node] = new(sum, exponent.Real + density[node]);
        }

        Span<Scaled> terms = stackalloc Scaled[Panel.Size];
        Span<Complex> values = stackalloc Complex[Panel.Size];
        foreach (var (later, earlier, logCount) in splits)
        {
            own.CopyTo(terms);
            foreach (int other in earlier)
            {
                double[] above = panel.LogAbove(other);
                for (int node = 0; node < Panel.Size; node++)
                {
                    terms[node] = terms[node] with { Log = terms[node].Log + above[node] };
                }
            }

            erring.Add(values, Scaled.ToCommonScale(terms, values) + logCount, link.Sorted ? later : null);
        }
    }

    /// <summary>A set's integral, each user that can head it with the set then left, and ln r below which it is nil.</summary>
    private sealed record LaterSet(RunningIntegral Integral, (InterfererFactors.Factor Factor, RunningIntegral? Others)[] Choices, double LogLowest);
}
