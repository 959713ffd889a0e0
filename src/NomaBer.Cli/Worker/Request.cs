using System.Buffers;
using System.Buffers.Text;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Unicode;

namespace NomaBer.Cli;

/// <summary>
/// One request to the worker. The worker remembers nothing: to save or draw an earlier answer, a client sends that back. So a
/// result outlives the worker that made it.
/// </summary>
internal sealed class Request
{
    private const string Source = "the request";
    private const string Example = """{"command": "ber", "settings": {"gain-db": [20, 8]}}""";

    private readonly JsonElement json;
    private readonly string command;

    private Request(JsonElement json)
    {
        this.json = json;
        command = Part("command", JsonValueKind.String)?.GetString() ?? throw new InvalidInputException($"{Source} names no command; give one such as {Example}");
    }

    public static Request Parse(ReadOnlyMemory<byte> line)
    {
        try
        {
            // The document reads the line where it lies, and is left to the collector. A byte that is not UTF-8 becomes U+FFFD.
            var text = Utf8.IsValid(line.Span) ? line : Encoding.UTF8.GetBytes(Encoding.UTF8.GetString(line.Span));
            return new(JsonDocument.Parse(text).RootElement);
        }
        catch (JsonException)
        {
            throw new InvalidInputException($"{Source} is not JSON; give one line such as {Example}");
        }
    }

    /// <summary>Does the work, and writes the members of the reply.</summary>
    public void Reply(Utf8JsonWriter writer, IProgress<double> progress, CancellationToken cancellation)
    {
        if (command is not ("save" or "draw"))
        {
            Write(writer, Ask(progress, cancellation));
            return;
        }

        var earlier = Part("answer", JsonValueKind.Object) ?? throw new InvalidInputException($"{command} needs an earlier reply; give it as 'answer'");
        var answer = Restore(earlier, Draws(), progress, cancellation);
        Enter();
        var settings = SettingSet.From(Settings(), [.. FigureSettings.WithTitle, .. command == "save" ? [RunSettings.Files] : (Setting[])[]]);
        answer.Look = FigureSettings.Read(settings, answer.Look);
        if (command == "save")
        {
            string path = OnlyFile(settings.Items(RunSettings.Files.Name));
            answer.Save(path);
            var lost = FigureFile.Extensions.Contains(OutputFile.Extension(path)) ? FigureFile.WhatIsLost(answer.Figure, OutputFile.Extension(path))
                : settings.Keys.Except([RunSettings.Files.Name]).Select(key => $"--{key} has no effect on rows; give it when you save a figure");
            WriteWords(writer, "warnings", lost.Select(line => $"{path}: {line}"));
            return;
        }

        var page = Page.Of(answer.Draw is null ? throw new InvalidInputException("this answer has no figure; read its rows, or if it was loaded, compute it again") : answer.Figure);
        writer.WriteString("svg", FigureFile.Render(page, ".svg"));
        WriteWords(writer, "warnings", page.Figure.Warnings);
        writer.WritePropertyName("figure");
        FigureJson.Of(page).WriteTo(writer);
    }

    private static void WriteWords(Utf8JsonWriter writer, string name, IEnumerable<string> words)
    {
        writer.WriteStartArray(name);
        words.ToList().ForEach(writer.WriteStringValue);
        writer.WriteEndArray();
    }

    /// <summary>A study's figure follows from its rows. Any other answer is computed again for its figure, and only for that.</summary>
    private static Answer Restore(JsonElement earlier, bool draws, IProgress<double> progress, CancellationToken cancellation)
    {
        var result = earlier.GetProperty("result");
        if (!earlier.TryGetProperty("request", out var request))
        {
            byte[] bytes = Encoding.UTF8.GetBytes(result.GetRawText());
            InputFile.Attached.Value = new Dictionary<string, Func<Stream>> { ["the result"] = () => new MemoryStream(bytes) };
            return ResultFile.Read("the result").ToAnswer();
        }

        string[] columns = [.. earlier.GetProperty("columns").EnumerateArray().Select(column => column.GetString()!)];
        static object? CellOf(JsonElement cell) =>
            cell.ValueKind switch { JsonValueKind.Number => cell.GetDouble(), JsonValueKind.String => cell.GetString(), _ => null };
        var rows = result.GetProperty("results").EnumerateArray().Select(row => Array.ConvertAll(columns, column => CellOf(row.GetProperty(column))));
        var data = new DataTable(columns, [.. rows]) { Study = JsonObject.Create(result.GetProperty("study")) };
        static IEnumerable<string> Cells(DataTable table) => table.Rows.SelectMany(row => row.Select(DataTable.Format));
        Answer Recompute()
        {
            var again = new Request(request).Ask(progress, cancellation, writes: false);
            return Cells(again.Data).SequenceEqual(Cells(data)) ? again
                : throw new InvalidInputException("a file that this answer was computed from has changed, so its figure cannot be drawn; ask for it again");
        }

        return draws && earlier.GetProperty("has_figure").GetBoolean() ? Recompute() : new(data, _ => { });
    }

    /// <summary>A large array is quicker to leave on disk, and is then sent as its path.</summary>
    private static Func<Stream> Opener(JsonProperty file)
    {
        if (file.Value.ValueKind == JsonValueKind.Object && file.Value.TryGetProperty("path", out var place) && place.ToString() is var path)
        {
            return () => File.OpenRead(path);
        }

        byte[] bytes = Decode(file);
        return () => new MemoryStream(bytes);
    }

    /// <summary>The parser's own decoder would keep a buffer of the file's size in a pool, so it gets only text with escapes.</summary>
    private static byte[] Decode(JsonProperty file)
    {
        if (file.Value.ValueKind == JsonValueKind.String)
        {
            var text = JsonMarshal.GetRawUtf8Value(file.Value)[1..^1];
            byte[]? bytes = Base64.IsValid(text, out int length) ? new byte[length] : null;
            if (bytes is null ? file.Value.TryGetBytesFromBase64(out bytes) : Base64.DecodeFromUtf8(text, bytes, out _, out _) == OperationStatus.Done)
            {
                return bytes!;
            }
        }

        throw new InvalidInputException($"{Source} has a file {Text.Quote(file.Name)} that is not in Base64; encode its bytes so");
    }

    /// <summary>The files go as they came, since the writer would set aside six times their size for escapes.</summary>
    private void WriteSelf(Utf8JsonWriter writer)
    {
        writer.WriteStartObject("request");
        foreach (var member in json.EnumerateObject().Where(member => member.Name != "files"))
        {
            member.WriteTo(writer);
        }

        writer.WriteStartObject("files");
        foreach (var file in Members("files"))
        {
            writer.WritePropertyName(file.Name);
            writer.WriteRawValue(JsonMarshal.GetRawUtf8Value(file.Value), skipInputValidation: true);
        }

        writer.WriteEndObject();
        writer.WriteEndObject();
    }

    private JsonElement? Part(string name, JsonValueKind kind) =>
        json.ValueKind != JsonValueKind.Object || !json.TryGetProperty(name, out var part) ? null
        : part.ValueKind == kind ? part
        : throw new InvalidInputException($"{Source} has a '{name}' that is no JSON {Names.Of(kind)}; give one line such as {Example}");

    private IEnumerable<JsonProperty> Members(string name) => Part(name, JsonValueKind.Object)?.EnumerateObject().AsEnumerable() ?? [];

    /// <summary>A null is a setting that is not given. An empty list is given, and is refused by its setting.</summary>
    private IEnumerable<KeyValuePair<string, string>> Settings() =>
        from setting in Members("settings")
        where setting.Value.ValueKind != JsonValueKind.Null
        let name = CaseSetting.Singular(setting.Name.Replace('_', '-'))
        from item in JsonStudy.Items(Source, name, setting.Value).DefaultIfEmpty("")
        select KeyValuePair.Create(name, item);

    private IEnumerable<JsonElement> Sweeps() =>
        from setting in Members("settings")
        where setting is { Name: "sweep", Value.ValueKind: not JsonValueKind.Null }
        select setting.Value;

    /// <summary>A sweep's values are joined into one list, so a list for the users among them would be split into separate cases.</summary>
    private void RefuseListsInSweeps()
    {
        // A file's name may hold spaces.
        static bool IsList(string name, string text) =>
            text.Contains(',') || (text.Trim().Contains(' ') && !text.Contains(':') && !name.StartsWith(DrawSettings.Channel.Name, StringComparison.Ordinal));
        var lists =
            from sweeps in Sweeps()
            where sweeps.ValueKind == JsonValueKind.Object
            from sweep in sweeps.EnumerateObject()
            where sweep.Value.ValueKind == JsonValueKind.Array && sweep.Value.GetArrayLength() > 1
            from value in sweep.Value.EnumerateArray()
            where value.ValueKind == JsonValueKind.Array || IsList(sweep.Name, value.ToString())
            select Sweep.ListAsValue(sweep.Name, value.ToString()).Message;
        if (lists.FirstOrDefault() is { } cause)
        {
            throw new InvalidInputException(cause, "sweep");
        }
    }

    /// <summary>Whether it asks for a figure, and not for a file of rows.</summary>
    private bool Draws() => !Settings().Any(setting => setting.Key == RunSettings.Files.Name && DataTable.Extensions.Contains(OutputFile.Extension(setting.Value)));

    private string OnlyFile(string[] files) =>
        files is [var path] ? path : throw new InvalidInputException($"{command} takes one file; give it as the setting 'file'");

    /// <summary>Takes the client's folder and its attached arrays.</summary>
    private void Enter()
    {
        if (Part("folder", JsonValueKind.String)?.GetString() is { } folder)
        {
            Environment.CurrentDirectory = folder;
        }

        InputFile.Attached.Value = Members("files").ToDictionary(file => file.Name, Opener);
    }

    private Answer Ask(IProgress<double> progress, CancellationToken cancellation, bool writes = true)
    {
        Enter();
        RefuseListsInSweeps();
        var settings = Settings().Where(setting => writes || !RunSettings.All.Any(run => run.Name == setting.Key));
        var answer = command == "load" ? SavedAnswer.Read(OnlyFile(SettingSet.From(settings, [RunSettings.Files]).Items(RunSettings.Files.Name)))
            : Question.Ask(command, settings, progress, cancellation);
        cancellation.ThrowIfCancellationRequested();
        return answer;
    }

    private void Write(Utf8JsonWriter writer, Answer answer)
    {
        var data = answer.Data with { Rows = [.. answer.Data.Rows] };
        writer.WritePropertyName("result");
        data.WriteJson(writer);
        WriteWords(writer, "columns", data.Columns);
        var sweeps = Sweeps().SelectMany(sweep => JsonStudy.Items(Source, "sweep", sweep));
        WriteWords(writer, "warnings", answer.Warnings.Concat(answer.IsOfStudy ? CurveArrays.Warnings(data, sweeps) : []));
        WriteWords(writer, "verdict", answer.Verdict);
        writer.WriteString("text", answer.ToString().ReplaceLineEndings("\n"));
        writer.WriteBoolean("has_figure", answer.Draw is not null);
        if (answer.IsOfStudy)
        {
            CurveArrays.Write(writer, data);
        }
        else
        {
            WriteSelf(writer);
        }

        if (Array.ConvertAll(answer.Axes, name => Array.IndexOf(data.Columns, name)) is [_, ..] axes)
        {
            CurveArrays.WriteAxes(writer, data, axes, row => Array.TrueForAll(axes, column => row[column] is not null));
        }
    }
}
