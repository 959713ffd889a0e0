namespace NomaBer.Tests;

public class ConstellationTests : Workspace
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 16)];

    /// <summary>With powers 4 to 1, two 4-QAM layers make a 16-QAM whose first user's points are at ±1 ± 1/2.</summary>
    [Fact]
    public void TwoLayersMakeTheTextbooksGrid()
    {
        var rows = Csv(Output("constellation --link downlink --modulation 4qam --gain-db 0,9 --power-split 0.8 --ebn0 20 --samples 0 --format csv"));
        var first = rows.FindAll(row => row["position"] == "1");
        Assert.Equal([-1.5, -0.5, 0.5, 1.5], first.Select(row => Math.Round(Number(row["in_phase"]), 9)).Distinct().Order());
        Assert.Equal(16, first.DistinctBy(row => row["label"]).Count());
        Assert.All(first, row => Assert.Equal(("0", Number(row["in_phase"]) > 0), (row["wrong"], row["label"][0] == '1')));
        Assert.Equal(4, rows.Count(row => row["position"] == "2"));
    }

    /// <summary>Two 4-QAM users need 3.01 dB on an uplink, for the worst phase, and anything over 0 dB on a downlink.</summary>
    [Theory]
    [InlineData("uplink", 2.9, true)]
    [InlineData("uplink", 3.1, false)]
    [InlineData("downlink", 0, true)]
    [InlineData("downlink", 0.1, false)]
    public void PointsErrExactlyBelowTheFloorThreshold(string link, double ratio, bool errs)
    {
        string command = Invariant($"constellation --link {link} --modulation 4qam --gain-db 0,0 --power-ratio-db {ratio} --ebn0 60");
        Assert.Equal(errs, Csv(Output(command + " --format csv")).Exists(row => row["kind"] == "point" && row["wrong"] == "1"));
        Assert.Contains(errs ? "some points err without any noise" : "no error floor", Output(command));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void TheShareOfWrongSamplesIsTheSymbolErrorRate(int seed)
    {
        var random = new Random(seed);
        string Pick(params string[] choices) => choices[random.Next(choices.Length)];
        string options = $"--link {Pick("uplink", "downlink")} --order {Pick("fixed", "dynamic", "received-power")} --modulation {Pick("4qam", "16qam,bpsk", "4pam,8qam")}"
            + $" --gain-db {random.Next(6)},3 --power-split 0.8 --esn0 10 --receiver {Pick("sic", "sic", "perfect-sic", "linear")} --antennas {Pick("1", "3")}"
            + $" --csi-error {Pick("0", "0.1")} --fading {Pick("rayleigh", "rician:3", "awgn")} --format csv";

        // With two users, one user's position is the whole order.
        var rates = Csv(Output($"ber {options} --metric ser --by-position --method montecarlo --trials 1e5"));
        Assert.All((string[])["1", "2"], user =>
        {
            var own = Csv(Output($"constellation {options} --samples 3000 --show user={user}")).FindAll(row => row["kind"] == "sample" && row["user"] == user);
            double expected = Number(rates.Single(row => row["user"] == user && row["position"] == own[0]["position"])["ser"]);
            Assert.Equal(expected, own.Count(row => row["wrong"] == "1") / 3000.0, (Expect.Sigmas * Math.Sqrt(expected / 2700)) + 1e-3);
        });
    }

    [Theory]
    [InlineData("--ebn0 0:5:20", "--ebn0")]
    [InlineData("", "the one SNR")]
    [InlineData("--ebn0 9 --receiver joint-ml", "does not cover the joint-ml receiver")]
    [InlineData("--ebn0 9 --antennas 2 --combiner zf", "the zf combiner")]
    [InlineData("--ebn0 9 --show user=3", "there is 1, 2")]
    public void WhatItCannotDrawIsRefused(string options, string words) => AssertRefused($"constellation {Qam4Options} {options}", words);
}
