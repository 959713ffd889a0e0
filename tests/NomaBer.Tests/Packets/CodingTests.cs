using MathNet.Numerics.Distributions;

namespace NomaBer.Tests;

/// <summary>The encoder and the decoders, with no link.</summary>
public class CodingTests
{
    public static TheoryData<int> Vectors => [.. Enumerable.Range(0, ReferenceRows("encoder.csv").Count)];

    [Theory]
    [MemberData(nameof(Vectors))]
    public void TheEncoderGivesTheReferenceBits(int row)
    {
        string[] cells = File.ReadLines(TestFile("Reference/encoder.csv")).ElementAt(row + 1).Split(',');
        var code = new LdpcCode((int)Number(cells[0]), (int)Number(cells[1]), Names.ParseModulation(cells[2]).BitsPerSymbol, cells[3] == "standard");
        byte[] sent = new byte[code.SentBits];
        code.Encode([.. cells[4].Select(bit => (byte)(bit - '0'))], sent);
        Assert.Equal(cells[5], string.Concat(sent));
    }

    [Fact]
    public void EveryLiftingSizeOfBothGraphsMeetsAllItsChecks()
    {
        var random = new Random(1);
        Assert.Equal(51, BaseGraph.LiftingSizes.Distinct().Count());
        foreach (var (graph, lifting) in ((int[])[1, 2]).SelectMany(_ => BaseGraph.LiftingSizes, (graph, lifting) => (graph, lifting)))
        {
            var (rows, columns) = graph == 1 ? (46, 22) : (42, 10);
            byte[] word = [.. random.GetItems<byte>([0, 1], columns * lifting), .. new byte[rows * lifting]];
            LdpcCode.AddParity(word, graph, lifting);
            var checks = BaseGraph.Rows(graph, lifting).SelectMany(_ => Enumerable.Range(0, lifting), (row, check) =>
                row.Sum(edge => word[(edge.Column * lifting) + ((check + edge.Shift) % lifting)]) % 2);
            Assert.Equal(new int[rows * lifting], checks);
        }
    }

    /// <summary>The LLRs lie on the grid of min-sum's integers, and are too small to saturate them early.</summary>
    [Theory]
    [Trait("Kind", "Vector")]
    [InlineData(LdpcAlgorithm.SumProduct, 40, 150, 1.05)]
    [InlineData(LdpcAlgorithm.SumProduct, 300, 400, 0.55)]
    [InlineData(LdpcAlgorithm.MinSum, 24, 900, 3.2)]
    [InlineData(LdpcAlgorithm.MinSum, 300, 400, 0.55)]
    public void EachLaneDecidesAsThePlainDecoderDoes(LdpcAlgorithm algorithm, int payload, int length, double deviation)
    {
        var code = new LdpcCode(payload, length, 1);
        var random = new Random(2);
        double Llr() => Math.Round(32 * 2 * Normal.Sample(random, 1, deviation) / deviation / deviation) / 32;
        double[][] packets = [.. Enumerable.Range(0, 100).Select(_ => Array.ConvertAll(new int[length], _ => Llr()))];
        var plain = new PlainDecoder(code, algorithm);
        bool[] expected = Array.ConvertAll(packets, llrs => plain.Run(llrs).Take(8).Any(totals => totals.Take(code.Graph.Information).All(llr => llr > 0)));
        Assert.InRange(expected.Count(true), 10, 90);
        Assert.Equal(expected, new LdpcDecoder(code, algorithm, 8).Decode([.. packets.SelectMany(llrs => llrs).Select(llr => (float)llr)], new byte[100 * payload]));
    }

    [Theory]
    [InlineData(LdpcAlgorithm.SumProduct, true, 160, 216, 2)]
    [InlineData(LdpcAlgorithm.MinSum, false, 600, 300, 4)]
    [InlineData(LdpcAlgorithm.MinSum, true, 4400, 1500, 6)]
    public void ANoisyPacketComesBackAndAnErasedOneDoesNot(LdpcAlgorithm algorithm, bool hasCrc, int size, int symbols, int bits)
    {
        var (code, random) = (new LdpcCode(size, symbols, bits, hasCrc), new Random(3));
        byte[] payload = random.GetItems<byte>([0, 1], size);
        var (sent, found) = (new byte[code.SentBits], new byte[2 * size]);
        code.Encode(payload, sent);
        float[] llrs = [.. sent.Select(bit => (float)(5 * Normal.Sample(random, 1 - (2 * bit), 0.6))), .. new float[sent.Length]];
        Assert.Equal([true, false], new LdpcDecoder(code, algorithm).Decode(llrs, found));
        Assert.Equal(payload, found[..size]);
    }

    [Fact]
    public void WhatDoesNotFitACodeIsRefused()
    {
        var code = new LdpcCode(24, 60, 1);
        Assert.All(
            (Action[])[
                () => _ = new LdpcCode(23, 100, 2),
                () => _ = new LdpcCode(100, 0, 2),
                () => code.Encode(new byte[25], new byte[60]),
                () => code.Encode([2, .. new byte[23]], new byte[60]),
                () => new LdpcDecoder(code).Decode(new float[61], new byte[24]),
                () => new LdpcDecoder(code).Decode([float.NaN, .. new float[59]], new byte[24]),
            ],
            call => Assert.Throws<InvalidInputException>(call));
    }
}
