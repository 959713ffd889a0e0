using System.Runtime.CompilerServices;

namespace NomaBer;

/// <summary>
/// The symbols of one user or position, and the decisions on them; every receiver and method uses this one.
/// A symbol is its in-phase level in the lowest byte of a random word and its quadrature level in the next. One of a
/// <see cref="PointSet"/> is its number, in the lowest byte.
/// The constellation is held for each trial, since a sorted position is a different user from trial to trial.
/// The error table holds, in every 16 bytes, the bits that differ for each XOR of two levels below 16. Higher bits are looked
/// up by themselves, and where the lowest of them is set, XOR with the mirror corrects the label of the four below.
/// </summary>
internal readonly struct Slicer(Row words, Row masks, Row topsRe, Row topsIm, Bytes errorTable, int mirror, int mostErrors)
{
    /// <summary>Random words, whose upper bits are free for a phase.</summary>
    public Row Words => words;

    public Row Masks => masks;

    public Row TopsRe => topsRe;

    public Row TopsIm => topsIm;

    /// <summary>The constellations that are no grid, among those that its trials can have.</summary>
    public PointTable[] Tables { get; init; } = [];

    /// <summary>Whether every trial has the only one of those.</summary>
    public bool IsOneTable { get; init; }

    /// <summary>The levels sent in one trial.</summary>
    public (int InPhase, int Quadrature) Sent(int trial)
    {
        int symbol = words.Integers[trial] & masks.Integers[trial];
        return (symbol & 0xFF, symbol >> 8);
    }

    /// <summary>The number of bits that differ between the Gray labels of two symbols, or 1 for a wrong symbol.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Ints Errors<TAlphabet>(nint i, Ints decided)
        where TAlphabet : struct, IAlphabet
    {
        // Gray labels are linear over XOR, so the count depends on the XOR of the levels alone.
        var difference = (words.Bits(i) & masks.Bits(i)) ^ decided;
        if (!TAlphabet.HasQuadrature)
        {
            return difference;
        }

        var upper = (difference >>> 4) & Lanes.Create(0x0F0F);
        var perAxis = TAlphabet.IsLarge
            ? LookUp(upper) + LookUp((difference & Lanes.Create(0x0F0F)) ^ ((upper & Lanes.Create(0x0101)) * mirror))
            : LookUp(difference);
        var bits = (perAxis + (perAxis >>> 8)) & Lanes.Create(0xFF);
        return Lanes.Min(bits, Lanes.Create(mostErrors));
    }

    /// <summary>The levels sent, counted from 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Complexes Levels<TAlphabet>(nint i)
        where TAlphabet : struct, IAlphabet
    {
        var symbol = words.Bits(i) & masks.Bits(i);
        return TAlphabet.HasQuadrature
            ? new(Lanes.ConvertToSingle(symbol & Lanes.Create(0xFF)), Lanes.ConvertToSingle(symbol >>> 8))
            : new(Lanes.ConvertToSingle(symbol), Floats.Zero);
    }

    /// <summary>The mean |x|² of the points.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Floats Energy(nint i)
    {
        var two = Lanes.Create(2f);
        var energy = ((topsRe[i] * (topsRe[i] + two)) + (topsIm[i] * (topsIm[i] + two))) * (1f / 12);
        foreach (var table in Tables)
        {
            energy = Lanes.ConditionalSelect(table.Holds(topsRe[i]), Lanes.Create(table.Energy), energy);
        }

        return energy;
    }

    /// <summary>The points sent, with the nearest one unit apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Complexes Points<TAlphabet>(nint i)
        where TAlphabet : struct, IAlphabet =>
        TAlphabet.IsListed ? ListedPoints(i)
        : TAlphabet.HasQuadrature ? Levels<TAlphabet>(i).Plus(new(topsRe[i], topsIm[i]), Lanes.Create(-0.5f))
        : new(Levels<TAlphabet>(i).Re - Lanes.Create(0.5f), Floats.Zero);

    /// <summary>
    /// Decides from the perturbation alone, which is kept apart from the symbol so that rounding cannot lose it.
    /// The miss is sent minus decided, and exactly 0 for a right decision.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Ints Decide<TAlphabet>(nint i, Complexes perturbation, Floats amplitude, out Complexes miss)
        where TAlphabet : struct, IAlphabet
    {
        if (TAlphabet.IsListed)
        {
            return DecideListed(i, perturbation, amplitude, out miss);
        }

        var sent = Levels<TAlphabet>(i);
        if (!TAlphabet.HasQuadrature)
        {
            // The decision is the sign of the perturbation plus ± half the amplitude, which needs no division.
            var one = Lanes.GreaterThan(perturbation.Re + perturbation.Re, amplitude ^ (words.Bits(i) << 31).AsSingle());
            miss = new(sent.Re - (one & Floats.One), Floats.Zero);
            return one.AsInt32() >>> 31;
        }

        var input = sent.Plus(perturbation, Floats.One / amplitude);
        var decided = new Complexes(Nearest(input.Re, topsRe[i]), Nearest(input.Im, topsIm[i]));
        miss = sent - decided;
        return Lanes.ConvertToInt32Native((decided.Im * 256f) + decided.Re);
    }

    /// <summary>The same decision, for a loop that has too much else in it.</summary>
    [MethodImpl(Compile.Apart)]
    public Ints DecideApart<TAlphabet>(nint i, in Complexes perturbation, in Floats amplitude, out Complexes miss)
        where TAlphabet : struct, IAlphabet => Decide<TAlphabet>(i, perturbation, amplitude, out miss);

    [MethodImpl(Compile.Apart)]
    private Complexes ListedPoints(nint i) => IsOneTable ? Tables[0].At(words.Bits(i) & masks.Bits(i)) : MixedPoints(i);

    [MethodImpl(Compile.Apart)]
    private Complexes MixedPoints(nint i)
    {
        var points = Points<IAlphabet.Any>(i);
        foreach (var table in Tables)
        {
            points = Complexes.Select(table.Holds(topsRe[i]), table.At(words.Bits(i) & masks.Bits(i)), points);
        }

        return points;
    }

    /// <summary>The search is skipped where no perturbation reaches half-way to the nearest point.</summary>
    [MethodImpl(Compile.Apart)]
    private Ints DecideListed(nint i, in Complexes perturbation, in Floats amplitude, out Complexes miss)
    {
        var moved = perturbation * (Floats.One / amplitude);
        miss = default;
        if (Lanes.LessThanAll(moved.Power, Lanes.Create(0.249f)))
        {
            return words.Bits(i) & masks.Bits(i);
        }

        var decided = IsOneTable ? Ints.Zero : DecideApart<IAlphabet.Any>(i, perturbation, amplitude, out miss);
        var sent = ListedPoints(i);
        foreach (var table in Tables)
        {
            Search(table, i, sent, sent + moved, ref decided, ref miss);
        }

        return decided;
    }

    [MethodImpl(Compile.Apart)]
    private void Search(PointTable table, nint i, in Complexes sent, in Complexes input, ref Ints decided, ref Complexes miss)
    {
        var (nearest, here) = (table.Nearest(input), table.Holds(topsRe[i]));
        decided = Lanes.ConditionalSelect(here.AsInt32(), nearest, decided);
        miss = Complexes.Select(here, sent - table.At(nearest), miss);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Ints LookUp(Ints differences) => Shuffles.LookUp(errorTable, differences.AsByte()).AsInt32();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Floats Nearest(Floats level, Floats top) => Lanes.Round(Lanes.MinNative(Lanes.MaxNative(level, Floats.Zero), top));
}
