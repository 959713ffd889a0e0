using System.Numerics;
using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>
/// Joint detection fails when some wrong hypothesis gives nearly the same signal, u = Σ amplitude·h·(sent − wrong) ≈ 0,
/// with no user faded at all. Half of the trials therefore aim at one hypothesis: they redraw the channel of the
/// strongest user involved, the pivot, from a Gaussian tilted by exp(−‖u‖²/4), and move the noise by −u/2.
/// An aimed trial counts only if the detector picks what it aimed at. So each error can arise in just two ways,
/// aimed or not, and its weight needs two densities rather than one for every hypothesis.
/// </summary>
internal sealed class ConfusionTilt
{
    public const double AimedShare = 0.5;

    private readonly Scene scene;
    private readonly ArraySignal signal;
    private readonly Row choices,
        ones,
        scratch;
    private readonly Row[] targets;
    private readonly ComplexRow[] fresh;
    private readonly int[] byStrength,
        positions;
    private readonly Complex[] misses;

    public ConfusionTilt(Scene scene, ArraySignal signal, RowPool pool)
    {
        (this.scene, this.signal) = (scene, signal);
        (choices, ones, scratch) = (pool.Take(), pool.Take().Fill(1), pool.Take());
        (targets, fresh) = (pool.Take(scene.Users), pool.TakeComplex(scene.Antennas));
        byStrength =
        [
            .. Enumerable.Range(0, scene.Users).OrderByDescending(user => scene.Strengths[user] * scene.Spacings[user] * scene.Spacings[user]),
        ];
        (positions, misses) = (new int[scene.Users], new Complex[scene.Users]);
    }

    /// <summary>Under a dynamic order the powers depend on the pivot's position, so that is part of the aim.</summary>
    private int PivotPositions => scene.Uplink.Order == DecodingOrder.Dynamic ? scene.Users : 1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(ref RandomStream stream)
    {
        stream.Fill(choices);
        foreach (var row in fresh)
        {
            Exponential.FillFineInTail(ref stream, ones, scratch);
            ArraySignal.AddPhase(ref stream, scratch, row);
        }

        for (int user = 0; user < targets.Length; user++)
        {
            stream.Fill(targets[user]);
            var modulation = scene.Uplink.Users[user].Modulation;
            for (int trial = 0; trial < Row.Trials; trial++)
            {
                int sent = Sent(user, trial),
                    word = targets[user].Integers[trial];
                targets[user].Integers[trial] =
                    DrawLevel(word & 0xFFFF, sent & 0xFF, modulation.Levels) | (DrawLevel(word >>> 16, sent >> 8, modulation.QuadratureLevels) << 8);
            }
        }

        for (int trial = 0; trial < Row.Trials; trial++)
        {
            if (IsAimed(trial) && Pivot(targets, trial) is { } pivot)
            {
                Aim(trial, pivot);
            }
        }

        signal.Fades.UpdateKeys();
    }

    /// <summary>Replaces the ratio of the unaimed proposal with that of the whole; a trial that does not count gets infinity.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Amend(Span<float> logRatios, IReadOnlyList<Tilt> fadeTilts)
    {
        for (int trial = 0; trial < Row.Trials; trial++)
        {
            if (Pivot(signal.Decisions, trial) is not { } pivot || (IsAimed(trial) && !Hit(trial, pivot)))
            {
                logRatios[trial] = float.PositiveInfinity;
                continue;
            }

            double aimed = logRatios[trial] - fadeTilts[pivot].LogRatio.Values[trial] + AimedLogRatio(trial, pivot),
                plain = logRatios[trial];
            double larger = Math.Max(aimed, plain);
            logRatios[trial] = (float)(larger + Math.Log((AimedShare * Math.Exp(aimed - larger)) + ((1 - AimedShare) * Math.Exp(plain - larger))));
        }
    }

    /// <summary>Any level half of the time; else the one sent (twice as often) or a neighbour, around the ends.</summary>
    private static int DrawLevel(int bits, int sent, int levels) =>
        ((bits & 1) == 0 ? bits >> 3 : sent + ((bits >> 1) & 1) - ((bits >> 2) & 1)) & (levels - 1);

    private static double LevelProbability(int level, int sent, int levels)
    {
        int Is(int step) => ((sent + step) & (levels - 1)) == level ? 1 : 0;
        return (0.5 / levels) + ((Is(-1) + (2 * Is(0)) + Is(1)) / 8.0);
    }

    private static double Power(Complex value) => (value.Real * value.Real) + (value.Imaginary * value.Imaginary);

    private bool IsAimed(int trial) => choices.Integers[trial] < 0;

    private int AimedPosition(int trial) => (choices.Integers[trial] & int.MaxValue) % PivotPositions;

    private int Sent(int user, int trial) => signal.Slicers[user].Words.Integers[trial] & signal.Slicers[user].Masks.Integers[trial];

    private int? Pivot(Row[] hypothesis, int trial)
    {
        foreach (int user in byStrength)
        {
            if (hypothesis[user].Integers[trial] != Sent(user, trial))
            {
                return user;
            }
        }

        return null;
    }

    private bool Hit(int trial, int pivot)
    {
        bool hit = PivotPositions == 1 || signal.Positions[pivot].Integers[trial] == AimedPosition(trial);
        for (int user = 0; user < targets.Length; user++)
        {
            hit &= targets[user].Integers[trial] == signal.Decisions[user].Integers[trial];
        }

        return hit;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Aim(int trial, int pivot)
    {
        var keys = signal.Fades.Keys;
        for (int user = 0; user < positions.Length; user++)
        {
            int rank = 0;
            for (int rival = 0; rival < positions.Length; rival++)
            {
                rank += rival != pivot && keys[rival].Integers[trial] > keys[user].Integers[trial] ? 1 : 0;
            }

            positions[user] = user == pivot ? AimedPosition(trial) : rank + (rank >= AimedPosition(trial) ? 1 : 0);
        }

        double variance = FindMisses(targets, trial, pivot);
        for (int antenna = 0; antenna < fresh.Length; antenna++)
        {
            var (rest, mean) = PivotMean(trial, pivot, antenna, variance);
            var channel = mean + (Math.Sqrt(variance) * fresh[antenna].Get(trial));
            signal.Channels[pivot][antenna].Set(trial, channel);
            signal.Fades.Branches[pivot][antenna].Values[trial] = (float)Power(channel);
            signal.UnitNoise[antenna].Set(trial, signal.UnitNoise[antenna].Get(trial) - ((rest + (misses[pivot] * channel)) / 2));
        }
    }

    /// <summary>ln(probability of aiming at the detector's choice × density of the pivot and the noise then / their true density).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double AimedLogRatio(int trial, int pivot)
    {
        double probability = 1.0 / PivotPositions;
        for (int user = 0; user < positions.Length; user++)
        {
            positions[user] = signal.Positions[user].Integers[trial];
            var modulation = scene.Uplink.Users[user].Modulation;
            int sent = Sent(user, trial),
                decided = signal.Decisions[user].Integers[trial];
            probability *=
                LevelProbability(decided & 0xFF, sent & 0xFF, modulation.Levels)
                * LevelProbability(decided >> 8, sent >> 8, modulation.QuadratureLevels);
        }

        double variance = FindMisses(signal.Decisions, trial, pivot),
            sum = Math.Log(probability) - (fresh.Length * Math.Log(variance));
        for (int antenna = 0; antenna < fresh.Length; antenna++)
        {
            var (rest, mean) = PivotMean(trial, pivot, antenna, variance);
            Complex channel = signal.Channels[pivot][antenna].Get(trial),
                noise = signal.UnitNoise[antenna].Get(trial);
            sum +=
                -(Power(channel - mean) / variance)
                - scene.Uplink.Users[pivot].Fading.LogDensity(Math.Max(1e-300, Power(channel)))
                + Power(noise)
                - Power(noise + ((rest + (misses[pivot] * channel)) / 2));
        }

        return sum;
    }

    /// <summary>Finds amplitude·(sent − hypothesis) for the current positions, and returns the variance of the pivot's tilted channel.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double FindMisses(Row[] hypothesis, int trial, int pivot)
    {
        double noise = 1;
        for (int user = 0; user < misses.Length; user++)
        {
            int sent = Sent(user, trial),
                other = hypothesis[user].Integers[trial],
                tops = signal.Slicers[user].Masks.Integers[trial];
            double amplitude = Math.Sqrt(scene.Strengths[user]) * scene.Spacings[user] * scene.PositionAmplitudes[positions[user]];
            misses[user] = amplitude * (Levels(sent) - Levels(other));
            noise += scene.Leak * Power(amplitude * (Levels(sent) - (Levels(tops) / 2)));
        }

        foreach (ref var miss in misses.AsSpan())
        {
            miss /= Math.Sqrt(noise);
        }

        return 1 / (1 + (Power(misses[pivot]) / 4));

        static Complex Levels(int symbol) => new(symbol & 0xFF, symbol >> 8);
    }

    /// <summary>The other users' part of u on one antenna, and the mean of the pivot's tilted channel there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (Complex Others, Complex Mean) PivotMean(int trial, int pivot, int antenna, double variance)
    {
        var rest = Complex.Zero;
        for (int user = 0; user < misses.Length; user++)
        {
            rest += user == pivot ? 0 : misses[user] * signal.Channels[user][antenna].Get(trial);
        }

        return (rest, -variance / 4 * Complex.Conjugate(misses[pivot]) * rest);
    }
}
