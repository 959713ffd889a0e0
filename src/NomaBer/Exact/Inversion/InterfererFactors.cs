using System.Numerics;

namespace NomaBer;

/// <summary>
/// What an interferer puts into an <see cref="ErrorTransform"/> at the nodes of a panel: its density, times
/// Φ(s·Step·r·|x|) averaged over its constellation. Each is computed once for a panel, when first needed.
/// </summary>
internal sealed class InterfererFactors(ScaledLink link)
{
    private readonly Dictionary<(int User, double Step), Factor> factors = [];
    private readonly Dictionary<(Modulation, double Step), Means> means = [];
    private BesselRay ray = new(link.Antennas, Complex.One);
    private double magnitude;
    private PanelLaws.Values panel = null!;

    // Counts the panels, so that a value knows whether it is the current one's.
    private long visit;

    public Factor Of(int user, int position)
    {
        var modulation = link.Model.Users[user].Modulation;
        double step = link.Step(user, position);
        means.TryAdd((modulation, step), new Means(this, modulation, step));
        factors.TryAdd((user, step), new Factor(this, user, means[(modulation, step)]));
        return factors[(user, step)];
    }

    public void MoveTo(Complex s)
    {
        magnitude = s.Magnitude;
        ray = new(link.Antennas, s / magnitude);
    }

    public void MoveTo(PanelLaws.Values next)
    {
        panel = next;
        visit++;
    }

    /// <summary>One user's factor, as Values·exp(Log).</summary>
    internal sealed class Factor(InterfererFactors owner, int user, Means means)
    {
        private readonly Complex[] values = new Complex[Panel.Size];
        private double log;
        private long visit;

        public Complex[] Values => Current().values;

        public double Log => Current().log;

        private Factor Current()
        {
            if (visit != owner.visit)
            {
                visit = owner.visit;
                Span<Scaled> terms = stackalloc Scaled[Panel.Size];
                var current = means.Current();
                double[] density = owner.panel.LogDensity(user);
                for (int node = 0; node < Panel.Size; node++)
                {
                    terms[node] = current[node] with { Log = current[node].Log + density[node] };
                }

                log = Scaled.ToCommonScale(terms, values);
            }

            return this;
        }
    }

    /// <summary>The mean of Φ over a constellation's rings, which users that differ only in their channels share.</summary>
    internal sealed class Means(InterfererFactors owner, Modulation modulation, double step)
    {
        private readonly (double Reach, double Share)[] rings =
        [
            .. Constellation
                .Points(modulation)
                .CountBy(point => (point.X * point.X) + (point.Y * point.Y))
                .Select(ring => (step * Math.Sqrt(ring.Key) / 2, (double)ring.Value / modulation.Size)),
        ];
        private readonly Scaled[] values = new Scaled[Panel.Size];
        private long visit;

        public Scaled[] Current()
        {
            for (int node = 0; visit != owner.visit && node < Panel.Size; node++)
            {
                for (int ring = 0; ring < rings.Length; ring++)
                {
                    var term = owner.ray.At(owner.magnitude * rings[ring].Reach * owner.panel.Norms[node]) * new Scaled(rings[ring].Share, 0);
                    values[node] = ring == 0 ? term : values[node] + term;
                }
            }

            visit = owner.visit;
            return values;
        }
    }
}
