namespace NomaBer;

/// <summary>How the powers of a trial follow from its channels. Orders that look at powers take those of the trial.</summary>
public sealed record PowerRule
{
    private PowerRule(Source follows, double exponent = 0) => (Follows, Exponent) = (follows, exponent);

    internal enum Source
    {
        Nothing,
        Channel,
        MeanGain,
        Targets,
        Draws,
    }

    /// <summary>The link's powers, in every trial.</summary>
    public static PowerRule Fixed { get; } = new(Source.Nothing);

    /// <summary>
    /// On a downlink: in decoding order, each user gets what its <see cref="User.TargetRate"/> needs, or all that is left, and the last
    /// user gets the rest. The link's powers give the sum, and the received-power order.
    /// </summary>
    public static PowerRule Targets { get; } = new(Source.Targets);

    internal Source Follows { get; }

    internal double Exponent { get; }

    /// <summary>The powers of each draw, for that source; else null.</summary>
    internal DrawnPowers? Drawn { get; private init; }

    /// <summary>Whether a trial multiplies each of the link's powers by a factor of its own.</summary>
    internal bool HasFactors => IsInverse || Drawn is not null;

    internal bool IsFixed => Follows == Source.Nothing;

    internal bool IsInverse => Follows is Source.Channel or Source.MeanGain;

    /// <summary>
    /// Each power times (x_min/x)^α, where x is the user's ‖ĥ‖² and x_min the least of those. A downlink's powers are then scaled back
    /// to their sum. α runs from 0 to 1.
    /// </summary>
    public static PowerRule Inverse(double alpha) => Inverting(Source.Channel, alpha);

    /// <summary>As <see cref="Inverse"/>, with the mean gains: it follows places and shadows, but not fades.</summary>
    public static PowerRule InverseMean(double alpha) => Inverting(Source.MeanGain, alpha);

    /// <summary>The name in options and files, such as <c>inverse:0.5</c>.</summary>
    public override string ToString() =>
        Follows switch
        {
            Source.Channel => Invariant($"inverse:{Exponent}"),
            Source.MeanGain => Invariant($"inverse-mean:{Exponent}"),
            Source.Draws => "drawn",
            _ => IsFixed ? "fixed" : "targets",
        };

    internal static PowerRule Of(DrawnPowers powers) => new(Source.Draws) { Drawn = powers };

    /// <summary>The setting of a link that it does not fit, and why; null for none.</summary>
    internal (string Setting, string Message)? FindConflict(Link link)
    {
        string? unknown =
            link.SicResidual > 0 ? "a residual"
            : link.CsiError > 0 ? "a channel error"
            : link.Evm > 0 ? "an EVM"
            : null;
        return Follows switch
        {
            Source.Draws when link.Draws?.Count != Drawn!.Count => (
                "channel-powers",
                Invariant($"{Drawn.Count} draw(s) of the powers do not fit {link.Draws?.Count ?? 0} of the channels; give a row for each of those")
            ),
            _ when link.TakesTurns => null,
            Source.Targets when link is not Downlink => (
                "power-rule",
                "targets shares out a base station's power, and so is a rule of the downlink; use that link, or inverse or inverse-mean"
            ),
            Source.Targets when unknown is not null => (
                "power-rule",
                $"targets cannot allow for {unknown}, so its powers would miss every target; leave one of them out"
            ),
            Source.Targets when link.Users.Any(user => user.TargetRate is null) => (
                "target-rate",
                "the power rule targets needs each user's target rate; give it in bit/s/Hz, such as 1"
            ),
            Source.Channel when link.Channels.Any(law => law.Fading.CanVanish) => (
                "power-rule",
                $"{this} cannot invert a channel that can be 0; use inverse-mean, or leave those values out"
            ),
            _ => null,
        };
    }

    private static PowerRule Inverting(Source follows, double alpha) =>
        Limits.CheckRange(alpha, 0, 1, "a power rule's exponent") == 0 ? Fixed : new(follows, alpha);
}
