namespace NomaBer;

/// <summary>
/// The bound summed over all the orders and norms of a set of users that lie on one side of a given norm r. For later
/// users, T(S, r) = Σ_{v in S} ∫₀ʳ f_v(x)·factor_v(x)·T(S − v, x) dx, where v takes the first of the set's positions.
/// For earlier users the axis is mirrored. Under a fixed order the norms are free, unless they are ranks, so each integral runs over all.
/// </summary>
internal sealed class NormChain(LinkLaws laws, UserSets sets, Tilt tilt, Role role)
{
    private readonly Dictionary<(int, Pin?), Stage> stages = [];
    private readonly bool areOrdered = AreOrdered(laws.Link);
    private readonly double[] axis = role == Role.Later ? laws.Grid.Nodes : laws.Grid.Descending;

    public static bool AreOrdered(ScaledLink link) => link.Sorted || link.IsNested;

    /// <summary>The tables of a set, in all its orders or in those with one user pinned. They are made when first asked for.</summary>
    public Stage Of(int set, Pin? pin = null)
    {
        if (!stages.TryGetValue((set, pin), out var stage))
        {
            stages[(set, pin)] = stage = Build(set, pin);
        }

        return stage;
    }

    private Stage Build(int set, Pin? pin)
    {
        int position = role == Role.Later ? laws.Link.Users - UserSets.Size(set) : UserSets.Size(set) - 1;
        bool isPinned = pin?.Position == position;
        var allowed = sets.Choices(set, position)
            .Where(choice => pin is null || (isPinned ? choice.User == pin.User : (choice.Others & (1 << pin.User)) != 0));
        Choice[] choices = [.. allowed.Select(choice => Choose(choice.User, position, Of(choice.Others, isPinned ? null : pin)))];
        var logMasses = new double[axis.Length];
        Span<double> parts = stackalloc double[choices.Length];
        for (int node = 0; set != 0 && node < axis.Length; node++)
        {
            // No mass lies beyond the first node, so that takes the second's, which bounds the cell between them.
            int upTo = areOrdered ? Math.Max(1, node) : axis.Length - 1;
            for (int index = 0; index < parts.Length; index++)
            {
                parts[index] = choices[index].Density.LogMasses[upTo];
            }

            logMasses[role == Role.Later ? node : axis.Length - 1 - node] = Elementary.LogSum(parts);
        }

        return new(position, choices, logMasses);
    }

    private Choice Choose(int user, int position, Stage next)
    {
        double[] factors = tilt.LogFactors(role, user, position);
        double[] logs = [.. laws.LogDensities[user]];
        for (int node = 0; node < logs.Length; node++)
        {
            logs[node] += factors[node] + next.LogMasses[node];
        }

        if (role == Role.Earlier)
        {
            Array.Reverse(logs);
        }

        return new(user, new LogLinear(axis, logs), next);
    }

    /// <summary>A position that must go to a user of one kind.</summary>
    internal sealed record Pin(int User, int Position);

    /// <summary>A set's position nearest to the erring user, who can take it, and ln T at each node of the grid.</summary>
    internal sealed record Stage(int Position, Choice[] Choices, double[] LogMasses);

    /// <summary>One user in that position, the integrand over its norm, and the set that is then left.</summary>
    internal sealed record Choice(int User, LogLinear Density, Stage Next);
}
