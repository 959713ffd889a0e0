namespace NomaBer;

/// <summary>The checks CRC16 and CRC24A of TS 38.212, clause 5.1.</summary>
internal static class Crc
{
    // The generators without their leading terms.
    private const uint Crc16 = 0x1021;
    private const uint Crc24A = 0x864CFB;

    /// <summary>The remainder of the bits times D^length. It is 0 for bits that end in their own check.</summary>
    public static uint Remainder(ReadOnlySpan<byte> bits, int length)
    {
        uint generator = length == 24 ? Crc24A : Crc16;
        uint remainder = 0;
        foreach (byte bit in bits)
        {
            uint carry = ((remainder >> (length - 1)) ^ bit) & 1;
            remainder = (remainder << 1) ^ (carry * generator);
        }

        return remainder & ((1u << length) - 1);
    }
}
