namespace NomaBer.Studies;

/// <summary>The settings in metres, hertz and dBm, from which a study's gains and noise follow. Each is null until it is given.</summary>
internal sealed record LinkBudget
{
    public double[]? Distances { get; init; }

    public double? Exponent { get; init; }

    public double LossDb { get; init; }

    public double? GivenNoiseDbm { get; init; }

    public double? Bandwidth { get; init; }

    public double NoiseFigureDb { get; init; }

    public double? NoiseDbm => GivenNoiseDbm ?? (Bandwidth is { } hertz ? Noise.ThermalDbm(hertz, NoiseFigureDb) : null);

    /// <summary>A user's gain, where the distances and their law are both known.</summary>
    public Gain? GainOf(int user) => Distances is not null && Exponent is { } exponent ? Gain.FromDistance(Distances[user], exponent, LossDb) : null;
}
