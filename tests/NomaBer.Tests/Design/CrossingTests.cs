namespace NomaBer.Tests;

/// <summary>The search for a target against a fine grid, on curves that dip under their floors.</summary>
public class CrossingTests : Workspace
{
    private const string Dipping = "--link downlink --gain-db 0,0 --power-ratio-db 9.4 --modulation 16qam";

    [Fact]
    public void ATargetUnderTheFloorIsMetInADipAndLostAgain()
    {
        var (_, csv, warnings) = Run($"design ebn0 {Dipping} --target-ber 0.15 --format csv");
        var link = Point(Dipping + " --ebn0 0").Link;
        Assert.All(Csv(csv), (row, user) =>
        {
            Assert.Equal("ok", row["status"]);
            Assert.InRange(25, Number(row["ebn0_db"]), Number(row["lost_ebn0_db"]));
            Expect.Close(0.15, new PlainDownlink(link, Number(row["ebn0_db"]), Metric.Ber).Rate(user), 1e-3);
            Expect.Close(0.15, new PlainDownlink(link, Number(row["lost_ebn0_db"]), Metric.Ber).Rate(user), 1e-3);
        });
        Assert.Contains("user 2 misses the target again from 37.3", warnings);
        Assert.All(Csv(Output($"design ebn0 {Dipping} --target-ber 0.1 --format csv")), row => Assert.Equal("below-floor", row["status"]));
    }

    [Fact]
    public void TheFirstCrossingAndTheLossAreThoseOfAFineGrid()
    {
        const double Step = 0.5;
        var random = new Random(3);
        var method = new ExactMethod();
        int attempts = IsLongRun ? 90 : 9;
        int losses = 0;
        for (int attempt = 0; attempt < attempts; attempt++)
        {
            var uplink = Link(random.GetItems(["16qam", "4qam 16qam", "8pam bpsk", "64qam 4qam"], 1)[0], $"0 {random.Next(-5, 15)}", "1 1", "fixed",
                random.GetItems(["awgn", "awgn", "nakagami:6", "rayleigh"], 1)[0]);
            Link link = new Downlink(uplink);
            link = link with { Powers = Powers.FromRatioDb(ErrorFloor.MinimumPowerRatioDb(link) - Math.Pow(10, (2 * random.NextDouble()) - 1.7), 2) };
            double[] levels = [.. Enumerable.Range(-40, 230).Select(step => Step * step)];
            double[] curve = Array.ConvertAll(levels, db => method.Compute(link, Db(db)).Users[0].Value);

            // From just above the bottom of any dip to past the floor.
            double target = double.Lerp(curve.Min() * 1.002, curve[^1] * 1.1, Math.Pow(random.NextDouble(), 3));
            var need = RequiredSnr.Find(link, target, method: method)[0];
            int first = Array.FindIndex(curve, value => value <= target);
            int lost = Array.FindIndex(curve, first, value => value > target);
            Assert.InRange(need.Noise.Db, levels[first] - Step - 0.1, levels[first] + 0.1);
            Assert.Equal(lost >= 0, need.LostAgainAt is not null);
            Assert.InRange(need.LostAgainAt?.Db ?? 0, lost < 0 ? 0 : levels[lost] - Step - 0.1, lost < 0 ? 0 : levels[lost] + 0.1);
            losses += lost < 0 ? 0 : 1;
        }

        Assert.InRange(losses, attempts / 3, attempts);
    }

    /// <summary>A design takes a simulation wherever a study of the same settings would.</summary>
    /// <summary>The weak user's BER starts at one half, which is its floor too. The other's gain cannot matter to it.</summary>
    [Fact]
    public void ADipFarAboveTheStrongUsersCurveIsFound()
    {
        var link = new Downlink(Link("bpsk", "0 30", "0.45 0.55", "fixed", "awgn"));
        var need = RequiredSnr.Find(link, 0.35)[0];
        Assert.All([need.Noise, need.LostAgainAt], level => Expect.Close(0.35, new PlainDownlink(link, level.Db, Metric.Ber).Rate(0), 1e-3));
    }

    [Theory]
    [InlineData("floor --power-ratio-db 13")]
    [InlineData("ebn0 --power-ratio-db 13 --target-ber 0.3")]
    public void AutoAllowsForTheMetric(string question)
    {
        const string Options = "--metric ser --link downlink --gain-db 0,5,10 --modulation 16qam --csi-error 0.001";
        var rows = Csv(Output($"design {question} {Options} --format csv"));
        Assert.All(rows, row => Assert.Equal("importance", row["method"]));
        var noiseless = new PlainSimulator(Point($"{Options} --power-ratio-db 13 --ebn0 0").Link) { CountsSymbols = true }.Run(200, 20_000);
        Assert.InRange(noiseless[2].Rate, Number(rows[2]["low"]) - 0.02, Number(rows[2]["high"]) + 0.02);
    }
}
