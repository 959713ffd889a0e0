using System.Text.Json.Nodes;

namespace NomaBer.Studies;

/// <summary>Where a user is: at one distance in metres, or anywhere in a ring.</summary>
internal sealed record Place(double Inner, double Outer)
{
    private const string Word = "ring";

    public static ValueShape<Place> Shape { get; } =
        new("M", Parse, place => place.IsRing ? place.ToString() : JsonValue.Create(place.Outer))
        {
            IsNumeric = true,
            Measure = Measure.Metres,
            InPrint = text => Parse(text).InPrint,
        };

    public bool IsRing => Inner != Outer;

    public string InPrint =>
        IsRing ? $"{Numbers.Format(Inner)} to {Numbers.Format(Outer)} m" : $"{Numbers.Format(Outer)} m";

    /// <summary>Whether a value or a list names a ring, and so is no number.</summary>
    public static bool NamesRing(string text) => text.Contains(Word, StringComparison.OrdinalIgnoreCase);

    public static Place Parse(string text)
    {
        if (!NamesRing(text))
        {
            double metres = Numbers.Parse(text, Measure.Metres);
            return new(metres + 0, metres + 0);
        }

        if (text.Split(':', StringSplitOptions.TrimEntries) is not [var word, var from, var to] || !Names.Match(Word, word))
        {
            throw new InvalidInputException(
                $"{Text.Quote(text)} is not a ring; write ring:R1:R2 in metres, such as ring:10:100, or ring:0:100 for a disc"
            );
        }

        var (inner, outer) = (Numbers.Parse(from, Measure.Metres), Numbers.Parse(to, Measure.Metres));
        PathLoss.CheckRing(inner, outer);
        return new(inner + 0, outer);
    }

    public Gain GainUnder(PathLoss loss) => IsRing ? loss.InRing(Inner, Outer) : loss.At(Outer);

    /// <summary>As a ring, even where it is one distance.</summary>
    public override string ToString() => $"{Word}:{Numbers.Format(Inner)}:{Numbers.Format(Outer)}";
}
