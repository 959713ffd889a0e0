namespace NomaBer.Tests;

/// <summary>Relative and statistical assertions.</summary>
internal static class Expect
{
    public const double Sigmas = 4.5;

    public static void Close(double expected, double actual, double relative) =>
        Assert.True(
            Math.Abs(actual - expected) <= relative * Math.Abs(expected),
            Invariant($"{actual:e8} is not within {relative} of {expected:e8}")
        );

    /// <summary>Agreement within the two standard errors. The rate must also be sure enough for that to mean something.</summary>
    public static void Agrees(double expected, ErrorRate rate, double expectedError = 0)
    {
        double error = double.Hypot(StandardError(rate), expectedError);
        Assert.True(Math.Abs(rate.Value - expected) <= Sigmas * error, Invariant($"{rate} does not agree with {expected:e5} ± {expectedError:e1}"));
        Assert.True(error < 0.12 * expected, Invariant($"{rate} against {expected:e5} ± {expectedError:e1} is too unsure to test"));
    }

    public static void Agree(ErrorRates expected, ErrorRates actual)
    {
        static IEnumerable<ErrorRate> All(ErrorRates rates) => rates.Users.Concat(rates.Positions.Select(position => position.Rate));
        Assert.Equal(All(expected).Count(), All(actual).Count());
        Assert.All(All(expected).Zip(All(actual)), pair => Agrees(pair.First.Value, pair.Second, StandardError(pair.First)));
    }

    private static double StandardError(ErrorRate rate) => (rate.High.Value - rate.Low.Value) / 3.92;
}
