namespace NomaBer.Studies;

/// <summary>The outcome of a check, in words, rows and a figure.</summary>
internal sealed class CheckReport(CurveCheck check, Comparison ours, List<Comparison> explanations)
{
    private string Metric => Names.Of(ours.Model.Metric);

    public Answer ToAnswer()
    {
        string verdict = ours.Agrees ? "agrees" : "differs",
            mistakes = string.Join(' ', explanations.Select(fit => fit.Model.Name));
        var data = new DataTable(
            [Names.Key(check.File.Unit) + "_db", "user", "yours", Metric, "low", "high", "method", "ratio", "sigmas", "verdict", "mistakes"],
            Sorted(ours)
                .Select(at =>
                    (object?[])
                        [
                            at.Point.SnrDb,
                            at.Point.User + 1,
                            at.Point.Value,
                            at.Expected.Value,
                            at.Expected.Low,
                            at.Expected.High,
                            check.Method.Name,
                            Ratio(at.Point, at.Expected),
                            at.Sigmas,
                            verdict,
                            mistakes,
                        ]
                )
        );
        return new(data with { Study = StudyRecord.Of(check.Settings) }, WriteText)
        {
            Draw = Draw,
            Warnings = check.Warnings,
            Verdict = [.. Verdict()],
            IsNegative = !ours.Agrees,
        };
    }

    private IEnumerable<string> Verdict()
    {
        var absent = Enumerable.Range(1, ours.Model.Link.Users.Count).Except(ours.Points.Select(at => at.Point.User + 1)).ToList();
        if (absent.Count > 0)
        {
            yield return $"User {string.Join(" and ", absent)} has no measured point, and was not checked.";
        }

        bool assumed = check.NoiseSource.StartsWith(SamplingNoise.Assumed, StringComparison.Ordinal);
        if (ours.Agrees)
        {
            yield return Invariant($"Your curve agrees with ours at all {ours.Points.Count} points, within its sampling noise and rounding.");
            if (assumed && ours.Points.Any(at => Math.Abs(Ratio(at.Point, at.Expected) - 1) > 0.1))
            {
                string span = Span(ours.Points.Select(at => Ratio(at.Point, at.Expected)));
                yield return $"That noise is only assumed, and your curve is {span}. Give --curve-trials for a sharper test.";
            }

            yield break;
        }

        yield return $"Your curve differs from ours: it is {Span(ours.Points.Select(at => Ratio(at.Point, at.Expected)))}.";
        yield return explanations.Count switch
        {
            0 => "None of the usual mistakes explains it. Check the study's options"
                + (assumed ? ", and give --curve-trials if some points rest on fewer than 100 errors." : "."),
            1 => "One mistake explains it:",
            _ => "These mistakes explain it equally well:",
        };
        foreach (var fit in explanations)
        {
            string size = fit.Model.ShiftDb is { } shift
                ? Invariant($"{Math.Abs(shift):0.00} dB to the {(shift > 0 ? "right" : "left")}")
                : Span(fit.Points.Zip(ours.Points, (wrong, right) => DesignMethod.Known(wrong.Expected) / DesignMethod.Known(right.Expected)));
            yield return $"  - your curve is {size}: {fit.Model.Description}.";
        }
    }

    private static double Ratio(CurvePoint point, ErrorRate expected) => point.Value / DesignMethod.Known(expected);

    private static string Short(double ratio) => ratio is >= 1000 and < 1e6 ? Invariant($"{ratio:0}") : Invariant($"{ratio:g3}");

    private static string Span(IEnumerable<double> ratios) => Numbers.Span(ratios, Short) + " times ours";

    private static IEnumerable<(CurvePoint Point, ErrorRate Expected, double Sigmas)> Sorted(Comparison comparison) =>
        comparison.Points.OrderBy(at => (at.Point.User, at.Point.SnrDb));

    private void WriteText(TextWriter writer)
    {
        string[] preamble =
        [
            .. Conventions.Of([check.Plan]),
            $"{Metric.ToUpperInvariant()} with the {Conventions.Of(ours.Model.Link)}.",
            Conventions.Of(check.Method),
            $"Your sampling noise: {check.NoiseSource}.",
            .. check.File.NotMeasured > 0 ? (string[])[Invariant($"{check.File.NotMeasured} zero or empty cell(s) count as not measured.")] : [],
        ];
        writer.WriteLine(string.Join(writer.NewLine, preamble) + writer.NewLine);
        TextGrid.Write(
            writer,
            ["User", $"{Names.InPrint(check.File.Unit)} dB", "Yours", "Ours", "Ratio", "Gap in σ"],
            Sorted(ours)
                .Select(at =>
                    (string[])
                        [
                            Invariant($"{at.Point.User + 1}"),
                            Numbers.Format(at.Point.SnrDb),
                            Invariant($"{at.Point.Value:0.000e+00}"),
                            at.Expected.ToString(),
                            Short(Ratio(at.Point, at.Expected)),
                            Invariant($"{at.Sigmas:+0.0;-0.0;0.0}{(Math.Abs(at.Sigmas) > Comparison.Limit(ours.Points.Count) ? " off" : "")}"),
                        ]
                ),
            leading: 2
        );
        writer.WriteLine(string.Concat(Verdict().Select(line => writer.NewLine + line)));
    }

    private Figure Draw()
    {
        IEnumerable<Trace> Traces(Comparison comparison, string name, int? firstDash) =>
            Sorted(comparison)
                .GroupBy(at => at.Point.User)
                .Select(user => new Trace(Invariant($"User {user.Key + 1}: {name}"), user.Key)
                {
                    Line = firstDash is null ? [] : [.. user.Select(at => (at.Point.SnrDb, DesignMethod.Known(at.Expected)))],
                    Marks = firstDash is null ? [.. user.Select(at => new Mark(at.Point.SnrDb, at.Point.Value))] : [],
                    Dash = (firstDash ?? 0) + (2 * user.Key),
                    Marker = user.Key,
                });
        Trace[] traces =
        [
            .. Traces(ours, "yours", null),
            .. Traces(ours, check.Method.Name, 0),
            .. explanations.Take(1).SelectMany(fit => Traces(fit, fit.Model.Name, 1)),
        ];
        return new($"{Names.InPrint(check.File.Unit)} (dB)", Metric.ToUpperInvariant(), traces);
    }
}
