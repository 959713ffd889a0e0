namespace NomaBer;

/// <summary>How far an error rate can be trusted.</summary>
public enum RateStatus
{
    /// <summary>The tolerance or precision was met, or exactly the trials asked for were run.</summary>
    Ok,

    /// <summary>An approximation, whose error is not known.</summary>
    Approximate,

    /// <summary>The simulation reached its cap first, so the interval is wider than asked.</summary>
    MaxTrials,

    /// <summary>The simulation saw no error. Only the upper bound is a measurement.</summary>
    NoErrors,

    /// <summary>The error bounds are wider than the tolerance asked for.</summary>
    ToleranceNotMet,

    /// <summary>The interval is wider than asked because your own draws of the channels are too few. More trials cannot narrow it.</summary>
    MaxDraws,
}
