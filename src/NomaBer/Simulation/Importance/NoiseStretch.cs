using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace NomaBer;

/// <summary>
/// Louder noise for several antennas. Only the noise along a user's channel passes its combiner, so a rung
/// stretches that one direction and leaves the rest.
/// </summary>
internal sealed class NoiseStretch : Tilt
{
    private readonly ArraySignal signal;
    private readonly float[] variances;
    private readonly float[][] extrasByUser;
    private readonly Row scratch;

    public NoiseStretch(Scene scene, ArraySignal signal, RowPool pool)
        : base(pool)
    {
        (this.signal, scratch) = (signal, pool.Take());
        variances = [.. PowerTilt.NoiseLadder(scene).Select(variance => (float)variance)];
        Rungs = 1 + (scene.Users * variances.Length);
        extrasByUser =
        [
            .. Enumerable
                .Range(0, scene.Users)
                .Select(user =>
                    Enumerable
                        .Range(0, Rungs)
                        .Select(rung =>
                            rung > 0 && (rung - 1) / variances.Length == user ? MathF.Sqrt(variances[(rung - 1) % variances.Length]) - 1 : 0
                        )
                        .ToArray()
                ),
        ];
    }

    public override int Rungs { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply()
    {
        for (int user = 0; user < extrasByUser.Length; user++)
        {
            LookUp(extrasByUser[user], scratch);
            var (channel, noise) = (signal.Channels[user], signal.UnitNoise);
            for (nint i = 0; i < Row.Length; i++)
            {
                var extra = ComplexRow.Project(noise, channel, i) * (scratch[i] / Total(user, i));
                for (int antenna = 0; antenna < noise.Length; antenna++)
                {
                    noise[antenna][i] += channel[antenna][i] * extra;
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void RungLogRatio(int rung, Row result)
    {
        var (user, step) = Math.DivRem(rung - 1, variances.Length);
        for (nint i = 0; step == 0 && i < Row.Length; i++)
        {
            scratch[i] = ComplexRow.Project(signal.UnitNoise, signal.Channels[user], i).Power / Total(user, i);
        }

        Floats slope = Vector256.Create(1 - (1 / variances[step])),
            offset = Vector256.Create(-MathF.Log(variances[step]));
        for (nint i = 0; i < Row.Length; i++)
        {
            result[i] = Vector256.MultiplyAddEstimate(scratch[i], slope, offset);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Floats Total(int user, nint i) => signal.Fades.Totals[user][i] + Vector256.Create(1e-37f);
}
