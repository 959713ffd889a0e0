namespace NomaBer;

/// <summary>Input that cannot be used. The message is one line that names the value, the cause and the mend.</summary>
public sealed class InvalidInputException : ArgumentException
{
    internal InvalidInputException(string message, string? setting = null)
        : base(message) => Setting = setting;

    /// <summary>The study setting at fault, such as <c>gain-db</c>, where there is one.</summary>
    public string? Setting { get; }
}
