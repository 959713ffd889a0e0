using System.Collections.Concurrent;

namespace NomaBer.Studies;

/// <summary>Computes the values that a curve is compared with, each once.</summary>
/// <param name="settings">Those of the methods.</param>
/// <param name="method">A method's name, or auto.</param>
/// <param name="cancellation">Stops the work.</param>
internal sealed class Judge(SettingSet settings, string method, CancellationToken cancellation)
{
    // The trials of a quick judge, and the most work for those of packets, in the unit of ScaledLink.Cost.
    private const double QuickTrials = 5e4;
    private const double QuickWork = 1e6;
    private const double FewestTrials = 32;

    private readonly ConcurrentDictionary<Metric, MethodSettings> methods = [];
    private readonly ConcurrentDictionary<(Link, Metric, double, SnrUnit), Lazy<Estimates>> known = [];
    private readonly ConcurrentDictionary<(Link, Noise, ReceiverFault), Lazy<Estimate[]>> faulty = [];

    public int Threads => Of(Metric.Ber).Simulation.Threads;

    /// <summary>The rate below which a quick judge sees too few events to tell much; 0 for another.</summary>
    public double LeastSeen { get; private init; }

    /// <summary>A judge that takes a few milliseconds a point at most, and so can only rule a model out.</summary>
    public static Judge Quick(double trialCost, CancellationToken cancellation)
    {
        double trials = Math.Round(Math.Clamp(QuickWork / trialCost, FewestTrials, QuickTrials));
        return new(SettingSet.FromOptions(Invariant($"--trials {trials} --threads 1")), "montecarlo", cancellation) { LeastSeen = 5 / trials };
    }

    public ErrorRateMethod MethodFor(Link link, Metric metric, Noise noise) => Of(metric).Resolve(method, link, noise);

    /// <summary>A simulation that was not named gets no more than a point of a default curve does.</summary>
    public Estimates Rates(Link link, Metric metric, Noise noise)
    {
        var work = new Work(null, null, cancellation) { CurvePoints = method == MethodSettings.Auto ? TrialBudget.UsualPoints : null };
        return known.GetOrAdd((link, metric, Math.Round(noise.Db, 6), noise.Unit), _ => new(() => MethodFor(link, metric, noise).Run(link, noise, work)!)).Value;
    }

    /// <summary>Each user's rate under a <see cref="FaultyReceiver"/>.</summary>
    public Estimate[] With(ReceiverFault fault, Link link, Metric metric, Noise noise) =>
        faulty.GetOrAdd((link, noise, fault), _ => new(() => FaultyReceiver.Run(fault, link, metric, noise, LeastSeen > 0 ? 4_096 : 131_072, cancellation))).Value;

    /// <summary>The comparison with a model; null as soon as one point is further off than the limit, in standard deviations, or the misfit too large.</summary>
    public Comparison? Compare(
        Mistake model, List<CurvePoint> points, double limit = double.PositiveInfinity, Action<double>? report = null, double mostMisfit = double.PositiveInfinity)
    {
        var levels = points.GroupBy(point => point.Snr).ToList();
        var expected = new ConcurrentDictionary<CurvePoint, Estimate>();
        double[] misfits = new double[levels.Count];
        bool failed = false;

        // A simulation has threads of its own.
        bool isSimulated = MethodFor(model.Link, model.Metric, model.Noise(points[0].Snr)) is SimulationMethod && model.Own is null;
        Workers.For(levels.Count, isSimulated ? 1 : Threads, index =>
        {
            foreach (var point in levels[index].TakeWhile(_ => !Volatile.Read(ref failed)))
            {
                double sigmas = Comparison.Sigmas(model, point, expected[point] = model.At(point, this));
                misfits[index] += sigmas * sigmas;
                if (Math.Abs(sigmas) > limit || (double.IsFinite(mostMisfit) && misfits.Sum() > mostMisfit))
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
