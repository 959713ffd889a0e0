namespace NomaBer.Cli;

/// <summary>The studies that the page offers to start from, each as the query of a link.</summary>
internal static class Presets
{
    private const string Links = "Error rates";
    private const string Capacity = "Outage and rate";
    private const string Cells = "Cells";
    private const string Packets = "Packets";
    private const string Near = "20,7.96";
    private const string Far = "38.06,26.02";
    private const string AgainstTurns = "link=downlink&gain-db=0,10&power-ratio-db=6&sweep=access=noma,oma";

    public static IReadOnlyList<(string Group, string Name, string Query)> All { get; } =
    [
        (Links, "Two users on an uplink", ""),
        (Links, "Downlink in metres and dBm", "link=downlink&modulation=bpsk&distance=1000,500&power-ratio-db=4.77"),
        (Links, "Downlink without fading", "link=downlink&gain-db=0,6&fading=awgn&power-ratio-db=6&esn0=0:1:20"),
        (Links, "Three users on a downlink", "link=downlink&gain-db=0,6,12&power-ratio-db=7&esn0=0:2:50"),
        (Links, "SIC against joint ML", "gain-db=10,5&power-ratio-db=2&sweep=receiver=sic,joint-ml&ebn0=0:4:40"),
        (Links, "Combiners with four antennas", "gain-db=0,0&power-ratio-db=2&antennas=4&sweep=combiner=mrc,mmse&ebn0=0:5:30"),
        (Capacity, "Outage: NOMA against turns", $"metric=outage&target-rate=1,2&{AgainstTurns}"),
        (Capacity, "Sum rate: NOMA against turns", $"metric=rate&total=true&{AgainstTurns}"),
        (Cells, "Users in a cell, with shadowing", "link=downlink&metric=outage&distance=ring:200:500,ring:10:200&path-loss-exponent=3.5&path-loss-db=38"
            + "&shadowing-db=6&power-ratio-db=6&tx-power-dbm=10:2:50&user-names=Edge,Centre"),
        (Cells, "A ranked pair out of five", "link=downlink&metric=outage&ranks=2,5&pool=5&gain-db=0&target-rate=1,2&power-ratio-db=6&esn0=0:2:30"),
        (Packets, "5G packets on an uplink", "metric=bler&gain-db=6,0&power-ratio-db=3.7&esn0=0:2:40"),
        (Packets, "5G code against the ideal one", "metric=bler&link=downlink&gain-db=0,10&power-ratio-db=6&sweep=code=ldpc,ideal&esn0=0:2:30"),
        (Packets, "Short packets: NOMA against turns", $"metric=bler&code=ideal&payload=100&block-length=200&{AgainstTurns}"),
        OfThePaper("BPSK", "bpsk", Near, "1.76"),
        OfThePaper("4-QAM", "4qam", Near, "9.54"),
        OfThePaper("16-QAM", "16qam", Far, "19.96"),
        OfThePaper("64-QAM", "64qam", Far, "19.96"),
        OfThePaper("4-QAM and BPSK", "4qam,bpsk", Near, "9.54"),
        OfThePaper("16-QAM and 4-QAM", "16qam,4qam", Near, "9.54"),
        OfThePaper("64-QAM and BPSK", "64qam,bpsk", Far, "19.96"),
    ];

    private static (string, string, string) OfThePaper(string name, string modulations, string gains, string ratio) =>
        ("The paper's settings", $"The paper's {name}", $"modulation={modulations}&gain-db={gains}&power-ratio-db={ratio}&order=dynamic,fixed");
}
