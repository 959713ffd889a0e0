namespace NomaBer.Studies;

/// <summary>What a command found: rows for programs, text for people, and for most commands a figure.</summary>
public sealed class Answer
{
    internal Answer(DataTable data, Action<TextWriter> writeText)
    {
        Data = data;
        WriteText = writeText;
    }

    /// <summary>The names of the CSV's columns.</summary>
    public IReadOnlyList<string> Columns => Array.AsReadOnly(Data.Columns);

    /// <summary>The CSV's rows. A cell is a number, a string, or null where it is empty.</summary>
    public IEnumerable<IReadOnlyList<object?>> Rows => Data.Rows.Select(Array.AsReadOnly);

    /// <summary>What a reader of the answer should know, one line each.</summary>
    public IReadOnlyList<string> Warnings { get; internal set; } = [];

    /// <summary>False where the work was cancelled, and the rows are those that were finished.</summary>
    public bool IsComplete => Data.IsComplete;

    internal DataTable Data { get; }

    internal Action<TextWriter> WriteText { get; }

    /// <summary>Makes the figure, for a command that has one.</summary>
    internal Func<FigureOptions, Figure>? Draw { get; set; }

    /// <summary>What is asked of the figure. It is set before the figure is first read.</summary>
    internal FigureOptions Look { get; set; } = new();

    internal Figure Figure => field ??= Draw!(Look) is var figure && IsComplete ? figure : figure with { IsPartial = true };

    /// <summary>The conclusion that the text ends with, for a reader who gets the rows instead.</summary>
    internal IReadOnlyList<string> Verdict { get; init; } = [];

    /// <summary>For a design over a range: the columns along which its rows make arrays, the slowest first.</summary>
    internal string[] Axes { get; init; } = [];

    /// <summary>Whether its rows are a study's, from which alone its figure can be drawn.</summary>
    internal bool IsOfStudy { get; init; }

    /// <summary>Whether the answer is a no, which a script should see in the exit code.</summary>
    internal bool IsNegative { get; init; }

    /// <summary>Writes the rows as .csv or .json, or draws them as .png, .svg, .pdf or .tex. The file appears whole or not at all.</summary>
    /// <exception cref="InvalidInputException">This answer has no such form, or the folder cannot be written.</exception>
    public void Save(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        OutputFile.Check(path, [.. DataTable.Extensions, .. Draw is null ? [] : FigureFile.Extensions]);
        OutputFile.Write(path, stream => Write(stream, OutputFile.Extension(path)));
    }

    /// <summary>The text that the tool prints.</summary>
    public override string ToString()
    {
        using var writer = new StringWriter();
        WriteText(writer);
        return writer.ToString();
    }

    /// <summary>An answer whose text is some lines, and then its data in columns.</summary>
    internal static Answer InColumns(IEnumerable<string> lines, DataTable data) =>
        new(data, writer =>
        {
            writer.WriteLine(string.Join(writer.NewLine, lines) + writer.NewLine);
            TextGrid.Write(writer, data);
        });

    /// <summary>Writes the data or the figure, in the format of a file extension.</summary>
    internal void Write(Stream stream, string extension)
    {
        Action<Stream> write = extension switch
        {
            ".csv" => Data.WriteCsv,
            ".json" => Data.WriteJson,
            _ => target => target.Write(FigureFile.Render(Figure, extension)),
        };
        write(stream);
    }
}
