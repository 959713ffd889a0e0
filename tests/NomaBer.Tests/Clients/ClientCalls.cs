using System.Text.RegularExpressions;

namespace NomaBer.Tests;

/// <summary>Writes the calls of the Python and MATLAB packages, with their help, from the declared settings.</summary>
internal static class ClientCalls
{
    private const string Notice = "Made from the tool's declared settings by ClientCalls.cs; change those, not this file.";

    private static readonly Question[] Calls = [.. Question.All.Where(question => question.Name is not ("plot" or "reproduce"))];

    /// <summary>Each file's path in the repository, and its text.</summary>
    public static IEnumerable<(string Path, string Text)> Files() =>
        Calls.Select(call => ($"matlab/+nomaber/{NameOf(call)}.m", Matlab(call))).Append(("python/nomaber/_calls.py", Python()));

    private static string NameOf(Question call) => call.Name.Replace(' ', '_');

    private static string NameOf(Setting setting) => setting == StudySettings.Cases ? "cases" : setting.Name.Replace('-', '_');

    private static bool IsStudy(Question call) => call.Name is "ber" or "outage" or "rate" or "bler" or "throughput";

    private static IEnumerable<Setting> OptionsOf(Question call) => call.Options.Except([RunSettings.Format, RunSettings.Part, RunSettings.Slurm]);

    private static string WithoutDashes(string text) => Regex.Replace(text, "--([a-z0-9-]+)", option => option.Groups[1].Value.Replace('-', '_'));

    private static string Summary(Question call) => WithoutDashes(call.Description.Replace(" Exits with 1 if they do.", ""));

    private static string Help(Setting setting, string sweep)
    {
        string help = setting == AxisSettings.Sweeps ? $"Settings of the link to vary, each with its values, such as {sweep}."
            : setting == StudySettings.Cases ? "Named variants of the study. Each has a name, and the settings that differ."
            : setting == UserSettings.Fadings ? setting.Help + " For samples in an array, give nomaber.amplitudes(h) or nomaber.powers(p)."
            : setting == UserSettings.Modulations ? setting.Help + " For points in an array, give nomaber.points(x)."
            : setting.NamesFiles ? setting.Help + " It may be the array itself."
            : setting.Help.Replace(" Repeatable.", " Several may be given.");
        string choices = setting.Shape.Choices.Any(choice => !help.Contains(choice.Name)) && setting != UserSettings.Modulations
            ? $" One of {string.Join(", ", setting.Shape.Choices.Select(choice => choice.Name))}."
            : "";
        return WithoutDashes(help + choices + (setting.Fallback is { } fallback && setting.Shape.Placeholder is not null ? $" Default: {fallback}." : ""));
    }

    private static string Wrap(string text, string first, string later, int width)
    {
        List<string> lines = [first];
        foreach (string word in text.Split(' '))
        {
            bool isFresh = lines[^1] == first || lines[^1] == later;
            lines.AddRange(isFresh || lines[^1].Length + word.Length < width ? [] : [later]);
            lines[^1] += lines[^1] == first || lines[^1] == later ? word : " " + word;
        }

        return string.Concat(lines.Select(line => line + "\n"));
    }

    private static string TypeOf(Setting setting) =>
        setting switch
        {
            { Shape.Placeholder: null } => "bool",
            _ when setting == AxisSettings.Sweeps || setting.Name == FigureSettings.Show.Name => "Sweeps",
            _ when setting == StudySettings.Cases => "Cases",
            _ when setting == UserSettings.Fadings => "Fadings",
            _ when setting == UserSettings.Modulations => "Modulations",
            { NamesFiles: true } => "Draws",
            _ when setting == BudgetSettings.Distances => "Places",
            _ when setting == CheckQuestion.CurveUser => "int | str",
            { Shape.Placeholder: "FILE" or "DIR" } => setting.Repeats ? "Paths" : "Path",
            { Shape: { Placeholder: "RANGE" } or { IsNumeric: true, IsList: true } } => "Numbers",
            { Shape.IsNumeric: true } or { Shape.Placeholder: "N" } => "float | str",
            { Shape.IsList: true } => "Words",
            _ => "str",
        };

    private static string Python() =>
        $"""
        # {Notice}
        from __future__ import annotations

        from collections.abc import Callable
        from typing import NoReturn

        from numpy.typing import ArrayLike

        from ._request import Cases, Draws, Fadings, Modulations, Numbers, Path, Paths, Places, Sweeps, Words, with_curve
        from ._results import Check, Curves, Table, ask

        """ + string.Concat(Calls.Select(Python));

    private static string Python(Question call)
    {
        bool isCheck = call.Name == "check";
        string result = IsStudy(call) ? "Curves" : isCheck ? "Check" : "Table";
        (string Signature, string Name, string Help)[] leading =
            call.Files is (0, 1, _) ? [("file: Path | None = None", "file", call.Files!.Value.Help.Replace("Options", "Keywords"))]
            : isCheck ?
            [
                ("snr: ArrayLike | Path", "snr", "Your SNRs. They are Eb/N0 in dB, unless you also give esn0 or a noise in dBm. Or a file that holds your curve."),
                ("rates: ArrayLike | None = None", "rates", "Your values, as points by users. NaN is a point that was not measured."),
            ]
            : [];
        (string Signature, string Name, string Help)[] keywords =
        [
            .. OptionsOf(call).Select(setting =>
                ($"{NameOf(setting)}: {TypeOf(setting)} | None = None", NameOf(setting), Help(setting, "{\"receiver\": [\"sic\", \"joint-ml\"]}"))),
            ("progress: bool | Callable[[float], object] | None = None", "progress",
                "Whether a long call shows a bar, or a function to be told the share done. Default: a bar on a terminal and in a notebook."),
        ];
        string[] parameters = [.. leading.Select(each => each.Signature), "*", .. keywords.Select(each => each.Signature), "**unknown: NoReturn"];
        return $"\n\ndef {NameOf(call)}(\n{string.Concat(parameters.Select(parameter => $"    {parameter},\n"))}) -> {result}:\n"
            + Wrap(Summary(call), "    \"\"\"", "    ", 100)
            + $"\n    Args:\n{string.Concat(leading.Concat(keywords).Select(each => Wrap($"{each.Name}: {each.Help}", new(' ', 8), new(' ', 12), 100)))}    \"\"\"\n"
            + $"    return ask({result}, \"{call.Name}\", {(isCheck ? "with_curve(locals())" : "locals()")})\n";
    }

    private static string Matlab(Question call)
    {
        string name = NameOf(call);
        string[] forms = call.Files is (0, 1, _) ? ["'name', value, ...", "'study.toml', 'name', value, ..."]
            : call.Name == "check" ? ["snr, rates, 'name', value, ...", "'curve.csv', 'name', value, ..."]
            : ["'name', value, ..."];
        string fields = IsStudy(call)
            ? "R has the fields snr, values, low, high and status. They are points by users, with a leading dimension for each further list, as R.axes says."
            : call.Name == "check" ? "The rates are points by users. R has the fields agrees, mistakes and verdict, and one for each column."
            : call.Name.StartsWith("design", StringComparison.Ordinal) ? "R has a field for each column. Over a range they are arrays, as R.axes says."
            : "R has a field for each column.";
        var options = OptionsOf(call).Select(setting => (Name: NameOf(setting), Help: Help(setting, "struct('power_ratio_db', 0:20) or {'gain_db.2', 0:5}")))
            .Append((Name: "progress", Help: "Whether a long call shows a bar. Default: true."));
        return $"function result = {name}(varargin)\n"
            + Wrap(Summary(call), $"%NOMABER.{name.ToUpperInvariant()} ", "%   ", 96)
            + "%\n" + string.Concat(forms.Select(form => $"%   R = nomaber.{name}({form})\n"))
            + "%\n" + Wrap(fields + " R.rows has the rows of the CSV, R.text the table, and nomaber.save(R, file) writes either or a figure.", "%   ", "%   ", 96)
            + "%\n%   Names:\n" + string.Concat(options.Select(option => Wrap(option.Help, $"%     {option.Name,-20}", "%".PadRight(26), 96)))
            + $"\n  % {Notice}\n  result = nomaber.internal.ask('{call.Name}', varargin);\nend\n";
    }
}
