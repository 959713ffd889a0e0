namespace NomaBer;

/// <summary>Chooses among the methods that give error bounds.</summary>
internal static class MethodChoice
{
    /// <summary>The cheapest for a case. Where none covers it, that is montecarlo, which comes nearest.</summary>
    public static ErrorRateMethod Cheapest(IEnumerable<ErrorRateMethod> methods, Link link, Noise noise) =>
        Cheapest(methods, link, noise, noise);

    /// <summary>The same for a search, which takes exact as far as that noise, and a simulation only as far as it can go.</summary>
    public static ErrorRateMethod ForSearch(IEnumerable<ErrorRateMethod> methods, Link link, Noise furthest) =>
        Cheapest(methods, link, furthest, Noise.ForWeakest(link, furthest.Unit, 0));

    /// <summary>The method that a design was given, or else the cheapest for the bit error rate. An approximation is refused.</summary>
    public static ErrorRateMethod ForSearch(ErrorRateMethod? given, Link link, Noise furthest) =>
        given switch
        {
            null => ForSearch([new ExactMethod(), new MonteCarloMethod(), new ImportanceMethod()], link, furthest),
            ExactMethod or SimulationMethod => given,
            _ => throw new InvalidInputException(
                $"{given.Name} is an approximation, and a design needs error bounds; use exact or importance",
                "method"
            ),
        };

    private static ErrorRateMethod Cheapest(
        IEnumerable<ErrorRateMethod> methods,
        Link link,
        Noise exactNoise,
        Noise simulatedNoise
    )
    {
        var exact = methods.OfType<ExactMethod>().Single();
        double seconds = exact.Seconds(link, exactNoise);
        if (seconds <= SimulationMethod.UsualSeconds)
        {
            return exact;
        }

        var simulations = methods
            .OfType<SimulationMethod>()
            .Select(method => (Method: method, Seconds: method.Seconds(link, simulatedNoise)));
        var cheapest = simulations.MinBy(each => each.Seconds);
        return seconds < cheapest.Seconds ? exact : cheapest.Method;
    }
}
