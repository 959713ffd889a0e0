using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using NomaBer.Cli;

namespace NomaBer.Tests;

/// <summary>The worker's protocol. The packages that use it have tests of their own, in tests/packages.</summary>
public class WorkerTests : Workspace
{
    private const string Pair = """ "modulation": "4qam", "gain_db": [20, 7.96], "power": [0.9, 0.1] """;

    /// <summary>With NOMABER_WRITE_DOCS=1 this writes the files instead.</summary>
    [Fact]
    public void TheClientsCallsAreThoseOfTheDeclarations() =>
        Assert.All(ClientCalls.Files(), file =>
        {
            string path = Path.Combine(Root, file.Path);
            if (Environment.GetEnvironmentVariable("NOMABER_WRITE_DOCS") == "1")
            {
                File.WriteAllText(path, file.Text);
            }

            Assert.Equal(file.Text, File.ReadAllText(path));
        });

    [Theory]
    [InlineData("not json", "is not JSON")]
    [InlineData("[1]", "names no command")]
    [InlineData("""{"command": 3}""", "no JSON string")]
    [InlineData("""{"command": "bre"}""", "use one of ber")]
    [InlineData("""{"command": "ber", "settings": []}""", "no JSON object")]
    [InlineData("""{"command": "ber", "settings": {"gain": 1}}""", "did you mean 'gain-db'")]
    [InlineData("""{"command": "ber", "settings": {"gain-db": 0, "modulation": "bpsk", "ebn0": []}}""", "--ebn0")]
    [InlineData("""{"command": "ber", "files": {"a": "?"}}""", "Base64")]
    [InlineData("""{"command": "save"}""", "earlier reply")]
    public void ABadRequestIsRefusedAndTheNextIsAnswered(string request, string words)
    {
        var replies = Ask(request, Ber("\"ebn0\": 20"));
        Assert.Equal("input", (string)replies[0]["kind"]);
        Assert.Contains(words, (string)replies[0]["error"]);
        Expect.Close(2.47e-4, (double)replies[1]["result"]["results"][0]["ber"], 1e-3);
    }

    [Theory]
    [InlineData(""" "ebn0": [0, 10] """, "ebn0_db:2 user:2")]
    [InlineData(""" "ebn0": 0, "total": true, "order": ["dynamic", "fixed"] """, "order:2 ebn0_db:1 user:3")]
    [InlineData(""" "ebn0": 0, "sweep": {"link": ["uplink", "downlink"], "gain_db.2": [1, 2, 3]} """, "link:2 gain_db_2:3 ebn0_db:1 user:2")]
    [InlineData(""" "ebn0": 0, "sweep": {"receiver": ["sic", "joint-ml"]} """, "receiver:2 ebn0_db:1 user:2")]
    [InlineData(""" "ebn0": 0, "by_position": true, "method": ["exact", "paper"] """, "method:2 position:2 ebn0_db:1 user:2")]
    public void EachFurtherListIsALeadingAxis(string settings, string axes)
    {
        var reply = Ask(Ber(settings))[0];
        Assert.Equal(axes, string.Join(' ', reply["axes"].AsArray().Select(axis => $"{axis["name"]}:{axis["values"].AsArray().Count}")));
        Assert.Equal(Enumerable.Range(0, reply["result"]["results"].AsArray().Count), reply["places"].AsArray().Select(place => (int)place).Order());
    }

    [Theory]
    [InlineData("ber", "--ebn0 0,10 --order dynamic,fixed --sweep csi-error=0,0.01 --total --title A")]
    [InlineData("design power", "--ebn0 15")]
    public void AnAnswerThatIsSentBackGivesTheCommandsFiles(string command, string options)
    {
        string all = $"--gain-db 10,0 --modulation bpsk {(command == "ber" ? "--power 0.8,0.2 " : "")}{options}";
        Output($"{command} {all} --output @direct.csv --output @direct.json --plot @direct.svg");
        var settings = SettingSet.FromOptions(all);
        var members = settings.Keys.Select(key => KeyValuePair.Create(key, (JsonNode)settings.Items(key)[0]));
        var answer = Ask(new JsonObject { ["command"] = command, ["settings"] = new JsonObject(members) }.ToJsonString())[0];
        foreach (string kind in (string[])["csv", "json", "svg"])
        {
            var file = new JsonObject { ["file"] = At("again." + kind) };
            Assert.Null(Ask(new JsonObject { ["command"] = "save", ["settings"] = file, ["answer"] = answer.DeepClone() }.ToJsonString())[0]["error"]);

            // Skia numbers its clipping paths through the life of the process.
            string Plain(string name) => Regex.Replace(Read(name), "cl_[0-9a-f]+", "");
            Assert.Equal(Plain("direct." + kind), Plain("again." + kind));
        }
    }

    [Theory]
    [InlineData("bler --code ideal --payload 40 --block-length 50 --link downlink --gain-db 0,9 --power 0.8,0.2 --ebn0 5,9 --sweep access=noma,oma --total")]
    [InlineData("outage --target-rate 1 --distance 5,9 --path-loss-exponent 2 --power-rule inverse:0.5 --esn0 20 --sweep distance.1=ring:1:3,4 --precision 0.5")]
    [InlineData("design floor --modulation 4qam")]
    [InlineData("design floor --modulation 4qam --sweep link=uplink,downlink")]
    [InlineData("design floor --metric rate --link downlink --gain-db 0,9 --power 0.8,0.2")]
    [InlineData("design power --link downlink --modulation bpsk --gain-db 0,9 --ebn0 10,20 --order fixed,received-power --sweep antennas=1,2")]
    [InlineData("""design ebn0 --modulation bpsk --gain-db 0 --target-ber 0.01 --case {"name":"1"} --case {"name":"=a,b","antennas":2}""")]
    [InlineData("channels --gain-db 3,0")]
    [InlineData("channels --gain-db 3,0 --density magnitude --at 0.5,1")]
    [InlineData("channels --gain-db 3,0 --fit --samples 1e4 --terms 1")]
    [InlineData("channels --distance ring:1:9 --path-loss-exponent 2")]
    [InlineData("constellation --modulation 4qam --gain-db 9,0 --power 0.9,0.1 --ebn0 9 --samples 3")]
    [InlineData("check --file mine.csv --modulation bpsk --gain-db 0")]
    public void EveryResultLoadsAsItsCallGaveIt(string line)
    {
        Write("mine.csv", "snr,ber\n0,0.146\n10,0.0233\n");
        string[] parts = line.Split(" --");
        var options = parts.Skip(1).Select(option => option.Split(' ')).GroupBy(words => words[0], words => (JsonNode)(words.ElementAtOrDefault(1) ?? "true"));
        var settings = new JsonObject(options.Select(option => KeyValuePair.Create(option.Key, (JsonNode)new JsonArray([.. option]))));
        settings["file"] = settings["file"] is null ? null : At("mine.csv");
        settings["output"] = new JsonArray(At("rows.csv"), At("rows.json"));
        var answer = Ask(new JsonObject { ["command"] = parts[0], ["settings"] = settings }.ToJsonString())[0];
        Assert.Null(answer["error"]);
        Assert.All((string[])["rows.csv", "rows.json"], file =>
        {
            var loaded = Ask(new JsonObject { ["command"] = "load", ["settings"] = new JsonObject { ["file"] = At(file) } }.ToJsonString())[0];
            Assert.Null(loaded["error"]);
            Assert.All((string[])["columns", "axes", "places", "metric"], part => Assert.Equal(answer[part]?.ToJsonString(), loaded[part]?.ToJsonString()));
            Assert.Equal(answer["result"]["results"].ToJsonString(), loaded["result"]["results"].ToJsonString());
        });
    }

    [Theory]
    [InlineData("snr,ber\n0,0.1\n5,0.01\n", "does not have the columns of any result")]
    [InlineData("user,position,probability\n1,1,0.5\n1,2,0.5\n2,1\n", "row 3: it does not have a cell for each column")]
    [InlineData("user;position;probability\n1;1;0,5\n1;2;about half\n", "row 2: probability is 'about half', not a number")]
    public void LoadRefusesWhatIsNoResult(string text, string words)
    {
        Write("rows.csv", text);
        Assert.Contains(words, (string)Ask(new JsonObject { ["command"] = "load", ["settings"] = new JsonObject { ["file"] = At("rows.csv") } }.ToJsonString())[0]["error"]);
    }

    [Fact]
    public void TheWorkEndsWhenNobodyReadsAnyMore()
    {
        using var process = Start("worker");
        process.StandardInput.WriteLine(Ber(""" "method": "montecarlo", "trials": 1e14, "threads": 1 """));
        Assert.Contains("progress", process.StandardOutput.ReadLine());
        process.StandardOutput.Close();
        WaitUntil(() => process.HasExited, "the worker ends");
    }

    private static string Ber(string settings) => """{"command": "ber", "settings": {""" + Pair + "," + settings + "}}";

    private static List<JsonNode> Ask(params string[] requests)
    {
        using var output = new MemoryStream();
        using var worker = new Worker(output, CancellationToken.None);
        worker.Serve(new MemoryStream(Encoding.UTF8.GetBytes(string.Join('\n', requests))));
        var lines = Encoding.UTF8.GetString(output.ToArray()).Split('\n', StringSplitOptions.RemoveEmptyEntries);
        return [.. lines.Select(line => JsonNode.Parse(line)).Where(reply => reply["progress"] is null)];
    }
}
