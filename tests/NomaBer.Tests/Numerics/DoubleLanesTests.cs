using System.Numerics;
using System.Runtime.Intrinsics;
using MathNet.Numerics.LinearAlgebra;

namespace NomaBer.Tests;

/// <summary>The vector parts of aimed trials, against the scalar library.</summary>
[Trait("Kind", "Vector")]
public class DoubleLanesTests
{
    [Fact]
    public void ExpAndLogMatchTheScalarOnes()
    {
        var random = new Random(1);
        for (int i = 0; i < 20_000; i++)
        {
            double x = ((2 * random.NextDouble()) - 1) * (i % 2 == 0 ? 708 : Math.Exp(-30 * random.NextDouble()));
            Expect.Close(Math.Exp(x), DoubleLanes.Exp(Vector512.Create(x))[i % 8], 1e-15);
            Expect.Close(Math.Log(Math.Exp(x)), DoubleLanes.Log(Vector512.Create(Math.Exp(x)))[i % 8], 1e-15);
        }
    }

    [Fact]
    public void TheirEndsAreThoseOfAWeightThatCannotCount()
    {
        const double Infinity = double.PositiveInfinity;
        var logs = DoubleLanes.Log(Vector512.Create(0, 1e-310, 1, Infinity, double.NaN, 1, 1, 1));
        var powers = DoubleLanes.Exp(Vector512.Create(-Infinity, -1e300, -709, 0, double.NaN, 0, 0, 0));
        Assert.Equal([-Infinity, -Infinity, 0, Infinity, double.NaN], Enumerable.Range(0, 5).Select(lane => logs[lane]));
        Assert.Equal([0, 0, 0, 1, double.NaN], Enumerable.Range(0, 5).Select(lane => powers[lane]));
    }

    /// <summary>The last remainder is hᴴ(I + BBᴴ)⁻¹h, or without the extension what lies outside B's span. Lane n has n % 4 columns in B.</summary>
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void EachLaneIsFactorisedAsItsOwnMatrix(double extension)
    {
        const int Rows = 5;
        var matrices = Enumerable.Range(0, 8).Select(seed => Matrix<Complex>.Build.Random(Rows, 4, seed)).ToList();
        Vector512<double> ByLane(Func<int, double> value) => Vector512.Create([.. Enumerable.Range(0, 8).Select(value)]);
        var basis = new GramSchmidt(Rows, 4);
        basis.Reset(Rows, Vector512.Create(extension));
        var remainders = Enumerable.Range(0, 4).Select(column => basis.Add(
            [.. Enumerable.Range(0, Rows).Select(row => new Complexes<double>(ByLane(lane => matrices[lane][row, column].Real), ByLane(lane => matrices[lane][row, column].Imaginary)))],
            ByLane(lane => column == 3 || column < lane % 4 ? 1 : 0))).ToList()[^1];
        Assert.All(matrices.Index(), each =>
        {
            var (own, identity) = (each.Item.Column(3), Matrix<Complex>.Build.DenseIdentity(Rows));
            var others = each.Item.MapIndexed((_, column, entry) => column < each.Index % 4 ? entry : 0);
            var passed = (identity + (others * others.ConjugateTranspose() * (extension > 0 ? 1 : 1e7))).Solve(own);
            Expect.Close(own.ConjugateDotProduct(passed).Real, remainders[each.Index], extension > 0 ? 1e-12 : 1e-5);
        });
    }

    [Fact]
    public void LanesDrawFromTheirOwnTablesBelowTheirOwnLimits()
    {
        using var pool = new RowPool();
        var random = new BufferedRandom(pool) { Stream = new(1, 0) };
        double[] nodes = [0, 0.5, 1, 3, 4];
        double[] slopes = [-3, -1, 0, 1e-9, 0.5, 2, 40, 300];
        LogLinear[] tables = [.. slopes.Select(slope => new LogLinear(nodes, [.. nodes.Select(node => slope * node)]))];
        Place[] limits = [.. slopes.Select((_, lane) => lane % 2 == 0 ? new Place(2, 2) : new Place(0, 0.25))];
        double Mass(int lane, double at) => slopes[lane] == 0 ? at : Elementary.ExpM1(slopes[lane] * at) / slopes[lane];
        var masses = LogLinear.LogMassesUpTo(tables, limits);
        List<Place[]> draws = [.. Enumerable.Range(0, 4000).Select(_ => limits.ToArray())];
        var logs = draws.ConvertAll(places => LogLinear.Draw(random, tables, places, masses));
        Assert.All(Enumerable.Range(0, 8), lane =>
        {
            Expect.Close(Mass(lane, limits[lane].At), Math.Exp(masses[lane]), 1e-8);
            Assert.Equal(slopes[lane] * draws[0][lane].At, logs[0][lane], 1e-10);
            Assert.Equal(0.5, draws.Average(places => Mass(lane, places[lane].At) / Mass(lane, limits[lane].At)), Expect.Sigmas / Math.Sqrt(12 * draws.Count));
        });
    }
}
