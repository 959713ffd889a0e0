namespace NomaBer.Studies;

/// <summary>Passes progress on at once, on the reporting thread, where <see cref="Progress{T}"/> would queue it.</summary>
internal sealed class InlineProgress(Action<double> report) : IProgress<double>
{
    public void Report(double value) => report(value);
}
