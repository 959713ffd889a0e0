namespace NomaBer.Studies;

/// <summary>One measured point of someone's curve.</summary>
/// <param name="SnrDb">Its SNR.</param>
/// <param name="User">Its user, from 0.</param>
/// <param name="Value">Its error rate, which is above 0.</param>
/// <param name="Rounding">The most that writing it down can have changed it.</param>
internal sealed record CurvePoint(double SnrDb, int User, double Value, double Rounding)
{
    /// <summary>The errors behind the value, where that is known.</summary>
    public double? Errors { get; init; }

    /// <summary>Its standard error, where the file gives an interval.</summary>
    public double? StandardError { get; init; }
}
