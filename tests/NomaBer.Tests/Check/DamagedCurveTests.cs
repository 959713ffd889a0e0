using System.IO.Compression;
using System.Text;

namespace NomaBer.Tests;

/// <summary>Every reader, on files that are cut, corrupted or far too large. It gives one plain line or a reading, in bounded memory.</summary>
public class DamagedCurveTests : Workspace
{
    private static readonly int Mutations = IsLongRun ? 20_000 : 200;

    private static readonly CheckedStudy Study = new(SettingSet.FromOptions("--modulation 4qam --gain-db 20,8 --power 0.9,0.1"));

    public static TheoryData<string> Binary => ["curve.mat", "scipy-packed.mat", "scipy-cell.mat", "octave-v6.mat", "numpy-rows.npy", "numpy-packed.npz", "curve.xlsx", "with-string.mat", "two-arrays.npy"];

    public static TheoryData<string> Texts =>
        ["octave-save-range.txt", "octave-struct.txt", "console-print.txt", "latex.txt", "matlab2tikz.tex", "digitizer-xyxy.csv", "scheme-column.csv", "hdr-two-lines.csv", "flat.json", "nested.json"];

    [Theory]
    [MemberData(nameof(Binary))]
    [MemberData(nameof(Texts))]
    [InlineData("scipy-pages.mat")]
    public void ACorruptedFileNeverCrashes(string file)
    {
        byte[] whole = Sample(file);
        var random = new Random(whole.Length);
        int refused = 0;
        for (int round = 0; round < Mutations; round++)
        {
            byte[] damaged = Mutated(whole, random);
            refused += Bounded(() => SamplingNoise.Complete(CurveFile.Of("damaged", new(Study, Parse(damaged))), Study), megabytes: 40) is null ? 0 : 1;
        }

        Assert.InRange(refused, Mutations / 20, Mutations);
    }

    [Theory]
    [MemberData(nameof(Binary))]
    [InlineData("octave-save-range.txt")]
    public void ACutFileGivesOnlyWholeSeries(string file)
    {
        byte[] whole = Sample(file);
        var series = Parse(whole).Series;
        for (int length = 0; length < whole.Length; length += 1 + (whole.Length / 500))
        {
            Bounded(() => Assert.All(Parse(whole[..length]).Series, kept => Assert.Contains(series, full => full.Cells.SequenceEqual(kept.Cells))), megabytes: 40);
        }
    }

    [Theory]
    [InlineData("scipy-packed.mat", 140)]
    [InlineData("numpy-packed.npz", 0)]
    [InlineData("curve.xlsx", 0)]
    public void AChangedByteOfPackedDataNeverChangesAValue(string file, int start)
    {
        byte[] whole = Sample(file);
        var series = Parse(whole).Series;
        var random = new Random(1);
        for (int round = 0; round < Mutations; round++)
        {
            byte[] changed = [.. whole];
            changed[random.Next(start, whole.Length)] ^= (byte)(1 << random.Next(8));
            Bounded(() => Assert.All(Parse(changed).Series.Where(kept => !kept.IsBlank), kept =>
                Assert.Contains(series, full => full.Cells.SequenceEqual(kept.Cells))), megabytes: 40);
        }
    }

    /// <summary>A workbook's sum is right after such a change, so the damage reaches the library that reads it.</summary>
    [Fact]
    public void AWorkbookWithDamagedPartsNeverCrashes()
    {
        var parts = Archive.Unpack("", new MemoryStream(Sample("curve.xlsx")));
        var random = new Random(2);
        int refused = 0;
        for (int round = 0; round < Mutations; round++)
        {
            int damaged = random.Next(parts.Count);
            byte[] bytes = Zip([.. parts.Select((part, index) => (part.Name, index == damaged ? Mutated(part.Bytes, random) : part.Bytes))]);
            refused += Bounded(() => Parse(bytes), megabytes: 100) is null ? 0 : 1;
        }

        Assert.InRange(refused, Mutations / 20, Mutations);
    }

    /// <summary>The same for packed variables, which are unpacked first.</summary>
    [Theory]
    [InlineData("scipy-figure.fig")]
    [InlineData("octave-v7-struct.mat")]
    public void DamageWithinAVariableNeverCrashes(string file)
    {
        byte[] packed = Sample(file);
        using var whole = new MemoryStream();
        whole.Write(packed, 0, 128);
        new ZLibStream(new MemoryStream(packed[136..]), CompressionMode.Decompress).CopyTo(whole);
        Assert.Equal(Parse(packed).Series.Count, Parse(whole.ToArray()).Series.Count);
        var random = new Random(3);
        int refused = Enumerable.Range(0, Mutations).Count(_ => Bounded(() => CurveFile.Of("file", new(Study, Parse(Mutated(whole.ToArray(), random)))), megabytes: 40) is not null);
        Assert.InRange(refused, Mutations / 20, Mutations);
    }

    [Fact]
    public void TheLargeArraysOfAWorkspaceAreNotUnpacked()
    {
        Assert.Null(Bounded(() => Assert.Contains(Parse(Sample("whole-workspace.mat")).Series, series => series.Name == "ber2"), megabytes: 5));
        byte[] arrays = Zip([("draws.npy", new byte[65 << 20]), .. Archive.Unpack("", new MemoryStream(Sample("numpy-packed.npz")))]);
        Assert.Null(Bounded(() => Assert.Contains("'draws', which is too large", Parse(arrays).LeftOut), megabytes: 5));
    }

    [Fact]
    public void WhatUnpacksPastTheLimitIsRefusedUnread()
    {
        byte[] bomb = Zip(("xl/workbook.xml", new byte[65 << 20]));
        Assert.Contains("unpacks to over 64 MB", Bounded(() => Parse(bomb), megabytes: 5));

        var parts = Archive.Unpack("", new MemoryStream(Sample("curve.xlsx")));
        byte[] Far(byte[] xml) => Encoding.UTF8.GetBytes(Encoding.UTF8.GetString(xml).Replace("r=\"C6\"", "r=\"XFD6\"").Replace("<row r=\"6\"", "<row r=\"1048576\""));
        Assert.Contains("cells, which is the limit", Bounded(() => Parse(Zip([.. parts.Select(part => (part.Name, Far(part.Bytes)))])), megabytes: 40));
    }

    [Theory]
    [InlineData("x = [", "1 ")]
    [InlineData("", "a = ")]
    [InlineData("", "a 1 ")]
    [InlineData("", "\\addplot table {")]
    [InlineData("", "& \\\\\n")]
    [InlineData("", "# name: a\n# type: matrix\n")]
    [InlineData("", "\"")]
    [InlineData("", "1,")]
    [InlineData("", "[")]
    [InlineData("[", "{\"a\": [1, 2], \"b\": {}},")]
    [InlineData("", "title\n1,2\n3,4\n")]
    [InlineData("", "1")]
    public void EndlessTextIsRefused(string start, string repeated)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(start + string.Concat(Enumerable.Repeat(repeated, 400_000 / repeated.Length)));
        Assert.NotNull(Bounded(() => CurveFile.Of("endless", new(Study, Parse(bytes))), megabytes: 600));
    }

    [Fact]
    public void VersionSevenThreeIsRefusedWithTheLineThatSavesItOtherwise()
    {
        Write("new.mat", "MATLAB 7.3 MAT-file, Platform: GLNXA64, HDF5 schema 1.00 .\0\0");
        AssertRefused("check @new.mat " + Qam4Options, "version 7.3", "save('name.mat', '-v7')");
    }

    private static byte[] Sample(string file) => File.ReadAllBytes(TestFile("Samples/Curves/" + file));

    private static DataFile Parse(byte[] bytes) => DataFile.Parse("file", new MemoryStream(bytes), 2, names => [names[0]]);

    private static byte[] Mutated(byte[] whole, Random random)
    {
        int at = random.Next(whole.Length);
        int end = Math.Min(whole.Length, at + random.Next(1, 9));
        byte[] Some(ReadOnlySpan<byte> choices) => random.GetItems(choices, end - at);
        return random.Next(6) switch
        {
            0 => whole[..at],
            1 => [.. whole[..at], .. whole[end..]],
            2 => [.. whole[..end], .. whole[at..]],
            3 => [.. whole[..at], .. Some([0, 1, 0x7F, 0x80, 0xFF]), .. whole[end..]],
            4 => [.. whole[..at], .. Some("0199-e.,;=\"\\{}[]&#% \n"u8), .. whole[end..]],
            _ => [.. whole[..at], (byte)random.Next(256), .. whole[(at + 1)..]],
        };
    }

    private static byte[] Zip(params (string Name, byte[] Bytes)[] parts)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, content) in parts)
            {
                using var entry = zip.CreateEntry(name, CompressionLevel.Fastest).Open();
                entry.Write(content);
            }
        }

        return bytes.ToArray();
    }

    /// <summary>The refusal, or null for none. What it allocates in all also bounds its work.</summary>
    private static string Bounded(Action read, int megabytes)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        string refusal = null;
        try
        {
            read();
        }
        catch (InvalidInputException error)
        {
            Assert.Matches(@"^[^\r\n]{1,600};[^\r\n]{1,400}$", refusal = error.Message);
        }

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, (long)megabytes << 20);
        return refusal;
    }
}
