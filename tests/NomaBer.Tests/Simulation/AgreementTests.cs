using System.Numerics;

namespace NomaBer.Tests;

/// <summary>The vector kernels against values made in other ways.</summary>
[Trait("Kind", "Vector")]
public class AgreementTests
{
    public static TheoryData<string> Simulated => ReferenceRows("simulated.csv");

    [Theory]
    [MemberData(nameof(Simulated))]
    public void MethodsMatchTheReferenceSimulation(string row)
    {
        string[] cell = row.Split(',');
        var (uplink, noise) = (Link(cell[1], cell[2], cell[3], cell[0]), Db(Number(cell[4])));
        ErrorRateMethod[] methods =
        [
            new MonteCarloMethod { Trials = 4_000_000 },
            new ImportanceMethod { Trials = 500_000 },
            new ExactMethod { Tolerance = 1e-3 },
        ];
        foreach (var method in methods.Where(method => method.WhyNotCovered(uplink, noise) is null))
        {
            Assert.All(method.Compute(uplink, noise).Users, (rate, user) => Expect.Agrees(List(cell[6])[user], rate, List(cell[7])[user]));
        }
    }

    /// <summary>Figures from the UNCODED/RAYLEIGH curves of the AFF3CT project (aff3ct/error_rate_references).</summary>
    [Theory]
    [InlineData("16qam", 4, 10, 1003, 170024)]
    [InlineData("16qam", 4, 30, 1242, 2439)]
    [InlineData("bpsk", 1, 48, 67951, 1006)]
    public void OneUserMatchesAff3ct(string modulation, int bitsPerSymbol, double snr, int frames, int bitErrors)
    {
        double bits = frames * 4003.0;
        var uplink = Link(modulation, "0", "1");
        Assert.Equal(bitsPerSymbol, uplink.Users[0].Modulation.BitsPerSymbol);
        ErrorRateMethod[] methods =
        [
            new ExactMethod(),
            snr < 40 ? new MonteCarloMethod { Trials = 10_000_000 } : new ImportanceMethod { Precision = 0.02 },
        ];
        Assert.All(methods, method => Expect.Close(bitErrors / bits, method.Compute(uplink, Db(snr)).Users[0].Value, 4.5 / Math.Sqrt(bitErrors)));
    }

    [Theory]
    [InlineData("bpsk", "8 4 0", "0.7 0.2 0.1", "dynamic", "rayleigh", "sic", 1, 0, 8)]
    [InlineData("1024qam bpsk", "25 10", "0.99 0.01", "dynamic", "rayleigh", "sic", 1, 0, 10)]
    [InlineData("16qam 4qam bpsk", "20 14 8", "0.86 0.12 0.02", "received-power", "rician:4 nakagami:0.6 nakagami:2.5", "sic", 1, 0, 12)]
    [InlineData("16qam 4qam", "10 8", "0.9 0.1", "dynamic", "rician:2 rayleigh", "sic", 1, 0.02, 20)]
    [InlineData("4qam 16qam", "10 5", "0.6 0.4", "fixed", "rayleigh", "perfect-sic", 1, 0.01, 10)]
    [InlineData("16qam 4qam bpsk", "3 2 1", "0.7 0.2 0.1", "dynamic", "rayleigh nakagami:1.5 rician:3", "sic", 3, 0.02, 8)]
    [InlineData("4qam 16qam", "0 0", "0.5 0.5", "fixed", "rayleigh", "sic", 2, 0, 10)]
    [InlineData("4qam", "0 2", "0.6 0.4", "received-power", "rayleigh", "perfect-sic", 4, 0, 3)]
    [InlineData("4qam 16qam", "3 0", "0.7 0.3", "dynamic", "rayleigh rician:5", "joint-ml", 1, 0.01, 15)]
    [InlineData("bpsk 4qam bpsk", "0 0 -2", "0.5 0.3 0.2", "received-power", "nakagami:0.7", "joint-ml", 2, 0, 8)]
    [InlineData(
        "bpsk 4qam",
        "9 8 7 6 5 4 3 2 1 0 -1",
        "1 0.3 0.1 0.03 0.01 0.003 0.001 0.0003 0.0001 0.00003 0.00001",
        "dynamic",
        "rayleigh",
        "sic",
        1,
        0,
        25
    )]
    public void EveryModelMatchesAPlainSimulation(
        string modulations,
        string gains,
        string powers,
        string order,
        string fadings,
        string receiver,
        int antennas,
        double csiError,
        double snr
    )
    {
        var uplink = Link(modulations, gains, powers, order, fadings) with
        {
            Receiver = Names.Parse<Receiver>(receiver),
            Antennas = antennas,
            CsiError = csiError,
        };
        var metric = antennas == 2 ? Metric.Ser : Metric.Ber;
        var plain = new PlainSimulator(uplink) { CountsSymbols = metric == Metric.Ser }.Run(snr, 100_000);
        SimulationMethod[] methods =
        [
            new MonteCarloMethod { Trials = 400_000, Metric = metric },
            new ImportanceMethod { Trials = 200_000, Metric = metric },
        ];
        Assert.All(methods, method =>
            Assert.All(method.Compute(uplink, Db(snr)).Users, (rate, user) => Expect.Agrees(plain[user].Rate, rate, plain[user].Error))
        );
    }

    [Theory]
    [InlineData(2, "rayleigh", 1, 94)]
    [InlineData(16, "nakagami:0.5", 1, 140)]
    [InlineData(4, "nakagami:2.5", 1, 42)]
    [InlineData(64, "rician:5", 1, 85)]
    [InlineData(2, "rician:100", 1, 14.5)]
    [InlineData(4, "rayleigh", 4, 23)]
    [InlineData(16, "rician:3", 2, 42)]
    [InlineData(2, "nakagami:2", 16, 2.5)]
    public void ImportanceMatchesTheTextbookFarDown(int size, string fading, int antennas, double snr)
    {
        double expected = Textbook.Ber(Named(size), fading, antennas, snr);
        Assert.InRange(expected, 1e-12, 1e-7);
        Expect.Agrees(
            expected,
            new ImportanceMethod { Precision = 0.03 }
                .Compute(Link(size == 2 ? "bpsk" : $"{size}qam", "0", "1", fadings: fading) with { Antennas = antennas }, Db(snr))
                .Users[0]
        );
    }

    [Fact]
    public void NakagamiOneAndRicianZeroAreRayleigh()
    {
        Assert.Equal([Fading.Rayleigh, Fading.Rayleigh], [Fading.Nakagami(1), Fading.Rician(0)]);
        var rayleigh = new ExactMethod().Compute(Link("4qam", "10 0", "0.9 0.1"), Db(20));
        Expect.Agree(
            rayleigh,
            new MonteCarloMethod { Precision = 0.02 }.Compute(Link("4qam", "10 0", "0.9 0.1", fadings: "nakagami:1.000001 rician:1e-9"), Db(20))
        );
    }

    [Fact]
    public void WithFourQamAndAFixedOrderAChannelErrorIsExtraNoise()
    {
        const double Error = 0.01;
        var uplink = Link("4qam", "10 0", "0.9 0.1", "fixed");
        double n0 = 0.001 + (2 * Error * ((0.9 * 10) + (0.1 * 1)));
        var noisier = new ExactMethod().Compute(
            uplink.WithUsers((user, _) => user with { Gain = Gain.FromLinear(user.Gain.Linear * (1 - Error)) }),
            Db(-10 * Math.Log10(n0))
        );
        Expect.Agree(noisier, new MonteCarloMethod { Precision = 0.01 }.Compute(uplink with { CsiError = Error }, Db(30)));
    }

    [Theory]
    [InlineData("16qam 4qam", "3 0", "0.7 0.3", 1)]
    [InlineData("bpsk 64qam 4qam", "0 6 -2", "0.5 0.3 0.2", 2)]
    public void JointMlIsAnExhaustiveSearchOnTheSameDraws(string modulations, string gains, string powers, int antennas)
    {
        var uplink = Link(modulations, gains, powers) with { Receiver = Receiver.JointMl, Antennas = antennas };
        using var pool = new RowPool();
        var trials = new SampledTrials(new ScaledLink(uplink, Db(10), Metric.Ber), null, pool);
        var signal = trials.Signal;
        int[][] symbols =
        [
            .. uplink.Users.Select(user =>
                Enumerable.Range(0, user.Modulation.Size).Select(i => (i % user.Modulation.Levels) | ((i / user.Modulation.Levels) << 8)).ToArray()
            ),
        ];
        static Complex Point(int symbol) => new(symbol & 0xFF, symbol >> 8);
        Complex[][] points = [.. symbols.Select(list => Array.ConvertAll(list, Point))];
        void Compare() => Assert.All(Enumerable.Range(0, Row.Trials), trial =>
            {
                Complex[][] channels =
                [
                    .. signal.Channels.Select((rows, user) => Array.ConvertAll(rows, row => row.Get(trial) * signal.Amplitudes[user].Values[trial])),
                ];
                Complex Sent(int user) => Point(signal.Slicers[user].Words.Integers[trial] & signal.Slicers[user].Masks.Integers[trial]);
                Complex[] received =
                [
                    .. signal.UnitNoise.Select(
                        (noise, antenna) => channels.Index().Aggregate(noise.Get(trial), (sum, user) => sum + (user.Item[antenna] * Sent(user.Index)))
                    ),
                ];
                Assert.Equal(
                    PlainSimulator.Exhaust(received, channels, points).Select((index, user) => symbols[user][index]),
                    signal.Decisions.Select(row => row.Integers[trial])
                );
            });

        var stream = new RandomStream(5, 0);
        int wrong = 0;
        for (int row = 0; row < 8; row++)
        {
            trials.Run(ref stream);
            Compare();
            wrong += trials.Outcomes[0].Integers.ToArray().Count(outcome => (outcome & Outcome.ErrorMask) > 0);
        }

        Assert.True(wrong > 30);
    }
}
