using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace NomaBer;

/// <summary>
/// Lines one user's channel up with an earlier user's. With many antennas, interference passes the combiner only
/// when the two have nearly the same phase difference on every antenna. A rung draws each difference from a wrapped
/// Cauchy law about one of eight angles; magnitudes are untouched, so it suits every fading law.
/// </summary>
internal sealed class PhaseTilt : Tilt
{
    private const int Angles = 8;

    // Factors lie within 1/25 and 3.3, so this many can be multiplied before a logarithm is needed.
    private const int FactorsPerLogarithm = 16;

    private static readonly float[] Pulls = [0.3f, 0.55f, 0.8f];

    private readonly ArraySignal signal;
    private readonly int user;
    private readonly float[] centresRe,
        centresIm;
    private readonly Row re,
        im;
    private readonly ComplexRow[] differences;

    public PhaseTilt(ArraySignal signal, int user, RowPool pool)
        : base(pool)
    {
        (this.signal, this.user, re, im) = (signal, user, pool.Take(), pool.Take());
        differences = pool.TakeComplex(signal.UnitNoise.Length);
        var centres = Enumerable
            .Range(0, user * PerPartner)
            .Select(index => System.Numerics.Complex.FromPolarCoordinates(Pulls[index % Pulls.Length], Math.Tau * (index / Pulls.Length) / Angles))
            .ToList();
        (centresRe, centresIm) = ([0, .. centres.Select(centre => (float)centre.Real)], [0, .. centres.Select(centre => (float)centre.Imaginary)]);
    }

    public override int Rungs => centresRe.Length;

    private static int PerPartner => Angles * Pulls.Length;

    /// <summary>The Möbius map z → (z + c)/(1 + c̄z) takes a uniform phasor to a wrapped Cauchy one about c.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply()
    {
        LookUp(centresRe, re);
        LookUp(centresIm, im);
        var channel = signal.Channels[user];
        for (int partner = 0; partner < user; partner++)
        {
            FindDifferences(partner);
            for (nint i = 0; i < Row.Length; i++)
            {
                var index = Chosen.Bits(i) - Vector256.Create(1 + (partner * PerPartner));
                var here = Vector256.LessThan(index.AsUInt32(), Vector256.Create((uint)PerPartner)).AsSingle();
                var centre = new Complexes(re[i] & here, im[i] & here);
                for (int antenna = 0; antenna < channel.Length; antenna++)
                {
                    // The map turns z by twice the angle of 1 + c·z̄.
                    var half = new Complexes(Floats.One, Floats.Zero) + centre.TimesConjugate(differences[antenna][i]);
                    channel[antenna][i] *= half * half * (Floats.One / half.Power);
                }
            }
        }
    }

    /// <summary>The density over the uniform one is (1 − |c|²)/|z − c|² on each antenna.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void RungLogRatio(int rung, Row result)
    {
        var (partner, index) = Math.DivRem(rung - 1, PerPartner);
        if (index == 0)
        {
            FindDifferences(partner);
        }

        var centre = new Complexes(Vector256.Create(centresRe[rung]), Vector256.Create(centresIm[rung]));
        result.Fill(differences.Length * MathF.Log(1 - centre.Power[0]));
        for (int first = 0; first < differences.Length; first += FactorsPerLogarithm)
        {
            var group = differences.AsSpan(first, Math.Min(FactorsPerLogarithm, differences.Length - first));
            for (nint i = 0; i < Row.Length; i++)
            {
                var product = Floats.One;
                foreach (var difference in group)
                {
                    product *= (difference[i] - centre).Power;
                }

                result[i] += VectorMath.MinusLog(product);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindDifferences(int partner)
    {
        var least = Vector256.Create(1e-37f);
        for (int antenna = 0; antenna < differences.Length; antenna++)
        {
            ComplexRow own = signal.Channels[user][antenna],
                other = signal.Channels[partner][antenna];
            for (nint i = 0; i < Row.Length; i++)
            {
                var sizes = Vector256.Sqrt(own[i].Power + least) * Vector256.Sqrt(other[i].Power + least);
                differences[antenna][i] = own[i].TimesConjugate(other[i]) * (Floats.One / sizes);
            }
        }
    }
}
