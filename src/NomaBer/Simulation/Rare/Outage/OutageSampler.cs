using System.Numerics;

namespace NomaBer;

/// <summary>Draws a few trials at a time under a proposal, and finds their outages in double precision.</summary>
internal abstract class OutageSampler(int users)
{
    /// <summary>The trials in one vector of doubles.</summary>
    public const int MostTrials = Row.Width / 2;

    public Trial[] Trials { get; } = [.. Enumerable.Range(0, MostTrials).Select(_ => new Trial(users))];

    /// <summary>Fills the first of the <see cref="Trials"/>.</summary>
    public abstract void Draw(int count);

    /// <summary>An entry of a user's channel in one of them, over one antenna's root mean square. A downlink has only its norm.</summary>
    public virtual Complex Channel(int trial, int user, int antenna) => Trials[trial].Norms[user];

    public sealed class Trial(int users)
    {
        /// <summary>Who is in each position.</summary>
        public int[] Users { get; } = new int[users];

        /// <summary>On an uplink: the SINR in each position.</summary>
        public double[] Sinrs { get; } = new double[users];

        /// <summary>On a downlink: each user's ‖h‖.</summary>
        public double[] Norms { get; } = new double[users];

        /// <summary>ln(true density / density drawn from).</summary>
        public double LogWeight { get; set; }

        /// <summary>A bit for each position whose outage comes from the cause that the trial was drawn for.</summary>
        public int Counted { get; set; }

        /// <summary>Whether that cause is the trial's first failure, and so counts for anyone's outage.</summary>
        public bool IsFirst { get; set; }
    }
}
