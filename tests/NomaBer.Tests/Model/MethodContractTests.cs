namespace NomaBer.Tests;

/// <summary>What every method promises, on both links and for every metric that it covers.</summary>
public class MethodContractTests
{
    private static readonly string[] Pairs = ["bpsk bpsk", "4qam bpsk", "4qam 4qam", "16qam 4qam"];

    public static TheoryData<string, Metric, bool> Covered =>
    [
        .. from name in MethodSettings.MethodNames
        from metric in Enum.GetValues<Metric>()
        from isDownlink in (bool[])[false, true]
        where name != "paper" || (!isDownlink && metric is Metric.Ber or Metric.Ser)
        where !Quantity.Of(metric).IsOfPackets || name == "montecarlo" || name == (isDownlink ? "exact" : "importance")
        select (name, metric, isDownlink),
    ];

    [Theory]
    [MemberData(nameof(Covered))]
    public void SwappingTheUsersSwapsTheirValues(string name, Metric metric, bool isDownlink) =>
        Assert.All(Seeded(isDownlink), setting =>
        {
            var swapped = setting.Link.WithUsers((_, user) => setting.Link.Users[1 - user]);
            AssertAlike(Values(name, metric, setting.Link, setting.Db), Values(name, metric, swapped, setting.Db).Reverse());
        });

    [Theory]
    [MemberData(nameof(Covered))]
    public void ScalingGainsAndNoiseTogetherChangesNothing(string name, Metric metric, bool isDownlink) =>
        Assert.All(Seeded(isDownlink), setting =>
        {
            var scaled = setting.Link.WithUsers((user, _) => user with { Gain = Gain.FromDb(user.Gain.Db - 120) });
            AssertAlike(Values(name, metric, setting.Link, setting.Db), Values(name, metric, scaled, setting.Db + 120));
        });

    [Theory]
    [MemberData(nameof(Covered))]
    public void EsN0IsEbN0LessTheBitsOfASymbol(string name, Metric metric, bool isDownlink)
    {
        var link = Build("16qam", "10 0", 15, isDownlink);
        if (metric is Metric.Outage or Metric.Rate)
        {
            Assert.Contains("no Eb/N0", Method(name, metric).WhyNotCovered(link, Db(20)));
            return;
        }

        link = link.WithUsers((user, _) => user with { Payload = 50 });
        double bits = Quantity.Of(metric).IsOfPackets ? 0.5 : 4;
        AssertAlike(Method(name, metric).Evaluate(link, Db(20), null, default).Users, Values(name, metric, link, 20 + (10 * Math.Log10(bits))));
    }

    [Theory]
    [MemberData(nameof(Covered))]
    public void ValuesStayFiniteAtTheLimits(string name, Metric metric, bool isDownlink)
    {
        var method = Method(name, metric);
        var cases =
            from gains in (string[])["150 150", "150 -150", "-150 -150", "0 0"]
            from db in (int[])[-150, 0, 150]
            select (Link: Build("4qam", gains, 9.5, isDownlink), Noise: Noise.FromEsN0Db(db));

        // Single precision cannot divide the energies of users 300 dB apart, or of those at −300 dB, and says so.
        var covered = cases.Where(each => method.WhyNotCovered(each.Link, each.Noise)?.Contains("single precision") != true).ToList();
        Assert.InRange(covered.Count, method is not SimulationMethod || method.Quantity is ErrorCount ? 12 : method.Quantity.IsOfPackets ? 3 : 8, 12);
        Assert.All(covered.SelectMany(each => method.Evaluate(each.Link, each.Noise, null, default).Users), value =>
        {
            // A rate's asymptote is held at 0 where its line is below that.
            Assert.InRange(value.Value, value.Low ?? (metric == Metric.Rate ? 0 : double.Epsilon), value.High ?? method.Quantity.Largest);
            Assert.InRange(value.High ?? 1, double.Epsilon, metric == Metric.Rate ? 110 : 1);
            Assert.DoesNotMatch(@"NaN|∞|^0(\.0*)?( |e|$)", method.Quantity.Print(value));
        });
    }

    [Theory]
    [MemberData(nameof(Covered))]
    public void ACancelledCallThrows(string name, Metric metric, bool isDownlink) =>
        Assert.ThrowsAny<OperationCanceledException>(() =>
            Method(name, metric).Evaluate(Build("4qam", "10 0", 9.5, isDownlink), Noise.FromEsN0Db(10), null, new CancellationToken(canceled: true))
        );

    [Theory]
    [InlineData("exact", "importance")]
    [InlineData("asymptote", "importance")]
    [InlineData("paper", "auto")]
    public void AGapNamesAMethodThatCoversIt(string name, string other)
    {
        var error = Assert.Throws<InvalidInputException>(() => Method(name, Metric.Ber).Compute(Link("4qam", "10 5 0", "0.9 0.09 0.01"), Db(10)));
        Assert.Matches($"^{name} does not cover 3 user.*use {other}", error.Message);
    }

    private static ErrorRateMethod Method(string name, Metric metric) =>
        Cases.Method(name, $"--metric {Names.Of(metric)} --trials {(name == "importance" && !Quantity.Of(metric).IsOfPackets ? 10_000 : 200_000)} --threads 1");

    private static IReadOnlyList<Estimate> Values(string name, Metric metric, Link link, double esN0Db) =>
        Method(name, metric).Evaluate(link, Noise.FromEsN0Db(esN0Db), null, default).Users;

    private static Link Build(string modulations, string gains, double ratioDb, bool isDownlink)
    {
        var uplink = Link(modulations, gains, "1 1").WithUsers((user, index) => user with { TargetRate = 1 - (0.4 * index), Payload = 100 - (40 * index) });
        return (isDownlink ? new Downlink(uplink) : uplink) with { Powers = Powers.FromRatioDb(ratioDb, 2), Packets = new(100) { Code = PacketCode.Ideal } };
    }

    private static IEnumerable<(Link Link, double Db)> Seeded(bool isDownlink)
    {
        var random = new Random(2025);
        double Between(double low, double high) => double.Lerp(low, high, random.NextDouble());
        return Pairs.Select(pair => (Build(pair, Invariant($"{Between(0, 15)} {Between(0, 15)}"), Between(9, 14), isDownlink), Between(3, 15)));
    }

    private static void AssertAlike(IEnumerable<Estimate> expected, IEnumerable<Estimate> actual) =>
        Assert.All(expected.Zip(actual), pair =>
        {
            double tolerance = pair.First.High is null ? 1e-9 : 1.7 * (pair.First.RelativeError + pair.Second.RelativeError);
            Assert.InRange(tolerance, 0, 0.5);
            Expect.Close(pair.First.Value, pair.Second.Value, tolerance);
        });
}
