using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>
/// The mean, under faded noise, of the product of two step functions: the first user's share, on axes x and y, and
/// the second user's errors, on axes u and v turned by θ. By the divergence theorem it is the product's mean at
/// infinity plus the flux through the lines where it jumps, and that flux has a term only where a line ends or two cross.
/// </summary>
internal sealed class CellIntegral(FadedNoise noise)
{
    private const double FarAlong = 1e100;

    private readonly EdgeFlux flux = new(noise.Diversity);
    private readonly NearLines x = new(),
        y = new(),
        u = new(),
        v = new();
    private StepGrid share = null!,
        errors = null!;
    private double angle,
        cos,
        sin;

    /// <summary>Sets the two functions and θ, which lies within (0, π/2), for the calls that follow.</summary>
    public void Use(StepGrid firstShare, StepGrid secondErrors, double theta)
    {
        (share, errors, angle, (sin, cos)) = (firstShare, secondErrors, theta, Math.SinCos(theta));
        x.Use(share.ColumnSteps, share.Rows);
        y.Use(share.RowSteps, share.Columns);
        u.Use(errors.ColumnSteps, errors.Rows);
        v.Use(errors.RowSteps, errors.Columns);
    }

    /// <summary>
    /// The mean about a centre, with all lengths in the noise's unit. Lines so far away that they change it by less
    /// than the allowance go into the error instead.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Bounded Mean(double centreX, double centreY, double firstHalfSpacing, double secondHalfSpacing, double allowance)
    {
        double bound = share.Largest * noise.Outside(share.SquaredDistanceToSupport(centreX, centreY, firstHalfSpacing));
        if (bound <= allowance)
        {
            return new(0, bound);
        }

        double radius = noise.Radius(allowance / share.Largest),
            perFirst = 0.5 / firstHalfSpacing,
            perSecond = 0.5 / secondHalfSpacing;
        double nearestLeftOut = double.MinNative(
            double.MinNative(
                x.Select(share.Columns, firstHalfSpacing, perFirst, centreX, radius),
                y.Select(share.Rows, firstHalfSpacing, perFirst, centreY, radius)
            ),
            double.MinNative(
                u.Select(errors.Columns, secondHalfSpacing, perSecond, (centreX * cos) + (centreY * sin), radius),
                v.Select(errors.Rows, secondHalfSpacing, perSecond, (centreY * cos) - (centreX * sin), radius)
            )
        );
        double error = share.Largest * noise.Outside(nearestLeftOut * nearestLeftOut);
        var mean = x.IsEmpty && y.IsEmpty && u.IsEmpty && v.IsEmpty ? new(share[x.Low, y.Low] * errors[u.Low, v.Low]) : WithLines();
        return mean.Error + error < bound ? new(mean.Value, mean.Error + error) : new(0, bound);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Bounded WithLines()
    {
        // Each function far away, in the four quadrants of its own axes, anticlockwise.
        double share1 = share[x.High, y.High],
            share2 = share[x.Low, y.High],
            share3 = share[x.Low, y.Low],
            share4 = share[x.High, y.Low];
        double errors1 = errors[u.High, v.High],
            errors2 = errors[u.Low, v.High],
            errors3 = errors[u.Low, v.Low],
            errors4 = errors[u.High, v.Low];
        AddLineEnds(x, y, errors1, errors3);
        AddLineEnds(y, x, errors4, errors2);
        AddLineEnds(u, v, share2, share4);
        AddLineEnds(v, u, share1, share3);
        if (!errors.IsAdditive)
        {
            AddOwnCrossings(u, v, share, x, y, -sin);
        }

        if (!x.IsEmpty)
        {
            AddOwnCrossings(x, y, errors, u, v, sin);
            AddCrossings(x, y, u, v, cos, sin, -sin, cos);
            AddCrossings(x, y, v, u, -sin, cos, cos, sin);
        }

        if (!y.IsEmpty)
        {
            AddCrossings(y, x, u, v, sin, cos, cos, -sin);
            AddCrossings(y, x, v, u, cos, -sin, sin, cos);
        }

        // Far away the lines cut the plane into eight sectors, of angle θ and π/2 − θ in turn.
        double narrow = (share1 * errors4) + (share2 * errors1) + (share3 * errors2) + (share4 * errors3);
        double wide = (share1 * errors1) + (share2 * errors2) + (share3 * errors3) + (share4 * errors4);
        return flux.Drain() + new Bounded((wide / 4) + ((narrow - wide) * angle * (1 / Math.Tau)));
    }

    /// <summary>The ends at infinity of one axis's lines, given the other function's value ahead and behind.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddLineEnds(NearLines lines, NearLines along, double otherAhead, double otherBehind)
    {
        for (int line = lines.Low; line < lines.High; line++)
        {
            flux.Add(-(lines.Step(line, along.High) * otherAhead) - (lines.Step(line, along.Low) * otherBehind), lines.Offset(line), FarAlong);
        }
    }

    /// <summary>Where a function's own lines cross. The other function's axes are turned by the angle with this sine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddOwnCrossings(NearLines columns, NearLines rows, StepGrid other, NearLines otherColumns, NearLines otherRows, double sine)
    {
        for (int column = columns.Low; column < columns.High; column++)
        {
            for (int row = rows.Low; row < rows.High; row++)
            {
                double twist = columns.Step(column, row + 1) - columns.Step(column, row),
                    across = columns.Offset(column),
                    up = rows.Offset(row);
                if (twist != 0)
                {
                    twist *= other[otherColumns.Region((across * cos) + (up * sine)), otherRows.Region((up * cos) - (across * sine))];
                    flux.Add(twist, across, up);
                    flux.Add(twist, up, across);
                }
            }
        }
    }

    /// <summary>Where the lines of the two functions cross. The last four arguments are the cosines between their axes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddCrossings(
        NearLines lines,
        NearLines along,
        NearLines otherLines,
        NearLines otherAlong,
        double acrossAcross,
        double alongAcross,
        double acrossAlong,
        double alongAlong
    )
    {
        double inverse = 1 / alongAcross,
            sign = alongAcross < 0 ? -1 : 1,
            otherSign = acrossAlong < 0 ? -1 : 1;
        for (int line = lines.Low; line < lines.High; line++)
        {
            double offset = lines.Offset(line);
            for (int otherLine = otherLines.Low; otherLine < otherLines.High; otherLine++)
            {
                double otherOffset = otherLines.Offset(otherLine),
                    place = (otherOffset - (offset * acrossAcross)) * inverse;
                double step = lines.Step(line, along.Region(place));
                if (step != 0)
                {
                    double otherPlace = (offset * acrossAlong) + (place * alongAlong);
                    double twist = step * otherLines.Step(otherLine, otherAlong.Region(otherPlace));
                    flux.Add(twist * sign, offset, place);
                    flux.Add(twist * otherSign, otherOffset, otherPlace);
                }
            }
        }
    }
}
