using System.Runtime.Intrinsics;
using MathNet.Numerics;

namespace NomaBer.Tests;

[Trait("Kind", "Vector")]
public class VectorMathTests
{
    [Fact]
    public void FunctionsMatchTheScalarOnes()
    {
        var random = new Random(1);
        for (int i = 0; i < 20_000; i++)
        {
            float u = (float)Math.Exp(-40 * Math.Pow(random.NextDouble(), 2)) * 0.999f,
                x = (float)((170 * random.NextDouble()) - 85);
            Expect.Close(-Math.Log(u), VectorMath.MinusLog(Vector512.Create(u))[i % Row.Width], 6e-7);
            Expect.Close(-SpecialFunctions.Log1p(-u), VectorMath.MinusLog(VectorMath.SplitOneMinus(Vector512.Create(u)))[i % Row.Width], 6e-7);
            Expect.Close(Math.Exp(x), VectorMath.Exp(Vector512.Create(x))[i % Row.Width], 1e-5);

            int bits = (int)random.NextInt64(int.MinValue, int.MaxValue);
            var (cos, sin) = VectorMath.Phasor(Vector512.Create(bits));
            Assert.InRange(
                double.Hypot(cos[0] - Math.Cos(Math.Tau * bits / Math.Pow(2, 32)), sin[7] - Math.Sin(Math.Tau * bits / Math.Pow(2, 32))),
                0,
                1e-5
            );

            double y = Math.Tan(3.14 * (random.NextDouble() - 0.5));
            Expect.Close(Math.Atan(y), Arctangent.Of(Vector256.Create(3 * y), Vector256.Create(3.0))[i % 4], 1e-15);
        }
    }

    /// <summary>A network that sorts every input of zeros and ones sorts everything (Knuth's zero-one principle).</summary>
    [Fact]
    public void NetworksSortEveryInput() => Assert.All(Enumerable.Range(1, 16), count =>
        {
            using var pool = new RowPool();
            var rows = pool.Take(count);
            var network = new SortingNetwork(rows);
            for (int first = 0; first < 1 << count; first += Row.Trials)
            {
                for (int cell = 0; cell < count * Row.Trials; cell++)
                {
                    rows[cell % count].Integers[cell / count] = ((first + (cell / count)) >> (cell % count)) & 1;
                }

                network.Sort();
                Assert.True(
                    Enumerable
                        .Range(0, count * Row.Trials)
                        .All(cell =>
                            rows[cell % count].Integers[cell / count]
                            == (cell % count < int.PopCount((first + (cell / count)) & ((1 << count) - 1)) ? 1 : 0)
                        )
                );
            }
        });

    [Fact]
    public void DeepFadesKeepTheirResolution()
    {
        using var pool = new RowPool();
        var draws = pool.Take();
        var stream = new RandomStream(1, 0);
        List<float> deep = [];
        const int Rows = 400_000;
        for (int row = 0; row < Rows; row++)
        {
            Exponential.FillFineNearZero(ref stream, draws);
            for (int i = 0; i < Row.Length; i++)
            {
                if (Vector512.LessThanAny(draws[i], Vector512.Create(9e-7f)))
                {
                    deep.Add(draws.Values.Slice(Row.Width * i, Row.Width).ToArray().Min());
                }
            }
        }

        double expected = 9e-7 * Rows * Row.Trials;
        Assert.InRange(deep.Count, expected - (Expect.Sigmas * Math.Sqrt(expected)), expected + (Expect.Sigmas * Math.Sqrt(expected)));

        // One word alone would put every one of them half way between two multiples of 2⁻³¹.
        Assert.InRange(deep.Count(value => Math.Abs((value * Math.Pow(2, 31) % 1) - 0.5) > 0.25), deep.Count / 4, deep.Count);
    }
}
