namespace NomaBer.Studies;

/// <summary>The common faults in a simulator's code. Building one throws if it leads past the limits.</summary>
internal static class Slips
{
    public static readonly double FactorTwoDb = Decibel.FromLinear(2);

    /// <param name="none">The study as it is.</param>
    /// <param name="options">Spells options under which a curve is right.</param>
    public static IEnumerable<Func<Mistake>> On(Mistake none, Func<string, string> options) =>
        [.. OfNoise(none), .. OfRoots(none), .. OfCounting(none, options), .. OfTargets(none, options), .. OfStages(none, options), .. OfCell(none, options)];

    private static IEnumerable<Func<Mistake>> OfNoise(Mistake none) =>
    [
        () => none.Named("noise-doubled", "the noise variance is twice too large, as with N0 on each axis where N0/2 belongs").Shifted(FactorTwoDb),
        () => none.Named("noise-halved", "the noise variance is half of N0, or the channel or the symbols have twice their power from leaving out 1/√2").Shifted(-FactorTwoDb),
        () => none.Named("variance-for-deviation", "the noise is scaled by its variance N0 where its standard deviation belongs (dB/10 for dB/20)")
            .WithLevel(db => 2 * db),
        () => none.Named("axis-variance-for-deviation", "each axis of the noise is scaled by its variance N0/2 where its standard deviation belongs")
            .WithLevel(db => (2 * db) + FactorTwoDb),
        () => none.Named("variance-on-each-axis", "the noise is N0·(randn + j·randn): each axis is scaled by the variance N0 where √(N0/2) belongs")
            .WithLevel(db => (2 * db) - FactorTwoDb),
        () => none.Named("deviation-for-variance", "the noise's standard deviation is used as its variance (dB/20 for dB/10)").WithLevel(db => db / 2),
    ];

    private static IEnumerable<Func<Mistake>> OfRoots(Mistake none)
    {
        Mistake Raised(string name, string description, double gains, double powers) =>
            none.Named(name, description) with
            {
                Link = none.Link.WithChannels((law, _) => law with { Gain = law.Gain.Ring is null ? law.Gain.MovedTo(law.Gain.Db * gains) : Steeper(law.Gain, gains) }) with
                {
                    Powers = Powers.FromLinear(none.Link.Powers.Select(power => Math.Pow(power, powers))),
                },
            };
        return
        [
            () => Raised("gains-as-amplitudes", "the gains are used as amplitudes: the channel is scaled by g where √g belongs", 2, 1),
            () => Raised("amplitudes-as-gains", "the gains have their square root taken twice (dB/20 for dB/10)", 0.5, 1),
            () => Raised("powers-as-amplitudes", "the powers are used as amplitudes: the symbol is scaled by p where √p belongs", 1, 2),
            () => Raised("gains-and-powers-as-amplitudes", "both the gains and the powers are used as amplitudes, with no square root", 2, 2),
        ];
    }

    /// <summary>A ring whose gains are raised to a power. The bounded law has no such form, and stays.</summary>
    private static Gain Steeper(Gain gain, double power) =>
        gain.Ring is { Loss: { Law: PathLossLaw.Power } loss } ring
            ? gain.MovedTo(gain.Db * power) with { Ring = ring with { Loss = loss with { Exponent = loss.Exponent * power } } }
            : gain;

    private static IEnumerable<Func<Mistake>> OfCounting(Mistake none, Func<string, string> options)
    {
        if (none.Quantity is not ErrorCount)
        {
            yield break;
        }

        var link = none.Link;
        int mostBits = link.Users.Max(user => user.Modulation.BitsPerSymbol);
        bool isBer = none.Metric == Metric.Ber;
        yield return () =>
            none.Named("ser-for-ber", isBer ? "it is the SER, not the BER: wrong symbols are counted" : "it is the BER, not the SER: wrong bits are counted") with
            {
                Metric = isBer ? Metric.Ser : Metric.Ber,
                Inflation = isBer ? mostBits : 1,
                Options = options($"--metric {(isBer ? "ser" : "ber")}"),
            };
        if (!link.Users.Any(user => Kinds.OwnPoints.Holds(user.Input)))
        {
            yield return () => none.Named("natural-labels", "the labels are natural binary, not Gray") with { Link = link with { NaturalLabels = true } };
        }

        if (!isBer || mostBits == 1)
        {
            yield break;
        }

        double Bits(Whose whose) => (double)whose.Units(link, Metric.Ber) / whose.Units(link, Metric.Ser);
        yield return () => none.Named("bits-over-symbols", "the wrong bits are divided by the number of symbols, not of bits").Times(Bits, mostBits) with
        {
            Factor = link.Users.All(user => user.Modulation.BitsPerSymbol == mostBits) ? mostBits : null,
        };

        // Of a point's two neighbours, one then differs in both bits, and the opposite point in one. That makes SER − BER/2.
        Estimate Circled(Judge judge, Whose whose, Noise noise) =>
            whose.User is { } user && link.Users[user].Modulation != Modulation.Qam4 ? whose.Among(judge.Rates(link, Metric.Ber, noise))
            : Whose.Blend((1, whose.Among(judge.Rates(link, Metric.Ser, noise))), (-0.5, whose.Among(judge.Rates(link, Metric.Ber, noise))));
        if (link.Users.Any(user => user.Modulation == Modulation.Qam4))
        {
            yield return () =>
                none.Named("labels-around-the-circle", "QPSK is labelled 0, 1, 2, 3 around the circle, not Gray, as pskmod does unless it is told 'gray'") with
                {
                    Own = Circled,
                    Inflation = 1.25,
                };
        }
    }

    private static IEnumerable<Func<Mistake>> OfTargets(Mistake none, Func<string, string> options)
    {
        Mistake Aimed(string name, string description, Func<double, double> real)
        {
            var link = none.Link.WithUsers((user, _) => user with { TargetRate = Math.Round(real(user.TargetRate!.Value), 6) });
            return none.Named(name, description) with
            {
                Link = link,
                Options = options($"--target-rate {string.Join(',', link.Users.Select(user => Numbers.Format(user.TargetRate!.Value)))}"),
            };
        }

        return none.Quantity.ReadsTargets
            ?
            [
                () => Aimed("rate-for-threshold", "the SINR is compared with the target rate R itself, where 2^R − 1 belongs", rate => Math.Log2(1 + rate)),
                () => Aimed("two-slots", "the threshold is 2^(2R) − 1, as for a link that takes two time slots", rate => 2 * rate),
            ]
            : [];
    }

    private static IEnumerable<Func<Mistake>> OfCell(Mistake none, Func<string, string> options)
    {
        if (none.Link.Pool is not { } pool)
        {
            yield break;
        }

        var reversed = none.Link.WithUsers((user, _) => user with { Rank = pool.Size + 1 - user.Rank });
        yield return () => none.Named("ranks-reversed", "the ranks count from the strongest user, not from the weakest") with
        {
            Link = reversed,
            Options = options($"--ranks {string.Join(',', reversed.Users.Select(user => Invariant($"{user.Rank}")))}"),
        };
        var other = pool.By == RankBy.Channel ? RankBy.MeanGain : RankBy.Channel;
        yield return () => none.Named($"ranked-by-{Names.Of(other)}", $"the pool is ranked by {Names.Of(other).Replace('-', ' ')}") with
        {
            Link = none.Link with { Pool = pool with { By = other } },
            Options = options($"--rank-by {Names.Of(other)}"),
        };
    }

    private static IEnumerable<Func<Mistake>> OfStages(Mistake none, Func<string, string> options)
    {
        var link = none.Link;
        if (link.Users.Count == 1)
        {
            yield break;
        }

        Mistake Received(string name, string description, Receiver receiver) =>
            none.Named(name, description) with { Link = link with { Receiver = receiver }, Options = options($"--receiver {Names.Of(receiver)}") };
        yield return link.Receiver == Receiver.Sic
            ? () => Received("perfect-cancellation", "cancellation is perfect: the symbol sent is subtracted, not the one decided", Receiver.PerfectSic)
            : () => Received("plain-sic", "the receiver is plain SIC, which subtracts the symbol decided", Receiver.Sic);
        yield return () => Received("no-cancellation", "nothing is cancelled: each user is decided with all the others as noise", Receiver.Linear);

        // Where powers go with positions, swapping the gains of like users only swaps the users.
        if (link.Pool is null && (!link.PowersByPosition || link.Users.DistinctBy(user => user with { Gain = link.Users[0].Gain }).Count() > 1))
        {
            yield return () => none.Named("gains-swapped", "the gains go to the users in the opposite order") with
            {
                Link = link.WithUsers((user, index) => user with { Gain = link.Users[^(index + 1)].Gain }),
            };
        }

        yield return () => none.Named("users-swapped", "the users are swapped: the columns are in the opposite order") with
        {
            Own = (judge, whose, noise) => (whose with { User = link.Users.Count - 1 - whose.User }).Among(judge.Rates(link, none.Metric, noise)),
        };
        if (UnscaledCancellation.Coverage.Covers(Problem.Of(link, none.Metric)))
        {
            yield return () => none.Named("cancellation-without-power", "cancellation leaves out √p: it subtracts h·x where √p·h·x belongs") with
            {
                Own = (judge, whose, noise) =>
                    whose.Among(new(judge.MethodFor(link, none.Metric, noise), link, judge.WithoutPower(link, none.Metric, noise), [])),
            };
        }
    }
}
