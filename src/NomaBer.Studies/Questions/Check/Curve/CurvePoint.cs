namespace NomaBer.Studies;

/// <summary>One point of someone's curve.</summary>
/// <param name="Snr">Its place on the axis, in dB or dBm.</param>
/// <param name="Whose">Its user.</param>
/// <param name="Value">Its value, which is 0 where no error was seen.</param>
/// <param name="Rounding">The most that writing it down can have changed it.</param>
/// <param name="Place">Where it stands in the file.</param>
internal sealed record CurvePoint(double Snr, Whose Whose, double Value, double Rounding, string Place)
{
    /// <summary>What one error adds to the value, where that is known.</summary>
    public double? Step { get; init; }

    /// <summary>Its standard error, where the file gives an interval.</summary>
    public double? StandardError { get; init; }

    public bool HasNoise => Step is not null || StandardError is not null;
}
