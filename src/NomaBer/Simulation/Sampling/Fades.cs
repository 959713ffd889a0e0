using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>The channel powers of a row of trials, and the keys that rank the users.</summary>
internal sealed class Fades
{
    /// <summary>Added to a key, so that it can be divided by.</summary>
    public const float LeastKey = 1e-37f;

    // A total below this is that of samples of 0 on every antenna.
    private const float Vanished = 1e-32f;

    // Past this many exponentials, one Gamma draw is quicker than their sum.
    private const int MostAdded = 4;

    private readonly Fading[] laws;
    private readonly float[] strengths;
    private readonly Row[] totals;
    private readonly int antennas;
    private readonly Row term;

    // Null unless the channels are the user's own draws.
    private readonly DrawReader? reader;

    // Whether the order looks at the powers that a rule sets.
    private readonly bool ranksByRule;

    // By user: its key where its channel is 0, whatever its strength; null where that cannot tie.
    private readonly float?[] vanishedKeys;

    // |h|² over its mean, by user and antenna. A Rayleigh user's last branch may be the sum of all that are left.
    private readonly Row[][] branches;

    /// <summary>It writes each user's sum over the antennas into <paramref name="totals"/>, and nothing else is wanted.</summary>
    public Fades(ScaledLink link, Row[] totals, Row[] keys, RowPool pool)
        : this(link, totals, keys, user => link.Model.Users[user].Fading is RayleighFading ? 1 : link.Antennas, pool) { }

    /// <summary>The powers of the entries of some channels.</summary>
    public Fades(ScaledLink link, ChannelRows<float> rows, Row[] keys, RowPool pool)
        : this(link, rows.Totals, keys, rows.Entries, pool) { }

    private Fades(ScaledLink link, Row[] totals, Row[] keys, Func<int, int> entries, RowPool pool)
    {
        antennas = link.Antennas;
        term = pool.Take();
        laws = [.. link.Model.Users.Select(user => user.Fading)];

        // The largest key goes first on the uplink, and the smallest on the downlink.
        double SetBack(int user) => 1 + (link.Model is Uplink ? -link.Handicap(user) : link.Handicap(user));
        strengths = [.. link.Strengths.Select((strength, user) => (float)(strength * SetBack(user)))];
        vanishedKeys = [.. laws.Select((law, user) => link.CanTie && (link.Model.Pool?.Laws.Any(member => member.Fading.CanVanish) ?? law.CanVanish) ? (float?)(LeastKey * SetBack(user)) : null)];
        this.totals = totals;
        reader = link.Model.Draws is null ? null : new(link, pool);
        branches = [.. totals.Select((total, user) => reader is not null || entries(user) == 1 ? [total] : pool.Take(entries(user)))];
        Keys = keys;
        Drop = link.Model.IsCell ? new(link, pool) : null;
        Ranked = Drop is null ? totals : pool.Take(link.Users);
        ranksByRule = link.Model is Uplink { PowerRule.HasFactors: true, Users.Count: > 1, PowersByPosition: false };
    }

    /// <summary>The rest of what a trial draws in a cell; else null.</summary>
    public Drop? Drop { get; }

    /// <summary>Where a packet sees several fades: those, whose mean then stands for the one fade.</summary>
    public PacketFades? Several { get; init; }

    /// <summary>Each user's total, times all of a cell that the order looks at.</summary>
    public Row[] Ranked { get; }

    /// <summary>Each user's <see cref="Ranked"/> times its strength, with the user's number in the lowest bits.</summary>
    public Row[] Keys { get; }

    /// <summary>Puts a user's number in the lowest four bits of its gain. They change it by less than 2e-6, and break ties.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Ints Key(Floats gain, Ints user) => (gain.AsInt32() & Lanes.Create(~15)) | user;

    /// <summary>Gives a key one value in the trials where its channel is 0.</summary>
    [MethodImpl(Compile.Apart)]
    public static void WhereVanished(Row total, Row key, Floats value)
    {
        for (nint i = 0; i < Row.Length; i++)
        {
            key[i] = Lanes.ConditionalSelect(Lanes.LessThan(total[i], Lanes.Create(Vanished)), value, key[i]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Draw(ref RandomStream stream)
    {
        Drop?.Draw(ref stream, branches);
        for (int user = 0; Drop?.DrawsTheFades != true && user < branches.Length; user++)
        {
            if (laws[user] is DrawnFading drawn)
            {
                reader!.Fill(drawn.Totals, totals[user]);
                continue;
            }

            if (Drop?.HoldsTheFades == true && branches[user].Length == 1)
            {
                totals[user].Fill(1);
                continue;
            }

            int summed = antennas - branches[user].Length + 1;
            foreach (var branch in branches[user].AsSpan(..^(summed > 1 ? 1 : 0)))
            {
                laws[user].Draw(ref stream, branch);
            }

            if (summed > 1)
            {
                DrawSum(ref stream, summed, branches[user][^1]);
            }
        }

        SumAntennas();
        Several?.Draw(ref stream, totals);
        if (Drop is not null)
        {
            Weigh(Drop);
        }

        UpdateKeys();
    }

    /// <summary>Gives the powers their phases. The turn that makes a triangle leaves its diagonal real.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FillChannels(ref RandomStream stream, ChannelRows<float> rows)
    {
        for (int user = 0; user < branches.Length; user++)
        {
            if (laws[user] is DrawnFading drawn)
            {
                Read(drawn, rows.Channels[user]);
                continue;
            }

            for (int entry = 0; entry < branches[user].Length; entry++)
            {
                if (rows.IsTriangle && entry == branches.Length - 1 - user)
                {
                    rows.Channels[user][entry].FillReal(branches[user][entry]);
                }
                else
                {
                    rows.Channels[user][entry].FillWithPhases(ref stream, branches[user][entry]);
                }
            }
        }
    }

    private void Read(DrawnFading drawn, ComplexRow[] channel)
    {
        for (int antenna = 0; antenna < channel.Length; antenna++)
        {
            reader!.Fill(drawn.Parts[2 * antenna], channel[antenna].Re);
            reader.Fill(drawn.Parts[(2 * antenna) + 1], channel[antenna].Im);
        }
    }

    /// <summary>The sum of some exponentials, which is Gamma-distributed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DrawSum(ref RandomStream stream, int count, Row sum)
    {
        if (count > MostAdded)
        {
            GammaDraws.Fill(ref stream, count, sum);
            return;
        }

        Exponential.FillFineNearZero(ref stream, sum);
        for (int added = 1; added < count; added++)
        {
            Exponential.FillFineNearZero(ref stream, term);
            for (nint i = 0; i < Row.Length; i++)
            {
                sum[i] += term[i];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumAntennas()
    {
        for (int user = 0; user < branches.Length; user++)
        {
            var total = totals[user];
            for (int antenna = 1; antenna < branches[user].Length; antenna++)
            {
                Row before = antenna == 1 ? branches[user][0] : total,
                    branch = branches[user][antenna];
                for (nint i = 0; i < Row.Length; i++)
                {
                    total[i] = before[i] + branch[i];
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Weigh(Drop drop)
    {
        for (int user = 0; drop.HoldsTheFades && user < branches.Length; user++)
        {
            foreach (var branch in branches[user].Length > 1 ? branches[user] : [])
            {
                for (nint i = 0; i < Row.Length; i++)
                {
                    branch[i] /= totals[user][i];
                }
            }

            totals[user].Fill(1);
        }

        drop.ApplyRule(totals);
        for (int user = 0; user < branches.Length; user++)
        {
            RowMath.Multiply(totals[user], drop.Gains[user], Ranked[user]);
            if (ranksByRule)
            {
                RowMath.Multiply(Ranked[user], drop.Factors[user], Ranked[user]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void UpdateKeys()
    {
        for (int user = 0; user < branches.Length; user++)
        {
            var (total, key) = (Ranked[user], Keys[user]);
            var strength = Lanes.Create(strengths[user]);
            for (nint i = 0; i < Row.Length; i++)
            {
                key.SetBits(i, Key((total[i] * strength) + Lanes.Create(LeastKey), Lanes.Create(user)));
            }

            if (vanishedKeys[user] is { } vanished)
            {
                WhereVanished(totals[user], key, Key(Lanes.Create(vanished), Lanes.Create(user)).AsSingle());
            }
        }
    }
}
