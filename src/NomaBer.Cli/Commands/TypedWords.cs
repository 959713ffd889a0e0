using System.CommandLine;

namespace NomaBer.Cli;

/// <summary>Brings a command line, as people type and paste it, into the form that the parser takes.</summary>
internal static class TypedWords
{
    public static string[] Tidy(Command root, string[] words)
    {
        List<string> tidy = [];
        var command = root;
        int next = 0;
        while (next < words.Length && command.Subcommands.FirstOrDefault(part => Same(part.Name, words[next])) is { } named)
        {
            tidy.Add((command = named).Name);
            next++;
        }

        while (next < words.Length)
        {
            string word = words[next++];
            var option = OptionIn(command, word);
            string[] parts = word.Split('=', 2);
            if (option is null || option.Arity.MaximumNumberOfValues == 0)
            {
                tidy.Add(option is null ? word : string.Join('=', [option.Name, .. parts[1..]]));
                continue;
            }

            // The parser would take a following option for this one's value.
            if (parts.Length == 1 && (next == words.Length || OptionIn(command, words[next]) is not null))
            {
                string found = next == words.Length ? "nothing" : $"the option {words[next]}";
                throw new InvalidInputException($"{option.Name} needs a value, but {found} follows it; write {option.Name} {option.HelpName}");
            }

            string value = WholeList(parts.Length > 1 ? parts[1] : words[next++], words, ref next);
            value += next < words.Length && Numbers.IsSign(words[next]) ? " " + words[next++] : "";
            tidy.AddRange(parts.Length > 1 ? [$"{option.Name}={value}"] : [option.Name, value]);
        }

        return [.. tidy];
    }

    private static bool Same(string name, string typed) => string.Equals(name, typed.Replace('_', '-'), StringComparison.OrdinalIgnoreCase);

    /// <summary>The option that a word names, in any case, and with the one long dash that a word processor makes of two.</summary>
    private static Option? OptionIn(Command command, string word)
    {
        string plain = Text.PlainDashes(word.Split('=')[0]);
        bool hasPrefix = plain.StartsWith("--", StringComparison.Ordinal) || (plain.StartsWith('-') && word[0] != '-');
        return hasPrefix ? command.Options.FirstOrDefault(option => Same(option.Name[2..], plain.TrimStart('-'))) : null;
    }

    /// <summary>A shell splits an unquoted [20 8] at its space. This takes the words up to the closing bracket back.</summary>
    private static string WholeList(string value, string[] words, ref int next)
    {
        if (value.LastIndexOf('[') <= value.LastIndexOf(']'))
        {
            return value;
        }

        int end = Array.FindIndex(words, next, word => word.EndsWith(']') || word.StartsWith("--", StringComparison.Ordinal));
        if (end < 0 || words[end].StartsWith("--", StringComparison.Ordinal))
        {
            return value;
        }

        string whole = string.Join(' ', [value, .. words[next..(end + 1)]]);
        next = end + 1;
        return whole;
    }
}
