namespace NomaBer.Studies;

/// <summary>One method at one point of a study, for one order.</summary>
/// <param name="Swept">The point's value on each sweep.</param>
/// <param name="Uplink">The uplink there, with its order.</param>
/// <param name="Noise">The noise level there.</param>
/// <param name="Method">The method, never auto.</param>
internal sealed record Job(double[] Swept, Uplink Uplink, Noise Noise, ErrorRateMethod Method);
