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
    public static void Agrees(double expected, ErrorRate rate, double expectedError = 0) => Agrees(expected, rate.Estimate, expectedError);

    public static void Agrees(double expected, Estimate rate, double expectedError = 0)
    {
        double error = double.Hypot(StandardError(rate), expectedError);
        Assert.True(Math.Abs(rate.Value - expected) <= Sigmas * error, Invariant($"{rate} does not agree with {expected:e5} ± {expectedError:e1}"));
        Assert.True(error < 0.12 * expected, Invariant($"{rate} against {expected:e5} ± {expectedError:e1} is too unsure to test"));
    }

    public static void Agree(ErrorRates expected, ErrorRates actual)
    {
        static Estimate[] All(ErrorRates rates) => [.. rates.Users.Concat(rates.Positions.Select(at => at.Rate)).Select(rate => rate.Estimate)];
        Agree(All(expected), All(actual));
    }

    public static void Agree(Estimates expected, Estimates actual)
    {
        static Estimate[] All(Estimates found) => [.. found.Users, .. found.Positions.Select(at => at.Estimate)];
        Agree(All(expected), All(actual));
    }

    /// <summary>Agreement with a plain simulation, whose share of 0 or 1 has no spread of its own.</summary>
    public static void Near((double Value, double Error) plain, int trials, Estimate actual, object what)
    {
        double error = double.Hypot(Math.Max(plain.Error, 1.0 / trials), StandardError(actual));
        Assert.True(Math.Abs(actual.Value - plain.Value) < Sigmas * error, Invariant($"{actual}, not {plain}: {what}"));
    }

    private static void Agree(Estimate[] expected, Estimate[] actual)
    {
        Assert.Equal(expected.Length, actual.Length);
        Assert.All(expected.Zip(actual), pair => Agrees(pair.First.Value, pair.Second, StandardError(pair.First)));
    }

    private static double StandardError(Estimate rate) => (rate.High.Value - rate.Low.Value) / 3.92;
}
