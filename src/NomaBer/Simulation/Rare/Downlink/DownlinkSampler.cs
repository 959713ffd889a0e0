namespace NomaBer;

/// <summary>
/// Draws from a <see cref="DownlinkProposal"/>: a receiver and its norm, the other users' places, a crossing, the symbols
/// under its tilt, and last the noise given that it happens. A trial counts for that receiver alone, and only if no
/// crossing that is listed earlier happens too.
/// </summary>
internal sealed class DownlinkSampler(DownlinkProposal proposal, DownlinkSignal signal, RowPool pool) : WeightedSampler(pool)
{
    // The detector works in single precision. A push by this share of the signals lets it see every crossing, however slight.
    private const double RoundingAllowance = 1e-5;

    private readonly ScaledLink link = proposal.Laws.Link;

    // The current trial: who is in each position, each layer's levels by axis, and the receiver's noise by axis.
    private readonly int[] users = [.. Enumerable.Range(0, signal.Users.Length)];
    private readonly int[][] levels = [new int[signal.Users.Length], new int[signal.Users.Length]];
    private readonly double[] noise = new double[2];

    // For each trial of the row, the user that it counts for.
    private readonly int[] receivers = new int[Row.Trials];

    protected override double Draw(int trial)
    {
        var (user, position, place, logDensity, boundsByOrder) = proposal.Draw(Random);
        double logRatio = DrawUsers(user, position, place) - logDensity;
        var bounds = boundsByOrder[proposal.Orders.Find(users)];
        if (bounds is null)
        {
            // Two norms were equal to the last bit, and the sort has swapped their users.
            Write(trial, position, Axis.InPhase);
            return double.NegativeInfinity;
        }

        int chosen = DrawCrossing(bounds, place, ref logRatio);
        var crossing = bounds[chosen].Crossing;
        double norm = proposal.Laws.Norms[user].Actual(place.At);
        DrawSymbols(bounds[chosen], place.Cell, norm, ref logRatio);
        logRatio += DrawNoise(crossing, user, norm);
        for (int earlier = 0; earlier < chosen; earlier++)
        {
            logRatio = Happens(bounds[earlier].Crossing) ? double.NegativeInfinity : logRatio;
        }

        noise[(int)crossing.Axis] += RoundingAllowance * (crossing.Distance + Math.Abs(Push(crossing)));
        receivers[trial] = user;
        Write(trial, position, crossing.Axis);
        return logRatio;
    }

    protected override void Finish() => signal.AssignLayers();

    protected override int CountedUsers(int trial, Row[] outcomes) => 1 << receivers[trial];

    /// <summary>Fills the positions around the receiver. It returns ln of the true density of all norms over that with which the others' were drawn.</summary>
    private double DrawUsers(int user, int position, Place place)
    {
        if (proposal.Ranks is not { } ranks)
        {
            return proposal.Laws.Norms[user].LogDensity(place.At);
        }

        Span<double> norms = stackalloc double[users.Length];
        double logRatio = ranks.Draw(Random, (user, user), users.Length - 1 - position, place, users, norms);
        for (int rank = 0; rank < users.Length; rank++)
        {
            logRatio += proposal.Laws.Norms[users[rank]].LogDensity(norms[rank]);
        }

        Array.Reverse(users);
        return logRatio;
    }

    private int DrawCrossing(CrossingBound[] bounds, Place place, ref double logRatio)
    {
        double[] nodes = proposal.Laws.Grid.Nodes;
        double share = (place.At - nodes[place.Cell]) / (nodes[place.Cell + 1] - nodes[place.Cell]);
        Span<double> parts = stackalloc double[bounds.Length];
        for (int index = 0; index < parts.Length; index++)
        {
            var (start, end) = bounds[index].Ends[place.Cell];
            parts[index] = Elementary.Lerp(start, end, share);
        }

        double total = Elementary.LogSum(parts);
        int chosen = Random.FromLogWeights(parts, total);
        logRatio += total - parts[chosen];
        return chosen;
    }

    /// <summary>Draws the symbols for a crossing towards larger levels.</summary>
    private void DrawSymbols(CrossingBound bound, int cell, double norm, ref double logRatio)
    {
        var crossing = bound.Crossing;
        double tilt = bound.TiltAt(cell, norm);
        logRatio += bound.LogShare;
        for (int layer = 0; layer < users.Length; layer++)
        {
            foreach (var axis in (ReadOnlySpan<Axis>)[Axis.InPhase, Axis.Quadrature])
            {
                int count = CountLevels(layer, axis);
                levels[(int)axis][layer] =
                    axis != crossing.Axis ? Random.Below(count)
                    : crossing.IsPushedBy(layer) ? count - 1 - LevelTilt.DrawDepth(Random, tilt * link.Step(users[layer], layer), count, ref logRatio)
                    : Random.Below(layer == crossing.Layer ? count - 1 : count);
            }
        }
    }

    /// <summary>Draws the noise given the crossing, and returns ln of that condition's probability.</summary>
    private double DrawNoise(Crossing crossing, int user, double norm)
    {
        double inPhase = Sum(Axis.InPhase, null);
        double quadrature = Sum(Axis.Quadrature, null);
        double variance = 1 + (link.Leak * link.Strengths[user] * ((inPhase * inPhase) + (quadrature * quadrature)));
        double deviation = Math.Sqrt(variance / 2) / norm;
        double gap = (crossing.Distance - Push(crossing)) / deviation;
        noise[(int)crossing.Axis] = deviation * Random.NormalAbove(gap);
        noise[1 - (int)crossing.Axis] = deviation * Random.Normal();
        return Elementary.LogQ(gap);
    }

    private bool Happens(Crossing crossing)
    {
        double offset = Push(crossing) + noise[(int)crossing.Axis];
        bool hasRoom = crossing.Layer is not { } layer || levels[(int)crossing.Axis][layer] != (offset > 0 ? CountLevels(layer, crossing.Axis) - 1 : 0);
        return hasRoom && Math.Abs(offset) > crossing.Distance;
    }

    private int CountLevels(int layer, Axis axis) => link.Model.Users[users[layer]].Modulation.LevelsOn(axis);

    private double Push(Crossing crossing) => Sum(crossing.Axis, crossing);

    /// <summary>The sum of the layers that push a crossing, or of all.</summary>
    private double Sum(Axis axis, Crossing? pushing)
    {
        double sum = 0;
        for (int layer = 0; layer < users.Length; layer++)
        {
            double point = levels[(int)axis][layer] - ((CountLevels(layer, axis) - 1) / 2.0);
            sum += pushing?.IsPushedBy(layer) == false ? 0 : link.Step(users[layer], layer) * point;
        }

        return sum;
    }

    /// <summary>Writes the trial, half the time mirrored along the crossing's axis, since a joint detector's ties favour one side.</summary>
    private void Write(int trial, int position, Axis axis)
    {
        bool mirrors = Random.Below(2) == 0;
        noise[(int)axis] *= mirrors ? -1 : 1;
        for (int layer = 0; layer < users.Length; layer++)
        {
            ref int level = ref levels[(int)axis][layer];
            level = mirrors ? CountLevels(layer, axis) - 1 - level : level;
            signal.Users[layer].Integers[trial] = users[layer];
            signal.Slicers[layer].Words.Integers[trial] = Symbol.WordOf(levels[0][layer], levels[1][layer]);
        }

        static double Held(double value) => Math.Clamp(value, -DownlinkSignal.LoudestNoise, DownlinkSignal.LoudestNoise);
        signal.Noise[position].Set(trial, new(Held(noise[0]), Held(noise[1])));
    }
}
