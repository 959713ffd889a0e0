namespace NomaBer;

/// <summary>Decides the symbols of a <see cref="Signal"/> and counts the errors. It does not know how the signal was drawn.</summary>
internal abstract class Detector
{
    /// <summary>The <see cref="Outcome"/> of each trial, by user.</summary>
    public abstract Row[] Outcomes { get; }

    public static Detector For(ScaledLink link, Signal signal, RowPool pool) =>
        link.IsJoint ? new JointMlDetector(link, signal, pool)
        : !link.Nulls ? new MaximumRatioDetector(link, signal, pool)
        : link.Model.Receiver == Receiver.Linear ? new NullingLinearDetector(link, signal, pool)
        : new NullingSicDetector(link, signal, pool);

    public abstract void Detect();
}
