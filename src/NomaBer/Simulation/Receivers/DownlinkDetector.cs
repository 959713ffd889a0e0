namespace NomaBer;

/// <summary>Lets every receiver of a <see cref="DownlinkSignal"/> decide its own layer. It does not know how the signal was drawn.</summary>
internal abstract class DownlinkDetector
{
    /// <summary>Writes the symbol that each position's receiver decides.</summary>
    public abstract void Detect(Row[] decisions);
}
