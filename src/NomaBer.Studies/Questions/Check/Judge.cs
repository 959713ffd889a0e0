using System.Collections.Concurrent;

namespace NomaBer.Studies;

/// <summary>Computes the values that a curve is compared with, each once.</summary>
/// <param name="settings">Those of the methods.</param>
/// <param name="method">A method's name, or auto.</param>
/// <param name="cancellation">Stops the work.</param>
internal sealed class Judge(SettingSet settings, string method, CancellationToken cancellation)
{
    private readonly ConcurrentDictionary<Metric, MethodSettings> methods = [];
    private readonly ConcurrentDictionary<(Link, Metric, double, SnrUnit), Lazy<Estimates>> known = [];
    private readonly ConcurrentDictionary<(Link, Noise), Lazy<Estimate[]>> unscaled = [];

    /// <summary>A judge that takes about a millisecond a point, and so can only rule a model out.</summary>
    public static Judge Quick(CancellationToken cancellation) => new(SettingSet.FromOptions("--trials 5e4 --threads 1"), "montecarlo", cancellation);

    public ErrorRateMethod MethodFor(Link link, Metric metric, Noise noise) => Of(metric).Resolve(method, link, noise);

    public Estimates Rates(Link link, Metric metric, Noise noise) =>
        known.GetOrAdd((link, metric, Math.Round(noise.Db, 6), noise.Unit), _ => new(() => MethodFor(link, metric, noise).Evaluate(link, noise, null, cancellation))).Value;

    /// <summary>Each user's rate under <see cref="UnscaledCancellation"/>.</summary>
    public Estimate[] WithoutPower(Link link, Metric metric, Noise noise) =>
        unscaled.GetOrAdd((link, noise), _ => new(() => UnscaledCancellation.Run(link, metric, noise, method == "montecarlo" ? 4_096 : 131_072, cancellation))).Value;

    /// <summary>The comparison with a model; null as soon as one point is further off than the limit, in standard deviations.</summary>
    public Comparison? Compare(Mistake model, List<CurvePoint> points, double limit = double.PositiveInfinity, Action<double>? report = null)
    {
        var levels = points.GroupBy(point => point.Snr).ToList();
        var expected = new ConcurrentDictionary<CurvePoint, Estimate>();
        bool failed = false;

        // A simulation has threads of its own.
        bool isSimulated = MethodFor(model.Link, model.Metric, model.Noise(points[0].Snr)) is SimulationMethod && model.Own is null;
        Workers.For(levels.Count, isSimulated ? 1 : Of(model.Metric).Simulation.Threads, index =>
        {
            foreach (var point in levels[index].TakeWhile(_ => !Volatile.Read(ref failed)))
            {
                expected[point] = model.At(point, this);
                if (Math.Abs(Comparison.Sigmas(model, point, expected[point])) > limit)
                {
                    Volatile.Write(ref failed, true);
                }
            }

            report?.Invoke((double)expected.Count / points.Count);
        });
        return failed ? null : new(model, points.Select(point => (point, expected[point])));
    }

    private MethodSettings Of(Metric metric) => methods.GetOrAdd(metric, _ => new(settings.With("metric", Names.Of(metric))));
}
