namespace NomaBer.Studies;

/// <summary>One value on each of a study's sweeps.</summary>
/// <param name="Numbers">As <see cref="ResultRow.Swept"/>.</param>
/// <param name="Texts">As <see cref="ResultRow.SweptText"/>.</param>
/// <param name="Plan">The study with those values.</param>
internal sealed record SweptPoint(double[] Numbers, string[] Texts, StudyPlan Plan)
{
    /// <summary>Every combination of a plan's swept values, the last sweep changing fastest, after the name and place of its case.</summary>
    public static List<SweptPoint> All(StudyPlan plan, string? name, int place, int earlierPoints)
    {
        double count = earlierPoints + plan.Sweeps.Aggregate((double)(plan.Snrs?.Values.Length ?? 1), (product, sweep) => product * sweep.Values.Length);
        if (count > Studies.Numbers.MostPoints)
        {
            throw new InvalidInputException(
                Invariant($"the study has {count:G12} points, past the limit of {Studies.Numbers.MostPoints}; take larger steps, or split it")
            );
        }

        List<SweptPoint> points = [name is null ? new([], [], plan) : new([place], [name], plan)];
        foreach (var sweep in plan.Sweeps)
        {
            points = [.. points.SelectMany(point => sweep.Values.Select((_, index) => point.Then(sweep, index)))];
        }

        return points;
    }

    private SweptPoint Then(Sweep sweep, int index) => new([.. Numbers, sweep.NumberOf(index)], [.. Texts, sweep.TextOf(index)], sweep.Apply(Plan, index));
}
