namespace NomaBer.Tests;

/// <summary>Each mistake is made by a simulator of its own, and must be named from the curve alone.</summary>
public class CheckTests : Workspace
{
    private const int Trials = 40_000;
    private const string Check = "check @curve.csv --modulation 16qam,4qam --gain-db 8,4 --power 0.8,0.2";

    private static readonly Uplink Right = Link("16qam 4qam", "8 4", "0.8 0.2");
    private static readonly PlainSimulator Plain = new(Right);
    private static readonly Dictionary<string, PlainSimulator> Simulators = new()
    {
        ["noise-doubled"] = Plain with { AxisDeviation = Math.Sqrt },
        ["noise-halved"] = Plain with { AxisDeviation = n0 => Math.Sqrt(n0) / 2 },
        ["esn0-for-ebn0"] = Plain with { SymbolEnergy = _ => 1 },
        ["variance-for-deviation"] = Plain with { AxisDeviation = n0 => n0 / Math.Sqrt(2) },
        ["axis-variance-for-deviation"] = Plain with { AxisDeviation = n0 => n0 / 2 },
        ["variance-on-each-axis"] = Plain with { AxisDeviation = n0 => n0 },
        ["cancellation-without-power"] = Plain with { CancelsWithoutPower = true },
        ["downlink"] = new(new Downlink(Right.Users, Right.Powers)),
        ["awgn+esn0-for-ebn0"] = new(Link("16qam 4qam", "8 4", "0.8 0.2", fadings: "awgn")) { SymbolEnergy = _ => 1 },
        ["no-cancellation"] = new(Right with { Receiver = Receiver.Linear }),
        ["gains-swapped"] = new(Link("16qam 4qam", "4 8", "0.8 0.2")),
        ["shift"] = Plain with { AxisDeviation = n0 => Math.Sqrt(n0 / 2 * 1.4) },
        ["deviation-for-variance"] = Plain with { AxisDeviation = n0 => Math.Sqrt(Math.Sqrt(n0) / 2) },
        ["snr-at-receiver"] = Plain with { AxisDeviation = n0 => Math.Sqrt(n0 / 2 * ((0.8 * 6.3096) + (0.2 * 2.5119))) },
        ["gains-as-amplitudes"] = Plain with { GainAmplitude = gain => gain },
        ["amplitudes-as-gains"] = Plain with { GainAmplitude = gain => Math.Pow(gain, 0.25) },
        ["powers-as-amplitudes"] = Plain with { PowerAmplitude = power => power },
        ["gains-and-powers-as-amplitudes"] = Plain with { GainAmplitude = gain => gain, PowerAmplitude = power => power },
        ["ser-for-ber"] = Plain with { CountsSymbols = true },
        ["natural-labels"] = Plain with { Label = level => level },
        ["perfect-cancellation"] = new(Right with { Receiver = Receiver.PerfectSic }),
        ["fixed-order"] = new(Right with { Order = DecodingOrder.Fixed }),
        ["received-power-order"] = new(Right with { Order = DecodingOrder.ReceivedPower }),
        ["users-swapped"] = new(new Uplink(Right.Users.Reverse(), Right.Powers)),
    };

    public static TheoryData<string> Mistakes => [.. Simulators.Keys];

    [Theory]
    [MemberData(nameof(Mistakes))]
    public void TheMistakeIsNamed(string mistake)
    {
        Save(Simulators[mistake]);
        var (code, output, _) = Run($"{Check} --curve-trials {Trials} --format csv");
        Assert.Equal((1, mistake), (code, Csv(output)[0]["mistakes"]));
    }

    [Theory]
    [InlineData("downlink", "")]
    [InlineData("awgn+esn0-for-ebn0", "")]
    [InlineData("esn0-for-ebn0", "EbN0,BER1,BER2\n")]
    [InlineData("snr-at-receiver", "")]
    [InlineData("ser-for-ber", "")]
    public void TheCurveAgreesUnderTheOptionsThatArePrinted(string mistake, string header)
    {
        Save(Simulators[mistake]);
        Write("curve.csv", header + Read("curve.csv"));
        string options = Run($"{Check} --curve-trials {Trials}").Output.Split("It is right for ")[1].Split(", in place of")[0].Trim();
        string rest = options.Contains("--gain-db") ? Check.Replace("--gain-db 8,4", "") : Check;
        Assert.Contains("agrees", Output($"{rest} --curve-trials {Trials} {options}"));
    }

    /// <summary>One Rayleigh user's textbook BER, moved or multiplied.</summary>
    [Theory]
    [InlineData(1.7, 1, "1.70 dB to the right: a constant factor")]
    [InlineData(-30, 1, "30.00 dB to the left: the usual cause is a signal in dBm")]
    [InlineData(-9.031, 1, "9.03 dB to the left: the usual cause is 8 samples")]
    [InlineData(0, 0.5, "ours times 0.5: the usual cause is errors counted on one axis")]
    [InlineData(0, 1.37, "ours times 1.37: a constant factor")]
    public void AFreeShiftOrFactorIsFound(double shift, double factor, string words)
    {
        double Ber(double db) => factor * (1 - Math.Sqrt(1 / (1 + Math.Pow(10, (shift - db) / 10)))) / 2;
        Write("curve.csv", string.Concat(Enumerable.Range(-7, 11).Select(i => Invariant($"{5 * i} {Ber(5 * i):e6}\n"))));
        Assert.Contains(words, Run("check @curve.csv --modulation bpsk --gain-db 0 --curve-errors 1e6").Output);
    }

    /// <summary>A downlink's far user, by a plain loop over its SINR; and the same with each mistake.</summary>
    [Theory]
    [InlineData("--target-rate 1", "outage", 1, "agrees")]
    [InlineData("--target-rate 0.5", "outage", 1, "--target-rate 1,1, in place of")]
    [InlineData("--metric rate", "rate", 1, "agrees")]
    [InlineData("--metric rate", "rate", 0.693147, "a natural logarithm")]
    [InlineData("--metric rate", "rate", 1.02, "ours times 1.02")]
    public void OutageAndRateAreChecked(string options, string metric, double factor, string words)
    {
        var random = new Random(1);
        double Value(double dbm)
        {
            double snr = -Math.Log(1 - random.NextDouble()) * Math.Pow(10, (dbm + 90) / 10) / 1e9;
            double rate = Math.Log2(1 + (0.8 * snr / ((0.2 * snr) + 1)));
            return metric == "rate" ? factor * rate : rate < 1 ? 1 : 0;
        }

        var rows = Enumerable.Range(0, 6).Select(i => Invariant($"{8 * i},{Enumerable.Range(0, Trials).Average(_ => Value(8 * i))}\n"));
        Write("curve.csv", $"Pt (dBm),{metric} far\n" + string.Concat(rows));
        const string Cell = "--link downlink --distance 1000,100 --path-loss-exponent 3 --noise-dbm -90 --power 0.8,0.2";
        string output = Run($"check @curve.csv {Cell} {options} --curve-trials {Trials} --plot @both.svg").Output;
        Assert.Contains(words, output);
        Assert.Contains("no curve of user 2", output);
        Assert.Contains("Transmit power (dBm)", Read("both.svg"));
    }

    [Fact]
    public void AnOutageOfOneIsNoRoundedHalf()
    {
        Write("curve.csv", "snr,op1,op2\n20,1,1\n25,1,1\n30,1,1\n");
        Assert.Equal(1, Run("check @curve.csv --gain-db 0,6 --power 0.8,0.2 --target-rate 1 --order fixed --curve-trials 1e6").Code);
    }

    [Fact]
    public void GapsThatOnlyLeanTogetherSuggestReusedDraws()
    {
        static double Ber(double db) => (1 - Math.Sqrt(1 / (1 + Math.Pow(10, -db / 10)))) / 2;
        string Rows(Func<int, double> sigmas) =>
            string.Concat(Enumerable.Range(0, 16).Select(i => Invariant($"{2 * i} {Ber(2 * i) + (sigmas(i) * Math.Sqrt(Ber(2 * i) / 1e5)):e6}\n")));
        const string Options = "check @curve.csv --modulation bpsk --gain-db 0 --curve-trials 1e5";
        Write("curve.csv", Rows(_ => 2));
        Assert.Contains("reuses the same draws", Run(Options).Output);
        Write("curve.csv", Rows(i => i == 4 ? 30 : 0));
        Assert.Contains("One point alone is off: user 1 at 8 dB, in line 5", Run(Options).Output);
    }

    /// <summary>Runs are short, so that many points are zeros or rest on a few errors. Every other curve states no count.</summary>
    [Fact]
    public void OfAHundredRightCurvesAtMostOneIsCalledWrong()
    {
        int accused = Enumerable.Range(1, IsLongRun ? 200 : 60).AsParallel().Count(seed =>
        {
            var random = new Random(seed);
            string[] modulations = random.GetItems(["bpsk", "4qam", "16qam"], 2);
            bool isDownlink = modulations.Contains("16qam") && random.Next(4) > 0;
            string order = random.GetItems(["dynamic", "fixed", "received-power"], 1)[0];
            var (gain, power, trials) = (random.Next(0, 20), random.Next(70, 99), random.Next(300, 1500));
            var uplink = Link(string.Join(' ', modulations), $"{gain} 5", $"{power}e-2 {100 - power}e-2", order);
            var simulator = new PlainSimulator(isDownlink ? new Downlink(uplink.Users, uplink.Powers, uplink.Order) : uplink);
            string Row(int i) => Invariant($"{(8 * i) - 8} {string.Join(' ', simulator.Run((8 * i) - 8, trials, (10 * seed) + i).Select(user => Invariant($"{user.Rate:0.000e+00}")))}\n");
            Write($"{seed}", string.Concat(Enumerable.Range(0, 5).Select(Row)));
            string options = $"--modulation {string.Join(',', modulations)} --gain-db {gain},5 --power {power}e-2,{100 - power}e-2 --order {order} --threads 1";
            return Run($"check @{seed} {options} --link {(isDownlink ? "downlink" : "uplink")} {(seed % 2 == 0 ? $"--curve-trials {trials}" : "")}").Code != 0;
        });
        Assert.InRange(accused, 0, IsLongRun ? 2 : 0);
    }

    [Theory]
    [InlineData("")]
    [InlineData("--curve-trials 4e4")]
    [InlineData("--curve-errors 500 --method importance")]
    public void ARightCurveAgrees(string options)
    {
        Save(Plain);
        Assert.Contains("agrees with ours at all 8 points", Output($"{Check} {options} --plot @both.svg"));
        Assert.Matches("(?s)>User 2<.*>Yours<", Read("both.svg"));
    }

    [Fact]
    public void MistakesThatFitEquallyAreListedWithTheirSize()
    {
        Save(new(Link("4qam", "8 4", "0.8 0.2")) { AxisDeviation = Math.Sqrt });
        var (code, output, _) = Run("check @curve.csv --modulation 4qam --gain-db 8,4 --power 0.8,0.2 --curve-trials 4e4");
        Assert.Equal(1, code);
        Assert.Matches(
            @"equally well:\s+- your curve is 3.01 dB to the right: the noise variance.*\s+- your curve is 3.01 dB to the right: the SNR is Es/N0",
            output
        );
    }

    [Fact]
    public void AnUnknownMistakeIsNotForcedIntoAKnownOne()
    {
        Save(new(Right with { CsiError = 0.05, Antennas = 2 }));
        var (code, output, _) = Run($"{Check} --curve-trials 4e4");
        Assert.Equal(1, code);
        Assert.Contains("No single cause found", output);
    }

    [Fact]
    public void NaturalLabelsAreFoundBySimulationToo()
    {
        Save(new(Link("1024qam", "15", "1", fadings: "rician:2")) { Label = level => level });
        Assert.Equal(
            "natural-labels",
            Csv(Run("check @curve.csv --modulation 1024qam --gain-db 15 --fading rician:2 --curve-trials 4e4 --format csv").Output)[0]["mistakes"]
        );
    }

    /// <summary>The last points of a run of fixed length rest on an error or two, which the default must allow for.</summary>
    [Fact]
    public void ShortRunsOfARightSimulatorAreNotAccused() => Assert.All(Enumerable.Range(1, 25), seed =>
        {
            var simulator = new PlainSimulator(Link("4qam", "0", "1"));
            Write(
                "curve.csv",
                string.Concat(
                    Enumerable.Range(0, 9).Select(i => Invariant($"{5 * i} {simulator.Run(5 * i, 1987, (100 * seed) + i)[0].Rate:0.000e+00}\n"))
                )
            );
            Assert.Contains("agrees", Output("check @curve.csv --modulation 4qam --gain-db 0"));
            Assert.Contains("agrees", Output("check @curve.csv --modulation 4qam --gain-db 0 --curve-trials 1987"));

            // After a round number of trials, the rates have few digits.
            Write("curve.csv", string.Concat(Enumerable.Range(0, 9).Select(i => Invariant($"{5 * i} {simulator.Run(5 * i, 1000, (100 * seed) + i)[0].Rate}\n"))));
            Assert.Contains("agrees", Output("check @curve.csv --modulation 4qam --gain-db 0"));
        });

    private void Save(PlainSimulator simulator) =>
        Write(
            "curve.csv",
            string.Concat(
                Enumerable
                    .Range(0, 4)
                    .Select(i =>
                        Invariant(
                            $"{6 * i},{string.Join(',', simulator.Run(6 * i, Trials, seed: i + 1).Select(user => Invariant($"{user.Rate:0.000e0}")))}\n"
                        )
                    )
            )
        );
}
