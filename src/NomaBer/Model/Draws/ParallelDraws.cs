using System.Numerics;
using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>Finds the draws in which no combiner can separate the users, as for two at one angle to an array.</summary>
internal static class ParallelDraws
{
    // The share of a channel's power that rounding to single precision can leave outside the others' span, with a margin.
    private const double Rounding = 1e-12;

    /// <summary>The draws in which some user's channel lies in the span of those before it, of which it takes one fewer than the antennas.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Count(ChannelDraws draws)
    {
        float[][][] parts = [.. draws.Laws.Select(law => ((DrawnFading)law.Fading).Parts)];
        int together = Math.Min(draws.Users, draws.Antennas);
        var basis = new Complex[together * draws.Antennas];
        int count = 0;
        for (int draw = 0; together > 1 && draw < draws.Count; draw++)
        {
            bool isDependent = false;
            for (int first = 0; first + together <= draws.Users && !isDependent; first++)
            {
                isDependent = IsDependent(parts.AsSpan(first, together), draw, basis);
            }

            count += isDependent ? 1 : 0;
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool IsDependent(ReadOnlySpan<float[][]> users, int draw, Span<Complex> basis)
    {
        int antennas = basis.Length / users.Length;
        for (int user = 0; user < users.Length; user++)
        {
            var column = basis.Slice(user * antennas, antennas);
            for (int antenna = 0; antenna < antennas; antenna++)
            {
                column[antenna] = new(users[user][2 * antenna][draw], users[user][(2 * antenna) + 1][draw]);
            }

            double power = Sphere.Project(column, column).Real;
            for (int before = 0; before < user; before++)
            {
                var other = basis.Slice(before * antennas, antennas);
                var share = Sphere.Project(column, other).Times(1 / Sphere.Project(other, other).Real);
                for (int antenna = 0; antenna < antennas; antenna++)
                {
                    column[antenna] -= share * other[antenna];
                }
            }

            if (Sphere.Project(column, column).Real < Rounding * power)
            {
                return true;
            }
        }

        return false;
    }
}
