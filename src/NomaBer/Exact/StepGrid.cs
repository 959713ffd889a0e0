using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>
/// A function of the plane that is constant between grid lines. The lines of each axis are two half spacings
/// apart, and centred on the origin.
/// </summary>
internal sealed class StepGrid
{
    private readonly double[] values;
    private double directionX,
        directionY;

    private StepGrid(int columns, int rows, Func<int, int, double> value)
    {
        (Columns, Rows) = (columns, rows);
        values = new double[columns * rows];
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = value(i / rows, i % rows);
            Largest = Math.Max(Largest, Math.Abs(values[i]));
        }

        ColumnSteps = [.. Enumerable.Range(0, (columns - 1) * rows).Select(i => values[i + rows] - values[i])];
        RowSteps = [.. Enumerable.Range(0, (rows - 1) * columns).Select(i => this[i % columns, (i / columns) + 1] - this[i % columns, i / columns])];
        IsAdditive = ColumnSteps.Index().All(step => Math.Abs(step.Item - ColumnSteps[step.Index / rows * rows]) < 1e-12);
    }

    public int Columns { get; }

    public int Rows { get; }

    /// <summary>The largest magnitude of the function.</summary>
    public double Largest { get; }

    public double this[int column, int row]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => values[(column * Rows) + row];
    }

    /// <summary>The rise from a column to the next, at [column·Rows + row].</summary>
    public double[] ColumnSteps { get; }

    /// <summary>The rise from a row to the next, at [row·Columns + column].</summary>
    public double[] RowSteps { get; }

    /// <summary>Whether the function is a sum of one function of each axis, as bit errors are.</summary>
    public bool IsAdditive { get; }

    /// <summary>The share of a symbol that is wrong, as a function of the slicer's input.</summary>
    public static StepGrid ErrorsOf(Modulation modulation, (int X, int Y) sent, Metric metric, bool naturalLabels)
    {
        int column = Constellation.Level(sent.X, modulation.Levels),
            row = Constellation.Level(sent.Y, modulation.QuadratureLevels);
        int units = modulation.Units(metric);
        return new(modulation.Levels, modulation.QuadratureLevels, (x, y) =>
            (double)Math.Min(units, GrayCode.BitErrors(column, x, naturalLabels) + GrayCode.BitErrors(row, y, naturalLabels)) / units
        );
    }

    /// <summary>
    /// The share of sent symbols that are decided this many levels away, as a function of the residual left after
    /// cancelling. Only an outer cell lets the residual pass a half spacing. For no shift, 1 is taken off, since
    /// the rate after perfect cancellation is counted apart.
    /// </summary>
    public static StepGrid ShareShiftedBy(Modulation modulation, int shiftX, int shiftY)
    {
        static double Share(int shift, int side, int levels) =>
            levels == 1 ? 1
            : side == 0 ? 1 - ((double)Math.Abs(shift) / levels)
            : shift * side >= 0 ? 1.0 / levels
            : 0;

        double counted = shiftX == 0 && shiftY == 0 ? 1 : 0;
        double At(int x, int y) => (Share(shiftX, x - 1, modulation.Levels) * Share(shiftY, y - 1, modulation.QuadratureLevels)) - counted;
        return new(3, modulation.IsReal ? 1 : 3, At)
        {
            directionX = Math.Sign(shiftX),
            directionY = Math.Sign(shiftY),
        };
    }

    /// <summary>The squared distance from a point to where a share is not 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double SquaredDistanceToSupport(double x, double y, double halfSpacing)
    {
        bool unshifted = directionX == 0 && directionY == 0;
        double across = unshifted ? halfSpacing - double.MaxNative(Math.Abs(x), Rows > 1 ? Math.Abs(y) : 0) : -halfSpacing - (directionX * x);
        double up = -halfSpacing - (directionY * y);
        return (across > 0 ? across * across : 0) + (up > 0 ? up * up : 0);
    }
}
