using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>Finds which packets of one user a stage decodes.</summary>
internal abstract class PacketDecoding(PacketChannels channels, PacketCombiner combiner)
{
    protected PacketChannels Channels => channels;

    protected PacketCombiner Combiner => combiner;

    /// <summary>Draws what is sent in a new row of trials.</summary>
    public virtual void Send(ref RandomStream stream) { }

    /// <summary>Draws the chance at a receiver, which stays the same in all its tries.</summary>
    public abstract void Receive(ref RandomStream stream);

    /// <summary>Sets the trials of <paramref name="decoded"/> in which a try succeeds. Each row is a mask.</summary>
    /// <param name="user">Whose packets.</param>
    /// <param name="tried">The trials in which to try.</param>
    /// <param name="cancelled">By user, the trials in which it is cancelled.</param>
    /// <param name="decoded">The result.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public virtual void Try(int user, Row tried, Row[] cancelled, Row decoded)
    {
        for (int vector = 0; vector < channels.Fades.Vectors; vector++)
        {
            if (tried.Bits(vector) != Ints.Zero)
            {
                for (int other = 0; other < cancelled.Length; other++)
                {
                    combiner.Cancelled[other] = cancelled[other][vector];
                }

                Try(user, vector, tried[vector], decoded);
            }
        }
    }

    protected abstract void Try(int user, int vector, Floats tried, Row decoded);
}
