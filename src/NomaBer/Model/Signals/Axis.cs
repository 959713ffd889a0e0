namespace NomaBer;

/// <summary>An axis of a constellation.</summary>
internal enum Axis
{
    InPhase,
    Quadrature,
}
