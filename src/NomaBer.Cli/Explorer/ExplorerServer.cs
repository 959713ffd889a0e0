using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace NomaBer.Cli;

/// <summary>The explorer's web server. It listens on loopback, reads no configuration, and answers its own page only.</summary>
internal static class ExplorerServer
{
    private static readonly Dictionary<string, string> Types = new() { [".html"] = "text/html", [".css"] = "text/css", [".js"] = "text/javascript" };

    public static async Task RunAsync(int port, Action<string> started, CancellationToken stop)
    {
        // Studies hold pool threads while they compute, and the pool grows slowly unless it is told to expect that.
        ThreadPool.SetMinThreads((StudyQueue.MostRunning + 2) * Environment.ProcessorCount + 4, 1);
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder
            .WebHost.UseKestrelCore()
            .ConfigureKestrel(kestrel =>
            {
                kestrel.Listen(IPAddress.Loopback, port);
                kestrel.Limits.MaxRequestBodySize = 4 * Http.MostBodyBytes;
            });
        builder.Services.AddRoutingCore();
        await using var app = builder.Build();
        using var queue = new StudyQueue(stop);
        app.Use(Guard);
        var api = new StudyApi(queue);
        api.Map(app);
        new PageApi(queue, api).Map(app);
        foreach (string file in typeof(ExplorerServer).Assembly.GetManifestResourceNames().Where(name => Types.ContainsKey(Path.GetExtension(name))))
        {
            app.MapGet(file == "index.html" ? "/" : $"/{file}", context => Send(context, file));
        }

        try
        {
            await app.StartAsync(stop);
        }
        catch (Exception error) when (error is IOException or System.Net.Sockets.SocketException)
        {
            string cause = error.InnerException is AddressInUseException ? "is already in use" : "cannot be opened by this user";
            throw new InvalidInputException(Invariant($"--port: port {port} {cause}; choose another, or give --port 0 for any free one"));
        }

        started(app.Urls.Single() + "/");
        _ = Task.Run(PageApi.WarmUp, stop);
        await Task.Delay(Timeout.Infinite, stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await app.StopAsync(CancellationToken.None);
    }

    /// <summary>A foreign Host means that some site has pointed its name at loopback; a foreign Origin, that its script is calling.</summary>
    private static Task Guard(HttpContext context, RequestDelegate next)
    {
        var (request, headers) = (context.Request, context.Response.Headers);
        headers.ContentSecurityPolicy = "default-src 'self'; img-src 'self' data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
        (headers.XContentTypeOptions, headers.CacheControl) = ("nosniff", "no-store");
        bool local = request.Host.Host.ToLowerInvariant() is "localhost" or "127.0.0.1" or "[::1]";
        return local && request.Headers.Origin.All(origin => string.Equals(origin, $"http://{request.Host}", StringComparison.OrdinalIgnoreCase))
            ? next(context)
            : Http.Refuse(context, StatusCodes.Status403Forbidden, "the Host or Origin header is not this server's; open it as localhost or 127.0.0.1");
    }

    private static async Task Send(HttpContext context, string file)
    {
        await using var content = typeof(ExplorerServer).Assembly.GetManifestResourceStream(file)!;
        (context.Response.ContentType, context.Response.ContentLength) = ($"{Types[Path.GetExtension(file)]}; charset=utf-8", content.Length);
        await content.CopyToAsync(context.Response.Body, context.RequestAborted);
    }
}
