namespace NomaBer.Studies;

/// <summary>The common faults in a simulator's code that are no value of one number. Building one throws if it leads past the limits.</summary>
/// <param name="study">The study.</param>
/// <param name="none">The same, as a model.</param>
/// <param name="points">The curve.</param>
/// <param name="options">Spells options under which a curve is right.</param>
internal sealed class Slips(CheckedStudy study, Mistake none, List<CurvePoint> points, Func<string, string> options)
{
    public static readonly double FactorTwoDb = Decibel.FromLinear(2);

    // The powers that stand for a fading law which the product lacks.
    private const int Quantiles = 1 << 16;

    public IEnumerable<Func<Mistake>> All() =>
        [.. OfAxis(), .. OfRoots(), .. OfEnvelope(), .. OfCounting(), .. OfThreshold(), .. new ReceiverSlips(none, points, options).All(), .. OfLists(), .. OfCell()];

    private IEnumerable<Func<Mistake>> OfAxis() =>
    [
        () => none.Named("variance-for-deviation", "the noise is scaled by its variance N0 where its standard deviation belongs (dB/10 for dB/20)")
            .WithLevel(db => 2 * db),
        () => none.Named("axis-variance-for-deviation", "each axis of the noise is scaled by its variance N0/2 where its standard deviation belongs")
            .WithLevel(db => (2 * db) + FactorTwoDb),
        () => none.Named("variance-on-each-axis", "the noise is N0·(randn + j·randn): each axis is scaled by the variance N0 where √(N0/2) belongs")
            .WithLevel(db => (2 * db) - FactorTwoDb),
        () => none.Named("deviation-for-variance", "the noise's standard deviation is used as its variance (dB/20 for dB/10)").WithLevel(db => db / 2),
        () => none.Named("db-as-linear", "the value in dB is used as the ratio itself, without 10^(dB/10)").WithAxis(db => Decibel.FromLinear(Math.Max(0, db))),
        () => none.Named("db-twice", "the SNR is converted from dB twice").WithAxis(Decibel.ToLinear),
    ];

    private IEnumerable<Func<Mistake>> OfRoots()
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

    private IEnumerable<Func<Mistake>> OfCounting()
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

    private IEnumerable<Func<Mistake>> OfThreshold()
    {
        if (none.Quantity.ReadsTargets)
        {
            var link = none.Link.WithUsers((user, _) => user with { TargetRate = Math.Round(Math.Log2(1 + user.TargetRate!.Value), 6) });
            yield return () => none.Named("rate-for-threshold", "the SINR is compared with the target rate R itself, where 2^R − 1 belongs") with
            {
                Link = link,
                Options = options($"--target-rate {string.Join(',', link.Users.Select(user => Numbers.Format(user.TargetRate!.Value)))}"),
            };
        }
    }

    /// <summary>A Rayleigh fade's power, and perhaps its gain, raised to a power.</summary>
    private IEnumerable<Func<Mistake>> OfEnvelope()
    {
        Mistake Raised(string name, string description, double ofFade, double ofGain)
        {
            double[] powers = [.. Enumerable.Range(0, Quantiles).Select(index => Math.Pow(-Math.Log(1 - ((index + 0.5) / Quantiles)), ofFade))];
            var (fading, meanDb) = (Fading.FromPowers(powers), Decibel.FromLinear(powers.Average()));
            return none.Named(name, description) with { Link = none.Link.WithChannels((law, _) => new(law.Gain.MovedTo((law.Gain.Db * ofGain) + meanDb), fading)) };
        }

        const string Envelope = "the SINR has |h| where |h|² belongs";
        return none.Link is not { Antennas: 1, IsCell: false, Packets: null } || none.Link.Users.Any(user => user.Fading is not RayleighFading) ? []
            : none.Quantity is ErrorCount ? [() => Raised("power-as-envelope", "the channel is scaled by the fade's power |h|² where |h| belongs", 2, 1)]
            : [() => Raised("envelope-as-power", Envelope, 0.5, 1), () => Raised("envelope-and-gain-as-power", $"{Envelope}, and so the root of each gain", 0.5, 0.5)];
    }

    /// <summary>Each list of the study, and the file's columns, in the opposite order.</summary>
    private IEnumerable<Func<Mistake>> OfLists()
    {
        var link = none.Link;
        if (link.Users.Count == 1)
        {
            yield break;
        }

        // Where powers go with positions, swapping the gains of like users only swaps the users.
        if (link.Pool is null && (!link.PowersByPosition || link.Users.DistinctBy(user => user with { Gain = link.Users[0].Gain }).Count() > 1))
        {
            yield return () => none.Named("gains-swapped", "the gains go to the users in the opposite order") with
            {
                Link = link.WithUsers((user, index) => user with { Gain = link.Users[^(index + 1)].Gain }),
            };
        }

        yield return () => none.Named("powers-reversed", "the powers are in the opposite order") with
        {
            Link = link with { Powers = Powers.FromLinear(link.Powers.Reverse()) },
            Options = options($"--power {string.Join(',', link.Powers.Reverse().Select(power => Invariant($"{power:g6}")))}"),
        };
        foreach (string key in (string[])["modulation", "fading", "target-rate", "payload", "shadowing-db"])
        {
            if (string.Join(',', study.Settings.Items(key)).Split(',') is [_, _, ..] items)
            {
                string reversed = string.Join(',', items.Reverse());
                yield return () => none.Named($"{key}-reversed", $"the list of --{key} is in the opposite order") with
                {
                    Link = new CheckedStudy(study.Settings.With(key, reversed)).Link,
                    Options = options($"--{key} {Shell.Quote(reversed)}"),
                };
            }
        }

        Mistake Owned(string name, string description, Func<Whose, Whose> real) =>
            none.Named(name, description) with { Own = (judge, whose, noise) => real(whose).Among(judge.Rates(link, none.Metric, noise)) };
        yield return () => Owned("users-swapped", "the users are swapped: the columns are in the opposite order", whose => whose with { User = link.Users.Count - 1 - whose.User });
        if (points.Select(point => point.Whose).Distinct().ToList() is [var only] && only != Whose.Mean)
        {
            yield return () => Owned("mean-over-users", "it is the mean over the users", _ => Whose.Mean) with { Options = options("--curve-user mean") };
        }
    }

    private IEnumerable<Func<Mistake>> OfCell()
    {
        if (study.Plan.Budget is { Exponent: not null, Law: var law })
        {
            var (other, words) = law == PathLossLaw.Power ? (PathLossLaw.Bounded, "1 + d^η, where the study has d^η") : (PathLossLaw.Power, "d^η, where the study has 1 + d^η");
            yield return () => none.Named($"{Names.Of(other)}-path-loss", $"the path loss is {words}") with
            {
                Link = study.Plan.WithBudget(study.Plan.Budget with { Law = other }).Link,
                Options = options($"--path-loss-law {Names.Of(other)}"),
            };
        }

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
        var key = pool.By == RankBy.Channel ? RankBy.MeanGain : RankBy.Channel;
        yield return () => none.Named($"ranked-by-{Names.Of(key)}", $"the pool is ranked by {Names.Of(key).Replace('-', ' ')}") with
        {
            Link = none.Link with { Pool = pool with { By = key } },
            Options = options($"--rank-by {Names.Of(key)}"),
        };
    }
}
