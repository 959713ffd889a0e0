namespace NomaBer.Studies;

/// <summary>
/// Frees each numeric setting of a study in turn. Each value is read as the option that it is printed as, so the curve is right for
/// exactly what the verdict says.
/// </summary>
/// <param name="study">The study.</param>
/// <param name="none">The same, as a model.</param>
/// <param name="inPlace">Adds which of the user's options some replace.</param>
internal sealed class FreeSettings(CheckedStudy study, Mistake none, Func<string, string> inPlace)
{
    // Users past this many are not freed one by one.
    private const int MostUsers = 4;

    // A share this far down, in dB, is printed as 0.
    private const double Nothing = -60;

    private static readonly double[] Changes = [-40, -20, -12, -6, -3, 0, 3, 6, 12, 20, 40];

    private readonly Link link = none.Link;

    private IEnumerable<int> Users => Enumerable.Range(0, link.Users.Count <= MostUsers ? link.Users.Count : 0);

    public IEnumerable<FreeValue> All() => [.. Decoder(), .. Gains(), .. PathLoss(), .. Powers(), .. Laws(), .. Shares(), NoiseFloor(), .. Targets()];

    private static string Brief(double value) => Invariant($"{value:g4}");

    private static string List(IEnumerable<double> values) => string.Join(',', values.Select(Brief));

    private static string Db(double db) => Invariant($"{Math.Round(db, 2) + 0}");

    private Mistake With(string name, string description, string options) =>
        none.Named(name, description) with
        {
            Link = new CheckedStudy(study.Settings.OverriddenBy(SettingSet.FromOptions(options))).Link,
            Options = inPlace(options),
        };

    /// <summary>A positive number, whose place is its value in dB.</summary>
    private FreeValue Positive(string name, string words, IEnumerable<double> grid, Func<double, string> options, params UsualValue[] usual)
    {
        static double Value(double place) => place <= Nothing ? 0 : Decibel.ToLinear(place);
        return new([.. grid.Select(Decibel.FromLinear)], place => With(name, Invariant($"{words} is {Value(place):g3}"), options(Value(place))))
        {
            Print = place => Invariant($"{Value(place):g3}"),
            Usual = usual,
        };
    }

    private static UsualValue Usual(double value, string name, FormattableString cause) => new(value > 0 ? Decibel.FromLinear(value) : Nothing, Invariant(cause), name);

    private IEnumerable<FreeValue> Gains()
    {
        // One user's gain is the shift.
        double[] gains = [.. link.Users.Select(user => user.Gain.Db)];
        bool areFree = link is { Pool: null, Draws: null, Users.Count: > 1 } && link.Users.All(user => user.Gain.Ring is null);
        return Users.Where(_ => areFree).Select(user => new FreeValue(
            [.. Changes.Select(change => gains[user] + change)],
            db => With("gain", Invariant($"the gain of user {user + 1} is {Db(db)} dB"), $"--gain-db {string.Join(',', gains.Select((gain, each) => Db(each == user ? db : gain)))}"))
        {
            Print = db => $"{Db(db)} dB",
        });
    }

    private IEnumerable<FreeValue> PathLoss()
    {
        if (study.Plan.Budget.Exponent is { } exponent)
        {
            yield return Positive("path-loss-exponent", "the path-loss exponent", ((double[])[0.3, 0.5, 0.7, 0.85, 1, 1.2, 1.5, 2, 2.5]).Select(times => times * exponent), value =>
                $"--path-loss-exponent {Brief(value)}") with
            { Step = 0.03 };
        }
    }

    private IEnumerable<FreeValue> Powers()
    {
        if (link is not { Users.Count: > 1, PowerRule.IsFixed: true, TakesTurns: false })
        {
            return [];
        }

        string Whose(int place) => Invariant($"the power of {(link.PowersByPosition ? "position" : "user")} {place + 1}");
        var each = Users.Where(user => link.Powers[user] > 0).Select(user => Positive("power", Whose(user), Changes[1..^1].Select(db => link.Powers[user] * Decibel.ToLinear(db)), value =>
            $"--power {List(link.Powers.Select((power, other) => other == user ? value : power))}") with
        { Step = 0.2 });
        double sum = link.Powers.Sum();
        var split = Positive("power-split", "the powers keep their sum, but their ratio", [0.1, 0.4, 1, 1.5, 2.3, 3, 4, 6, 9, 14, 20, 40, 100, 400], ratio =>
            $"--power {List([sum * ratio / (1 + ratio), sum / (1 + ratio)])}");
        return link.Users.Count == 2 ? [split with { Step = 0.2 }, .. each] : each;
    }

    private IEnumerable<FreeValue> Laws()
    {
        string[] law = link.Channels.Select(channel => channel.Fading.ToString()).Distinct().ToList() is [var common] ? common.Split(':') : [""];
        double stated = law is ["rician" or "nakagami", var number] ? Numbers.Parse(number) : 0;
        if (law[0] is "rician" or "rayleigh")
        {
            UsualValue[] usual = stated == 0 ? [] :
            [
                Usual(Decibel.ToLinear(stated), "k-in-db", $"K is {Decibel.ToLinear(stated):g3}, which is {stated} dB, where the study has K = {stated} as a ratio"),
                .. stated > 1 ? (UsualValue[])[Usual(Decibel.FromLinear(stated), "k-not-converted", $"K is {Decibel.FromLinear(stated):g3}: its value in dB is used as the ratio")] : [],
            ];
            yield return Positive("rician-k", "the Rician K", [0.1, 0.5, 1, 2, 4, 8, 16, 40, 200], k => $"--fading rician:{Brief(k)}", usual);
        }

        if (law[0] is "nakagami" or "rayleigh")
        {
            yield return Positive("nakagami-m", "the Nakagami m", [0.5, 0.7, 1, 1.5, 2, 3, 5, 10, 30], m => $"--fading nakagami:{Brief(Math.Max(0.5, m))}") with { Step = 0.2 };
        }
    }

    private IEnumerable<FreeValue> Shares()
    {
        FreeValue Share(string key, string words, double stated) =>
            Positive(key, words, [1e-5, 1e-4, 1e-3, 4e-3, 0.015, 0.05, 0.15, 0.4, 0.8], value => $"--{key} {Brief(value)}", stated == 0 ? [] :
            [
                Usual(0, $"no-{key}", $"{words} is left out"),
                Usual(stated * stated, $"{key}-squared", $"{words} is {stated * stated:g3}: the study's value scales an amplitude, where it is a share of a power"),
                Usual(Math.Sqrt(stated), $"{key}-root", $"{words} is {Math.Sqrt(stated):g3}: the root of the study's value"),
            ]);
        yield return Share("csi-error", "the channel error", link.CsiError);

        // No script gains a distortion by a slip, and one would fit many floors that have other causes.
        if (link.Evm > 0)
        {
            yield return Positive("evm", "the transmitters' EVM", [0.005, 0.02, 0.05, 0.1, 0.2, 0.4, 0.8], value => $"--evm {Brief(value)}") with { Step = 0.25 };
        }

        if (link is { Users.Count: > 1, TakesTurns: false } && none.Quantity is not ErrorCount && link.Packets?.IsCoded != true)
        {
            yield return Share("sic-residual", "the residual of cancellation", link.SicResidual);
        }
    }

    /// <summary>Noise that does not fall with the SNR can look just as a channel error or an EVM does, so it is offered beside those.</summary>
    private FreeValue NoiseFloor()
    {
        double gainDb = link.Users.Max(user => user.Gain.Db);
        return new([.. ((double[])[0, 6, 12, 18, 24, 32, 42, 54]).Select(db => db - gainDb)], ceiling =>
            none.Named("noise-floor", $"a constant adds to the noise, so that the SNR never passes {Db(ceiling)} dB")
                .WithLevel(db => -Decibel.FromLinear(Decibel.ToLinear(-db) + Decibel.ToLinear(-ceiling))))
        {
            Print = db => $"{Db(db)} dB",
        };
    }

    private IEnumerable<FreeValue> Targets()
    {
        if (!none.Quantity.ReadsTargets)
        {
            return [];
        }

        double[] rates = [.. link.Users.Select(user => user.TargetRate!.Value)];
        double[] grid = [0.1, 0.25, 0.5, 0.7, 1, 1.4, 2, 3];
        var all = Positive("target-rate", "the factor on the target rates", grid, times => $"--target-rate {List(rates.Select(rate => rate * times))}",
            Usual(2, "two-slots", $"the threshold is 2^(2R) − 1, as for a link that takes two time slots"));
        var each = Users.Where(_ => rates.Length > 1).Select(user => Positive("target-rate", Invariant($"the target rate of user {user + 1}"), grid.Select(times => times * rates[user]), value =>
            $"--target-rate {List(rates.Select((rate, other) => other == user ? value : rate))}"));
        return each.Prepend(all).Select(free => free with { Step = 0.1 });
    }

    private IEnumerable<FreeValue> Decoder()
    {
        if (link.Packets is not { IsCoded: true } packets)
        {
            yield break;
        }

        static int Whole(double place) => Math.Max(1, (int)Math.Round(Decibel.ToLinear(place)));
        yield return new([-1, 0, 3, 4.8, 7, 9, 11, 13, 17, 21], place =>
            With("iterations", Invariant($"the decoder stops after {Whole(place)} iteration(s), where the study has {packets.Iterations}"), Invariant($"--iterations {Whole(place)}")))
        {
            Print = place => Invariant($"{Whole(place)}"),
            Step = 1.5,
        };
        yield return new([-12, -9, -6, -3, 0, 3, 6, 9, 12], db =>
            none.Named("llr-scale", Invariant($"the LLRs are {Decibel.ToLinear(db):g2} times their true size")) with { Link = link with { LlrScale = Decibel.ToLinear(db) } })
        {
            Print = db => Invariant($"{Decibel.ToLinear(db):g2}"),
            Usual =
            [
                Usual(0.5, "llrs-halved", $"the LLRs have half their size, as with N0 for the variance of an axis"),
                Usual(2, "llrs-doubled", $"the LLRs have twice their size, as with N0/2 for the variance of a complex symbol"),
            ],
        };
    }
}
