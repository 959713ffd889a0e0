namespace NomaBer;

/// <summary>Decides the symbols of a <see cref="Signal"/> and counts the errors. It does not know how the signal was drawn.</summary>
internal abstract class Detector
{
    /// <summary>The <see cref="Outcome"/> of each trial, by user.</summary>
    public abstract Row[] Outcomes { get; }

    public static Detector For(ScaledLink link, Signal signal, RowPool pool) =>
        link.Model.HasListedPoints ? For<IAlphabet.Listed>(link, signal, pool) : For<IAlphabet.Any>(link, signal, pool);

    public abstract void Detect();

    private static Detector For<TAlphabet>(ScaledLink link, Signal signal, RowPool pool)
        where TAlphabet : struct, IAlphabet =>
        link.IsJoint ? new JointMlDetector<TAlphabet>(link, signal, pool)
        : !link.Nulls ? new MaximumRatioDetector<TAlphabet>(link, signal, pool)
        : link.Model.Receiver == Receiver.Linear ? new NullingLinearDetector<TAlphabet>(link, signal, pool)
        : new NullingSicDetector<TAlphabet>(link, signal, pool);
}
