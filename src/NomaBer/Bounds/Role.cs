namespace NomaBer;

/// <summary>Where a user stands, seen from the position of the first error.</summary>
internal enum Role
{
    /// <summary>Decoded before it. Only its channel error remains, unless the receiver is linear.</summary>
    Earlier,

    /// <summary>The user that errs.</summary>
    Erring,

    /// <summary>Decoded after it, and so an interferer.</summary>
    Later,
}
