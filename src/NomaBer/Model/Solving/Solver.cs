namespace NomaBer;

/// <summary>One way in which a method computes: what it covers, what it would cost, and the computation.</summary>
/// <param name="name">Its name in the manual.</param>
/// <param name="coverage">What it covers.</param>
internal abstract class Solver(string name, Coverage coverage)
{
    public string Name => name;

    public Coverage Coverage => coverage;

    /// <summary>Roughly the seconds that a point takes on one core.</summary>
    public abstract double Seconds(ErrorRateMethod method, Problem problem);

    /// <summary>The answer; null for a process that shares the work with others.</summary>
    public abstract Estimates? Solve(ErrorRateMethod method, Problem problem, Work work);
}

/// <summary>A solver that reads the settings of one kind of method.</summary>
internal sealed class Solver<TMethod>(
    string name,
    Coverage coverage,
    Func<TMethod, Problem, double> seconds,
    Func<TMethod, Problem, Work, Estimates?> solve
) : Solver(name, coverage)
    where TMethod : ErrorRateMethod
{
    public override double Seconds(ErrorRateMethod method, Problem problem) => seconds((TMethod)method, problem);

    public override Estimates? Solve(ErrorRateMethod method, Problem problem, Work work) => solve((TMethod)method, problem, work);
}
