using NomaBer.Benchmarks;

namespace NomaBer.Tests;

/// <summary>The downlink, the combiners, links without fading, rectangular constellations and samples, against values made in other ways.</summary>
[Trait("Kind", "Vector")]
public class ScenarioTests
{
    private const string Down = "--link downlink ";

    public static TheoryData<string> References => ReferenceRows("links.csv");

    [Theory]
    [MemberData(nameof(References))]
    public void EveryMethodThatAppliesMatchesTheReference(string row)
    {
        var (study, values, errors) = ReferenceCase(row);
        var methods = Covering(study.Jobs[0], study.Settings.With("precision", "0.02"));
        Assert.All(methods, method =>
            Assert.All(method.Evaluate(study.Jobs[0].Link, study.Jobs[0].Noise, null, default).Users, (rate, user) =>
            {
                Assert.Equal(RateStatus.Ok, rate.Status);
                Expect.Agrees(values[user], rate, errors[user]);
            })
        );
    }

    [Theory]
    [InlineData(Down + "--modulation 16qam,4qam,bpsk --gain-db 3,0,5 --power 0.9,0.09,0.01 --order dynamic --ebn0 20")]
    [InlineData(Down + "--modulation 4qam,8qam --gain-db 0,4 --power 0.2,0.8 --antennas 3 --csi-error 0.05 --fading rician:2,nakagami:0.7 --ebn0 6")]
    [InlineData(Down + "--modulation 4qam,4pam --gain-db 0,2 --power 0.6,0.4 --order dynamic --receiver joint-ml --csi-error 0.01 --ebn0 18 --metric ser")]
    [InlineData(Down + "--modulation bpsk,4qam,bpsk --gain-db 0,0,1 --power 0.7,0.2,0.1 --order dynamic --fading awgn,awgn,rayleigh --ebn0 9")]
    [InlineData(Down + "--modulation 64pam,2x32qam --gain-db 0,0 --power 1,0.01 --order fixed --receiver perfect-sic --ebn0 30")]
    [InlineData(Down + "--modulation bpsk --gain-db 0,1,2,3,4,5,6,7,8,9,10,11,12 --power-ratio-db 5.5 --order dynamic --ebn0 40")]
    [InlineData(Down + "--modulation 4qam,4pam,bpsk --gain-db 0,3,1 --power 0.9,0.09,0.01 --order dynamic --receiver linear --ebn0 20")]
    [InlineData("--modulation 4qam,bpsk --gain-db 8,0 --power 0.7,0.3 --receiver linear --ebn0 12")]
    [InlineData("--modulation 16qam,bpsk,4qam --gain-db 0,3,1 --power 0.4,0.3,0.3 --order sinr --ebn0 12")]
    [InlineData("--modulation 16qam,bpsk,4qam --gain-db 0,3,1 --power 0.4,0.3,0.3 --order sinr --antennas 3 --csi-error 0.05 --ebn0 8")]
    [InlineData("--modulation 16qam,4pam,4qam --gain-db 0,3,1 --power 0.5,0.3,0.2 --combiner mmse --antennas 3 --csi-error 0.05 --ebn0 14")]
    [InlineData("--modulation 8qam,bpsk,4qam --gain-db 0,3,1 --power 0.5,0.3,0.2 --combiner mmse --antennas 2 --order sinr --receiver perfect-sic --ebn0 9")]
    [InlineData("--modulation 16qam --gain-db 0,0 --power 0.5,0.5 --combiner zf --antennas 2 --fading awgn,rician:3 --receiver linear --ebn0 12")]
    [InlineData("--modulation 4096qam --gain-db 0 --ebn0 20")]
    [InlineData("--modulation 64pam,8x4qam --gain-db 30,0 --power 0.95,0.05 --ebn0 15")]
    [InlineData("--modulation 2x4qam,4pam,8qam --gain-db 3,0,0 --power 0.9,0.09,0.01 --antennas 2 --receiver perfect-sic --ebn0 15 --metric ser")]
    [InlineData("--modulation 8qam,4pam --gain-db 3,0 --power 0.7,0.3 --receiver joint-ml --ebn0 14")]
    [InlineData("--modulation 4qam,bpsk,4qam --gain-db 0,4,0 --power 0.7,0.2,0.1 --fading awgn --antennas 2 --ebn0 -2")]
    [InlineData("--modulation 4qam --gain-db 0,0,0 --power 0.8,0.15,0.05 --fading awgn,rayleigh,awgn --ebn0 12")]
    public void EveryMethodThatAppliesMatchesAPlainSimulation(string options)
    {
        var job = Point(options);
        bool isLarge = job.Link.Users.Count > 4 || job.Link.Users.Any(user => user.Modulation.Size > 32);
        var plain = new PlainSimulator(job.Link) { CountsSymbols = job.Method.Metric == Metric.Ser }.Run(job.Noise.Db, isLarge || job.Link.Order == DecodingOrder.Sinr ? 8000 : 40_000);
        Assert.All(Covering(job, SettingSet.FromOptions(options + " --precision 0.03 --tolerance 0.01")), method =>
            Assert.All(method.Compute(job.Link, job.Noise).Users, (rate, user) => Expect.Agrees(plain[user].Rate, rate, plain[user].Error))
        );
    }

    [Theory]
    [InlineData(Down + "--modulation 4qam,16qam,4qam --gain-db 0,2,4 --power-ratio-db 11 --order dynamic --ebn0 22")]
    [InlineData(Down + "--modulation 4qam --gain-db 0,2,0 --power-ratio-db 7 --order dynamic --fading awgn,rayleigh,awgn --ebn0 12")]
    [InlineData(Down + "--modulation 4qam --gain-db 0,2,0 --power 0.1,0.6,0.3 --ebn0 12")]
    [InlineData("--modulation 8qam,4pam --gain-db 3,0 --power 0.9,0.1 --ebn0 15")]
    [InlineData("--modulation 4pam,2x4qam --gain-db 3,0 --power 0.9,0.1 --ebn0 15 --order fixed --metric ser")]
    public void PositionsMatchExact(string options)
    {
        var job = Point(options + " --by-position");
        var exact = job.Method.Compute(job.Link, job.Noise);
        Assert.IsType<ExactMethod>(exact.Method);
        Assert.All(Covering(job, SettingSet.FromOptions(options + " --by-position")).OfType<SimulationMethod>(), method =>
        {
            var simulated = method.Compute(job.Link, job.Noise);
            Expect.Agree(exact, simulated);
            Assert.All(exact.Positions.Zip(simulated.Positions), pair => Expect.Close(pair.First.Probability, pair.Second.Probability, 0.03));
        });
    }

    /// <summary>Sums that lie exactly on a boundary, or on each other, are decided by noise that single precision would round away.</summary>
    [Theory]
    [InlineData("--modulation bpsk --gain-db 0,0,0,0 --power 1,1,1,1")]
    [InlineData("--modulation 16qam --gain-db 0,0 --power 0.9,0.1")]
    [InlineData("--modulation 16qam --gain-db 0,0,0 --power 1,1,1")]
    [InlineData("--modulation 16qam,4qam --gain-db 0,0 --power 0.5,0.2 --receiver joint-ml")]
    public void TiesAreDecidedAsInExactAtAnySnr(string options) =>
        Assert.All((int[])[30, 200], snr =>
        {
            var job = Point($"{Down}{options} --ebn0 {snr}");
            Expect.Agree(new ExactMethod().Compute(job.Link, job.Noise), new MonteCarloMethod { Trials = 400_000 }.Compute(job.Link, job.Noise));
        });

    /// <summary>The first of two users errs where the second's phase, and then the noise, carries it over its boundary.</summary>
    [Theory]
    [InlineData(20)]
    [InlineData(34)]
    public void ImportanceFindsRareErrorsWithoutFadingOnTheUplink(double snr)
    {
        var job = Point(Invariant($"--modulation bpsk --gain-db 0,0 --power 0.6,0.4 --fading awgn --ebn0 {snr}"));
        double Crosses(double phase) => Textbook.Q(Math.Sqrt(2 / job.Noise.N0) * (Math.Sqrt(0.6) - (Math.Sqrt(0.4) * Math.Cos(phase))));
        Assert.IsType<ImportanceMethod>(job.Method);
        Expect.Agrees(Textbook.Integral(Crosses, 0, Math.PI) / Math.PI, job.Method.Compute(job.Link, job.Noise).Users[0]);
    }

    [Fact]
    public void AQuickPartOfTheDownlinksSoakPasses()
    {
        using var report = new StringWriter();
        Assert.True(Soak.Run("downlink", 20, Soak.OnTheDownlink, report), report.ToString());
    }

    [Fact]
    public void NoWeightOnTheDownlinkExceedsItsBound()
    {
        int bounded = 0;
        foreach (var setting in Enumerable.Range(1, 60).Select(seed => new HardSettings(seed, mostUsers: 4).Downlink()))
        {
            var link = new ScaledLink(setting.Link, setting.Noise, Metric.Ser);
            var proposal = Proposal.For(link, byPosition: true, 1, default);
            bounded += proposal is null ? 0 : 1;
            using var kernel = Kernel.For(link, byPosition: true, proposal);
            var cells = kernel.Run(new RandomStream(1, 0), 4096, default).Cells;
            Assert.All(cells.Zip(proposal?.Allocation.LargestWeights ?? []), cell =>
                Assert.True(cell.First.Largest / Proposal.WeightScale <= 1.001 * cell.Second, $"{setting}")
            );
        }

        Assert.InRange(bounded, 45, 60);
    }

    [Theory]
    [InlineData("--modulation 4qam --gain-db 3,0 --power 0.8,0.2 --ebn0 12")]
    [InlineData("--modulation 4qam --gain-db 0,0 --power 0.8,0.2 --antennas 2 --ebn0 8")]
    [InlineData(Down + "--modulation 4qam --gain-db 0,0 --power 0.8,0.2 --order dynamic --ebn0 12")]
    public void AFewSamplesWithTiesAndAZeroMatchAPlainSimulation(string options)
    {
        double[] powers = [0, 1, 1, 4, 4, 4, 9, 0.25];
        var job = Point(options);
        var link = job.Link.WithUsers((user, _) => user with { Fading = Fading.FromAmplitudes([.. powers.Select(Math.Sqrt)]) });
        var plain = new PlainSimulator(link) { Samples = powers }.Run(job.Noise.Db, 100_000);
        Assert.All(new MonteCarloMethod { Precision = 0.01 }.Compute(link, job.Noise).Users, (rate, user) => Expect.Agrees(plain[user].Rate, rate, plain[user].Error));
        Assert.Equal(Fading.FromPowers([.. powers.Reverse()]), link.Users[0].Fading);
        Assert.True(ErrorFloor.Exists(link));
    }

    /// <summary>For n Rayleigh samples, exp(−γ·power) has the effective size n·(1 + 2γ)/(1 + γ)², and BPSK errs about once in 4γ.</summary>
    [Fact]
    public void ARateRestsOnTheDeepestSamples()
    {
        const int Count = 1_000_000;
        var rayleigh = (SampledFading)Fading.FromPowers([.. Enumerable.Range(0, Count).Select(index => -Math.Log((index + 0.5) / Count))]);
        Expect.Close(8e-4 * Count, rayleigh.Support(1e-4, antennas: 1), 0.03);
        Expect.Close(0.0396 * Count, rayleigh.Support(1e-4, antennas: 2), 0.03);
        Expect.Close(500, ((SampledFading)Fading.FromPowers([.. Enumerable.Repeat(3.0, 500)])).Support(1e-12, antennas: 1), 1e-9);
    }

    /// <summary>The methods that cover a point. They must be those that the manual promises for it.</summary>
    private static ErrorRateMethod[] Covering(Job job, SettingSet settings)
    {
        var link = job.Link;
        var bounded = new MethodSettings(settings).All.Where(method => method is ExactMethod or SimulationMethod);
        ErrorRateMethod[] methods = [.. bounded.Where(method => method.WhyNotCovered(link, job.Noise) is null)];
        bool allFade = link.Users.All(user => user.Fading != Fading.Awgn);
        bool isPlainPair = link is { Users.Count: 2, Antennas: 1, CsiError: 0, Receiver: Receiver.Sic, Order: not DecodingOrder.Sinr }
            && link.Users.All(user => user.Fading == Fading.Rayleigh && user.Input is not Modulation { Levels: > 16 });
        Assert.Contains(methods, method => method is MonteCarloMethod);
        Assert.True(!allFade || methods.Any(method => method is ImportanceMethod));
        Assert.True(!(link is Downlink { Users.Count: <= 12 } || link.Users.Count == 1 || isPlainPair) || methods[0] is ExactMethod);
        return methods;
    }
}
