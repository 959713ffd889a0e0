using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>
/// Draws under a <see cref="NullingTilt"/>: a cause and the norms, the directions, and then, with the erring stage's combiner
/// known, a <see cref="NullingCrossing"/>.
/// </summary>
internal sealed class NullingSampler : FirstErrorSampler
{
    private readonly ScaledLink link;
    private readonly Signal signal;
    private readonly TiltedChannels tilted;
    private readonly NullingCrossing crossing;
    private readonly GramSchmidt basis;
    private readonly SinrOrder? bySinr;
    private readonly double[] energies;

    // The entries of a channel that can be other than 0, once the channels form a triangle.
    private readonly int rows;

    // By user: what makes its channel a column with unit noise and energy.
    private readonly Doubles[] scales;

    // The users as columns: the interferers, the one that errs, and then those that were cancelled.
    private readonly Doubles[] columnUsers;
    private readonly Pairs[][] columns;
    private readonly Pairs[] channel;

    public NullingSampler(FirstErrorProposal proposal, NullingBound bound, ScaledLink link, Signal signal, RowPool pool)
        : base(proposal, link, pool)
    {
        (this.link, this.signal, rows) = (link, signal, Math.Min(link.Antennas, link.Users));
        tilted = new(Draws, bound, Random);
        crossing = new(Draws, bound, signal, Random);
        basis = new(link.Antennas, link.Users);
        bySinr = TiltFamily.RanksBySinr(link.Model) ? new(link, Draws, bound, pool) : null;
        energies = [.. link.Model.Users.Select(user => user.Modulation.Energy)];
        (scales, columnUsers) = (new Doubles[link.Users], new Doubles[link.Users]);
        (columns, channel) = (ComplexLanes.Take(link.Users, rows), new Pairs[link.Antennas]);
    }

    [MethodImpl(Compile.Apart)]
    protected override Doubles DrawVector(int vector)
    {
        var logRatios = tilted.Draw();
        var variance = Draws.MeanVariance(energies);
        for (int user = 0; user < scales.Length; user++)
        {
            scales[user] = Draws.Steps[user] * Lanes.Sqrt(Lanes.Create(link.Strengths[user] * energies[user]) / variance);
        }

        var stages = bySinr?.DrawStages(Random, tilted.Channels, scales, ref logRatios) ?? default;
        Doubles erring = default, interferers = default;
        int most = 0;
        for (int lane = 0; lane < DoubleLanes.Count; lane++)
        {
            int stage = bySinr is null ? Draws.CauseOf(lane).Position : (int)stages.At(lane);
            int count = ListColumns((vector * DoubleLanes.Count) + lane, lane, stage);
            (erring.At(lane), interferers.At(lane), most) = (Draws.Users[lane][stage], count, Math.Max(most, count));
        }

        Triangulate(vector);
        var sinrs = Combine(erring, interferers, most);
        return logRatios + crossing.Draw(vector, erring, columnUsers, basis.Remainder(most), sinrs, variance);
    }

    /// <summary>Lists a trial's columns, writes its positions, and returns the number of interferers.</summary>
    [MethodImpl(Compile.Apart)]
    private int ListColumns(int trial, int lane, int stage)
    {
        int[] users = Draws.Users[lane];
        Mark(trial, users, stage);
        for (int position = 0; position < users.Length; position++)
        {
            columnUsers[^(position + 1)].At(lane) = users[position];
            signal.WritePosition(trial, users[position], position);
        }

        int own = users.Length - 1 - stage;
        int interferers = link.Model.Receiver == Receiver.Linear ? users.Length - 1 : own;
        (columnUsers[own].At(lane), columnUsers[interferers].At(lane)) = (columnUsers[interferers].At(lane), users[stage]);
        return interferers;
    }

    /// <summary>
    /// Turns the antennas so that the columns form a triangle, and writes the channels. That changes no decision, and a channel's
    /// small part outside the span of those before it becomes an entry of its own, which single precision keeps.
    /// </summary>
    [MethodImpl(Compile.Apart)]
    private void Triangulate(int vector)
    {
        basis.Reset(link.Antennas, Doubles.Zero);
        for (int column = 0; column < columns.Length; column++)
        {
            ComplexLanes.Pick(tilted.Channels, columnUsers[column], channel);
            basis.Add(channel, Doubles.One);
            basis.WriteCoordinates(columns[column]);
            ComplexLanes.Put(columns[column], columnUsers[column], tilted.Channels);
        }

        for (int user = 0; user < columns.Length; user++)
        {
            signal.Write(vector, user, tilted.Channels[user].AsSpan(0, rows));
        }
    }

    /// <summary>Leaves the erring user's combiner as the basis's last remainder, and returns its SINR.</summary>
    [MethodImpl(Compile.Apart)]
    private Doubles Combine(Doubles erring, Doubles interferers, int most)
    {
        basis.Reset(rows, link.Model.Combiner == Combiner.Mmse ? Doubles.One : Doubles.Zero);
        for (int column = 0; column < most; column++)
        {
            basis.Add(columns[column], ScaleOf(columnUsers[column]) & Lanes.GreaterThan(interferers, Lanes.Create((double)column)));
        }

        ComplexLanes.Pick(tilted.Channels, erring, channel.AsSpan(0, rows));
        return basis.Add(channel, ScaleOf(erring));
    }

    [MethodImpl(Compile.Apart)]
    private Doubles ScaleOf(Doubles users)
    {
        var picked = Doubles.Zero;
        for (int user = 0; user < scales.Length; user++)
        {
            picked |= scales[user] & users.Is(user);
        }

        return picked;
    }
}
