namespace NomaBer.Studies;

/// <summary>One method's rates for one case.</summary>
/// <param name="Case">The words that could tell it from others: its file, user, position, order and place on the other axes.</param>
/// <param name="Method">The method.</param>
/// <param name="IsSimulated">Whether it is drawn as markers, not as a line.</param>
/// <param name="Marks">The rates, from left to right.</param>
internal sealed record Curve(string[] Case, string Method, bool IsSimulated, List<Mark> Marks);
