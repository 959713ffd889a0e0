namespace NomaBer;

/// <summary>
/// Joint maximum-likelihood detection at every receiver of a downlink. The layers add in phase, so the nearest sum is
/// found on each axis by itself, by a search of the sorted sums rather than by trying them all.
/// </summary>
internal sealed class DownlinkJointDetector(ScaledLink link, DownlinkSignal signal) : DownlinkDetector
{
    // Further than any sum lies from 0, and within the range of a long when added to one.
    private const double FarthestNoise = 1L << 62;

    private readonly LayerOrders orders = new(link.Model);

    // For each order of the layers that has come up: the cells of each layer, on each axis.
    private readonly Dictionary<int, (DecisionCells[] InPhase, DecisionCells[] Quadrature)> tables = [];

    public override void Detect(Row[] decisions)
    {
        Span<int> users = stackalloc int[link.Users];
        for (int trial = 0; trial < Row.Trials; trial++)
        {
            for (int position = 0; position < users.Length; position++)
            {
                users[position] = signal.Users[position].Integers[trial] & (Limits.Users - 1);
            }

            var (inPhase, quadrature) = TablesOf(orders.Find(users));
            long sentInPhase = 0;
            long sentQuadrature = 0;
            for (int layer = 0; layer < users.Length; layer++)
            {
                var symbol = signal.Slicers[layer].Sent(trial);
                sentInPhase += inPhase[0].Signal.Amplitude(layer, symbol.InPhase);
                sentQuadrature += quadrature[0].Signal.Amplitude(layer, symbol.Quadrature);
            }

            for (int position = 0; position < users.Length; position++)
            {
                var noise = signal.Noise[position].Get(trial);
                decisions[position].Integers[trial] = Symbol.WordOf(
                    Decide(inPhase[position], sentInPhase, noise.Real),
                    Decide(quadrature[position], sentQuadrature, noise.Imaginary)
                );
            }
        }
    }

    private static int Decide(DecisionCells cells, long sent, double noise) =>
        cells.Decisions[cells.CellAt(sent + (long)Math.Clamp(noise / cells.Signal.Unit, -FarthestNoise, FarthestNoise))];

    private (DecisionCells[] InPhase, DecisionCells[] Quadrature) TablesOf(int order) =>
        tables.TryGetValue(order, out var known) ? known : tables[order] = (Tabulate(order, Axis.InPhase), Tabulate(order, Axis.Quadrature));

    private DecisionCells[] Tabulate(int order, Axis axis)
    {
        var sums = link.Superpose(orders.All[order], axis);
        return [.. Enumerable.Range(0, link.Users).Select(layer => sums.CellsOf(Receiver.JointMl, layer))];
    }
}
