using System.Numerics;

namespace NomaBer;

/// <summary>
/// An integral over ln r that is carried upwards one <see cref="Panel"/> at a time. A panel is first tried, which gives
/// the running values that other integrands are built on, and is kept only if every integral resolves it.
/// </summary>
internal sealed class RunningIntegral
{
    private readonly Complex[] integrand = new Complex[Panel.Size];
    private double integrandLog;

    // The integral of the magnitude, in the unit of the total; both up to the last panel kept, and with the one tried.
    private double absolute;
    private double triedAbsolute;
    private Scaled tried;

    /// <summary>The integral up to the last panel kept.</summary>
    public Scaled Total { get; private set; }

    /// <summary>The running integral at the tried panel's nodes, over exp(<see cref="Log"/>).</summary>
    public Complex[] Values { get; } = new Complex[Panel.Size];

    public double Log => tried.Log;

    public void Restart()
    {
        Total = tried = new(0, double.MinValue);
        absolute = triedAbsolute = 0;
    }

    public void ClearIntegrand()
    {
        Array.Clear(integrand);
        integrandLog = Total.Log;
    }

    /// <summary>Adds factor·exp(log) to the integrand, times another integral's running values if one is given.</summary>
    public void Add(ReadOnlySpan<Complex> factor, double log, RunningIntegral? inner)
    {
        log += inner?.Log ?? 0;
        double oldScale = log > integrandLog ? Math.Exp(integrandLog - log) : 1;
        double newScale = log > integrandLog ? 1 : Math.Exp(log - integrandLog);
        integrandLog = Math.Max(log, integrandLog);
        for (int node = 0; node < Panel.Size; node++)
        {
            integrand[node] = integrand[node].Times(oldScale) + (inner is null ? factor[node] : factor[node] * inner.Values[node]).Times(newScale);
        }
    }

    /// <summary>Integrates over a panel, and returns the error as a share of the magnitude's integral so far.</summary>
    public double Try(Panel panel, bool needsValues)
    {
        double scale = Math.Exp(Total.Log - integrandLog);
        var start = Total.Value.Times(scale);
        if (needsValues)
        {
            panel.Accumulate(start, integrand, Values);
        }

        tried = new(start + panel.Integral(integrand), integrandLog);
        triedAbsolute = (absolute * scale) + panel.AbsoluteIntegral(integrand);
        return triedAbsolute > 0 ? panel.Roughness(integrand) / triedAbsolute : 0;
    }

    public void Keep()
    {
        Total = tried;
        absolute = triedAbsolute;
    }
}
