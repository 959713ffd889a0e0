using System.Net;
using System.Text.Json.Nodes;
using NomaBer.Cli;

namespace NomaBer.Tests;

public class ApiTests : ServedWorkspace
{
    private const string Qam4 = "\"modulation\": \"4qam\", \"gain-db\": [20, 7.96], \"power\": [0.9, 0.1]";

    private static readonly HttpClient Client = new(new SocketsHttpHandler { UseProxy = false });

    [Fact]
    public async Task ItGivesTheCommandLinesResult() =>
        Assert.Equal(
            (HttpStatusCode.OK, Output($"ber {Qam4Options} --ebn0 0:5:10 --method exact,montecarlo --format json")),
            await Post(Study("\"ebn0\": \"0:5:10\", \"method\": [\"exact\", \"montecarlo\"]"))
        );

    [Fact]
    public async Task ABadStudyGetsTheCommandLinesMessage()
    {
        var (status, body) = await Post(Study("\"ebn0\": \"0:0:10\""));
        Assert.Equal((HttpStatusCode.BadRequest, "ebn0"), (status, (string)JsonNode.Parse(body)["setting"]));
        Assert.Equal(Run($"ber {Qam4Options} --ebn0 0:0:10").Errors.Trim(), "error: " + (string)JsonNode.Parse(body)["error"]);
    }

    [Theory]
    [InlineData("\"output\": \"a.csv\"", "'output'")]
    [InlineData("\"plot\": \"a.png\"", "'plot'")]
    [InlineData("\"checkpoint\": \"work\"", "'checkpoint'")]
    [InlineData("\"fading\": \"powers:h.txt\"", "names a file")]
    [InlineData("\"sweep\": {\"fading.2\": [\"awgn\", \"amplitudes:h.npy\"]}", "names a file")]
    [InlineData("\"slurm\": 2", "'slurm'")]
    [InlineData("\"ebn0\": \"0:0.001:10\"", "limit of 5000")]
    [InlineData("\"method\": \"montecarlo\", \"trials\": 1e10", "limit of 1e9")]
    [InlineData("\"seed\": 1, \"seed\": 2", "twice")]
    [InlineData("\"seed\": ", "not valid JSON")]
    public async Task FilesClustersAndTooMuchWorkAreRefused(string more, string words)
    {
        var (status, body) = await Post(Study(more));
        Assert.Equal(HttpStatusCode.BadRequest, status);
        Assert.Contains(words, (string)JsonNode.Parse(body)["error"]);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task ALargeBodyGets413(bool chunked) =>
        Assert.Equal(
            HttpStatusCode.RequestEntityTooLarge,
            (await Post(Study($"\"title\": \"{new string('a', 1 << 20)}\""), request => request.Headers.TransferEncodingChunked = chunked)).Status
        );

    [Theory]
    [InlineData("Host", "site.example")]
    [InlineData("Host", "localhost.site.example")]
    [InlineData("Origin", "http://site.example")]
    [InlineData("Origin", "http://127.0.0.1:1")]
    [InlineData("Origin", "null")]
    public async Task ForeignHeadersAreRefused(string header, string value) =>
        Assert.Equal(HttpStatusCode.Forbidden, (await Post(Study("\"ebn0\": 1"), request => request.Headers.Add(header, value))).Status);

    /// <summary>The long studies would hold every turn for minutes, so the short one gets its turn only if closing stops them.</summary>
    [Fact]
    public async Task AClosedConnectionStopsItsWork()
    {
        const string Endless = "method=paper,montecarlo&precision=1e-4&max-trials=1e9&ebn0=0:0.1:40";
        for (int i = 0; i < StudyQueue.MostRunning; i++)
        {
            using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false, MaxResponseDrainSize = 0 });
            using var request = new HttpRequestMessage(HttpMethod.Post, new Uri(Url, "page/frames")) { Content = new StringContent(Endless) };
            using var response = await client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead);
            Assert.Equal(HttpStatusCode.OK, response.StatusCode);
        }

        Assert.Equal(HttpStatusCode.OK, (await Post(Study("\"ebn0\": 1")).WaitAsync(TimeSpan.FromSeconds(StudyQueue.MostSeconds / 2))).Status);
    }

    [Fact]
    public async Task TheExactCurveArrivesBeforeTheSimulationEnds()
    {
        var body = new StringContent("method=exact,montecarlo&precision=1e-4&max-trials=1e9&ebn0=0:10:40");
        using var request = new HttpRequestMessage(HttpMethod.Post, new Uri(Url, "page/frames")) { Content = body };
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false, MaxResponseDrainSize = 0 });
        using var response = await client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead);
        using var lines = new StreamReader(await response.Content.ReadAsStreamAsync());
        JsonNode frame;
        do
        {
            frame = JsonNode.Parse(await lines.ReadLineAsync())["frame"];
        } while (frame is null || (int)frame["done"] < 5);
        Assert.Equal((true, true), ((int)frame["done"] < 10, ((string)frame["svg"]).Contains(">Analysis<")));
    }

    [Fact]
    public async Task WarningsComeInHeaders()
    {
        using var response = await Client.PostAsync(new Uri(Url, "api/ber"), new StringContent(Study("\"ebn0\": 1, \"seed\": 3")));
        Assert.Equal("--seed has no effect on exact", Assert.Single(response.Headers.GetValues("NomaBer-Warning")));
    }

    [Fact]
    public async Task AnyTextSurvivesAWarningHeader()
    {
        using var response = await Client.PostAsync(new Uri(Url, "api/ber"), new StringContent(Study("\"ebn0\": \"−10:\\n20:2\", \"title\": null")));
        Assert.Equal(HttpStatusCode.OK, response.StatusCode);
        Assert.Contains("did you mean -10:2:20?", Assert.Single(response.Headers.GetValues("NomaBer-Warning")));
        Assert.DoesNotContain("title", await response.Content.ReadAsStringAsync());
    }

    [Fact]
    public void APortInUseGetsAClearMessage() => AssertRefused($"serve --port {Url.Port}", $"port {Url.Port} is already in use");

    private static string Study(string more) => $"{{\"study\": {{{Qam4}, {more}}}}}";

    private async Task<(HttpStatusCode Status, string Body)> Post(string body, Action<HttpRequestMessage> change = null)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, new Uri(Url, "api/ber"))
        {
            Content = new StringContent(body, null, "application/json"),
        };
        change?.Invoke(request);
        using var response = await Client.SendAsync(request);
        return (response.StatusCode, await response.Content.ReadAsStringAsync());
    }
}
