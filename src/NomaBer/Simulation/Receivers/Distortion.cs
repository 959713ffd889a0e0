using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>What an uplink's transmitters add to their points. No receiver knows of it, so it joins the noise, through each one's channel.</summary>
internal sealed class Distortion(ScaledLink link, RowPool pool)
{
    private readonly Row power = pool.Take();

    /// <summary>By user, in the unit of its points.</summary>
    public ComplexRow[] Added { get; } = pool.TakeComplex(link.Users);

    /// <summary>Fills a row with CN(0, 1) times the roots of some variances, which it uses up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Draw(ref RandomStream stream, Row variances, ComplexRow values)
    {
        Exponential.FillFineInTail(ref stream, values.Re);
        RowMath.Multiply(variances, values.Re, variances);
        values.FillWithPhases(ref stream, variances);
    }

    public void Draw(ref RandomStream stream)
    {
        for (int user = 0; user < Added.Length; user++)
        {
            Draw(ref stream, power.Fill((float)(link.Model.Distortion * link.Model.Users[user].Input.Energy)), Added[user]);
        }
    }

    /// <summary>Adds it to the noise, once the amplitudes are known.</summary>
    [MethodImpl(Compile.Apart)]
    public void Spread(ChannelRows<float> rows, ComplexRow[] noise)
    {
        for (int user = 0; user < Added.Length; user++)
        {
            for (int antenna = 0; antenna < noise.Length; antenna++)
            {
                var (heard, channel, amplitude, added) = (noise[antenna], rows.Channels[user][antenna], rows.Amplitudes[user], Added[user]);
                for (nint i = 0; i < Row.Length; i++)
                {
                    heard[i] = heard[i].Plus(channel[i] * added[i], amplitude[i]);
                }
            }
        }
    }
}
