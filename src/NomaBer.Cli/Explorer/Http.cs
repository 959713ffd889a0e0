using System.Text;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;

namespace NomaBer.Cli;

/// <summary>Reading a request's body, and sending an answer or a refusal.</summary>
internal static class Http
{
    public const int MostBodyBytes = 1 << 20;

    public const string JsonType = "application/json; charset=utf-8";

    public static Task Refuse(HttpContext context, int status, string message, string? setting = null)
    {
        context.Response.StatusCode = status;
        return Send(context, new JsonObject { ["error"] = Text.OneLine(message), ["setting"] = setting });
    }

    public static Task Send(HttpContext context, JsonObject json) => Send(context, JsonType, Encoding.UTF8.GetBytes(json.ToJsonString()));

    public static Task Send(HttpContext context, string type, byte[] bytes)
    {
        (context.Response.ContentType, context.Response.ContentLength) = (type, bytes.Length);
        return context.Response.Body.WriteAsync(bytes, context.RequestAborted).AsTask();
    }

    /// <summary>One line of a stream of JSON objects, each with a single member.</summary>
    public static Task SendLine(HttpContext context, string kind, JsonNode content)
    {
        if (!context.Response.HasStarted)
        {
            context.Response.ContentType = "application/x-ndjson";
        }

        return context.Response.WriteAsync(new JsonObject { [kind] = content }.ToJsonString() + "\n", context.RequestAborted);
    }

    /// <summary>The body, or null where it is too large. What is left of it is drained by the server, so that the client gets the answer.</summary>
    public static async Task<string?> ReadBody(HttpContext context)
    {
        if (context.Request.ContentLength > MostBodyBytes)
        {
            return null;
        }

        var buffer = new byte[(context.Request.ContentLength ?? MostBodyBytes) + 1];
        int length = await context.Request.Body.ReadAtLeastAsync(buffer, buffer.Length, throwOnEndOfStream: false, context.RequestAborted);
        return length > MostBodyBytes ? null : Encoding.UTF8.GetString(buffer, 0, length).TrimStart('\uFEFF');
    }
}
