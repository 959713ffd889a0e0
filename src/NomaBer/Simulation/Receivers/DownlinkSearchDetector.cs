namespace NomaBer;

/// <summary>Joint maximum-likelihood detection where a rule moves the powers, so that no table holds the sums. It tries them all, on each axis by itself.</summary>
internal sealed class DownlinkSearchDetector(ScaledLink link, DownlinkSignal signal) : DownlinkDetector
{
    // For each choice of the layers' levels, with the first layer's changing slowest: the sum that was sent less that one.
    private readonly double[] misses = new double[
        (int)Enum.GetValues<Axis>().Max(axis => Superposition.CountLevels(link.Model, axis))
    ];
    private readonly int[] levels = new int[link.Users];

    public override void Detect(Row[] decisions)
    {
        for (int trial = 0; trial < Row.Trials; trial++)
        {
            foreach (bool isInPhase in (ReadOnlySpan<bool>)[true, false])
            {
                var sums = ListMisses(trial, isInPhase);
                for (int position = 0, later = sums.Length; position < levels.Length; position++)
                {
                    later /= levels[position];
                    double noise = (isInPhase ? signal.Noise[position].Re : signal.Noise[position].Im).Values[trial];
                    int level = Nearest(sums, noise) / later % levels[position];
                    ref int word = ref decisions[position].Integers[trial];
                    word = isInPhase ? level : Symbol.WordOf(word, level);
                }
            }
        }
    }

    private static int Nearest(ReadOnlySpan<double> misses, double noise)
    {
        int best = 0;
        for (int choice = 1; choice < misses.Length; choice++)
        {
            best = Math.Abs(misses[choice] + noise) < Math.Abs(misses[best] + noise) ? choice : best;
        }

        return best;
    }

    private Span<double> ListMisses(int trial, bool isInPhase)
    {
        int count = 1;
        misses[0] = 0;
        for (int layer = 0; layer < levels.Length; layer++)
        {
            var slicer = signal.Slicers[layer];
            int sent = isInPhase ? slicer.Sent(trial).InPhase : slicer.Sent(trial).Quadrature;
            int size = levels[layer] = 1 + (int)(isInPhase ? slicer.TopsRe : slicer.TopsIm).Values[trial];
            count *= size;
            for (int choice = count - 1; choice >= 0; choice--)
            {
                misses[choice] =
                    misses[choice / size] + ((double)signal.Steps[layer].Values[trial] * (sent - (choice % size)));
            }
        }

        return misses.AsSpan(0, count);
    }
}
