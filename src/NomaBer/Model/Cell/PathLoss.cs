namespace NomaBer;

/// <summary>How the gain falls with the distance d.</summary>
public enum PathLossLaw
{
    /// <summary>As d^−η.</summary>
    Power,

    /// <summary>As 1/(1 + d^η), which stays finite beside the base station.</summary>
    Bounded,
}

/// <summary>The mean gain of a user at a place in a cell.</summary>
/// <param name="Exponent">η, from 0 to 10.</param>
public sealed record PathLoss(double Exponent)
{
    private const double Farthest = 1e12;

    /// <summary>η, from 0 to 10.</summary>
    public double Exponent
    {
        get;
        init => field = Gain.CheckExponent(value);
    } = Gain.CheckExponent(Exponent);

    /// <summary>A loss in dB at every distance, which under the power law is that at 1 m.</summary>
    public double LossDb
    {
        get;
        init => field = Limits.CheckDecibels(value, "a loss");
    }

    /// <summary>How far the base station stands above the users, in metres.</summary>
    public double Height
    {
        get;
        init => field = Limits.CheckRange(value, 0, Farthest, "a height in metres");
    }

    /// <summary>The law; the power law unless set.</summary>
    public PathLossLaw Law
    {
        get;
        init => field = Limits.CheckDefined(value);
    }

    /// <summary>The gain of a user who stands so many metres from the base station's foot.</summary>
    public Gain At(double metres)
    {
        double distance = double.Hypot(
            metres == 0 && (Height > 0 || Law == PathLossLaw.Bounded) ? 0 : Gain.CheckDistance(metres),
            Height
        );
        return Law == PathLossLaw.Power
            ? Gain.FromDistance(distance, Exponent, LossDb)
            : Gain.FromDb(
                Limits.CheckDecibels(
                    0 - LossDb - Decibel.FromLinear(1 + Math.Pow(distance, Exponent)),
                    Invariant($"at {metres} m, the gain")
                )
            );
    }

    /// <summary>The gain of a user who is anywhere between two radii, uniformly over the area. An inner radius of 0 makes a disc.</summary>
    public Gain InRing(double innerMetres, double outerMetres)
    {
        CheckRing(innerMetres, outerMetres);
        double middle = innerMetres == outerMetres ? outerMetres : double.Hypot(innerMetres, outerMetres) / Math.Sqrt(2);
        var ring = new Ring(innerMetres, outerMetres, this with { LossDb = 0 });
        return ring.IsThin ? At(middle) : At(middle) with { Ring = ring };
    }

    internal static void CheckRing(double inner, double outer)
    {
        string ring = Invariant($"a ring from {inner} to {outer} m");
        string? fault =
            !(inner >= 0 && outer is > 0 and <= Farthest)
                ? "is not possible; give radii from 0 to 1e12 m, with the outer one above 0"
            : inner > outer ? "has its inner radius above its outer one; give the smaller first"
            : null;
        if (fault is not null)
        {
            throw new InvalidInputException($"{ring} {fault}");
        }
    }
}
