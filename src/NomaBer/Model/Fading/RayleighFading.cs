namespace NomaBer;

/// <summary>The power is exponential.</summary>
internal sealed class RayleighFading : Fading
{
    internal override double? GammaShape => 1;

    public override string ToString() => "rayleigh";

    internal override GammaMixture TotalPower(int antennas) => new(antennas, 1, 0);

    internal override void Draw(ref RandomStream stream, Row shrink, Row power) => Exponential.FillFineNearZero(ref stream, shrink, power);

    internal override (double Rate, double LogScale) Tilt(double shrink) => ((1 / shrink) - 1, -Math.Log(shrink));

    internal override double Concentration(double shrink) => 1;

    internal override double LogDensity(double power) => -power;
}
