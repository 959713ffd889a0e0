namespace NomaBer.Studies;

/// <summary>One method at one point of a study, for one order.</summary>
/// <param name="Point">The point on the sweeps.</param>
/// <param name="AxisValue">The SNR, or the transmit power.</param>
/// <param name="Link">The link there, with its order.</param>
/// <param name="Noise">The noise level there.</param>
/// <param name="Method">The method, never auto.</param>
internal sealed record Job(SweptPoint Point, double AxisValue, Link Link, Noise Noise, ErrorRateMethod Method)
{
    /// <summary>Where auto chose the method: the points of the curve, which share a few seconds.</summary>
    public int? CurvePoints { get; init; }
}
