namespace NomaBer;

/// <summary>The range of a user's SINR in one position, where there is neither noise nor a channel error.</summary>
/// <param name="User">The user, as its link lists it.</param>
/// <param name="Position">The position.</param>
/// <param name="IsOnlyPosition">Whether the user always has that position.</param>
/// <param name="Worst">The least SINR that the channels can bring. With bounded channels whose ranking changes, it may lie below that.</param>
/// <param name="Best">The most.</param>
/// <param name="Threshold">The SINR that the user's target needs.</param>
internal sealed record StageLimit(int User, int Position, bool IsOnlyPosition, double Worst, double Best, double Threshold)
{
    /// <summary>The turns that share the time; 1 for users who send at once.</summary>
    public int Turns { get; private init; } = 1;

    /// <summary>Whether the stage fails at any SNR, whatever the channels.</summary>
    public bool IsHopeless => Best <= Threshold * (1 + SinrModel.Slack);

    /// <summary>Whether it fails with some channels at any SNR.</summary>
    public bool HasFloor => IsHopeless || Worst < Threshold * (1 - SinrModel.Slack);

    /// <summary>Every position that each user can have. In turns only distortion limits one, and under a rule or in rounds none is known.</summary>
    public static List<StageLimit> Of(Link given)
    {
        if (given.TakesTurns)
        {
            double ceiling = 1 / given.Distortion;
            var alone = given.Users.Select(user => Math.Pow(1 + user.Threshold, given.Users.Count) - 1).Index();
            return given.Evm == 0 ? [] : [.. alone.Select(user => new StageLimit(user.Index, 0, true, ceiling, ceiling, user.Item) { Turns = given.Users.Count })];
        }

        var ranking = new FixedRanking(given.For(Metric.Outage));
        var link = ranking.Link;
        bool isFixed = link.Order == DecodingOrder.Fixed || link.Users.Count == 1;
        var all = Enumerable.Range(0, !link.HasKnownFloors ? 0 : link.Users.Count);
        return
        [
            .. from user in all
            from position in isFixed ? [user] : all
            let range = link is Downlink ? OnDownlink(link, position) : isFixed ? InFixedOrder(link, user) : InSortedOrder(link, position)
            select new StageLimit(ranking.Listed(user), position, isFixed, range.Worst, range.Best, link.Users[user].Threshold),
        ];
    }

    /// <summary>Whether a user's outage may stay above 0 as the noise vanishes.</summary>
    public static bool LeavesFloor(Link link, int user)
    {
        var plain = new FixedRanking(link.For(Metric.Outage)).Link;
        bool Vanishes(int one) => (link.Pool?.Laws ?? [link.Users[one].Channel]).Any(law => law.Fading.CanVanish);
        var stages = Of(link);
        int last = stages.Where(stage => stage.User == user).Select(stage => stage.Position).DefaultIfEmpty().Max();
        bool IsNeeded(StageLimit stage) => stage.User == user || (plain.Receiver == Receiver.Sic && stage.Position < last);
        bool Fails(StageLimit stage) => stage.HasFloor || (link is Uplink && Vanishes(stage.User));
        return link.CsiError > 0 || Vanishes(user) || !plain.HasKnownFloors || stages.Where(IsNeeded).Any(Fails);
    }

    /// <summary>Whether a user's mean rate may stay finite as the noise vanishes.</summary>
    public static bool LeavesCeiling(Link link, int user) =>
        link.CsiError > 0 || link.Evm > 0
        || (!link.TakesTurns && Of(WithItsBestDraws(link)).Where(stage => stage.User == user).All(stage => double.IsFinite(stage.Worst)));

    /// <summary>Whether the least SINR that interference leaves is within a share of some threshold, so that outage hangs on a small difference.</summary>
    public static bool IsAtThreshold(Link link, double share) =>
        link is Uplink { Users.Count: > 1 } && Of(link).Exists(stage => Math.Abs((stage.Worst / stage.Threshold) - 1) < share);

    /// <summary>A mean rate keeps growing if any draw lets the combiner separate the users.</summary>
    private static Link WithItsBestDraws(Link link) =>
        link.NullingAntennas < link.Antennas && link.Draws!.Parallel < link.Draws.Count && link.PowerRule.IsFixed
            ? link.WithChannels((law, _) => law with { Fading = Fading.Rayleigh })
            : link;

    private static (double Worst, double Best) OnDownlink(Link link, int position)
    {
        double ratio = link.Powers[position] / Heard(link, position, other => link.Powers[other]);
        return (ratio, ratio);
    }

    private static (double Worst, double Best) InFixedOrder(Link link, int user)
    {
        double Ratio(int one, int other) => one == other ? 1 : link.LargestChannelRatio(one, other);
        double loudest = Heard(link, user, other => link.Powers[other] * Ratio(other, user));
        double quietest = Heard(link, user, other => link.Powers[other] / Ratio(user, other));

        // A combiner that nulls can lose any share of the wanted signal, while the residual passes it.
        bool losesAll = link is { Combiner: not Combiner.Mrc, Receiver: not Receiver.Linear } && link.SicResidual + link.Evm > 0 && user > 0;
        double worst = loudest == 0 ? double.PositiveInfinity : losesAll ? 0 : link.Powers[user] / loudest;
        return (worst, link.Antennas > 1 ? 1 / link.Distortion : link.Powers[user] / quietest);
    }

    /// <summary>A later user is at most as strong, and an earlier one at least as strong.</summary>
    private static (double Worst, double Best) InSortedOrder(Link link, int position)
    {
        double Power(int place) => link.PowersByPosition ? link.Powers[place] : 1;
        double loudest = Heard(link, position, other => other < position ? double.PositiveInfinity : Power(other));
        double quietest = Heard(link, position, other => other <= position ? Power(other) : 0);
        return (Power(position) / loudest, link.Antennas > 1 ? 1 / link.Distortion : Power(position) / quietest);
    }

    /// <summary>The sum of the powers that a stage hears, with their distortion. zf and mmse remove those they know of, if these are fewer than the antennas.</summary>
    private static double Heard(Link link, int position, Func<int, double> power)
    {
        bool IsKnown(int other) => other > position || link.Receiver == Receiver.Linear;
        int[] others = [.. Enumerable.Range(0, link.Users.Count).Where(other => other != position)];
        bool nulls = link.Combiner != Combiner.Mrc && others.Count(IsKnown) < link.NullingAntennas;
        double Share(int other) =>
            other == position ? link.Distortion
            : link.IsOrthogonal || (nulls && IsKnown(other)) ? 0
            : link.Distortion + (IsKnown(other) ? 1 : link.SicResidual);
        return others.Append(position).Where(other => Share(other) > 0).Sum(other => Share(other) * power(other));
    }
}
