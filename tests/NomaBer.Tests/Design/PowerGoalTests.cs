using NomaBer.Benchmarks;

namespace NomaBer.Tests;

/// <summary>Caps and targets, against closed forms and grids.</summary>
public class PowerGoalTests
{
    public static TheoryData<int> Seeds => SeedsUpTo(1);

    private static readonly ExactMethod Rate = new() { Metric = Metric.Rate };

    [Theory]
    [MemberData(nameof(Seeds))]
    public void NoPointOfAGridBeatsASeededDesign(int seed)
    {
        var contest = new DesignSoak(seed, isQuick: true).Compare();
        Assert.False(contest.IsBeaten, contest.Details);
    }

    [Theory]
    [InlineData("10 0", "1 2")]
    [InlineData("0 0", "1 1")]
    [InlineData("3 9 0", "0.5 2 1")]
    public void SteadyUsersNeedWhatTheirTargetsAndTheLaterUsersAsk(string gains, string rates)
    {
        // Each must arrive 2^R − 1 times above the noise and all that is decoded after it.
        double[] targets = List(rates);
        var link = Link("bpsk", gains, rates, "fixed", "awgn");
        var design = PowerDesign.For(
            link,
            Noise.FromEsN0Db(20),
            new() { Limit = PowerLimit.Each, Targets = targets },
            Rate
        );
        var needed = targets.Select(
            (rate, user) =>
                (Math.Pow(2, rate) - 1) * Math.Pow(2, targets[(user + 1)..].Sum()) / 100 / link.Users[user].Gain.Linear
        );
        Assert.True(design.IsFeasible);
        Assert.InRange(design.Powers.Sum() / needed.Sum(), 1, Math.Pow(10, 0.002));
        Assert.All(design.DataRates.Users.Zip(targets), user =>
            Assert.True(user.First.BitsPerSecondPerHertz >= user.Second)
        );
    }

    /// <summary>From the last user up, each needs its threshold times the noise and the later ones.</summary>
    [Theory]
    [InlineData("--link downlink --gain-db 0,10 --target-rate 1,2 --esn0 20", 0.013 + 0.003)]
    [InlineData("--gain-db 0,0 --order fixed --target-rate 1,2 --esn0 8.5", (4 + 3) / 7.0794578)]
    [InlineData("--gain-db 3.0103,0,0 --order received-power --target-rate 1,1,2 --esn0 20", ((8 / 2.0) + 4 + 3) / 100)]
    [InlineData("--gain-db 0,0 --order fixed --receiver iterative-sic --evm 0.1 --target-rate 1 --esn0 20", 0.03 / (1 - 0.03))]
    public void AnOutageWithoutFadingIsAStepThatTheSearchStillFinds(string options, double least)
    {
        var job = Point($"--metric outage --fading awgn --power-ratio-db 0 {options}");
        var design = PowerDesign.For(job.Link, job.Noise, new() { Targets = [.. job.Link.Users.Select(_ => 0.01)] }, job.Method);
        Assert.True(design.IsFeasible);
        Assert.InRange(design.Powers.Sum() / least, 1, Math.Pow(10, 0.002));
        Assert.All(design.Rates.Users, rate => Assert.Equal(0, rate.Value));
    }

    [Fact]
    public void ADownlinksOutageTargetsGiveLinearEquations()
    {
        var link = Point(
            "--metric outage --link downlink --order fixed --gain-db 0,10 --power 1,1 --target-rate 1,2 --esn0 40"
        ).Link;
        var design = PowerDesign.For(
            link,
            Noise.FromEsN0Db(40),
            new() { Targets = [0.01, 0.002] },
            new ExactMethod { Metric = Metric.Outage }
        );
        double near = 3 / (-1e5 * Math.Log(1 - 0.002));
        Expect.Close(near, design.Powers[1], 0.01);
        Expect.Close(near + (1 / (-1e4 * Math.Log(1 - 0.01))), design.Powers[0], 0.005);
    }

    [Theory]
    [InlineData(PowerLimit.Each)]
    [InlineData(PowerLimit.Total)]
    public void TheLimitIsReached(PowerLimit limit)
    {
        // Equal rates need s1/(1 + s2) = s2, for the received SNRs s = 100·p.
        var design = PowerDesign.For(
            Link("bpsk", "0 0", "1 1", "fixed", "awgn"),
            Noise.FromEsN0Db(20),
            new() { Limit = limit },
            Rate
        );
        double second = limit == PowerLimit.Each ? (Math.Sqrt(401) - 1) / 2 : Math.Sqrt(101) - 1;
        Expect.Close(second / 100, design.Powers[1], 1e-3);
        Expect.Close(1, limit == PowerLimit.Each ? design.Powers.Max() : design.Powers.Sum(), 1e-12);
    }

    [Fact]
    public void TargetsThatDoNotFitTheUsersAreRefused() =>
        Assert.Throws<InvalidInputException>(() =>
            PowerDesign.For(Link("bpsk", "0 0", "1 1"), Db(10), new() { Targets = [0.1] })
        );

    [Fact]
    public void ALinearProgramEndsAtTheBestCorner()
    {
        // The example of Hillier and Lieberman, Introduction to Operations Research, section 3.1.
        double[] best = LinearProgram.Maximise([3, 5], [([1, 0], 4), ([0, 2], 12), ([3, 2], 18)]);
        Assert.Equal([2, 6], best.Select(value => Math.Round(value, 9)));
    }
}
