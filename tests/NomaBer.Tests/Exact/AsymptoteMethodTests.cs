namespace NomaBer.Tests;

public class AsymptoteMethodTests
{
    [Theory]
    [InlineData("bpsk", "20 7.96", "0.6 0.4", "dynamic", "6.249999e-11 9.997235e-10", 80)]
    [InlineData("4qam", "20 7.96", "0.9 0.1", "dynamic", "2.499999e-12 3.998894e-11", 100)]
    [InlineData("16qam 4qam", "20 7.96", "0.9 0.1", "dynamic", "4.970908e-06 3.998432e-05", 40)]
    [InlineData("bpsk", "20 7.96", "0.6 0.4", "fixed", "1.010515e-02 4.974838e-03", 40)]
    public void MatchesTheReferenceAtHighSnr(string modulations, string gains, string powers, string order, string expected, double snr) =>
        Assert.All(List(expected).Zip(new AsymptoteMethod().Compute(Link(modulations, gains, powers, order), Db(snr)).Users), pair =>
        {
            Expect.Close(pair.First, pair.Second.Value, 3e-3);
            Assert.Equal((RateStatus.Approximate, null), (pair.Second.Status, pair.Second.High));
        });

    [Fact]
    public void OnTheThresholdItFollowsTheSlowerFall()
    {
        var uplink = Link("bpsk", "10 0", "0.5 0.5");
        Expect.Close(new ExactMethod().Compute(uplink, Db(110)).Users[0].Value, new AsymptoteMethod().Compute(uplink, Db(110)).Users[0].Value, 0.01);
    }

    [Theory]
    [InlineData(4)]
    [InlineData(64)]
    public void SymbolErrorsMatchTheTextbook(int size) =>
        Expect.Close(
            Textbook.Ser(Named(size), "rayleigh", 70),
            new AsymptoteMethod { Metric = Metric.Ser }
                .Compute(Link($"{size}qam", "0", "1"), Db(70))
                .Users[0]
                .Value,
            1e-5
        );

    [Theory]
    [InlineData("dynamic")]
    [InlineData("received-power")]
    public void AFloorIsThePlainNoiselessRate(string order)
    {
        var uplink = Link("16qam 4qam", "5 0", "0.7 0.3", order);
        var plain = new PlainSimulator(uplink) { AxisDeviation = _ => 0 }.Run(0, 150_000);
        Assert.All(plain.Zip(new AsymptoteMethod().Compute(uplink, Db(0)).Users), pair =>
            Expect.Close(pair.First.Rate, pair.Second.Value, Expect.Sigmas * pair.First.Error / pair.First.Rate)
        );
    }
}
