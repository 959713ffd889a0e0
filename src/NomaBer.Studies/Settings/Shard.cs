namespace NomaBer.Studies;

/// <summary>Part <paramref name="Index"/> of <paramref name="Count"/>: every Count-th job, and every Count-th block of a simulation.</summary>
internal readonly record struct Shard(int Index, int Count)
{
    public const int Most = 100_000;

    public static Shard Whole => new(0, 1);

    public static Shard Parse(string text)
    {
        if (text.Split('/') is not [var index, var count])
        {
            throw new InvalidInputException($"{Text.Quote(text)} is not I/N; write for example 0/4 for the first of four parts");
        }

        int parts = Numbers.ParseWhole(count, 1, Most, "a number of parts");
        return new(Numbers.ParseWhole(index, 0, parts - 1, "a part"), parts);
    }

    public bool Owns(long item) => item % Count == Index;
}
