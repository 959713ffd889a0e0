namespace NomaBer;

/// <summary>Which bits of a codeword are sent, and the checks that those reach. Fillers are known, so they have no edges.</summary>
internal sealed class TannerGraph
{
    public const int MostDegree = 19;

    /// <summary>The rows that every code has.</summary>
    public const int CoreRows = 4;

    public TannerGraph(CodeBlock block)
    {
        int lifting = block.Lifting;
        var isFiller = block.Fillers();
        Information = block.Information;

        // Clause 5.4.2.1 with redundancy version 0: a ring of all bits but the first 2Z. Clause 5.4.2.2 then interleaves them.
        int[] ring = [.. Enumerable.Range(2 * lifting, block.Length - (2 * lifting)).Where(bit => !isFiller(bit))];
        Sent = new int[block.SentBits];
        for (int place = 0; place < Sent.Length; place++)
        {
            var (symbol, bit) = Math.DivRem(place, block.BitsPerSymbol);
            Sent[place] = ring[((bit * block.Symbols) + symbol) % ring.Length];
        }

        int rows = Math.Max(CoreRows, (Sent.Max() / lifting) + 1 - block.SystematicColumns);
        Bits = (block.SystematicColumns + rows) * lifting;
        (CoreChecks, CoreBits) = (CoreRows * lifting, (block.SystematicColumns + CoreRows) * lifting);
        List<int> edges = [];
        List<byte> degrees = [];
        foreach (var row in BaseGraph.Rows(block.Graph, lifting).Take(rows))
        {
            for (int check = 0; check < lifting; check++)
            {
                int before = edges.Count;
                foreach (var (column, shift) in row)
                {
                    int bit = (column * lifting) + ((check + shift) % lifting);
                    if (!isFiller(bit))
                    {
                        edges.Add(bit);
                    }
                }

                degrees.Add((byte)(edges.Count - before));
            }
        }

        (Edges, Degrees) = ([.. edges], [.. degrees]);
    }

    /// <summary>The first bits of the codeword, which are the payload and its check.</summary>
    public int Information { get; }

    /// <summary>The bits of the codeword that a decoder works on.</summary>
    public int Bits { get; }

    /// <summary>The checks of the core rows. Each later check ends in a leaf: a bit that no other check has.</summary>
    public int CoreChecks { get; }

    /// <summary>The bits before the leaves, which follow in the order of their checks.</summary>
    public int CoreBits { get; }

    /// <summary>For each bit that is sent, its place in the codeword.</summary>
    public int[] Sent { get; }

    /// <summary>The bits of one check after another.</summary>
    public int[] Edges { get; }

    /// <summary>The same in bytes, where a bit takes a vector.</summary>
    public uint[] Offsets => field ??= Array.ConvertAll(Edges, bit => (uint)(bit * Bytes.Count));

    /// <summary>How many of those each check has.</summary>
    public byte[] Degrees { get; }
}
