#nullable enable
using System.Numerics;

namespace NomaBer.Benchmarks;

/// <summary>Seeded studies, and the faults that a <see cref="Script"/> of one can have.</summary>
internal sealed class ScriptFaults(int seed) : SeededSettings(seed)
{
    public Script Study()
    {
        var (isDownlink, levels) = (Pick(true, false), Pick(0, 2, 2, 4));
        double first = levels == 4 ? Pick(0.95, 0.97) : Pick(0.75, 0.8, 0.9);
        double[] gains = isDownlink ? [Pick(-3, 0, 2), Pick(6, 10)] : [Pick(8, 12, 16), Pick(0, 3)];
        return new(isDownlink, levels, gains, [first, Math.Round(1 - first, 3)])
        {
            IsDynamic = !isDownlink && Pick(true, false),
            K = Pick(0, 0, 0, 3, 8),
            Target = Pick(0.5, 0.75, 1),
            Snrs = levels == 4 ? [10, 15, 20, 25, 30, 35, 40] : [0, 4, 8, 12, 16, 20, 24],
        };
    }

    public int Trials() => Pick(20_000, 50_000, 100_000);

    /// <summary>One that check has a name for, which acts on another part than the one given.</summary>
    public Fault Listed(Script study, string? besides = null)
    {
        bool hasBits = study.Levels > 0;
        double Either(double least, double most) => Between(least, most) * Pick(-1, 1);
        Fault OfNoise(string name, Func<double, double> n0) => new(name, "noise", script => script with { N0 = n0 });
        static double Ratio(double db) => Math.Pow(10, db / 10);
        var (shift, change, user, split, share, k) = (Either(1, 2.3), Either(4, 8), Pick(0, 1), study.Powers[1] * Pick(0.5, 0.65, 1.5), Between(0.01, 0.05), Between(1.5, 5));
        Fault?[] faults =
        [
            OfNoise("noise-doubled", db => 2 / Ratio(db)),
            OfNoise("noise-halved", db => 0.5 / Ratio(db)),
            OfNoise("variance-for-deviation", db => Ratio(-2 * db)),
            OfNoise("deviation-for-variance", db => Ratio(-db / 2)),
            OfNoise("noise-floor", db => Ratio(-db) + (share / 2)),
            OfNoise("shift", db => Ratio(shift - db)),
            new("db-as-linear", "noise", script => script with { N0 = db => 1 / db, Snrs = [4, 8, 12, 16, 20, 24, 28] }),
            new("db-twice", "noise", script => script with { N0 = db => Ratio(-Ratio(db)), Snrs = [0, 2, 4, 6, 8, 10, 12, 14] }),
            new("gain", "gains", script => script with { GainsDb = [.. script.GainsDb.Select((gain, each) => each == user ? gain + change : gain)] }),
            new("gains-as-amplitudes", "gains", script => script with { GainsDb = [.. script.GainsDb.Select(gain => 2 * gain)] }),
            study.IsDynamic ? null : new("sorted-users", "gains", script => script with { SortsUsers = true }),
            new("powers-as-amplitudes", "powers", script => script with { Powers = [.. script.Powers.Select(power => power * power)] }),
            new("powers-reversed", "powers", script => script with { Powers = [.. script.Powers.Reverse()] }),
            new("power-split", "powers", script => script with { Powers = [1 - split, split] }),
            study.K > 0 ? new("k-in-db", "fading", script => script with { K = Ratio(study.K) }) : new("rician-k", "fading", script => script with { K = k }),
            new("awgn", "fading", script => script with { Fade = fade => fade / fade.Magnitude }),
            hasBits || study.K > 0 ? null : new("envelope-as-power", "fading", script => script with { Fade = fade => fade / Math.Sqrt(fade.Magnitude) }),
            hasBits ? new("csi-error", "receiver", script => script with { CsiError = share / 2 }) : new("sic-residual", "receiver", script => script with { Residual = share }),
            hasBits ? new("ser-for-ber", "count", script => script with { CountsSymbols = true }) : new("two-slots", "count", script => script with { Threshold = rate => Math.Pow(4, rate) - 1 }),
            study.Levels == 4 ? new("natural-labels", "count", script => script with { Label = level => level }) : null,
            study.IsDownlink ? null : new("perfect-cancellation", "receiver", script => script with { CancelsPerfectly = true }),
            hasBits ? new("no-cancellation", "receiver", script => script with { Cancelled = _ => 0 }) : null,
            hasBits ? new("cancellation-without-power", "receiver", script => script with { Cancelled = _ => 1 }) : null,
            study.Levels == 4 ? new("slicer-scale", "receiver", script => script with { SlicesOnGrid = true }) : null,
            hasBits ? new("no-equaliser", "receiver", script => script with { Estimate = (channel, _) => channel.Magnitude }) : null,
        ];
        return Pick([.. faults.OfType<Fault>().Where(fault => fault.Part != besides)]);
    }

    /// <summary>One that check knows nothing of.</summary>
    public Fault Unlisted(Script study)
    {
        var (size, place) = (Between(0.5, 1), Between(0, Math.Tau));
        Func<Script, Script>[] ofAny =
        [
            script => script with { Fade = fade => fade * Math.Max(1, 0.4 * size / fade.Magnitude) },
            script => script with { Fade = fade => fade * Math.Min(1, size / fade.Magnitude) },
            script => script with { Written = (db, rate) => rate * Math.Exp(0.6 * size * Math.Sin(place + (db / 7))) },
            script => script with { Written = (_, rate) => rate + (0.01 * size) },
            script => script with { N0 = db => Math.Pow(10, -db / 10) * (1 + (size * db / 8)) },
        ];
        Func<Script, Script>[] ofBits =
        [
            script => script with { Noise = (noise, random) => noise * (random.NextDouble() < 0.02 ? 7 * size : 1) },
            script => script with { Estimate = (channel, random) => channel * Complex.FromPolarCoordinates(1, size * (random.NextDouble() - 0.5)) },
            script => script with { Estimate = (channel, _) => channel * Complex.FromPolarCoordinates(1, 0.3 * size) },
            script => script with { Cancelled = amplitude => amplitude * (1 - (0.3 * size)) },
        ];
        return new("unlisted", "", Pick([.. ofAny, .. study.Levels > 0 ? ofBits : []]));
    }

    internal sealed record Fault(string Name, string Part, Func<Script, Script> Make);
}
