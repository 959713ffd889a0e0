namespace NomaBer;

/// <summary>Where to invert the transform of one user's errors in one position, as found from Chernoff's bound on them.</summary>
/// <param name="Lambda">The real part of the line, near the saddle point, where little cancels.</param>
/// <param name="Width">How far up the line the transform keeps its size.</param>
/// <param name="LogBound">ln of the bound there, for all users of the kind together.</param>
/// <param name="From">The erring user's norms below this do not matter; 0 if all may.</param>
/// <param name="To">Nor do those above this.</param>
/// <param name="Reach">No user's norm above this matters.</param>
internal sealed record Saddle(double Lambda, double Width, double LogBound, double From, double To, double Reach);
