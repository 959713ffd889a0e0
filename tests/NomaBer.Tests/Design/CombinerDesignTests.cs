namespace NomaBer.Tests;

/// <summary>Floors, designs and messages for the combiners and the linear receiver.</summary>
public class CombinerDesignTests : Workspace
{
    private const string Three = "--modulation 4qam --gain-db 0,0,0";
    private const string Powers3 = Three + " --power 0.5,0.3,0.2";

    [Theory]
    [InlineData("--combiner zf --antennas 3 --order fixed", false)]
    [InlineData("--combiner mmse --antennas 3 --receiver linear", false)]
    [InlineData("--combiner mmse --antennas 3 --order sinr", false)]
    [InlineData("--combiner mmse --antennas 2 --order sinr", true)]
    [InlineData("--combiner mmse --antennas 2", true)]
    [InlineData("--combiner mmse --antennas 3 --csi-error 0.01", true)]
    [InlineData("--combiner mrc --antennas 3 --receiver linear", true)]
    [InlineData("--link downlink --receiver linear", true)]
    public void TheFloorWarningSaysWhatNoiselessTrialsShow(string options, bool hasFloor)
    {
        var (_, csv, warnings) = Run($"ber {Powers3} {options} --ebn0 150 --method montecarlo --trials 1e5 --format csv");
        Assert.Equal(hasFloor, Csv(csv).Any(row => row["errors"] != "0"));
        Assert.Equal(hasFloor, warnings.Contains("error floor"));
    }

    [Theory]
    [InlineData("--gain-db 0,0,0 --power 0.5,0.3,0.2", false)]
    [InlineData("--gain-db 0,0,0,0 --power 0.4,0.3,0.2,0.1", true)]
    public void BpskBySinrHasNoFloorWithOneUserTooMany(string users, bool hasFloor)
    {
        string link = $"--modulation bpsk {users} --combiner mmse --antennas 2 --order sinr";
        var (_, csv, warnings) = Run($"ber {link} --ebn0 100 --method montecarlo --trials 1e6 --format csv");
        Assert.Equal(hasFloor, Csv(csv).Any(row => row["errors"] != "0"));
        Assert.Equal(hasFloor, warnings.Contains("error floor"));
        Assert.DoesNotContain("importance", warnings);
    }

    [Fact]
    public void SamplesOfZeroPassAFloorOnAndAreRefusedWhereTheyCannotBeResolved()
    {
        var blocked = new User(Named(4), Gain.FromDb(0)) { Fading = Fading.FromAmplitudes([0, 1, 0.8, 1.2, 0.5]) };
        var link = new Uplink([blocked, blocked, blocked with { Fading = Fading.Rayleigh }], Powers.FromRatioDb(2, 3), DecodingOrder.Fixed)
        {
            Antennas = 3,
            Combiner = Combiner.Mmse,
        };
        var method = new MonteCarloMethod { Trials = 2_000_000 };
        Assert.True(method.Compute(link, Noise.FromEbN0Db(100)).Users[2].Errors > 0);
        Assert.All(FloorCondition.Floored(link, SnrUnit.EbN0), Assert.True);
        Assert.Contains("120 dB", method.WhyNotCovered(link, Noise.FromEbN0Db(160)));
        Assert.Contains("use mmse", method.WhyNotCovered(link with { Combiner = Combiner.Zf }, Noise.FromEbN0Db(0)));
    }

    [Fact]
    public void WithoutFadingTheSinrOrderHasTheThresholdOfReceivedPower() =>
        Assert.Contains("3.011 or more", Run("ber --modulation 4qam --order sinr --gain-db 0,0 --power .55,.45 --fading awgn --ebn0 30 --trials 1e3").Item3);

    [Fact]
    public void WithTooFewAntennasOnlyTheFirstStagesHaveAFloor()
    {
        var link = Point($"{Powers3} --combiner mmse --antennas 2 --order fixed --receiver perfect-sic --ebn0 0").Link;
        var floors = ErrorFloor.Heights(link);
        Assert.Equal([true, false, false], floors.Select(floor => floor is not null));
        var (rate, error) = new PlainSimulator(link).Run(80, 20_000)[0];
        Expect.Agrees(rate, floors[0], error);
    }

    /// <summary>For 4-QAM, (q·ρ + ‖q‖·‖ρ‖)/2 = d with q = (a, a²) and ρ = (1, 1), where a is the ratio of amplitudes.</summary>
    [Fact]
    public void OverloadedMmseHasAThresholdOfItsOwn()
    {
        var link = Point($"{Powers3} --combiner mmse --antennas 2 --ebn0 0").Link;
        double threshold = ErrorFloor.MinimumPowerRatioDb(link);
        double a = Math.Pow(10, -threshold / 20);
        Expect.Close(Math.Sqrt(0.5), (a + (a * a) + Math.Sqrt(2 * ((a * a) + Math.Pow(a, 4)))) / 2, 1e-9);
        long Errors(double db) =>
            new MonteCarloMethod { Trials = 4_000_000 }.Compute(link with { Powers = Powers.FromRatioDb(db, 3) }, Db(150)).Total.Errors.Value;
        Assert.Equal((true, false), (Errors(threshold - 3) > 0, Errors(threshold) > 0));
    }

    [Fact]
    public void DesignKnowsThatEnoughAntennasLeaveNoFloor()
    {
        const string Mmse = "--combiner mmse --antennas 3";
        Assert.Contains("no error floor at any powers", Output($"design floor {Three} {Mmse}"));
        Assert.All(Csv(Output($"design floor {Powers3} {Mmse} --order fixed --format csv")), row =>
            Assert.Equal(("", "no-floor"), (row["min_power_ratio_db"], row["status"]))
        );
        Assert.Contains("of an error floor; --combiner mmse has none", Output($"design floor {Three} --antennas 3 --receiver linear"));
        Assert.All(Csv(Output($"design ebn0 {Powers3} {Mmse} --order fixed --target-ber 1e-7 --format csv")), row =>
            Expect.Close(1e-7, Number(row["ber"]), 0.1)
        );
    }

    /// <summary>Under linear zero-forcing no user's power harms another, so the best powers even out the gains.</summary>
    [Fact]
    public void ThePowersOfZeroForcingEvenOutTheGains()
    {
        const string Options = "--modulation 4qam --gain-db 0,10,3 --combiner zf --antennas 4 --receiver linear --order fixed --ebn0 20";
        var rows = Csv(Output($"design power {Options} --format csv --plot @valley.svg"));
        double[] arriving = [.. rows.Zip([0, 10, 3], (row, db) => Number(row["power"]) * Math.Pow(10, db / 10.0))];
        Assert.All(arriving, power => Expect.Close(arriving[0], power, 0.01));
        Assert.Equal("", rows[0]["gain_over_threshold"]);
    }

    [Theory]
    [InlineData("--antennas 2", true)]
    [InlineData("--antennas 2 --combiner mrc", false)]
    [InlineData("--antennas 2 --sweep combiner=mrc,mmse", false)]
    [InlineData("--antennas 2 --receiver joint-ml", false)]
    [InlineData("--antennas 2 --link downlink", false)]
    [InlineData("--antennas 1", false)]
    public void OneLineSaysThatMmseExists(string options, bool says) =>
        Assert.Equal(says, Run($"ber {Powers3} --ebn0 0 {options}").Errors.Contains("base stations use --combiner mmse"));

    [Fact]
    public void ASweepMayPassThroughAReceiverWithNoCombiner() =>
        Assert.Equal(6, Csv(Output($"ber {Powers3} --ebn0 0 --antennas 3 --combiner mmse --sweep receiver=sic,joint-ml --format csv")).Count);

    [Theory]
    [InlineData("ber", "--combiner zf --antennas 2", "--combiner", "use mmse, or at least 3 antennas")]
    [InlineData("ber", "--combiner zf", "1 antenna(s)")]
    [InlineData("ber", "--combiner mmse --antennas 3 --receiver joint-ml", "--combiner", "sic or linear")]
    [InlineData("ber", "--combiner mmse --antennas 3 --link downlink", "--combiner", "use the uplink")]
    [InlineData("ber", "--order sinr --link downlink", "--order", "received-power")]
    [InlineData("ber", "--order sinr --receiver joint-ml", "--order", "no stages")]
    [InlineData("ber", "--combiner mmse --antennas 3 --method exact", "mmse", "use importance")]
    [InlineData("ber", "--combiner zf --antennas 3 --order fixed --method exact", "the sic receiver here (only perfect-sic or linear)")]
    [InlineData("ber", "--combiner mmse --antennas 3 --ebn0 210", "ends at 200 dB")]
    [InlineData("design floor", "--combiner zf --antennas 2", "use mmse")]
    public void WhatCannotBeIsRefusedWithWhatToUse(string command, string options, params string[] words) =>
        AssertRefused($"{command} {Powers3} {options}", words);
}
