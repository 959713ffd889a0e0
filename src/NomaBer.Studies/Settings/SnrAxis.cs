namespace NomaBer.Studies;

/// <summary>What a study's curves are drawn against.</summary>
/// <param name="Key">The setting that gives its values.</param>
/// <param name="Column">Its column in results.</param>
/// <param name="Label">Its name in print.</param>
/// <param name="Measure">Its unit in print.</param>
/// <param name="Unit">Which energy it holds equal between users.</param>
internal sealed record SnrAxis(string Key, string Column, string Label, string Measure, SnrUnit Unit)
{
    public static SnrAxis EbN0 { get; } = new("ebn0", "ebn0_db", "Eb/N0", "dB", SnrUnit.EbN0);

    public static SnrAxis EsN0 { get; } = new("esn0", "esn0_db", "Es/N0", "dB", SnrUnit.EsN0);

    public static SnrAxis TransmitPower { get; } = new("tx-power-dbm", "tx_power_dbm", "Transmit power", "dBm", SnrUnit.EsN0);

    public static IReadOnlyList<SnrAxis> All { get; } = [EbN0, EsN0, TransmitPower];

    public string Heading => $"{Label} {Measure}";
}
