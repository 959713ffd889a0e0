namespace NomaBer;

/// <summary>One kind of <see cref="Tilt"/>, with the values that its parameter is tried at.</summary>
internal sealed record TiltFamily(TiltLadder Ladder, Func<double, Tilt> Create, NullingBound? Nulling = null)
{
    /// <summary>Whether a link's stages have a bound that is more than trivial.</summary>
    public static bool FitsErrors(Link ranked) =>
        ranked.Combiner == Combiner.Mrc
            ? ranked.Order != DecodingOrder.Sinr
            : HasDirectionDensities(ranked) && (ranked.Combiner == Combiner.Zf || !ranked.Users.Any(user => Kinds.OwnPoints.Holds(user.Input)));

    /// <summary>The same for outage.</summary>
    public static bool FitsOutage(Link ranked) =>
        !(RanksBySinr(ranked) && ranked.SicResidual > 0)
        && (HasDirectionDensities(ranked) || Enumerable.Range(0, ranked.Users.Count).All(position => OutageStages.ReachesMaximumRatio(ranked, position)));

    /// <summary>Whether the bounds need another order in place of the link's.</summary>
    public static bool RanksBySinr(Link link) => link is { Order: DecodingOrder.Sinr, Receiver: not Receiver.Linear };

    /// <summary>The laws that the bounds sum over.</summary>
    public static LinkLaws LawsOf(ScaledLink link)
    {
        // Under the sinr order anyone after a cause's user can be the one to err, even where cancellation is perfect.
        var model = link.Model;
        var order = RanksBySinr(model) && !link.HasLooseBounds ? DecodingOrder.ReceivedPower : DecodingOrder.Fixed;
        return new(model.Order == DecodingOrder.Sinr ? link.With(model with { Order = order, Receiver = RanksBySinr(model) ? Receiver.Sic : model.Receiver }) : link);
    }

    /// <summary>Those that suit a link's metric, combiner and order.</summary>
    public static List<TiltFamily> Of(ScaledLink link, LinkLaws laws)
    {
        var model = link.Model;
        bool bySinr = RanksBySinr(model);
        var outage = link.Quantity.ReadsTargets ? new OutageStages(laws, bySinr) : null;
        List<TiltFamily> families = [];
        void AddNulling(bool projects)
        {
            var bound = new NullingBound(laws, projects, bySinr);
            families.Add(new(TiltLadder.OfTheta(laws), theta => outage is null ? new NullingTilt(bound, theta) : new NullingOutageTilt(bound, outage, theta), bound));
        }

        if (link.Nulls && HasDirectionDensities(model))
        {
            AddNulling(projects: model.Combiner == Combiner.Zf);
        }

        if (outage is null)
        {
            // An interferer whose axes differ halves the exponent of mmse's loose bound, and the bound of zf holds for mmse too.
            bool isHalved = link.HasLooseBounds && model.Combiner == Combiner.Mmse && model.Users.Any(user => NullingBound.Eccentricity(user.Modulation) > 1);
            if (isHalved && !bySinr && link.Antennas >= link.Users)
            {
                AddNulling(projects: true);
            }

            return link.Nulls ? families : [new(TiltLadder.OfLambda(laws), lambda => new ChernoffTilt(laws, lambda))];
        }

        // A low threshold is met without nulling anyone, and the bound of maximum-ratio combining is then far the tighter.
        bool holdsSomewhere = link.HasLooseBounds
            ? model.Combiner == Combiner.Mrc || (model.Combiner == Combiner.Mmse && (model.SicResidual == 0 || model.Receiver == Receiver.Linear))
            : OutageStages.ReachesMaximumRatio(model, link.Users - 1);
        return holdsSomewhere ? [.. families, new(TiltLadder.OfOutage(laws), lambda => new OutageTilt(laws, outage, lambda))] : families;
    }

    private static bool HasDirectionDensities(Link link) => link.Users.All(user => user.Fading.HasDensity && user.Fading.GammaShape is not < 1);
}
