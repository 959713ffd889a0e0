using System.Numerics;
using NomaBer.Benchmarks;

namespace NomaBer.Tests;

[Trait("Kind", "Vector")]
public class CombinerTests
{
    private const string Three = "--modulation 4qam --gain-db 0,0,0 --power 0.5,0.3,0.2 --order fixed --metric ser";

    /// <summary>
    /// The very same trials go through the vector detector and through the formulas in double precision. Half of them have
    /// one channel within a noise's breadth of another's direction, which plain draws would hardly ever give.
    /// </summary>
    [Theory]
    [InlineData("zf", "sic", "fixed", 3)]
    [InlineData("zf", "linear", "fixed", 3)]
    [InlineData("mmse", "sic", "dynamic", 3)]
    [InlineData("mmse", "sic", "sinr", 3)]
    [InlineData("mmse", "linear", "sinr", 3)]
    [InlineData("mmse", "sic", "fixed", 2)]
    [InlineData("mmse", "linear", "fixed", 2)]
    public void SinglePrecisionDecidesAsDoubleDoesAt60DbWithUsers40DbApart(string combiner, string receiver, string order, int antennas)
    {
        var job = Point(
            $"--modulation 16qam --gain-db -40,0,0 --power 1,1,1 --esn0 60 --combiner {combiner} --receiver {receiver} --order {order} --antennas {antennas}"
        );
        var link = new ScaledLink(job.Link, job.Noise, Metric.Ser);
        using var pool = new RowPool();
        var signal = new Signal(link, isPlain: false, pool);
        var sampler = new PlainSampler(link, signal, pool);
        var detector = Detector.For(link, signal, pool);
        var stream = new RandomStream(5, 0);
        int errors = 0;
        int differences = 0;
        for (int row = 0; row < 8; row++)
        {
            sampler.Draw(ref stream);
            for (int trial = 0; trial < Row.Trials; trial += 2)
            {
                Align(signal, trial, link.Strengths.Index().MaxBy(user => user.Item).Index);
            }

            signal.Scaling.Apply();
            (order == "sinr" ? SinrRanking<float>.For(link, signal) : null)?.Rank();
            detector.Detect();
            foreach (var (trial, wrong) in Enumerable.Range(0, Row.Trials).Select(trial => (trial, WrongInDouble(link, signal, trial))))
            {
                errors += wrong.Count(isWrong => isWrong);
                differences += wrong.Where((isWrong, user) => isWrong != ((detector.Outcomes[user].Integers[trial] & Outcome.ErrorMask) != 0)).Count();
            }
        }

        Assert.InRange(errors, 500, 11_000);
        Assert.InRange(differences, 0, errors / 1000);
    }

    /// <summary>Against m others, a Rayleigh user is one user with A − m antennas.</summary>
    [Theory]
    [InlineData("linear", 3, 135, 1, 1, 1)]
    [InlineData("linear", 5, 45, 3, 3, 3)]
    [InlineData("perfect-sic", 3, 135, 1, 2, 3)]
    [InlineData("perfect-sic", 10, 18, 8, 9, 10)]
    public void ZeroForcingHasTheTextbookRateDownTo1EMinus14(string receiver, int antennas, double snr, params int[] diversities)
    {
        var job = Point(Invariant($"--modulation 4qam,16qam,bpsk --gain-db 0,3,-1 --power 1,1,1 --order fixed --combiner zf --ebn0 {snr}")
            + $" --receiver {receiver} --antennas {antennas}");
        var exact = Assert.IsType<ExactMethod>(job.Method).Compute(job.Link, job.Noise).Users;
        var simulated = new ImportanceMethod { Precision = 0.03 }.Compute(job.Link, job.Noise).Users;
        Assert.InRange(exact.Min(rate => rate.Value), 1e-60, 1e-14);
        Assert.All(job.Link.Users, (user, index) =>
        {
            double expected = Textbook.Ber(user.Modulation, "rayleigh", diversities[index], snr + user.Gain.Db);
            Expect.Close(expected, exact[index].Value, 1e-8);
            Expect.Agrees(expected, simulated[index]);
        });
    }

    [Fact]
    public void ZeroForcingWithAChannelErrorMatchesBothSimulations()
    {
        var job = Point("--modulation 16qam,8qam,4pam --gain-db 0,3,5 --power 1,1,1 --order sinr --combiner zf --receiver linear --antennas 4 --csi-error 0.01 --ebn0 25");
        var exact = Assert.IsType<ExactMethod>(job.Method).Compute(job.Link, job.Noise);
        Expect.Agree(exact, new MonteCarloMethod { Precision = 0.02 }.Compute(job.Link, job.Noise));
        Expect.Agree(exact, new ImportanceMethod { Precision = 0.02 }.Compute(job.Link, job.Noise));
    }

    /// <summary>
    /// Figures published with Dong and Heath, "On the Detection Limits of Power-Domain NOMA" (ProfessorDong/noma-detection-limits,
    /// MIT), from 4e6 trials.
    /// </summary>
    [Theory]
    [InlineData("sic", 4, 20, 0.00014975)]
    [InlineData("linear", 4, 20, 0.00237925)]
    [InlineData("sic", 2, 20, 0.082715)]
    public void TheLastUserMatchesDongAndHeath(string receiver, int antennas, int snr, double published)
    {
        var job = Point($"{Three} --combiner mmse --receiver {receiver} --antennas {antennas} --esn0 {snr}");
        var rate = new ImportanceMethod { Metric = Metric.Ser }.Compute(job.Link, job.Noise).Users[2];
        Expect.Agrees(published, rate, Math.Sqrt(published / 4e6));
    }

    /// <summary>The weights are used whatever they gain, so that common errors test them too.</summary>
    [Theory]
    [InlineData("--modulation 4qam --gain-db 0,0,0 --power 0.6,0.3,0.1 --antennas 3 --combiner mmse --ebn0 15 --by-position")]
    [InlineData("--modulation 16qam,bpsk,8qam --gain-db 0,3,1 --power 1,1,1 --antennas 4 --combiner mmse --order sinr --ebn0 6 --csi-error 0.01")]
    [InlineData("--modulation 4qam --gain-db 0,3,1 --power 1,1,1 --antennas 3 --combiner zf --order sinr --receiver perfect-sic --ebn0 5")]
    [InlineData("--modulation 4pam,2x4qam --gain-db 0,3 --power 0.7,0.3 --antennas 3 --combiner mmse --fading rician:3,nakagami:2 --ebn0 10 --metric ser")]
    [InlineData("--modulation 4qam --gain-db 0,3,1 --power 0.6,0.3,0.1 --antennas 3 --combiner mmse --receiver linear --ebn0 20")]
    [InlineData("--modulation 4qam --gain-db 0,0,0 --power 0.9,0.09,0.01 --antennas 2 --combiner mmse --ebn0 22")]
    [InlineData("--modulation bpsk,4qam --gain-db 0,1 --power 0.6,0.4 --antennas 6 --receiver linear --ebn0 10")]
    public void WeightedTrialsMatchPlainOnes(string options)
    {
        var job = Point(options);
        var link = new ScaledLink(job.Link, job.Noise, job.Method.Metric);
        var plain = new MonteCarloMethod { Metric = link.Metric, ByPosition = job.Method.ByPosition, Precision = 0.04 };
        var proposal = Proposal.For(link, plain.ByPosition, 2, default);
        using var kernel = Kernel.For(link, plain.ByPosition, proposal);
        var tally = kernel.Run(new RandomStream(1, 0), 150_000, default);
        Expect.Agree(plain.Evaluate(job.Link, job.Noise, null, default), new RateEstimator(plain, link, proposal).Rates(tally));
    }

    [Fact]
    public void NoWeightExceedsItsBound()
    {
        var settings = Enumerable.Range(1, IsLongRun ? 200 : 20).Select(seed => new HardSettings(seed, mostUsers: 4).Combining(3, 16));
        foreach (var setting in settings.Where(setting => Proposal.CanList(setting.Link, Metric.Ber)))
        {
            var link = new ScaledLink(setting.Link, setting.Noise, Metric.Ser);
            var proposal = Proposal.For(link, byPosition: false, 1, default);
            using var kernel = Kernel.For(link, byPosition: false, proposal);
            Assert.All(kernel.Run(new RandomStream(1, 0), 4096, default).Cells.Zip(proposal.Allocation.LargestWeights), cell =>
                Assert.True(cell.First.Largest / Proposal.WeightScale <= 1.001 * cell.Second, $"{setting}")
            );
        }
    }

    [Fact]
    public void WithOneAntennaMmseIsMrcAndSinrIsReceivedPower()
    {
        var plain = Link("4qam", "6 0", "0.7 0.3", "received-power");
        var method = new ExactMethod { ByPosition = true };
        Assert.Equal(method.Compute(plain, Db(15)).Positions, method.Compute(plain with { Combiner = Combiner.Mmse, Order = DecodingOrder.Sinr }, Db(15)).Positions);
    }

    [Fact]
    public void EqualUsersShareThePositionsOfTheSinrOrderEqually()
    {
        var link = Link("4qam", "0 0 0", "1 1 1", "sinr") with { Antennas = 3, Combiner = Combiner.Mmse };
        var positions = new ImportanceMethod { ByPosition = true, Trials = 400_000 }.Compute(link, Db(0)).Positions;
        Assert.Equal(9, positions.Count);
        Assert.All(positions, at => Expect.Close(1.0 / 3, at.Probability, 0.01));
    }

    /// <summary>With 64 antennas and powers this far apart, most orders have no probability that a double holds.</summary>
    [Fact]
    public void CausesThatCannotHappenLeaveTheOthersUnbiased()
    {
        var link = Link("4pam 16pam 4qam", "2 -3 -2", "1 1.4e-5 2e-10", "received-power") with
        {
            Antennas = 64,
            Combiner = Combiner.Zf,
            Receiver = Receiver.PerfectSic,
        };
        var exact = new ExactMethod().Compute(link with { Order = DecodingOrder.Fixed }, Db(22));
        var aimed = new ImportanceMethod { Trials = 50_000 }.Compute(link, Db(22));
        Assert.All([1, 2], user => Expect.Agrees(exact.Users[user].Value, aimed.Users[user]));
    }

    /// <summary>Puts one strong user's channel almost along the other's.</summary>
    private static void Align(Signal signal, int trial, int first)
    {
        foreach (var (along, moved) in signal.Channels[first].Zip(signal.Channels[first + 1]))
        {
            moved.Set(trial, (along.Get(trial) * new Complex(0.6, 0.5)) + (moved.Get(trial) * 2e-3));
        }
    }

    private static bool[] WrongInDouble(ScaledLink link, Signal signal, int trial)
    {
        int[] all = [.. Enumerable.Range(0, link.Users)];
        Complex[] grid = [.. Enumerable.Range(0, 16).Select(symbol => new Complex((symbol % 4) - 1.5, (symbol / 4) - 1.5))];
        int[] sent = Array.ConvertAll(all, user => signal.Slicers[user].Sent(trial) is var (re, im) ? re + (4 * im) : 0);
        var channels = Array.ConvertAll(all, user => Array.ConvertAll(signal.Channels[user], row => row.Get(trial) * signal.Amplitudes[user].Values[trial]));
        Complex[] received = [.. signal.UnitNoise.Select((noise, antenna) => all.Aggregate(noise.Get(trial), (sum, user) => sum + (channels[user][antenna] * grid[sent[user]])))];
        int[] order = [.. all.OrderBy(user => signal.Positions[user].Integers[trial])];
        int[] decided = new PlainReceiver(link.Model, channels, [grid, grid, grid], 1).Decide(received, order, sent);
        return Array.ConvertAll(all, user => decided[user] != sent[user]);
    }
}
