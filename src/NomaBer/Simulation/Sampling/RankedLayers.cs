using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>The <see cref="DownlinkLayers"/> by position, with the power of each receiver's noise.</summary>
internal sealed class RankedLayers(ScaledLink link, RowPool pool)
{
    private readonly DownlinkLayers layers = new(link, pool);

    /// <inheritdoc cref="Magnitudes.Keys"/>
    public Row[] Keys { get; } = pool.Take(link.Users);

    public Row[] Noise { get; } = pool.Take(link.Users);

    /// <summary>The distance between each layer's points.</summary>
    public Row[] Steps { get; } = pool.Take(link.Users);

    /// <summary>The factor on each receiver's mean gain.</summary>
    public Row[] Means { get; } = pool.Take(link.Users);

    /// <summary>These alone are by user.</summary>
    public Row[]? Shares => layers.Shares;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Draw(ref RandomStream stream)
    {
        layers.Draw(ref stream);
        for (int position = 0; position < Keys.Length; position++)
        {
            Exponential.FillFineInTail(ref stream, Noise[position]);
            for (int user = link.Sorted ? 0 : position; user < (link.Sorted ? Keys.Length : position + 1); user++)
            {
                Gather(user, position);
            }
        }
    }

    [MethodImpl(Compile.Apart)]
    private void Gather(int user, int position)
    {
        var (key, step, mean) = (Keys[position], Steps[position], Means[position]);
        var (strength, spacing) = ((float)link.Strengths[user], (float)link.Spacings[user]);
        for (nint i = 0; i < Row.Length; i++)
        {
            var here = Lanes.Equals(layers.Positions[user].Bits(i), Lanes.Create(position)).AsSingle();
            var own = Fades.Key((layers.Channels[user][i] * strength) + Lanes.Create(Fades.LeastKey), Lanes.Create(user));
            key[i] = Lanes.ConditionalSelect(here, own.AsSingle(), key[i]);
            step[i] = Lanes.ConditionalSelect(here, Lanes.Sqrt(layers.Powers[user][i]) * spacing, step[i]);
            mean[i] = Lanes.ConditionalSelect(here, layers.Means?[user][i] ?? Floats.One, mean[i]);
        }
    }
}
