namespace NomaBer.Tests;

/// <summary>Seeded two-user uplinks over everything that exact covers.</summary>
internal static class RandomPairs
{
    public static Uplink Next(Random random, string[] modulations) =>
        new(
            Enumerable
                .Range(0, 2)
                .Select(_ => new User(Names.ParseModulation(modulations[random.Next(modulations.Length)]), Gain.FromDb(25 * random.NextDouble()))
                {
                    Fading = Fading.Nakagami(Math.Max(1, random.Next(-2, 4))),
                }),
            Powers.FromRatioDb((22 * random.NextDouble()) - 4, 2),
            (DecodingOrder)Math.Max(0, random.Next(-1, 3))
        );
}
