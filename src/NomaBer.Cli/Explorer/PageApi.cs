using System.Diagnostics;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace NomaBer.Cli;

/// <summary>The explorer's own routes, which take the form's <see cref="Entries"/>. A stream that ends without the line <c>end</c> was cut off.</summary>
internal sealed class PageApi(StudyQueue queue, StudyApi api)
{
    private static readonly (string Extension, string Type)[] Downloads = [("csv", "text/csv"), ("svg", "image/svg+xml"), ("pdf", "application/pdf")];

    // How often the work is looked at, how often the page is told of it, and how long simulations wait for the formulas to be drawn.
    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(4);
    private static readonly TimeSpan FrameGap = TimeSpan.FromMilliseconds(230);
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(120);

    /// <summary>Runs a small study and draws it, so that the first slider move does not wait for the compiler.</summary>
    public static void WarmUp()
    {
        var form = new FormStudy(Entries.Parse("power-ratio-db=2&ebn0=10,20"));
        FormView.Of(form);
        Frame.Of(form.Study!.Run(), isLast: true);
    }

    public void Map(WebApplication app)
    {
        void Post(string route, Func<HttpContext, FormStudy, Task> respond) =>
            app.MapPost($"/page/{route}", api.InTurn((context, body) => respond(context, new(Entries.Parse(body)))));
        static Study StudyOf(FormStudy form) => form.Study ?? throw new InvalidInputException(form.Fault!.Message);

        app.MapGet("/page/open", context => Http.Send(context, FormView.Opening(context.Request.QueryString.Value ?? "")));
        Post("form", (context, form) => Http.Send(context, FormView.Of(form)));
        Post("frames", SendFrames);
        Post("design", SendDesign);
        Post("toml", (context, form) => Http.Send(context, "application/toml", Encoding.UTF8.GetBytes(TomlStudy.Write(StudyRecord.Of(StudyOf(form))))));
        foreach (var (extension, type) in Downloads)
        {
            Post(extension, (context, form) => api.SendResult(context, StudyOf(form), "." + extension, type));
        }
    }

    /// <summary>Tells the page something at each poll while some work runs. The turn is held until the work has really stopped.</summary>
    private static async Task<T> Watch<T>(HttpContext context, Task<T> running, Func<Task> tell)
    {
        try
        {
            while (await Task.WhenAny(running, Task.Delay(Poll, context.RequestAborted)) != running)
            {
                context.RequestAborted.ThrowIfCancellationRequested();
                await tell();
            }
        }
        finally
        {
            await ((Task)running).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        context.RequestAborted.ThrowIfCancellationRequested();
        return await running;
    }

    /// <summary>The form at once, a frame as soon as the formulas are done, and then a few lines a second.</summary>
    private async Task SendFrames(HttpContext context, FormStudy form)
    {
        await Http.SendLine(context, "form", FormView.Of(form));
        if (form.Study is not { } study)
        {
            await End(context, null);
            return;
        }

        StudyRunner? runner = null;
        void Started(StudyRunner started)
        {
            (started.Pause, started.MakesDrafts) = (Pause, true);
            Volatile.Write(ref runner, started);
        }

        var (share, shown, clock) = (0.0, 0, Stopwatch.StartNew());
        int formulas = Math.Max(1, study.Jobs.Count(job => job.Method is not SimulationMethod));
        async Task Tell()
        {
            int steps = Volatile.Read(ref runner) is { } known ? known.Done + known.Drafted : 0;
            if (clock.Elapsed > FrameGap || (shown < formulas && steps >= formulas))
            {
                await (steps > shown ? Http.SendLine(context, "frame", Frame.Of(runner!.Snapshot(), isLast: false)) : Task.CompletedTask);
                await Http.SendLine(context, "progress", Volatile.Read(ref share));
                shown = steps;
                clock.Restart();
            }
        }

        try
        {
            var progress = new InlineProgress(done => Volatile.Write(ref share, done));
            var (_, result) = await Watch(context, queue.AskAsync(study, Started, progress, context.RequestAborted), Tell);
            await Http.SendLine(context, "frame", Frame.Of(result, isLast: true));
            await End(context, result.IsComplete ? null : StudyQueue.OutOfTime);
        }
        catch (InvalidInputException error)
        {
            await End(context, FormWords.Of(error.Message));
        }
    }

    private async Task SendDesign(HttpContext context, FormStudy form)
    {
        var design = new FormDesign(form);
        var (share, clock) = (0.0, Stopwatch.StartNew());
        Task Tell()
        {
            bool isDue = clock.Elapsed > FrameGap;
            clock = isDue ? Stopwatch.StartNew() : clock;
            return isDue ? Http.SendLine(context, "progress", Volatile.Read(ref share)) : Task.CompletedTask;
        }

        using var stop = queue.Limit(context.RequestAborted);
        try
        {
            var caller = new Caller(new InlineProgress(done => Volatile.Write(ref share, done)), stop.Token);
            var found = design.Fault is { } fault ? new() { ["fault"] = fault.ToJson() } : await Watch(context, Task.Run(() => design.Ask(caller)), Tell);
            await Http.SendLine(context, "design", found);
            await End(context, null);
        }
        catch (OperationCanceledException) when (!context.RequestAborted.IsCancellationRequested)
        {
            await End(context, StudyQueue.OutOfTime);
        }
    }

    /// <summary>The last line says why the work fell short, if it did. A server that is closing sends none.</summary>
    private Task End(HttpContext context, string? shortfall) => queue.IsClosing ? Task.CompletedTask : Http.SendLine(context, "end", shortfall ?? "");
}
