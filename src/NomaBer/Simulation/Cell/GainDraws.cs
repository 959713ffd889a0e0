using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>Draws places and shadows, as factors on the stated gains.</summary>
internal sealed class GainDraws(ScaledLink link, RowPool pool)
{
    // The range of the vector exponential.
    private const float LargestLog = 80;

    private readonly Row powers = pool.Take();
    private readonly ComplexRow normals = pool.TakeComplex();
    private readonly Dictionary<Gain, Shape> shapes = link
        .Model.Channels.Select(law => law.Gain)
        .Distinct()
        .ToDictionary(gain => gain, Shape.Of);

    // Whether the imaginary parts of the normal values are still unused.
    private bool hasSpare;

    /// <summary>ln of the largest factor, which keeps a user beside the base station within single precision.</summary>
    public float Cap { get; } =
        (float)
            Math.Min(
                LargestLog,
                Math.Log(Decibel.ToLinear(Limits.HighestSimulatedDb(link.Model)) * link.Reach / link.PeakSnr)
            );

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
            ToMinusLogs(factors);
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
            AddShadows(
                factors,
                shape.Flat > 0 ? 1 : shape.Half,
                hasSpare ? normals.Re : normals.Im,
                shape.Deviation * MathF.Sqrt(2)
            );
            RowMath.Exp(factors, 1, factors);
        }
    }

    /// <summary>Writes the squared distances. A small uniform is a place near the inner edge, where the gain changes most.</summary>
    [MethodImpl(Compile.Apart)]
    private static void DrawPlaces(ref RandomStream stream, Shape shape, Row squares)
    {
        const float Step = 1f / (1L << 31);
        var (first, step) = (Lanes.Create(shape.Nearest + (shape.Span * Step / 2)), Lanes.Create(shape.Span * Step));
        var random = stream;
        for (nint i = 0; i < Row.Length; i++)
        {
            squares[i] = (Lanes.ConvertToSingle(random.Next() >>> 1) * step) + first;
        }

        stream = random;
    }

    [MethodImpl(Compile.Apart)]
    private static void ToMinusLogs(Row values)
    {
        for (nint i = 0; i < Row.Length; i++)
        {
            values[i] = VectorMath.MinusLog(values[i]);
        }
    }

    /// <summary>Turns −ln of the squared distances into ln of the bounded law's gain.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Bound(Shape shape, Row logs)
    {
        RowMath.Exp(logs, -shape.Half, logs);
        for (nint i = 0; i < Row.Length; i++)
        {
            logs[i] = (logs[i] * shape.Falling) + Lanes.Create(shape.Flat);
        }

        ToMinusLogs(logs);
    }

    [MethodImpl(Compile.Apart)]
    private void AddShadows(Row logs, float scale, Row shadows, float deviation)
    {
        var cap = Lanes.Create(Cap);
        for (nint i = 0; i < Row.Length; i++)
        {
            logs[i] = Lanes.MinNative((logs[i] * scale) + (shadows[i] * deviation), cap);
        }
    }

    /// <summary>The numbers of a <see cref="Ring"/>, with half its exponent, and the shadow's deviation in nepers.</summary>
    internal sealed record Shape(float Nearest, float Span, float Half, float Flat, float Falling, float Deviation)
    {
        public static Shape Of(Gain gain) =>
            gain.Ring is { } ring
                ? new(
                    (float)ring.Nearest,
                    (float)ring.Span,
                    (float)ring.Loss.Exponent / 2,
                    (float)ring.Flat,
                    (float)ring.Falling,
                    (float)gain.ShadowingNepers
                )
                : new(0, 0, 0, 0, 0, (float)gain.ShadowingNepers);
    }
}
