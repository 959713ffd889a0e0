using System.Numerics;

namespace NomaBer;

/// <summary>Hands out trials that are drawn under a proposal, with their outages, which it finds in double precision.</summary>
internal abstract class OutageSampler
{
    /// <summary>The trial holds until the next call.</summary>
    public abstract Trial Next();

    /// <summary>An entry of a user's channel in the latest trial, over one antenna's root mean square. A downlink has only its norm.</summary>
    public virtual Complex Channel(int user, int antenna) => throw new InvalidOperationException("these trials keep no channels");

    public sealed class Trial(int users)
    {
        /// <summary>Who is in each position.</summary>
        public int[] Users { get; } = new int[users];

        /// <summary>On an uplink: the SINR in each position.</summary>
        public double[] Sinrs { get; } = new double[users];

        /// <summary>ln(true density / density drawn from).</summary>
        public double LogWeight { get; set; }

        /// <summary>A bit for each position whose outage comes from the cause that the trial was drawn for.</summary>
        public int Counted { get; set; }

        /// <summary>Whether that cause is the trial's first failure, and so counts for anyone's outage.</summary>
        public bool IsFirst { get; set; }
    }
}
