namespace NomaBer.Tests;

/// <summary>A curve whose method was not named gets a few seconds, and says where that was too little.</summary>
public class BudgetTests : Workspace
{
    // Its first user's bound is some thousand times its rate.
    private const string Hard = "ber --gain-db 12,0 --modulation bpsk --combiner mmse --order sinr --power-ratio-db 3 --antennas 8 --fading rician:3 --ebn0 0:2:40";

    private static Job Last(string options) => new Study(SettingSet.FromOptions(options[4..])).Jobs[^1];

    [Fact]
    public void APointStopsAtItsShareOfTheCurveWhateverTheThreads()
    {
        var job = Last(Hard);
        Estimate Rate(Job of) => of.Method.Run(of.Link, of.Noise, new(null, null, default) { CurvePoints = of.CurvePoints }).Users[0];
        var rate = Rate(job);
        Assert.Equal(RateStatus.MaxTrials, rate.Status);
        Assert.InRange(rate.Trials.Value, 1e5, 1e6);
        Assert.Equal(rate, Rate(Last($"{Hard} --threads 1")));
    }

    [Theory]
    [InlineData("--method importance")]
    [InlineData("--max-trials 2e8")]
    [InlineData("--trials 1e6")]
    public void ANamedMethodOrACountLiftsIt(string option)
    {
        var job = Last($"{Hard} {option}");
        Assert.False(job.CurvePoints is not null && ((SimulationMethod)job.Method).SharesACurve(job.Link));
    }

    [Fact]
    public void TheWarningNamesTheMethodOnlyWhereThatHelps()
    {
        string Warning(string options) => Run($"{Hard.Replace("0:2:40", "-40:2:-2,8", StringComparison.Ordinal)} {options}").Errors;
        Assert.Contains("--method importance", Warning(""));
        Assert.DoesNotContain("--method", Warning("--max-trials 2000"));
    }
}
