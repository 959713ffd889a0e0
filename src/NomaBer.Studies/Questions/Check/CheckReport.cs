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
            .. Conventions.Of([check.Plan], check.Study.UserNames),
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

    private Figure Draw(FigureOptions options)
    {
        const string Yours = "yours", Mistake = "mistake";
        Level Describe(string name) =>
            name switch
            {
                Yours => new(name, "Yours") { Source = Source.Simulation },
                Mistake => new(name, $"With {explanations[0].Model.Name}") { Source = Source.Approximation },
                _ => new(name, check.Methods.Values.All(method => method is ExactMethod) ? "Analysis" : "Our simulation"),
            };
        Factor[] factors = [ResultChart.OfSnr(axis), Factor.OfUsers(), Factor.OfMethods(Describe)];
        var chart = new Chart(quantity.Heading(), quantity.IsProbability, factors) { Metric = quantity.Metric, Link = check.Study.Link };
        void Add(Comparison comparison, string name, Func<Comparison.Gap, Mark> value) =>
            Sorted(comparison).ToList().ForEach(at => chart.Add(value(at), at.Point.Snr, at.Point.Whose.User ?? Factor.Total, name));

        // A zero is drawn as the 95% bound that its count gives.
        Mark Measured(CurvePoint point) =>
            point.Value > 0 || !quantity.IsProbability ? new(0, point.Value) : new(0, Math.Min(1, (3.69 * point.Step!.Value) + point.Rounding), IsUpperBound: true);
        Add(ours, "ours", at => new(0, at.Expected.Known));
        Add(ours, Yours, at => Measured(at.Point));
        explanations.Take(1).ToList().ForEach(fit => Add(fit, Mistake, at => new(0, at.Expected.Known)));
        return chart.Draw(options);
    }
}
