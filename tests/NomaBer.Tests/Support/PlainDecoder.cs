namespace NomaBer.Tests;

/// <summary>Both LDPC decoders as a textbook has them: one packet, with LLRs in double precision.</summary>
internal sealed class PlainDecoder(LdpcCode code, LdpcAlgorithm algorithm)
{
    private readonly int[][] checks = ChecksOf(code.Graph);

    /// <summary>The LLRs of the codeword after each iteration.</summary>
    public IEnumerable<double[]> Run(double[] sentLlrs)
    {
        double[] channel = new double[code.Graph.Bits];
        foreach (var (place, llr) in sentLlrs.Index())
        {
            channel[code.Graph.Sent[place]] += llr;
        }

        double[] totals = [.. channel];
        var messages = Array.ConvertAll(checks, bits => new double[bits.Length]);
        double[] incoming = new double[TannerGraph.MostDegree];
        while (true)
        {
            double[] next = algorithm == LdpcAlgorithm.MinSum ? totals : [.. channel];
            foreach (var (bits, sent) in checks.Zip(messages))
            {
                for (int edge = 0; edge < bits.Length; edge++)
                {
                    double llr = totals[bits[edge]] - sent[edge];
                    incoming[edge] = algorithm == LdpcAlgorithm.MinSum ? next[bits[edge]] = llr : Math.Tanh(llr / 2);
                }

                for (int edge = 0; edge < bits.Length; edge++)
                {
                    next[bits[edge]] += sent[edge] = Message(incoming.AsSpan(0, bits.Length), edge);
                }
            }

            yield return totals = next;
        }
    }

    private static int[][] ChecksOf(TannerGraph graph)
    {
        int end = 0;
        return Array.ConvertAll(graph.Degrees, degree => graph.Edges[end..(end += degree)]);
    }

    private double Message(ReadOnlySpan<double> incoming, int own)
    {
        var (product, least) = (1.0, 1e3);
        for (int edge = 0; edge < incoming.Length; edge++)
        {
            product *= edge == own ? 1 : algorithm == LdpcAlgorithm.MinSum ? Math.Sign(incoming[edge]) : incoming[edge];
            least = edge == own ? least : Math.Min(least, Math.Abs(incoming[edge]));
        }

        return algorithm == LdpcAlgorithm.MinSum ? product * Math.Max(0, least - 0.5) : 2 * Math.Atanh(product * (1 - 1e-12));
    }
}
