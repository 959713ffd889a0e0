namespace NomaBer.Studies;

/// <summary>The shift in dB and the factor that can lie between two curves, with the usual causes of their values.</summary>
internal static class Scalings
{
    private static readonly double[] Reaches = [1.5, 3, 6, 10, 15, 22, 30, 42, 60, 90, 120, 160];

    public static FreeValue Shift(Mistake none) =>
        new(
            [.. Reaches.Reverse().Select(db => -db), 0, .. Reaches],
            none.Named("shift", "a constant factor on the signal or the noise explains it; check the symbols' energy, the channel's mean power and the noise variance").Shifted)
        {
            Usual = [.. NamedShifts(none), .. UsualShifts(none)],
            Print = db => Invariant($"{db:0.00} dB"),
        };

    public static FreeValue Factor(Mistake none) =>
        new([-24, -20, -14, -9, -6, -3, 0, 3, 6, 9, 14, 20, 24], db =>
            none.Named("factor", "a constant factor explains it; check what the count is divided by").Times(_ => Decibel.ToLinear(db), 1) with { Factor = Decibel.ToLinear(db) })
        {
            Usual = [.. UsualFactors(none).Select(known => new UsualValue(Decibel.FromLinear(known.Value), known.Cause))],
            Print = db => Verdict.Short(Decibel.ToLinear(db)),
        };

    private static int BitsOf(Mistake none) => (none.Link.Users[0].Input as Modulation)?.BitsPerSymbol ?? 1;

    private static IEnumerable<UsualValue> NamedShifts(Mistake none)
    {
        yield return new(Slips.FactorTwoDb, "the noise variance is twice too large, as with N0 on each axis where N0/2 belongs", "noise-doubled");
        yield return new(-Slips.FactorTwoDb, "the noise variance is half of N0, or the channel or the symbols have twice their power from leaving out 1/√2", "noise-halved");
        if (none.Link.Packets is { IsCoded: true } packets && none.Noise(0).Unit == SnrUnit.EbN0 && none.Link.Users.Select(packets.BlockOf).Distinct().ToList() is [var block])
        {
            double Over(double bits) => Decibel.FromLinear(block.Payload / bits);
            yield return new(Over(block.Symbols * block.BitsPerSymbol), "Eb/N0 leaves out the code rate: it is the energy of a sent bit, not of a bit of the payload", "ebn0-without-code-rate");
            if (block.HasCrc)
            {
                yield return new(Over(block.Information), "Eb/N0 does not pay for the CRC: its bits are counted as payload", "ebn0-without-crc");
            }
        }
    }

    /// <summary>Shifts to the right, in dB.</summary>
    private static IEnumerable<UsualValue> UsualShifts(Mistake none)
    {
        var (link, bits) = (none.Link, BitsOf(none));
        double energy = none.Noise(0).Unit == SnrUnit.EbN0 ? bits : 1;
        double gridEnergy = link.Users[0].Input is Modulation { Listed: null } grid ? 4 * grid.Energy : 1;
        (double Ratio, string Cause)[] louder =
        [
            .. ((int[])[2, 4, 8, 10, 16, 32, 64]).Select(samples =>
                (1.0 / samples, Invariant($"{samples} samples or chips a symbol, with the noise set against one of them and not the symbol"))),
            (4, "two factors of 2, such as N0 on each axis of the noise together with Es/N0 for Eb/N0"),
            (0.25, "two factors of 2, such as a channel that leaves out 1/√2 together with half the noise"),
            (1000, "a signal in dBW against a noise in dBm"),
            (0.001, "a signal in dBm against a noise in dBW"),
            (Math.PI / 4, "a Rayleigh channel scaled to a mean amplitude of 1, not a mean power of 1"),
            (energy / gridEnergy, "a constellation left on the grid ±1, ±3, …, as qammod gives it without 'UnitAveragePower'"),
            (1 / gridEnergy, "a constellation left on the grid ±1, ±3, …, with the noise set for an energy of 1"),
            (1.0 / bits, "the bits of a symbol counted twice in going from Eb/N0 to the noise"),
            (link.Users.Count, "a power that is shared among the users once more"),
            (link.Antennas, "an SNR that is summed over the antennas"),
        ];
        return louder.Select(known => new UsualValue(Decibel.FromLinear(known.Ratio), known.Cause));
    }

    private static IEnumerable<(double Value, string Cause)> UsualFactors(Mistake none)
    {
        int users = none.Link.Users.Count;
        return !none.Quantity.IsProbability
            ?
            [
                (Math.Log(2), "a natural logarithm where log2 belongs"),
                (Math.Log10(2), "log10 where log2 belongs"),
                (0.5, "a factor ½ before the logarithm, as for real signals or two time slots"),
                (users, "a sum over the users, where the mean is named"),
                (1.0 / users, "a mean over the users, or a share of the time for each"),
            ]
            :
            [
                (2, "erfc where ½·erfc belongs"),
                (0.5, "errors counted on one axis, or in half of the trials"),
                (users, "the errors of all users over the count of one"),
                (1.0 / users, "one user's errors over the count of all"),
                (1.0 / BitsOf(none), "a rate that is divided by the bits of a symbol once too often"),
                (100, "a rate in percent"),
                (0.01, "a rate that is divided by 100"),
            ];
    }
}
