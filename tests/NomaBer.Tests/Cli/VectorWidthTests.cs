namespace NomaBer.Tests;

/// <summary>Where the CPU lacks a width, .NET's fallback runs in its place, and the test still holds.</summary>
public class VectorWidthTests : Workspace
{
    [Theory]
    [InlineData("ber --modulation 16qam,bpsk --sweep fading=rayleigh,rician:2,nakagami:0.7 --sweep link=uplink,downlink --by-position")]
    [InlineData("ber --modulation 4qam --antennas 3 --sweep combiner=mrc,mmse --csi-error 0.01 --order sinr --method montecarlo,importance")]
    [InlineData("outage --target-rate 1 --sweep link=uplink,downlink --sweep evm=0,0.1")]
    [InlineData("ber --modulation 32psk,4qam --shadowing-db 6 --ranks 2,1 --sweep power-rule=fixed,inverse:0.5 --sweep gain-db.2=6,12")]
    [InlineData("bler --modulation 16qam,bpsk --payload 24 --block-length 44 --fades 2 --iterations 3 --sweep decoder=sum-product,min-sum")]
    [InlineData("ber --modulation 64qam --method exact --tolerance 1e-2")]
    public void ASeedGivesTheSameRowsAtEveryWidth(string options)
    {
        string method = options.Contains("--method") ? "" : "--method montecarlo";
        string command = $"{options} {method} --gain-db 12,6 --power 0.9,0.1 --esn0 15 --trials 3e4 --format csv";
        var runs = ((string[])["AVX512", "AVX", "Nothing"]).Select(feature => Start(command, null, ($"DOTNET_Enable{feature}", "0"))).ToList();
        var (code, output, _) = Assert.Single(runs.Select(Finish).ToList().Distinct());
        Assert.Equal(0, code);
        Assert.NotEmpty(Csv(output));
    }
}
