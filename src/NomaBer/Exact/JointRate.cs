namespace NomaBer;

/// <summary>The probability of a user being in a position, and that of being there and wrong.</summary>
internal readonly record struct JointRate(int User, int Position, double Probability, Bounded Joint);
