using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>Draws places and shadows, as factors on the stated gains.</summary>
internal sealed class GainDraws(ScaledLink link, RowPool pool)
{
    // The range of the vector exponential.
    private const float LargestLog = 80;

    private readonly Row powers = pool.Take();
    private readonly ComplexRow normals = pool.TakeComplex();
    private readonly Row divisors = pool.Take();
    private readonly Dictionary<Gain, Shape> shapes = link.Model.Channels.Select(law => law.Gain).Distinct().ToDictionary(gain => gain, Shape.Of);

    // Whether the imaginary parts of the normal values are still unused.
    private bool hasSpare;

    /// <summary>ln of the largest factor, which keeps a user beside the base station within single precision.</summary>
    public float Cap { get; } =
        (float)Math.Min(LargestLog, Math.Log(Decibel.ToLinear(SinglePrecision.HighestDb(link.Model)) * link.Reach / link.PeakSnr));

    /// <summary>Makes the next draw depend on its stream alone.</summary>
    public void Restart() => hasSpare = false;

    public Shape ShapeOf(Gain gain) => shapes[gain];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Draw(ref RandomStream stream, Shape shape, Row factors)
    {
        if (shape.Half == 0)
        {
            factors.Fill(shape.Deviation == 0 ? 1 : 0);
        }
        else
        {
            DrawPlaces(ref stream, shape, factors);
        }

        if (shape.Flat > 0)
        {
            Bound(shape, factors);
        }

        if (shape.Deviation > 0 && !hasSpare)
        {
            Exponential.FillFineInTail(ref stream, powers);
            normals.FillWithPhases(ref stream, powers);
        }

        hasSpare ^= shape.Deviation > 0;
        if (shape.Half > 0 || shape.Deviation > 0)
        {
            Raise(factors, hasSpare ? normals.Re : normals.Im, shape.Deviation * MathF.Sqrt(2));
        }
    }

    /// <summary>Writes ln of the power law's gain. A small uniform is a place near the inner edge, where the gain changes most.</summary>
    [MethodImpl(Compile.Apart)]
    private static void DrawPlaces(ref RandomStream stream, Shape shape, Row logs)
    {
        stream.Fill(logs);
        var (nearest, span, half) = (Lanes.Create(shape.Nearest), Lanes.Create(shape.Span), Lanes.Create(shape.Half));
        for (nint i = 0; i < Row.Length; i++)
        {
            logs[i] = VectorMath.MinusLog((RandomStream.ToUniform(logs.Bits(i)) * span) + nearest) * half;
        }
    }

    /// <summary>Turns that into the bounded law's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Bound(Shape shape, Row logs)
    {
        RowMath.Exp(logs, -1, divisors);
        for (nint i = 0; i < Row.Length; i++)
        {
            logs[i] = VectorMath.MinusLog((divisors[i] * shape.Falling) + Lanes.Create(shape.Flat));
        }
    }

    [MethodImpl(Compile.Apart)]
    private void Raise(Row logs, Row shadows, float scale)
    {
        var cap = Lanes.Create(Cap);
        for (nint i = 0; i < Row.Length; i++)
        {
            logs[i] = VectorMath.Exp(Lanes.MinNative(logs[i] + (shadows[i] * scale), cap));
        }
    }

    /// <summary>The numbers of a <see cref="Ring"/>, with half its exponent, and the shadow's deviation in nepers.</summary>
    internal sealed record Shape(float Nearest, float Span, float Half, float Flat, float Falling, float Deviation)
    {
        public static Shape Of(Gain gain) =>
            gain.Ring is { } ring
                ? new((float)ring.Nearest, (float)ring.Span, (float)ring.Loss.Exponent / 2, (float)ring.Flat, (float)ring.Falling, (float)gain.ShadowingNepers)
                : new(0, 0, 0, 0, 0, (float)gain.ShadowingNepers);
    }
}
