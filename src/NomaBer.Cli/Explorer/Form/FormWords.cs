using System.Text.RegularExpressions;

namespace NomaBer.Cli;

/// <summary>Puts the tool's messages into the words of the form. What a user typed, which is in quotes, stays as it is.</summary>
internal static partial class FormWords
{
    public static string Of(string message) =>
        Words().Replace(message.Replace("use ber with --", "use --"), match =>
            match.Groups["option"].Success ? Named(match.Groups["option"].Value)
            : match.Groups["short"].Success ? ReceiverSettings.InPrint(match.Value)
            : match.Value);

    /// <summary>A setting with no field can still be named in a sweep.</summary>
    private static string Named(string option) =>
        StudySettings.WithDesign.FirstOrDefault(setting => setting.Name == option) switch
        {
            { FormLabel: { } label } => $"“{label.Split(" (")[0]}”",
            { AxisLabel: not null } => option,
            _ => $"the command line's --{option}",
        };

    [GeneratedRegex(@"(?<!\w)'.*?'(?!\w)|--(?<option>[a-z][a-z0-9-]*)|(?<![\w=,-])(?<short>zf|mrc|mmse|sinr|sic|joint-ml|perfect-sic|iterative-sic)(?![\w=-])")]
    private static partial Regex Words();
}
