namespace NomaBer.Tests;

public class QuestionTests : Workspace
{
    [Theory]
    [InlineData("ber", Qam4Options + " --ebn0 0,10 --seed 2")]
    [InlineData("check", "--file @curve.csv " + Qam4Options)]
    [InlineData("design floor", "--modulation 16qam,4qam")]
    [InlineData("design power", "--modulation bpsk --gain-db 10,0 --ebn0 15")]
    [InlineData("design ebn0", Qam4Options + " --target-ber 1e-4")]
    [InlineData("channels", "--gain-db 3,0")]
    [InlineData("plot", "--file @curve.csv --plot @a.svg")]
    [InlineData("reproduce", "--out @report --only error-distances")]
    public void AProgramGetsWhatTheToolPrints(string command, string options)
    {
        Output($"ber {Qam4Options} --ebn0 0,10 --output @curve.csv");
        var answer = Question.Ask(command, Pairs(options));
        var (_, output, errors) = Run($"{command} {options.Replace("--file ", "")}");
        Assert.Equal((output, errors), (answer.ToString(), string.Concat(answer.Warnings.Select(line => $"warning: {line}{Environment.NewLine}"))));

        answer.Save(At("saved.csv"));
        Assert.Equal(Output($"{command} {options.Replace("--file ", "")} --format csv"), Read("saved.csv"));
        Assert.StartsWith(string.Join(',', answer.Columns), Read("saved.csv"));
        Assert.All(answer.Rows, row => Assert.Equal(answer.Columns.Count, row.Count));
    }

    [Theory]
    [InlineData("bre", "--seed 1", "use one of ber, outage")]
    [InlineData("check", Qam4Options, "'file'")]
    [InlineData("channels", "--gain-db 1 --modulation bpsk", "'modulation' is not a setting")]
    [InlineData("ber", Qam4Options + " --slurm 2 --checkpoint @work", "only the command line")]
    public void BadInputIsRefusedByName(string command, string options, string words)
    {
        Assert.Contains(words, Assert.Throws<InvalidInputException>(() => Question.Ask(command, Pairs(options))).Message);
        Assert.Empty(Directory.GetFileSystemEntries(Folder));
    }

    [Fact]
    public void ACallCancelledBeforeAnyRowThrows() =>
        Assert.ThrowsAny<OperationCanceledException>(() => Question.Ask("ber", Pairs(Qam4Options), null, new CancellationToken(canceled: true)));

    private IEnumerable<KeyValuePair<string, string>> Pairs(string options) =>
        options.Split(' ').Chunk(2).Select(pair => KeyValuePair.Create(pair[0][2..], pair[1][0] == '@' ? At(pair[1][1..]) : pair[1]));
}
