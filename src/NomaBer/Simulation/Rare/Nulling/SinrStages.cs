using System.Numerics;

namespace NomaBer;

/// <summary>
/// The sinr order of one trial in double precision, as <see cref="SinrRanking"/> finds it for a vector of them. With unit noise
/// and unit energies, the combiner w against all others has ‖w‖² = 1/SINR under zf, and 1/(1 + SINR) under mmse.
/// </summary>
internal sealed class SinrStages(ScaledLink link)
{
    private readonly GramSchmidt basis = new(link.Antennas, link.Users);
    private readonly double extension = link.Model.Combiner == Combiner.Mmse ? 1 : 0;

    // The combiners, in the coordinates of the factorisation: the rows of R⁻¹.
    private readonly Complex[][] combiners = [.. link.Strengths.Select(_ => new Complex[link.Users])];

    /// <summary>Writes who is in each position, and with what SINR. A user's column is its channel times its scale.</summary>
    public void Rank(Complex[][] channels, double[] scales, Span<int> users, Span<double> sinrs)
    {
        Invert(channels, scales);
        for (int user = 0; user < users.Length; user++)
        {
            users[user] = user;
        }

        for (int position = 0; position < users.Length; position++)
        {
            double least = Cost(users[position]);
            for (int other = position + 1; other < users.Length; other++)
            {
                if (Cost(users[other]) is var cost && cost < least)
                {
                    (users[position], users[other], least) = (users[other], users[position], cost);
                }
            }

            sinrs[position] = (1 / least) - extension;
            foreach (int later in users[(position + 1)..])
            {
                Subtract(combiners[later], combiners[users[position]], Sphere.Project(combiners[later], combiners[users[position]]).Times(1 / least));
            }
        }
    }

    /// <summary>Writes the SINR of each of some users against all the others.</summary>
    public void Separate(Complex[][] channels, double[] scales, ReadOnlySpan<int> users, Span<double> sinrs)
    {
        Invert(channels, scales);
        for (int position = 0; position < users.Length; position++)
        {
            sinrs[position] = (1 / Cost(users[position])) - extension;
        }
    }

    private double Cost(int user) => Sphere.Project(combiners[user], combiners[user]).Real;

    private static void Subtract(Span<Complex> values, ReadOnlySpan<Complex> along, Complex factor)
    {
        for (int entry = 0; entry < values.Length; entry++)
        {
            values[entry] -= along[entry] * factor;
        }
    }

    /// <summary>Each new column of R gives the next column of R⁻¹.</summary>
    private void Invert(Complex[][] channels, double[] scales)
    {
        basis.Reset(link.Antennas, extension);
        for (int user = 0; user < combiners.Length; user++)
        {
            basis.Add(channels[user], scales[user]);
            double inverse = 1 / Math.Sqrt(basis.SquaredLength(user));
            Array.Clear(combiners[user]);
            combiners[user][user] = inverse;
            for (int row = 0; row < user; row++)
            {
                var sum = Complex.Zero;
                for (int between = row; between < user; between++)
                {
                    sum += combiners[row][between] * basis.Coordinates[between];
                }

                combiners[row][user] = sum.Times(-inverse);
            }
        }
    }
}
