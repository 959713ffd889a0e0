namespace NomaBer.Studies;

/// <summary>One number of a study, set free. It moves along a scale like that of dB, on which half a unit is a small step.</summary>
/// <param name="Grid">Places that span all that it can be, in rising order.</param>
/// <param name="At">The study with the number at a place, named and described.</param>
internal sealed record FreeValue(double[] Grid, Func<double, Mistake> At)
{
    /// <summary>What slips make of it, by which a fitted value is read.</summary>
    public IEnumerable<UsualValue> Usual { get; init; } = [];

    /// <summary>The number at a place, for its interval.</summary>
    public Func<double, string> Print { get; init; } = place => Invariant($"{place:0.00}");

    /// <summary>The step over which a slope is taken.</summary>
    public double Step { get; init; } = 0.5;

    /// <summary>The slips that have names of their own.</summary>
    public IEnumerable<Func<Mistake>> Named => Usual.Where(usual => usual.Name is not null).Select(usual => (Func<Mistake>)(() => Read(usual)));

    public Mistake Read(UsualValue usual) =>
        At(usual.Place) is var mistake && usual.Name is { } name
            ? mistake.Named(name, usual.Cause) with { Free = (this, usual.Place) }
            : mistake with { Description = $"the usual cause is {usual.Cause}", Changes = 2, IsFitted = true };
}

/// <summary>A place of a <see cref="FreeValue"/> that a slip explains. Only a slip that leaves little doubt has a name of its own.</summary>
internal sealed record UsualValue(double Place, string Cause, string? Name = null);
