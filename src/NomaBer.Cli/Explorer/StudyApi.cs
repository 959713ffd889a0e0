using System.Text;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace NomaBer.Cli;

/// <summary>The routes that take a study. <c>/api/ber</c> is for programs; those under <c>/page</c> are the explorer's own.</summary>
internal sealed class StudyApi(StudyQueue queue)
{
    public const int MostBodyBytes = 1 << 20;

    private const string Json = "application/json; charset=utf-8";

    private static readonly (string Extension, string Type)[] Downloads = [("csv", "text/csv"), ("svg", "image/svg+xml"), ("pdf", "application/pdf")];
    private static readonly TimeSpan Glance = TimeSpan.FromMilliseconds(4),
        FirstFrame = TimeSpan.FromMilliseconds(220),
        NextFrame = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(120);

    /// <summary>Runs a small study and draws it, so that the first slider move does not wait for the compiler.</summary>
    public static void WarmUp() =>
        Frame.Of(new Study(SettingSet.FromOptions("--modulation 4qam --gain-db 10,0 --power-ratio-db 2 --ebn0 10,20")).Run(), isLast: true);

    public static Task Refuse(HttpContext context, int status, string message, string? setting = null)
    {
        context.Response.StatusCode = status;
        return Send(
            context,
            Json,
            Encoding.UTF8.GetBytes(new JsonObject { ["error"] = Text.OneLine(message), ["setting"] = setting }.ToJsonString())
        );
    }

    public void Map(WebApplication app)
    {
        app.MapPost("/api/ber", context => Handle(context, study => SendResult(context, study, "json", Json)));
        app.MapPost("/page/frames", context => Handle(context, study => SendFrames(context, study)));
        app.MapPost("/page/toml", context =>
            Handle(context, study => Send(context, "application/toml", Encoding.UTF8.GetBytes(TomlStudy.Write(StudyRecord.Of(study)))))
        );
        foreach (var (extension, type) in Downloads)
        {
            app.MapPost($"/page/{extension}", context => Handle(context, study => SendResult(context, study, extension, type)));
        }
    }

    /// <summary>A header holds one line of ASCII. Any other letter is escaped as JSON would.</summary>
    private static string ForHeader(string line) =>
        string.Concat(
            Text.OneLine(Text.PlainDashes(line))
                .Select(letter => char.IsAscii(letter) ? letter.ToString() : Invariant($"\\u{(int)letter:x4}"))
        );

    private static Task Send(HttpContext context, string type, byte[] bytes)
    {
        (context.Response.ContentType, context.Response.ContentLength) = (type, bytes.Length);
        return context.Response.Body.WriteAsync(bytes, context.RequestAborted).AsTask();
    }

    /// <summary>The body, or null where it is too large. What is left of it is drained by the server, so that the client gets the answer.</summary>
    private static async Task<string?> ReadBody(HttpContext context)
    {
        if (context.Request.ContentLength > MostBodyBytes)
        {
            return null;
        }

        var buffer = new byte[(context.Request.ContentLength ?? MostBodyBytes) + 1];
        int length = await context.Request.Body.ReadAtLeastAsync(buffer, buffer.Length, throwOnEndOfStream: false, context.RequestAborted);
        return length > MostBodyBytes ? null : Encoding.UTF8.GetString(buffer, 0, length).TrimStart('\uFEFF');
    }

    private async Task Handle(HttpContext context, Func<Study, Task> respond)
    {
        try
        {
            if (await ReadBody(context) is not { } body)
            {
                await Refuse(
                    context,
                    StatusCodes.Status413PayloadTooLarge,
                    "the request is past the limit of 1 MB; send the study alone, with ranges for long lists"
                );
                return;
            }

            using var turn = await queue.WaitAsync(context.RequestAborted);
            await (
                turn.IsAcquired
                    ? respond(StudyQueue.Admit(JsonStudy.Read("the request", body, origin: null)))
                    : Refuse(
                        context,
                        StatusCodes.Status429TooManyRequests,
                        Invariant($"{StudyQueue.MostWaiting} requests are already waiting; try again shortly")
                    )
            );
        }
        catch (InvalidInputException error) when (!context.Response.HasStarted)
        {
            await Refuse(context, StatusCodes.Status400BadRequest, error.Message, error.Setting);
        }
    }

    private async Task SendResult(HttpContext context, Study study, string extension, string type)
    {
        var (answer, _) = await queue.AskAsync(study, null, context.RequestAborted);
        if (answer?.IsComplete != true)
        {
            await Refuse(context, StatusCodes.Status503ServiceUnavailable, Frame.OutOfTime);
            return;
        }

        context.Response.Headers["NomaBer-Warning"] = study.Warnings.Concat(answer.Warnings).Select(ForHeader).ToArray();
        using var bytes = new MemoryStream();
        answer.Write(bytes, "." + extension);
        await Send(context, type, bytes.ToArray());
    }

    /// <summary>Streams one line of JSON whenever there is more to show: as soon as the formulas are done, then a few times a second.</summary>
    private async Task SendFrames(HttpContext context, Study study)
    {
        // The page cannot know what auto will choose, so it always sends a tolerance, and hides the field when told to.
        study = study.MethodsUsed.Any(method => method is ExactMethod) ? study : new Study(study.Settings.Without("tolerance"));
        study.Settings.Blame("order", () => StudyResult.CheckFigure(study));
        context.Response.ContentType = "application/x-ndjson";
        StudyRunner? runner = null;
        void Watch(StudyRunner started)
        {
            started.Pause = Pause;
            Volatile.Write(ref runner, started);
        }

        var running = queue.AskAsync(study, Watch, context.RequestAborted);
        int formulas = Math.Max(1, study.Jobs.Count(job => job.Method is not SimulationMethod)),
            shown = -1;
        var clock = System.Diagnostics.Stopwatch.StartNew();
        try
        {
            while (await Task.WhenAny(running, Task.Delay(Glance, context.RequestAborted)) != running)
            {
                context.RequestAborted.ThrowIfCancellationRequested();
                int done = Volatile.Read(ref runner)?.Done ?? -1;
                if (done > shown && ((shown < formulas && done >= formulas) || clock.Elapsed > (shown < 0 ? FirstFrame : NextFrame)))
                {
                    await context.Response.WriteAsync(Frame.Of(runner!.Snapshot(), isLast: false), context.RequestAborted);
                    shown = done;
                    clock.Restart();
                }
            }

            context.RequestAborted.ThrowIfCancellationRequested();
            await context.Response.WriteAsync(Frame.Of((await running).Result, isLast: true), context.RequestAborted);
        }
        finally
        {
            // The turn is held until the work has really stopped.
            await running;
        }
    }
}
