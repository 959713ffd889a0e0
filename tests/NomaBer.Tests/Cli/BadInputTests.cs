namespace NomaBer.Tests;

public class BadInputTests : Workspace
{
    // This would never end, so a refusal shows that nothing was computed first.
    private const string Endless = "ber " + Qam4Options + " --method montecarlo --trials 1e15";

    [Theory]
    [InlineData("ber --modulation 4qam", "--gain-db")]
    [InlineData("ber --gain-db 1", "--modulation")]
    [InlineData("ber --modulation 4qam --gain-db 1,2", "--power")]
    [InlineData("ber --modulation 128psk --gain-db 1", "'128psk'")]
    [InlineData("ber --modulation 4qam,4qam,4qam --gain-db 1,2 --power 1,1", "3 values")]
    [InlineData("ber --modulation 4qam --gain-db 1,2 --power 1", "1 power(s)")]
    [InlineData("ber --modulation 4qam --gain-db 1,2 --power -0.1,1", "-0.1")]
    [InlineData("ber --modulation 4qam --gain-db 1,2 --power NaN,1", "'NaN'")]
    [InlineData("ber --modulation 4qam --gain-db 301", "300")]
    [InlineData("ber --modulation 4qam --gain-db 1, 2 --power 1,1", "'2'")]
    [InlineData("ber --modulation 4qam --gain-db 1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17 --power-ratio-db 1", "17 users")]
    [InlineData("ber --modulation 1024qam --gain-db 1,2 --power 1,1 --method exact", "256-QAM")]
    [InlineData("ber --modulation 64qam --gain-db 1,2,3 --power-ratio-db 1 --receiver joint-ml", "65536")]
    [InlineData("ber " + Qam4Options + " --order dynamic,fixed --method paper", "use exact, importance or montecarlo")]
    [InlineData("ber " + Qam4Options + " --fading rician:2 --method exact", "use importance")]
    [InlineData(Endless + " --ebn0 0:0:10", "step of 0")]
    [InlineData(Endless + " --ebn0 10:1:0", "empty range")]
    [InlineData(Endless + " --ebn0 0:1e-9:10", "100000")]
    [InlineData(Endless + " --ebn0 0:0.01:10 --sweep gain-db.1=0:0.01:10", "100000")]
    [InlineData(Endless + " --ebn0 1 --esn0 1", "together with --ebn0")]
    [InlineData(Endless + " --power-db 0,0", "together with --power")]
    [InlineData(Endless + " --precision 0.1", "together with --precision")]
    [InlineData(Endless + " --confidence 0,95", "'0,95'")]
    [InlineData(Endless + " --antennas 65", "64")]
    [InlineData(Endless + " --sweep antennas=1.5", "'1.5'")]
    [InlineData(Endless + " --sweep gain-db.3=1", "'gain-db.3'")]
    [InlineData(Endless + " --sweep power-ratio-db=1", "sets the powers")]
    [InlineData(Endless + " --fading nakagami:0.2", "0.2")]
    [InlineData(Endless + " --seed 1 --seed 2", "--seed")]
    [InlineData(Endless + " --plot @a.jpg", ".png")]
    [InlineData(Endless + " --output @missing/a.csv", "folder does not exist")]
    [InlineData(Endless + " --sweep gain-db.1=0:1:40 --ebn0 0:1:40 --plot @a.png", "82 curves")]
    [InlineData(Endless + " --shard 0/2", "--checkpoint")]
    [InlineData(Endless + " --shard 2/2 --checkpoint @c", "0 to 1")]
    [InlineData(Endless + " -- --time=1", "--slurm")]
    [InlineData(Endless + " --plto a.png", "did you mean --plot?")]
    [InlineData(Endless + " --users 3", "see nomaber ber --help")]
    [InlineData(Endless + " --sweep power=[0.8,0.2],[0.9,0.1]", "has a list as one value")]
    [InlineData(Endless + " --modulaton bpsk", "did you mean --modulation?")]
    [InlineData("ber @missing.toml", "no such file")]
    [InlineData("ber --modulation 4qam --gain-db 20, 8 --power 0.9,0.1", "commas and no spaces")]
    [InlineData(Endless + " --antennas 1,2,4", "--sweep antennas=")]
    [InlineData(Endless + " --snr 10", "--ebn0 or --esn0")]
    [InlineData(Endless + " --checkpoint --by-position", "--checkpoint needs a value")]
    [InlineData(Endless + " --title --Output @a.csv", "--title needs a value")]
    [InlineData(Endless + " --seed", "--seed needs a value")]
    [InlineData("ber --modulation 4qam --gain-db 20,8 --power 3dB,1", "'3dB' is in dB")]
    [InlineData("ber --modulation 4qam --gain-db 20%", "give this value in dB")]
    [InlineData(Endless + " --fading rician:3dB", "linear")]
    [InlineData("ber --modulation 4qam --gain-db [20,5 8,5] --power 1,1", "'5 8'")]
    [InlineData("bre", "'bre'")]
    [InlineData("design", "floor, power, ebn0")]
    [InlineData("design power --modulation 4qam --gain-db 1,2", "--ebn0")]
    [InlineData("design power " + Qam4Options + " --ebn0 1", "--power has no meaning")]
    [InlineData("design ebn0 " + Qam4Options + " --target-ber 0.7", "0.7")]
    [InlineData("design floor " + Qam4Options + " --method paper", "approximation")]
    [InlineData("channels --gain-db 1,2,3 --fit", "two Rayleigh users")]
    [InlineData("channels --gain-db 1,2 --at 1", "--density")]
    [InlineData("reproduce --out @r --only nothing", "'nothing'")]
    [InlineData("serve --port 70000", "65535")]
    public void OneLineNamesTheValueAndTheMend(string command, string words)
    {
        AssertRefused(command, words);
        Assert.Empty(Directory.GetFileSystemEntries(Folder));
    }

    [Theory]
    [InlineData("ber @file")]
    [InlineData("check @file " + Qam4Options)]
    [InlineData("plot @file --plot @a.png")]
    public void BinaryEmptyAndHugeFilesAreRefused(string command)
    {
        File.WriteAllBytes(At("file"), [0x89, 0x50, 0x4E, 0x47, 0x0D, 0x0A, 0x1A, 0x0A, 0, 0, 0, 13]);
        AssertRefused(command, "binary");
        Write("file", "");
        AssertRefused(command, "holds no");
        Write("file", new string('1', (16 << 20) + 1));
        AssertRefused(command, command.StartsWith("ber", StringComparison.Ordinal) ? "limit of 1 MB" : "limit of 16 MB");
    }
}
