namespace NomaBer;

/// <summary>The power is always 1.</summary>
internal sealed class NoFading : Fading
{
    internal override (double Least, double Most) Range => (1, 1);

    public override string ToString() => "awgn";

    internal override void Draw(ref RandomStream stream, Row power) => power.Fill(1);
}
