using System.Diagnostics;

namespace NomaBer.Benchmarks;

/// <summary>Gives check the curves of seeded simulators: right ones, those with one fault, and those with two or one that it does not know.</summary>
internal static class CheckSoak
{
    // The seeds before it served to choose the leads that a cause needs, and which numbers are freed.
    private const int FirstSeed = 401;

    public enum Sort
    {
        Right,
        OneFault,
        Unnameable,
    }

    /// <summary>Every fourth curve states no count of trials.</summary>
    public static Outcome Try(Sort sort, int seed)
    {
        var draws = new ScriptFaults((3 * seed) + (int)sort);
        var (study, trials) = (draws.Study(), draws.Trials());
        var first = draws.Listed(study);
        ScriptFaults.Fault[] faults = sort switch
        {
            Sort.Right => [],
            Sort.OneFault => [first],
            _ => seed % 2 == 0 ? [first, draws.Listed(study, besides: first.Part)] : [draws.Unlisted(study)],
        };
        string path = Path.GetTempFileName();
        try
        {
            File.WriteAllText(path, faults.Aggregate(study, (script, fault) => fault.Make(script)).Run(trials, new(seed)));
            var settings = SettingSet.FromOptions($"{study.Options} --threads 1");
            settings = seed % 4 == 1 ? settings : settings.With("curve-trials", FormattableString.Invariant($"{trials}"));
            var watch = Stopwatch.StartNew();
            var check = new Readings(path, settings, default).Choose(null);
            string[] causes = [.. new Verdict(check, check.Compare(null), check.Explain(null)).Causes];
            return new(seed, study.Options, [.. faults.Select(fault => fault.Name)], check.Compare(null).Agrees, causes, watch.Elapsed.TotalSeconds);
        }
        catch (InvalidInputException)
        {
            // A user with no error at all, and no count.
            return Try(sort, seed + 1001);
        }
        finally
        {
            File.Delete(path);
        }
    }

    public static bool Run(Sort sort, int count, TextWriter output)
    {
        var all = Workers.Map([.. Enumerable.Range(FirstSeed, count)], Environment.ProcessorCount, seed => Try(sort, seed));
        var (failed, allowed, what) = sort switch
        {
            Sort.Right => (Array.FindAll(all, one => !one.Agrees), 0.01, "right curves are called wrong"),
            Sort.OneFault => (Array.FindAll(all, one => !one.HasTrueName), 0.15, "with one fault do not get its name"),
            _ => (Array.FindAll(all, one => one.HasFalseName), 0.05, "with two faults or an unlisted one get a false name"),
        };
        Array.ForEach(failed, one => output.WriteLine(one));
        output.WriteLine(FormattableString.Invariant(
            $"{failed.Length} of {count} {what} (at most {allowed * count:0}); {all.Count(one => one.Agrees)} agree, and {all.Count(one => one.HasFalseName)} have a false name"));
        output.WriteLine(FormattableString.Invariant($"  on one thread, a verdict takes {all.Average(one => one.Seconds):0.0} s on average, and at most {all.Max(one => one.Seconds):0.0} s: {all.MaxBy(one => one.Seconds)}"));
        return failed.Length <= allowed * count;
    }

    /// <summary>What a simulator had, and what check said of it.</summary>
    internal sealed record Outcome(int Seed, string Options, string[] Faults, bool Agrees, string[] Causes, double Seconds)
    {
        /// <summary>Causes that fit equally are listed together, and conventions are joined by +.</summary>
        public bool HasTrueName => Causes.Any(cause => cause.Split('+').Intersect(Faults).Any());

        public bool HasFalseName => Causes.Length > 0 && !HasTrueName;

        public override string ToString() =>
            FormattableString.Invariant($"seed {Seed}: {string.Join(" and ", Faults)} gets {(Agrees ? "agreement" : $"[{string.Join(' ', Causes)}]")}; {Options}");
    }
}
