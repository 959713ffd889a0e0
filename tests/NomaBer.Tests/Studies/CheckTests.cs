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
    [InlineData("")]
    [InlineData("--curve-trials 4e4")]
    [InlineData("--curve-errors 500 --method importance")]
    public void ARightCurveAgrees(string options)
    {
        Save(Plain);
        Assert.Contains("agrees with ours at all 8 points", Output($"{Check} {options} --plot @both.svg"));
        Assert.Contains("User 2: yours", Read("both.svg"));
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
        Save(new(Right with { CsiError = 0.05 }));
        var (code, output, _) = Run($"{Check} --curve-trials 4e4");
        Assert.Equal(1, code);
        Assert.Contains("None of the usual mistakes", output);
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
