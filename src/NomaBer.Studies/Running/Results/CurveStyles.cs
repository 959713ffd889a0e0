namespace NomaBer.Studies;

/// <summary>
/// Gives curves their labels and looks. A case's exact line and its simulation share one legend entry, and a label
/// names only what tells the entries apart.
/// </summary>
internal static class CurveStyles
{
    public static Figure Draw(string xLabel, string yLabel, List<Curve> curves)
    {
        int[] telling =
        [
            .. Enumerable.Range(0, curves.FirstOrDefault()?.Case.Length ?? 0).Where(part => curves.DistinctBy(curve => curve.Case[part]).Count() > 1),
        ];
        var cases = curves.GroupBy(curve => Join(", ", telling.Select(part => curve.Case[part]))).ToList();
        string[] lineMethods =
        [
            .. curves.Where(curve => !curve.IsSimulated).Select(curve => curve.Method).Distinct().OrderBy(method => method != "exact"),
        ];

        // Where markers already tell many cases apart, dashes can stand for the method, and need only a key.
        bool keyed =
            cases.Count > 2
            && lineMethods.Length > 1
            && cases.All(group => group.Any(curve => curve.IsSimulated) && group.Any(curve => curve.Method == lineMethods[0]));
        string[] markerMethods = [.. curves.Where(curve => curve.IsSimulated).Select(curve => curve.Method).Distinct()];
        bool shared =
            cases.Count > 1
            && curves.Exists(curve => curve.Marks.Count > 1)
            && markerMethods.Length == 1
            && (keyed || (lineMethods.Length == 1 && curves.Count == 2 * cases.Count));
        List<Trace> traces = [];
        foreach (var (index, group) in cases.Index())
        {
            var lines = group.Where(curve => !curve.IsSimulated).OrderBy(curve => Array.IndexOf(lineMethods, curve.Method)).ToList();
            var simulations = group.Where(curve => curve.IsSimulated).ToList();
            for (int i = 0; i < Math.Max(lines.Count, simulations.Count); i++)
            {
                Curve? line = lines.ElementAtOrDefault(i),
                    simulation = simulations.ElementAtOrDefault(i);
                bool lone = line?.Marks.Count == 1 && simulation is null;
                string label =
                    shared && simulation is not null ? group.Key : Join(": ", [group.Key, Join(" + ", [line?.Method, simulation?.Method])]);
                traces.Add(
                    new(keyed && simulation is null && !lone ? null : label, index)
                    {
                        Line = [.. line?.Marks.Where(mark => !mark.IsUpperBound).Select(mark => (mark.X, mark.Y)) ?? []],
                        Marks = [.. simulation?.Marks ?? [], .. line?.Marks.Where(mark => mark.IsUpperBound || lone) ?? []],
                        JoinsMarks = !lines.Exists(curve => curve.Marks.Count > 1),
                        Dash = keyed ? Math.Max(0, Array.IndexOf(lineMethods, line?.Method)) : traces.Count(trace => trace.Line.Count > 0),
                        Marker = traces.Count(trace => trace.Marks.Count > 0),
                    }
                );
            }
        }

        traces.AddRange(keyed ? lineMethods.Index().Skip(1).Select(method => new Trace(method.Item, Palette.Black) { Dash = method.Index }) : []);
        return new(xLabel, yLabel, traces)
        {
            Key = shared ? $"{(keyed ? "Solid lines" : "Lines")}: {lineMethods[0]}. Markers: {markerMethods[0]}." : null,
        };
    }

    private static string Join(string separator, IEnumerable<string?> parts) =>
        string.Join(separator, parts.Where(part => !string.IsNullOrEmpty(part)));
}
