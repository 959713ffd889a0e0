namespace NomaBer.Studies;

/// <summary>What <c>design floor</c> gives where there is no threshold: each user's floor or ceiling with the powers given.</summary>
internal static class LimitAnswer
{
    public static Func<IProgress<double>?, CancellationToken, Finding> Prepare(DesignCase question)
    {
        var (link, quantity) = (question.Link, question.Quantity);
        if (!link.HasKnownFloors)
        {
            throw question.Settings.Error("receiver", $"no {quantity.LimitName} is known for rounds; use sic, or ask for the values at a high SNR");
        }

        return (_, cancellation) =>
        {
            var curves = new SnrCurves(link, question.Unit, question.Method, cancellation);
            Estimate?[] limits = [.. link.Users.Select((_, user) => curves.Limit(user))];
            string heading = $"{Text.Capitalised(quantity.InPrint)} {quantity.LimitName}";
            (string, object?)[] Row(Estimate? limit, int user) =>
                [
                    ("user", user + 1),
                    (quantity.LimitName, limit?.Value),
                    .. question.Bounds(limit),
                    ("status", limit is null ? $"no-{quantity.LimitName}" : Names.Of(limit.Status)),
                ];
            (string, string)[] Line(Estimate? limit, int user) =>
                [("User", question.CellOf(user)), (heading, limit is null ? "none" : quantity.PrintWithUnit(limit))];
            var drawn = from limit in limits.Index() where limit.Item?.Value > 0 select (limit.Index, link.Access, limit.Item!.Value);
            string? cause = FloorWarning.LastingCause(link)
                ?? (quantity.IsProbability && link.Channels.Any(law => law.Fading.CanVanish) ? "channels that are 0" : null);
            string inTurns = quantity.Metric == Metric.Throughput ? "it is the payload's rate at most"
                : cause is null ? "there is none"
                : $"only {cause} can leave one";
            return new([.. limits.Select(Row)], [.. limits.Select(Line)])
            {
                Remarks = [$"A {quantity.LimitName} is the value at the highest SNR that its method takes. In equal turns (oma) {inTurns}."],
                Confirmation = question.Confirmation([FloorAnswer.FarLevel(question)]),
                Drawn = (new(heading, IsInDecibels: false, IsLogarithmic: quantity.IsProbability), [.. drawn]),
                Warnings = question.Warnings(readsGoal: false),
            };
        };
    }
}
