using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>What a trial draws of a cell, in turn: places and shadows, the ranks, and the factors that a rule puts on the powers.</summary>
internal sealed class Drop
{
    /// <summary>The least factor that can be divided by.</summary>
    public const float LeastFactor = 1e-37f;

    // Keeps a channel of 0 from being divided by.
    private const float Tiny = 1e-30f;

    private readonly PowerRule rule;
    private readonly GainDraws gainDraws;
    private readonly GainDraws.Shape[] shapes;
    private readonly RankDraws? ranks;
    private readonly PoolDraws? wholePool;

    // Each user's stated gain over the first user's.
    private readonly float[] levels;
    private readonly Row least;

    // For powers of the user's own: each user's column, and the rows that it is read into. Those are by position where the powers are.
    private readonly float[][] columns;
    private readonly Row[] drawnFactors;
    private readonly DrawReader reader;

    /// <param name="link">A cell.</param>
    /// <param name="pool">The rows.</param>
    /// <param name="needsMeans">Whether the mean gains are wanted, even where nothing in the link depends on them.</param>
    public Drop(ScaledLink link, RowPool pool, bool needsMeans = false)
    {
        var model = link.Model;
        rule = model.PowerRule;
        gainDraws = new(link, pool);
        shapes = [.. model.Users.Select(user => gainDraws.ShapeOf(user.Gain))];
        wholePool =
            link.DrawsWholePool || (needsMeans && model.RanksChannels && model.GainsVary)
                ? new(link, gainDraws, pool)
                : null;
        ranks = model.Pool is not null && wholePool is null ? new(link, gainDraws.Cap, pool) : null;
        HoldsTheFades = ranks is not null && model.RanksChannels;
        levels = [.. model.Users.Select(user => (float)(user.Gain.Linear / model.Users[0].Gain.Linear))];
        least = pool.Take();
        Row[] Ones() => Array.ConvertAll(levels, _ => pool.Take().Fill(1));
        Gains = Ones();
        Means = HoldsTheFades ? Ones() : Gains;
        Factors = Ones();
        reader = new(link, pool);
        bool byPosition = rule.Drawn is not null && link.Sorted && model.PowersByPosition;
        drawnFactors = byPosition ? Ones() : Factors;
        int Column(User user, int index) => byPosition ? index : ((DrawnFading)user.Fading).Column;
        columns = rule.Drawn?.Factors is { } all ? [.. model.Users.Select((user, index) => all[Column(user, index) % all.Length])] : [];
    }

    /// <summary>By user: what its channel's power is multiplied by.</summary>
    public Row[] Gains { get; }

    /// <summary>By user: what its mean gain is multiplied by. That is the same, unless <see cref="HoldsTheFades"/>.</summary>
    public Row[] Means { get; }

    /// <summary>By user: the factor (x_min/x)^α of an inverse rule, or a draw's power over its mean; or else 1.</summary>
    public Row[] Factors { get; }

    /// <summary>Whether <see cref="Gains"/> is all of ‖h‖², so that the fades must sum to 1 and give only the direction.</summary>
    public bool HoldsTheFades { get; }

    /// <summary>Whether it writes the fades itself.</summary>
    public bool DrawsTheFades => wholePool is not null;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Draw(ref RandomStream stream, Row[][] branches)
    {
        wholePool?.Draw(ref stream, Gains, branches);
        ranks?.Draw(ref stream, Gains);
        gainDraws.Restart();
        for (int user = 0; wholePool is null && ranks is null && user < shapes.Length; user++)
        {
            gainDraws.Draw(ref stream, shapes[user], Gains[user]);
        }
    }

    /// <summary>Finds the factors, once each user's fades are summed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ApplyRule(Row[] totals)
    {
        for (int index = 0; index < columns.Length; index++)
        {
            reader.Fill(columns[index], drawnFactors[index]);
        }

        if (!rule.IsInverse)
        {
            return;
        }

        least.Fill(float.MaxValue);
        for (int user = 0; user < levels.Length; user++)
        {
            Measure(user, totals[user]);
        }

        foreach (var factor in Factors)
        {
            Invert(factor);
            if (rule.Exponent < 1)
            {
                RowMath.Exp(factor, -(float)rule.Exponent, factor);
            }
        }
    }

    /// <summary>Gives each user the factor of its position, where a draw's powers go with those.</summary>
    [MethodImpl(Compile.Apart)]
    public void Seat(Row[] positions)
    {
        for (int user = 0; drawnFactors != Factors && user < Factors.Length; user++)
        {
            for (int position = 0; position < Factors.Length; position++)
            {
                for (nint i = 0; i < Row.Length; i++)
                {
                    var here = Lanes.Equals(positions[user].Bits(i), Lanes.Create(position)).AsSingle();
                    Factors[user][i] = Lanes.ConditionalSelect(here, drawnFactors[position][i], Factors[user][i]);
                }
            }
        }
    }

    [MethodImpl(Compile.Apart)]
    private void Measure(int user, Row total)
    {
        bool byChannel = rule.Follows == PowerRule.Source.Channel;
        for (nint i = 0; i < Row.Length; i++)
        {
            var measure = ((byChannel ? Gains[user][i] * total[i] : Means[user][i]) * levels[user]) + Lanes.Create(Tiny);
            Factors[user][i] = measure;
            least[i] = Lanes.MinNative(least[i], measure);
        }
    }

    /// <summary>Writes x_min/x, or for an exponent below 1 its negative logarithm.</summary>
    [MethodImpl(Compile.Apart)]
    private void Invert(Row factor)
    {
        bool isWhole = rule.Exponent == 1;
        for (nint i = 0; i < Row.Length; i++)
        {
            var ratio = Lanes.MaxNative(least[i] / factor[i], Lanes.Create(LeastFactor));
            factor[i] = isWhole ? ratio : VectorMath.MinusLog(ratio);
        }
    }
}
