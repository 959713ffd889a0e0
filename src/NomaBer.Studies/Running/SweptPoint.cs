namespace NomaBer.Studies;

/// <summary>One value on each of a study's sweeps.</summary>
/// <param name="Numbers">As <see cref="ResultRow.Swept"/>.</param>
/// <param name="Texts">As <see cref="ResultRow.SweptText"/>.</param>
/// <param name="Plan">The study with those values.</param>
internal sealed record SweptPoint(double[] Numbers, string[] Texts, StudyPlan Plan)
{
    public SweptPoint Then(Sweep sweep, int index) => new([.. Numbers, sweep.NumberOf(index)], [.. Texts, sweep.TextOf(index)], sweep.Apply(Plan, index));
}
