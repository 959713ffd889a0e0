using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>
/// Draws the other users and their norms along a <see cref="NormChain"/> on each side of the erring user, outwards from its norm. Each lane
/// has chains of its own, but all have as many users to draw.
/// </summary>
internal static class ChainWalk
{
    /// <summary>It returns −ln of the density drawn from. The later stages are used up.</summary>
    [MethodImpl(Compile.Apart)]
    public static Doubles Draw(BufferedRandom random, LinkLaws laws, Span<NormChain.Stage> later, ReadOnlySpan<NormChain.Stage> earlier, RankedDraws draws)
    {
        var stages = later;
        var tables = default(InlineArray8<LogLinear?>);
        Span<Place> limits = stackalloc Place[DoubleLanes.Count];
        Span<Doubles> masses = stackalloc Doubles[laws.Link.Users];
        draws.Erring.CopyTo(limits);
        bool areOrdered = NormChain.AreOrdered(laws.Link);
        var logRatios = Doubles.Zero;
        for (int step = 1; step < masses.Length; step++)
        {
            int most = 0;
            for (int lane = 0; lane < DoubleLanes.Count; lane++)
            {
                if (stages[lane].Choices.Length == 0)
                {
                    (stages[lane], limits[lane]) = (earlier[lane], laws.Grid.Mirror(draws.Erring[lane]));
                }

                limits[lane] = areOrdered ? limits[lane] : stages[lane].Choices[0].Density.End;
                most = Math.Max(most, stages[lane].Choices.Length);
            }

            for (int index = 0; index < most; index++)
            {
                for (int lane = 0; lane < DoubleLanes.Count; lane++)
                {
                    tables[lane] = index < stages[lane].Choices.Length ? stages[lane].Choices[index].Density : null;
                }

                masses[index] = areOrdered ? LogLinear.LogMassesUpTo(tables, limits) : LogLinear.WholeLogMasses(tables);
            }

            var chosen = random.FromLogWeights(masses[..most], out var logMass, out var logTotal);
            for (int lane = 0; lane < DoubleLanes.Count; lane++)
            {
                tables[lane] = stages[lane].Choices[(int)chosen.At(lane)].Density;
            }

            logRatios += logTotal - LogLinear.Draw(random, tables, limits, logMass);
            for (int lane = 0; lane < DoubleLanes.Count; lane++)
            {
                var (stage, choice) = (stages[lane], stages[lane].Choices[(int)chosen.At(lane)]);
                (draws.Users[lane][stage.Position], draws.Norms[lane][stage.Position], stages[lane]) = (choice.User, Math.Abs(limits[lane].At), choice.Next);
            }
        }

        return logRatios;
    }
}
