namespace NomaBer.Studies;

/// <summary>The settings in metres, hertz and dBm, from which a study's gains and noise follow. Each is null until it is given.</summary>
internal sealed record LinkBudget
{
    /// <summary>One for each channel that a trial draws.</summary>
    public Place[]? Places { get; init; }

    public double? Exponent { get; init; }

    public double LossDb { get; init; }

    public double Height { get; init; }

    public PathLossLaw Law { get; init; }

    public double? GivenNoiseDbm { get; init; }

    public double? Bandwidth { get; init; }

    public double NoiseFigureDb { get; init; }

    public double? NoiseDbm => GivenNoiseDbm ?? (Bandwidth is { } hertz ? Noise.ThermalDbm(hertz, NoiseFigureDb) : null);

    public PathLoss? Loss => Exponent is { } exponent ? new(exponent) { LossDb = LossDb, Height = Height, Law = Law } : null;

    /// <summary>A channel's gain, where the places and their law are both known.</summary>
    public Gain? GainOf(int channel) => Loss is { } loss ? Places?[channel].GainUnder(loss) : null;
}
