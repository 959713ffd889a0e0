namespace NomaBer;

/// <summary>Draws one row of trials, sends them and detects them.</summary>
internal abstract class Link
{
    /// <summary>The bits of an outcome that count the errors.</summary>
    public const int ErrorMask = 0xFF;

    /// <summary>An outcome holds the decoding position in the byte above its errors.</summary>
    public const int PositionShift = 8;

    /// <summary>The outcome of each trial, by user.</summary>
    public abstract Row[] Outcomes { get; }

    public static Link For(Scene scene, Fades fades, RowPool pool, Proposal? proposal) =>
        scene switch
        {
            { IsJoint: true } => new JointMlLink(scene, new ArraySignal(scene, fades, pool, proposal), pool),
            { Antennas: > 1 } => new CombiningSicLink(scene, new ArraySignal(scene, fades, pool, proposal), pool),
            _ when scene.Uplink.Users.All(user => user.Modulation.Axes == 1) => new SicLink<IAlphabet.Bpsk>(scene, fades, pool, proposal),
            _ when scene.Uplink.Users.All(user => user.Modulation.Levels <= 16) => new SicLink<IAlphabet.Small>(scene, fades, pool, proposal),
            _ => new SicLink<IAlphabet.Any>(scene, fades, pool, proposal),
        };

    public abstract void Run(ref RandomStream stream);
}
