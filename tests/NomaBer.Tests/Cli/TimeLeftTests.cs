using NomaBer.Cli;

namespace NomaBer.Tests;

public class TimeLeftTests
{
    [Theory]
    [InlineData(60, 20, ", about 40 s left")]
    [InlineData(600, 120, ", about 8 min left")]
    [InlineData(9010, 10, ", about 2.5 h left")]
    [InlineData(864010, 10, ", about 10 days left")]
    [InlineData(60, 1, "")]
    public void QuickPointsAtTheStartDoNotShortenTheEstimate(double total, int elapsed, string words)
    {
        // Half of the points take no time. The pace is a hair above the even one, so that seconds round up to the truth.
        var left = new ProgressLine();
        var said = Enumerable.Range(1, 2 * elapsed).Select(tick => left.TimeLeft(tick / 2.0, 0.5 + (0.5001 * tick / 2 / total))).ToList();
        Assert.Equal(words, said[^1]);
    }

    [Fact]
    public void WithoutProgressThereIsNoEstimate()
    {
        var left = new ProgressLine();
        Assert.All(Enumerable.Range(1, 20), second => Assert.Equal("", left.TimeLeft(second, 0.3)));
    }
}
