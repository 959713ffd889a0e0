namespace NomaBer;

/// <summary>Some values of a user's property, which a <see cref="Coverage"/> can name.</summary>
internal sealed record Kind<T>(string Words, Func<T, bool> Holds);

/// <summary>The kinds of fading and of signals that several solvers name.</summary>
internal static class Kinds
{
    public static Kind<Fading> Rayleigh { get; } = new("rayleigh", law => law is RayleighFading);

    public static Kind<Fading> Awgn { get; } = new("awgn", law => law is NoFading);

    public static Kind<Fading> Samples { get; } = new("samples", law => law is SampledFading);

    public static Kind<Fading> Draws { get; } = new("draws", law => law is DrawnFading);

    /// <summary>The laws whose power is a <see cref="GammaMixture"/>.</summary>
    public static Kind<Fading>[] Densities { get; } =
        [Rayleigh, new("nakagami", law => law is NakagamiFading), new("rician", law => law is RicianFading)];

    public static Kind<IChannelInput> Grids { get; } = new("QAM and PAM", input => input is Modulation { Listed: null });

    public static Kind<IChannelInput> Psk { get; } = new("PSK", input => input is Modulation { Listed.IsPsk: true });

    public static Kind<IChannelInput> OwnPoints { get; } = new("own points", input => input is Modulation { Listed.IsPsk: false });

    /// <summary>The laws that a trial can draw one value of at a time.</summary>
    public static Kind<Fading>[] Independent { get; } = [.. Densities, Awgn, Samples];

    public static Kind<IChannelInput> Gaussian { get; } = new("Gaussian", input => input is GaussianInput);
}
