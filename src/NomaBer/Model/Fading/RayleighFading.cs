namespace NomaBer;

/// <summary>The power is exponential.</summary>
internal sealed class RayleighFading : Fading
{
    internal override double? GammaShape => 1;

    public override string ToString() => "rayleigh";

    internal override GammaMixture TotalPower(int antennas) => new(antennas, 1, 0);

    internal override void Draw(ref RandomStream stream, Row power) => Exponential.FillFineNearZero(ref stream, power);
}
