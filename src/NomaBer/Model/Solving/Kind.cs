namespace NomaBer;

/// <summary>Some values of a user's property, which a <see cref="Coverage"/> can name.</summary>
internal sealed record Kind<T>(string Words, Func<T, bool> Holds);

/// <summary>The kinds of fading and of signals that several solvers name.</summary>
internal static class Kinds
{
    public static Kind<Fading> Rayleigh { get; } = new("rayleigh", law => law is RayleighFading);

    public static Kind<Fading> Awgn { get; } = new("awgn", law => law is NoFading);

    public static Kind<Fading> Samples { get; } = new("samples", law => law is SampledFading);

    /// <summary>The laws whose power is a <see cref="GammaMixture"/>.</summary>
    public static Kind<Fading>[] Densities { get; } =
        [Rayleigh, new("nakagami", law => law is NakagamiFading), new("rician", law => law is RicianFading)];

    public static Kind<IChannelInput> Grids { get; } = new("QAM and PAM", input => input is Modulation);

    public static Kind<IChannelInput> Gaussian { get; } = new("Gaussian", input => input is GaussianInput);
}
