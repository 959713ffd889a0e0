namespace NomaBer;

/// <summary>The method that a design question is answered with.</summary>
internal static class DesignMethod
{
    /// <summary>The one given, or else the first of exact, importance and montecarlo that suits that noise. An approximation is refused.</summary>
    public static ErrorRateMethod Choose(Link link, Noise noise, ErrorRateMethod? given) =>
        given switch
        {
            null => new ExactMethod().Suits(link, noise) ? new ExactMethod()
                : ImportanceMethod.Bounds(link) ? new ImportanceMethod()
                : new MonteCarloMethod(),
            ExactMethod or SimulationMethod => given,
            _ => throw new InvalidInputException(
                $"{given.Name} is an approximation, and a design needs error bounds; use exact or importance",
                "method"
            ),
        };

    /// <summary>A rate, or its upper bound where no error was seen.</summary>
    public static double Known(ErrorRate rate) => rate.IsUpperBound ? rate.High!.Value : rate.Value;

    /// <summary>What a search makes small: a probability, or the inverse of a mean rate.</summary>
    public static double Cost(ErrorRate rate) => rate.IsDataRate ? 1 / Known(rate) : Known(rate);

    public static ErrorRate Worst(ErrorRates rates) => rates.Users.MaxBy(Cost)!;
}
