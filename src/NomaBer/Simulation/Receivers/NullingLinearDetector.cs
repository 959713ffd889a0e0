using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>zf or mmse against all other users, with no cancellation.</summary>
internal sealed class NullingLinearDetector<TAlphabet>(ScaledLink link, Signal signal, RowPool pool) : Detector
    where TAlphabet : struct, IAlphabet
{
    private readonly NullingCombiners<TAlphabet> basis = new(link, signal);

    public override Row[] Outcomes { get; } = pool.Take(link.Users);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Detect()
    {
        for (nint i = 0; i < Row.Length; i++)
        {
            basis.SetNoise(i);
            basis.SeparateUsers(signal, i);
            for (int user = 0; user < Outcomes.Length; user++)
            {
                basis.SetSymbols(user, signal.Slicers[user], i);
            }

            for (int user = 0; user < Outcomes.Length; user++)
            {
                var (perturbation, gain) = basis.Separate(user);
                Outcomes[user].SetBits(i, signal.Slicers[user].DecideApart<TAlphabet>(i, perturbation, gain, out _));
            }
        }

        for (int user = 0; user < Outcomes.Length; user++)
        {
            Outcome.ScoreInPlace(signal.Slicers[user], signal.Positions[user], Outcomes[user]);
        }
    }
}
