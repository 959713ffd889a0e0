using System.Numerics;

namespace NomaBer.Studies;

/// <summary>Takes a user's arrays as channels, powers or points, and refuses a shape that could be meant in two ways.</summary>
internal static class DrawArrays
{
    public static ChannelDraws ToChannels(NumberArray array, Action<string> doubt)
    {
        var (users, antennas) = Sides(array, "draws × users, or draws × users × antennas", 3);
        bool couldBeParts = (antennas > 1 ? antennas : users) % 2 == 0;
        if (!array.IsComplex && (Array.TrueForAll(array.Values, value => value < 0) || (couldBeParts && Array.Exists(array.Values, value => value < 0))))
        {
            throw new InvalidInputException(
                $"{array} is real, so its columns could be channels, their real and imaginary parts, or gains in dB; "
                    + "save complex numbers, or in text head the columns re1, im1, re2, im2");
        }

        var draws = new ChannelDraws(array.Complexes, users, antennas, drawsVaryFastest: !array.IsByRows);
        if (!array.IsComplex)
        {
            doubt("holds no complex numbers, and is read as channels h with no phase, not as powers |h|² or decibels; save it as complex if that is meant");
        }
        else if (draws.Laws.ToList().FindIndex(law => ((DrawnFading)law.Fading).IsReal) is >= 0 and var real)
        {
            doubt(Invariant($"holds only real numbers in column {real + 1}, which is read as a user's channel; leave it out if it is something else"));
        }

        return draws;
    }

    public static DrawnPowers ToPowers(NumberArray array) =>
        array.IsComplex
            ? throw new InvalidInputException($"{array} is complex, and powers are real; give linear powers, as draws × users")
            : DrawnPowers.From(array.Values, Sides(array, "draws × users", 2).Users, drawsVaryFastest: !array.IsByRows);

    /// <summary>Real numbers in two columns, or else in two rows, are the in-phase and the quadrature parts.</summary>
    public static Modulation ToPoints(NumberArray array)
    {
        if (array.IsVector)
        {
            return Modulation.FromPoints(array.Complexes);
        }

        if (array is not { IsComplex: false, Shape: [_, 2] or [2, _] })
        {
            throw new InvalidInputException($"{array} is no list of points; give one complex point for each label, or two real columns");
        }

        var (values, count) = (array.Values, array.Values.Length / 2);
        bool alternates = array.IsByRows == (array.Shape[1] == 2);
        Complex Point(int index) => alternates ? new(values[2 * index], values[(2 * index) + 1]) : new(values[index], values[count + index]);
        return Modulation.FromPoints([.. Enumerable.Range(0, count).Select(Point)]);
    }

    /// <summary>The draws come first, and are the longest side. One row that is too long for users is one user's draws.</summary>
    private static (int Users, int Antennas) Sides(NumberArray array, string layout, int mostSides)
    {
        long[] shape = array.Shape is [1, > Limits.Users and var length] ? [length] : array.Shape;
        long[] sides = [.. shape, 1, 1, 1];
        var (draws, users, antennas) = (sides[0], sides[1], sides[2]);
        string? fault =
            shape.Contains(0) ? "is empty"
            : shape.Skip(mostSides).Any(side => side > 1) ? "has too many dimensions"
            : Math.Max(users, antennas) >= Math.Max(2, draws) ? "is not longest in its first dimension, so the draws could lie along another"
            : users > Limits.Users ? Invariant($"would have {users} users, past the limit of {Limits.Users}")
            : antennas > Limits.Antennas ? Invariant($"would have {antennas} antennas, past the limit of {Limits.Antennas}")
            : null;
        return fault is null ? ((int)users, (int)antennas) : throw new InvalidInputException($"{array} {fault}; give {layout}");
    }
}
