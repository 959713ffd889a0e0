using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace NomaBer.Cli;

/// <summary>The route for programs, and what every request that computes goes through.</summary>
internal sealed class StudyApi(StudyQueue queue)
{
    public void Map(WebApplication app) =>
        app.MapPost("/api/ber", InTurn((context, body) =>
            SendResult(context, StudyQueue.Admit(JsonStudy.Read("the request", body, origin: null)), ".json", Http.JsonType)));

    /// <summary>Answers a request's body, once it is within the limits and has its turn.</summary>
    public RequestDelegate InTurn(Func<HttpContext, string, Task> respond) =>
        async context =>
        {
            try
            {
                if (await Http.ReadBody(context) is not { } body)
                {
                    const string TooLarge = "the request is past the limit of 1 MB; send the study alone, with ranges for long lists";
                    await Http.Refuse(context, StatusCodes.Status413PayloadTooLarge, TooLarge);
                    return;
                }

                using var turn = await queue.WaitAsync(context.RequestAborted);
                string tooMany = Invariant($"{StudyQueue.MostWaiting} requests are already waiting; try again shortly");
                await (turn.IsAcquired ? respond(context, body) : Http.Refuse(context, StatusCodes.Status429TooManyRequests, tooMany));
            }
            catch (InvalidInputException error) when (!context.Response.HasStarted)
            {
                await Http.Refuse(context, StatusCodes.Status400BadRequest, error.Message, error.Setting);
            }
        };

    public async Task SendResult(HttpContext context, Study study, string extension, string type)
    {
        var (answer, _) = await queue.AskAsync(study, null, null, context.RequestAborted);
        if (answer?.IsComplete != true)
        {
            await Http.Refuse(context, StatusCodes.Status503ServiceUnavailable, queue.IsClosing ? StudyQueue.Closing : StudyQueue.OutOfTime);
            return;
        }

        context.Response.Headers["NomaBer-Warning"] = study.Warnings.Concat(answer.Warnings).Select(ForHeader).ToArray();
        using var bytes = new MemoryStream();
        answer.Write(bytes, extension);
        await Http.Send(context, type, bytes.ToArray());
    }

    /// <summary>A header holds one line of ASCII. Any other letter is escaped as JSON would.</summary>
    private static string ForHeader(string line) =>
        string.Concat(Text.OneLine(Text.PlainDashes(line)).Select(letter => char.IsAscii(letter) ? letter.ToString() : Invariant($"\\u{(int)letter:x4}")));
}
