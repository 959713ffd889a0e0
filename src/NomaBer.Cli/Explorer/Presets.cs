namespace NomaBer.Cli;

/// <summary>The studies that the page offers to start from. Each gives only what differs from the page's defaults.</summary>
internal static class Presets
{
    private const string Common = "Common scenarios";
    private const string Near = "20,7.96";
    private const string Far = "38.06,26.02";
    private const string Cell = "--link downlink --gain-db 0,10 --power-ratio-db 6 --sweep access=noma,oma --method auto";

    public static IReadOnlyList<(string Group, string Name, string Options)> All { get; } =
    [
        (Common, "Two users on an uplink", $"--gain-db {Near}"),
        (Common, "Downlink in metres and dBm", "--link downlink --modulation bpsk --distance 1000,500 --power-ratio-db 4.77 --bandwidth 1e6"),
        (Common, "Downlink without fading", "--link downlink --gain-db 0,6 --fading awgn --power-ratio-db 6 --esn0 0:1:20"),
        (Common, "Three users on a downlink", "--link downlink --gain-db 0,6,12 --power-ratio-db 7 --esn0 0:2:50"),
        (Common, "SIC against joint ML", "--gain-db 10,5 --power-ratio-db 2 --sweep receiver=sic,joint-ml --method auto --ebn0 0:4:40"),
        (Common, "Combiners with four antennas", "--gain-db 0,0 --power-ratio-db 2 --antennas 4 --sweep combiner=mrc,mmse --method auto --ebn0 0:5:30"),
        (Common, "Outage: NOMA against turns", $"--metric outage --target-rate 1,2 {Cell}"),
        (Common, "Sum rate: NOMA against turns", $"--metric rate --total {Cell}"),
        (Common, "Short packets: NOMA against turns", $"--metric bler --code ideal --payload 100 --block-length 200 {Cell}"),
        OfThePaper("BPSK", "bpsk", Near, "1.76"),
        OfThePaper("4-QAM", "4qam", Near, "9.54"),
        OfThePaper("16-QAM", "16qam", Far, "19.96"),
        OfThePaper("64-QAM", "64qam", Far, "19.96"),
        OfThePaper("4-QAM and BPSK", "4qam,bpsk", Near, "9.54"),
        OfThePaper("16-QAM and 4-QAM", "16qam,4qam", Near, "9.54"),
        OfThePaper("64-QAM and BPSK", "64qam,bpsk", Far, "19.96"),
    ];

    private static (string, string, string) OfThePaper(string name, string modulations, string gains, string ratio) =>
        ("The paper's settings", $"The paper's {name}", $"--modulation {modulations} --gain-db {gains} --power-ratio-db {ratio} --order dynamic,fixed");
}
