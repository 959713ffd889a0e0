using System.Numerics;

namespace NomaBer.Tests;

public class PerfectCancellationTests
{
    public static TheoryData<string> Many =>
        [.. File.ReadLines(TestFile("Reference/rare.csv")).Where(row => row.StartsWith("many", StringComparison.Ordinal))];

    [Theory]
    [MemberData(nameof(Many))]
    public void MatchesTheReferenceInversion(string row)
    {
        var (study, values, _) = ReferenceCase(row);
        Assert.All(new ExactMethod().Compute(study.Plan.Link, study.Jobs[0].Noise).Users, (rate, user) =>
        {
            Assert.Equal(RateStatus.Ok, rate.Status);
            Expect.Close(values[user], rate.Value, 2e-4);
        });
    }

    /// <summary>The quadrature for two users shares no formula with the inversion, so the bounds of each must hold the other.</summary>
    [Fact]
    public void ItsBoundsHoldTheQuadratureForTwoUsers()
    {
        var random = new Random(5);
        for (int i = 0; i < 16; i++)
        {
            var uplink = RandomPairs.Next(random, ["bpsk", "4qam", "16qam"]) with { Receiver = Receiver.PerfectSic };
            var (noise, metric) = (Db((70 * random.NextDouble()) - 10), i % 2 == 0 ? Metric.Ser : Metric.Ber);
            var inverted = new PerfectCancellation(new ScaledLink(uplink, noise, metric), 1e-4, default).JointRates(byPosition: true);
            Assert.All(new ExactMethod { Metric = metric, Tolerance = 1e-6, ByPosition = true }.Compute(uplink, noise).Positions, at =>
            {
                var (expected, (value, error)) = (at.Rate.Value * at.Probability, inverted[at.User][at.Position]);
                Assert.InRange(error, Math.Abs(value - expected) - (1e-6 * expected), 1e-4 * expected);
            });
        }
    }

    [Theory]
    [InlineData("16qam 4qam bpsk", "dynamic", "rician:4 nakagami:0.6 nakagami:2.5", 1, Metric.Ser)]
    [InlineData("4qam 16qam 4qam", "received-power", "rayleigh", 3, Metric.Ber)]
    [InlineData("4qam bpsk 16qam", "fixed", "rayleigh", 2, Metric.Ser)]
    public void MatchesAPlainSimulation(string modulations, string order, string fadings, int antennas, Metric metric)
    {
        var uplink = Link(modulations, "6 3 0", "0.8 0.15 0.05", order, fadings) with { Receiver = Receiver.PerfectSic, Antennas = antennas };
        var plain = new PlainSimulator(uplink) { CountsSymbols = metric == Metric.Ser }.Run(12, 100_000);
        Assert.All(new ExactMethod { Metric = metric }.Compute(uplink, Db(12)).Users, (rate, user) => Expect.Agrees(plain[user].Rate, rate, plain[user].Error));
    }

    /// <summary>A Rayleigh user must pass a nearly constant one, from a tail that underflows nearby. The values are SciPy's quadrature.</summary>
    [Theory]
    [InlineData(26, 0.22527)]
    [InlineData(27, 0.20697)]
    [InlineData(28.5, 0.18134)]
    public void APositionFarUpATailKeepsItsAccuracy(double gainDb, double expected)
    {
        var uplink = Link("bpsk", Invariant($"0 {gainDb}"), "0.9 0.1", fadings: "rayleigh nakagami:1000") with { Receiver = Receiver.PerfectSic };
        var rates = new ExactMethod { ByPosition = true }.Compute(uplink, Db(-20));
        Expect.Close(expected, rates.Positions.Single(at => at is { User: 1, Position: 1 }).Rate.Value, 2e-4);
    }

    [Fact]
    public void AutoLeavesAPositionOnItsThresholdToImportance()
    {
        const string Link = "--modulation bpsk --gain-db 100,100,0 --power 1,1,1 --order received-power --receiver perfect-sic --ebn0 0,150";
        Assert.Equal(["exact", "importance"], new Study(SettingSet.FromOptions(Link)).Jobs.Select(job => job.Method.Name));
    }

    /// <summary>Φ(z) is the mean of exp(z·cos t) under the weight sin^(2A−2) t.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(7)]
    [InlineData(64)]
    public void TheSpheresMeanIsItsIntegral(int antennas)
    {
        foreach (var (x, angle) in from x in (double[])[0.3, 5, 17, 45, 200] from angle in (double[])[0, 0.4, 1.5] select (x, angle))
        {
            var z = Complex.FromPolarCoordinates(x, angle);
            double Mean(Func<double, double> of) =>
                Textbook.Integral(t => of(Math.Cos(t)) * Math.Pow(Math.Sin(t), (2 * antennas) - 2), 0, Math.PI, 40);
            var expected = new Complex(Mean(u => Complex.Exp(z * u).Real), Mean(u => Complex.Exp(z * u).Imaginary)) / Mean(_ => 1);
            double size = Mean(u => Math.Exp(z.Real * u)) / Mean(_ => 1);
            Assert.InRange((new BesselRay(antennas, z / x).At(x).Over(0) - expected).Magnitude, 0, 1e-10 * size);
            Assert.Equal(Math.Log(size), Sphere.Of(antennas).LogMean(z.Real), 1e-5);
        }
    }
}
