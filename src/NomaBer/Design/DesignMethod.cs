namespace NomaBer;

/// <summary>The method that a design question is answered with.</summary>
internal static class DesignMethod
{
    /// <summary>The one given, or else exact where it suits that noise and importance where not. An approximation is refused.</summary>
    public static ErrorRateMethod Choose(Uplink uplink, Noise noise, ErrorRateMethod? given) =>
        given switch
        {
            null => new ExactMethod().Suits(uplink, noise) ? new ExactMethod() : new ImportanceMethod(),
            ExactMethod or SimulationMethod => given,
            _ => throw new InvalidInputException(
                $"{given.Name} is an approximation, and a design needs error bounds; use exact or importance",
                "method"
            ),
        };

    /// <summary>A rate, or its upper bound where no error was seen.</summary>
    public static double Known(ErrorRate rate) => rate.IsUpperBound ? rate.High!.Value : rate.Value;

    public static ErrorRate Worst(ErrorRates rates) => rates.Users.MaxBy(Known)!;
}
