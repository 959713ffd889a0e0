using CsCheck;

namespace NomaBer.Tests;

/// <summary>What every method promises.</summary>
public class MethodContractTests
{
    private static readonly string[] Pairs = ["bpsk bpsk", "4qam bpsk", "4qam 4qam", "16qam 4qam"];
    private static readonly Gen<(string Modulations, double[] Gains, double Ratio, double Snr)> Settings = Gen.Select(
        Gen.Int[0, 3].Select(index => Pairs[index]),
        Gen.Double[0, 15].Array[2],
        Gen.Double[9, 14],
        Gen.Double[0, 15]
    );

    public static TheoryData<string> Methods => ["exact", "paper", "asymptote", "montecarlo", "importance"];

    [Theory]
    [MemberData(nameof(Methods))]
    public void SwappingTheUsersSwapsTheirRates(string name) =>
        Seeded(setting =>
        {
            var uplink = Build(setting);
            var swapped = Method(name).Compute(new(uplink.Users.Reverse(), uplink.Powers), Db(setting.Snr));
            AssertAlike(Method(name).Compute(uplink, Db(setting.Snr)).Users, swapped.Users.Reverse());
        });

    [Theory]
    [MemberData(nameof(Methods))]
    public void ScalingGainsAndNoiseTogetherChangesNothing(string name) =>
        Seeded(setting =>
        {
            var scaled = Build(setting with { Gains = [.. setting.Gains.Select(gain => gain - 120)] });
            AssertAlike(Method(name).Compute(Build(setting), Db(setting.Snr)).Users, Method(name).Compute(scaled, Db(setting.Snr + 120)).Users);
        });

    [Theory]
    [MemberData(nameof(Methods))]
    public void EsN0IsEbN0LessTheBitsOfASymbol(string name)
    {
        var uplink = Link("16qam", "10 0", "0.97 0.03");
        AssertAlike(Method(name).Compute(uplink, Db(20)).Users, Method(name).Compute(uplink, Noise.FromEsN0Db(20 + (10 * Math.Log10(4)))).Users);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void RatesStayFiniteAtTheLimits(string name)
    {
        string[] gains = ["150 150", "150 -150", "-150 -150", "0 0"];
        foreach (var (gain, snr) in from gain in gains from snr in (int[])[-150, 0, 150] select (gain, snr))
        {
            Assert.All(Method(name).Compute(Link("4qam", gain, "0.9 0.1"), Db(snr)).Users, rate =>
            {
                Assert.InRange(rate.Value, rate.Low ?? double.Epsilon, rate.High ?? 1);
                Assert.InRange(rate.High ?? 1, double.Epsilon, 1);
                Assert.DoesNotMatch("NaN|∞|^0", rate.ToString());
            });
        }
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void ACancelledCallThrows(string name) =>
        Assert.ThrowsAny<OperationCanceledException>(() =>
            Method(name).Compute(Link("4qam", "10 0", "0.9 0.1"), Db(10), null, new CancellationToken(canceled: true))
        );

    [Theory]
    [InlineData("exact", "importance")]
    [InlineData("asymptote", "importance")]
    [InlineData("paper", "auto")]
    public void AGapNamesAMethodThatCoversIt(string name, string other)
    {
        var error = Assert.Throws<InvalidInputException>(() => Method(name).Compute(Link("4qam", "10 5 0", "0.9 0.09 0.01"), Db(10)));
        Assert.Matches($"^{name} does not cover 3 user.*use {other}", error.Message);
    }

    private static ErrorRateMethod Method(string name) => Cases.Method(name, $"--trials 300000 --threads 1");

    private static Uplink Build((string Modulations, double[] Gains, double Ratio, double Snr) setting) =>
        Link(setting.Modulations, Invariant($"{setting.Gains[0]} {setting.Gains[1]}"), "1 1") with
        {
            Powers = Powers.FromRatioDb(setting.Ratio, 2),
        };

    /// <summary>CsCheck's own seed fixes only its first case, so the cases are drawn from one fixed generator.</summary>
    private static void Seeded(Action<(string Modulations, double[] Gains, double Ratio, double Snr)> property)
    {
        var random = new PCG(1, 2025);
        for (int i = 0; i < 6; i++)
        {
            property(Settings.Generate(random, null, out _));
        }
    }

    private static void AssertAlike(IEnumerable<ErrorRate> expected, IEnumerable<ErrorRate> actual) =>
        Assert.All(expected.Zip(actual), pair =>
            Expect.Close(
                pair.First.Value,
                pair.Second.Value,
                pair.First.High is null ? 1e-9 : 1.7 * (pair.First.RelativeError + pair.Second.RelativeError)
            )
        );
}
