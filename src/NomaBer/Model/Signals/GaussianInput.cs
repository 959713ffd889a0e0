namespace NomaBer;

/// <summary>x ~ CN(0, 1). It has no points and no bits.</summary>
internal sealed class GaussianInput : IChannelInput
{
    private GaussianInput() { }

    public static GaussianInput Unit { get; } = new();

    /// <summary>Format version 1 keys outage and rate by this name.</summary>
    public string Key => "bpsk";

    public double Energy => 1;

    public double Spacing(SnrUnit unit) => 1;

    public override string ToString() => "Gaussian signals";
}
