using System.Globalization;

namespace NomaBer.Tests;

/// <summary>Short ways to write a case, and to find the repository's files.</summary>
internal static class Cases
{
    public const string Qam4Options = "--modulation 4qam --gain-db 20,7.96 --power 0.9,0.1";

    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    public static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    public static double[] List(string text) => Array.ConvertAll(text.Split(' '), Number);

    /// <summary>An uplink from lists separated by spaces; a short list of modulations or fadings repeats.</summary>
    public static Uplink Link(string modulations, string gainsDb, string powers, string order = "dynamic", string fadings = "rayleigh")
    {
        static string Pick(string list, int user) => list.Split(' ')[user % list.Split(' ').Length];
        var users = List(gainsDb)
            .Select(
                (gain, user) =>
                    new User(Names.ParseModulation(Pick(modulations, user)), Gain.FromDb(gain)) { Fading = Names.ParseFading(Pick(fadings, user)) }
            );
        return new(users, Powers.FromLinear(List(powers)), Names.Parse<DecodingOrder>(order));
    }

    /// <summary>The one point that some options describe.</summary>
    internal static Job Point(string options) => Assert.Single(new Study(SettingSet.FromOptions(options)).Jobs);

    /// <summary>A method, set up by options.</summary>
    public static ErrorRateMethod Method(string name, FormattableString options) =>
        new MethodSettings(SettingSet.FromOptions(Invariant(options))).Named(name);

    /// <summary>BPSK, or the square QAM of a size.</summary>
    public static Modulation Named(int size) => Names.ParseModulation(size == 2 ? "bpsk" : $"{size}qam");

    public static Noise Db(double ebN0) => Noise.FromEbN0Db(ebN0);

    public static Link WithPackets(Link link, Packets packets, int payload) => link.WithUsers((user, _) => user with { Payload = payload }) with { Packets = packets };

    public static string TestFile(string path) => Path.Combine(Root, "tests", "NomaBer.Tests", path);

    /// <summary>The seeds of a sweep of random settings. NOMABER_SEEDS gives a longer one.</summary>
    public static TheoryData<int> SeedsUpTo(int usual) =>
        [.. Enumerable.Range(1, Environment.GetEnvironmentVariable("NOMABER_SEEDS") is { } many ? int.Parse(many, null) : usual)];

    public static bool IsLongRun => Environment.GetEnvironmentVariable("NOMABER_SEEDS") is not null;

    public static TheoryData<string> ReferenceRows(string file) => [.. File.ReadLines(TestFile("Reference/" + file)).Skip(1)];

    /// <summary>A reference row that gives the tool's options, in quotes if they hold commas, then values and standard errors.</summary>
    internal static (Study Study, double[] Values, double[] Errors) ReferenceCase(string row)
    {
        string[] cells = row.Split(',');
        string options = row.Split('"') is [_, var quoted, ..] ? quoted : cells[1];
        string[] numbers = row.Split('"') is [_, _, var rest, ..] ? rest.Split(',') : cells[1..];
        return (new Study(SettingSet.FromOptions(options)), List(numbers[1]), List(numbers[2]));
    }

    public static List<Dictionary<string, string>> Csv(string text)
    {
        string[][] lines = [.. text.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(','))];
        return [.. lines.Skip(1).Select(line => lines[0].Zip(line).ToDictionary())];
    }

    private static string FindRoot(string folder) =>
        File.Exists(Path.Combine(folder, "NomaBer.slnx")) ? folder : FindRoot(Path.GetDirectoryName(folder));
}
