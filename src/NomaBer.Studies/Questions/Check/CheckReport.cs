namespace NomaBer.Studies;

/// <summary>The outcome of a check, in words, rows and a figure.</summary>
internal sealed class CheckReport(CurveCheck check, Comparison ours, List<Comparison> explanations)
{
    private const int MostLeftOut = 12;

    private readonly Verdict verdict = new(check, ours, explanations);
    private readonly SnrAxis axis = check.Plan.Axis;
    private readonly Quantity quantity = check.Study.Quantity;

    public Answer ToAnswer()
    {
        string word = ours.Agrees ? "agrees" : "differs";
        string causes = string.Join(' ', verdict.Causes);
        object?[] Row(Comparison.Gap at) =>
            [at.Point.Snr, at.Point.Whose.Cell, at.Point.Value, at.Expected.Value, at.Expected.Low, at.Expected.High, check.Methods[at.Point.Snr].Name, at.Ratio, at.Sigmas, word, causes];
        var data = new DataTable([axis.Column, "user", "yours", Names.Of(quantity.Metric), "low", "high", "method", "ratio", "sigmas", "verdict", "mistakes"], Sorted(ours).Select(Row));
        return new(data with { Study = StudyRecord.Of(check.Study.Settings) }, WriteText)
        {
            Draw = Draw,
            Warnings = check.Warnings,
            Verdict = [.. Reading(), .. verdict.Lines()],
            IsNegative = !ours.Agrees,
        };
    }

    private static IEnumerable<Comparison.Gap> Sorted(Comparison comparison) => comparison.Points.OrderBy(at => (at.Point.Whose.User, at.Point.Snr));

    private IEnumerable<string> Reading()
    {
        string[] leftOut = [.. check.Noise.LeftOut, .. check.File.LeftOut];
        return
        [
            .. check.File.Reading,
            .. leftOut.Take(MostLeftOut).Select(what => $"  left out: {what}"),
            .. leftOut.Length > MostLeftOut ? (string[])[Invariant($"  left out: {leftOut.Length - MostLeftOut} more")] : [],
            Invariant($"That makes {ours.Points.Count} points. Your sampling noise: {check.Noise.Source}."),
        ];
    }

    private void WriteText(TextWriter writer)
    {
        string[] preamble =
        [
            .. Reading(),
            "",
            .. Conventions.Of([check.Plan]),
            $"{quantity.Heading()} with the {Conventions.Of(ours.Model.Link)}.",
            .. check.Methods.Values.Distinct().Select(Conventions.Of),
        ];
        string[] Row(Comparison.Gap at) =>
        [
            Invariant($"{at.Point.Whose.Cell}"),
            Numbers.Brief(at.Point.Snr),
            at.Point.Value == 0 ? "none seen" : !quantity.IsProbability && at.Point.Value >= 0.01 ? Invariant($"{at.Point.Value:0.0000}") : Invariant($"{at.Point.Value:0.000e+00}"),
            quantity.Print(at.Expected),
            at.Point.Value == 0 ? "" : Verdict.Short(at.Ratio),
            Invariant($"{at.Sigmas:+0.0;-0.0;0.0}{(ours.StandsOut(at) ? " off" : "")}"),
        ];
        writer.WriteLine(string.Join(writer.NewLine, preamble) + writer.NewLine);
        TextGrid.Write(writer, ["User", axis.Heading, "Yours", "Ours", "Ratio", "Gap in σ"], Sorted(ours).Select(Row), leading: 2);
        writer.WriteLine(string.Concat(verdict.Lines().Select(line => writer.NewLine + line)));
    }

    private Figure Draw()
    {
        // A zero is drawn as the 95% bound that its count gives.
        Mark MarkOf(CurvePoint point) =>
            point.Value > 0 || !quantity.IsProbability ? new(point.Snr, point.Value) : new(point.Snr, Math.Min(1, (3.69 * point.Step!.Value) + point.Rounding), IsUpperBound: true);
        IEnumerable<Trace> Traces(Comparison comparison, string name, int? firstDash) =>
            from curve in Sorted(comparison).GroupBy(at => at.Point.Whose)
            let user = curve.Key.User ?? 0
            select new Trace($"{(curve.Key.User is null ? "All users" : curve.Key.Title)}: {name}", user)
            {
                Line = firstDash is null ? [] : [.. curve.Select(at => (at.Point.Snr, at.Expected.Known))],
                Marks = firstDash is null ? [.. curve.Select(at => MarkOf(at.Point))] : [],
                Dash = (firstDash ?? 0) + (2 * user),
                Marker = user,
            };
        Trace[] traces =
        [
            .. Traces(ours, "yours", null),
            .. Traces(ours, check.Methods.Values.Distinct().ToList() is [var method] ? method.Name : "ours", 0),
            .. explanations.Take(1).SelectMany(fit => Traces(fit, fit.Model.Name, 1)),
        ];
        return new($"{axis.Label} ({axis.Measure})", quantity.Heading(), traces) { IsLogarithmic = quantity.IsProbability, StartsAtZero = !quantity.IsProbability };
    }
}
