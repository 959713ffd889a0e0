namespace NomaBer;

/// <summary>A value too large to compare part by part. Its name, which holds a hash of it, stands for it.</summary>
internal abstract class NamedValue
{
    public abstract override string ToString();

    public sealed override bool Equals(object? obj) => obj is NamedValue other && ToString() == other.ToString();

    public sealed override int GetHashCode() => ToString().GetHashCode(StringComparison.Ordinal);
}
