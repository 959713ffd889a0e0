namespace NomaBer.Studies;

/// <summary>What a command found, in every form that it can be given.</summary>
/// <param name="Data">For programs.</param>
/// <param name="WriteText">For people.</param>
internal sealed record Answer(DataTable Data, Action<TextWriter> WriteText)
{
    /// <summary>Makes the figure, for a command that has one.</summary>
    public Func<Figure>? Draw { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>An answer whose text is some lines, and then its data in columns.</summary>
    public static Answer Of(SettingSet settings, IEnumerable<string> lines, string[] columns, IEnumerable<object?[]> rows)
    {
        var data = new DataTable(columns, [.. rows]) { Study = StudyRecord.Of(settings) };
        return new(data, writer =>
        {
            writer.WriteLine(string.Join(writer.NewLine, lines) + writer.NewLine);
            TextGrid.Write(writer, data);
        });
    }

    public void Save(string path) => OutputFile.Write(path, stream => Write(stream, OutputFile.Extension(path)));

    /// <summary>Writes the data or the figure, in the format of a file extension.</summary>
    public void Write(Stream stream, string extension)
    {
        Action<Stream> write = extension switch
        {
            ".csv" => Data.WriteCsv,
            ".json" => Data.WriteJson,
            _ => target => target.Write(FigureFile.Render(Draw!(), extension)),
        };
        write(stream);
    }
}
