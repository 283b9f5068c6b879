using Spectre.Console;

namespace Bernoulli.Cli;

/// <summary>Keeps the types of the drawing library out of its callers, so that it loads only when it draws.</summary>
internal interface IProgressBar : IDisposable
{
    void Show(string state, double? share);
}

/// <summary>A progress bar that clears itself. Spectre draws only inside a callback, so that gets a thread.</summary>
internal sealed class LiveBar : IProgressBar
{
    private readonly TaskCompletionSource<ProgressTask> started = new();
    private readonly TaskCompletionSource finished = new();
    private readonly Task drawing;

    private LiveBar(TextWriter screen)
    {
        Progress progress = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(screen) })
            .Progress()
            .AutoClear(true)
            .Columns(new ProgressBarColumn { Width = 20 }, new ElapsedTimeColumn(), new TaskDescriptionColumn());
        drawing = Task.Factory.StartNew(
            () => progress.Start(context =>
            {
                started.SetResult(context.AddTask("starting", maxValue: 1));
                finished.Task.Wait();
            }),
            TaskCreationOptions.LongRunning);
    }

    public static IProgressBar Start(TextWriter screen) => new LiveBar(screen);

    public void Show(string state, double? share)
    {
        if (started.Task.IsCompleted)
        {
            ProgressTask task = started.Task.Result;
            task.Description = Markup.Escape(state);
            task.IsIndeterminate = share is null;
            task.Value = share ?? 0;
        }
    }

    // WaitAny does not rethrow: a screen that cannot be drawn on must not cost the result.
    public void Dispose()
    {
        finished.TrySetResult();
        Task.WaitAny(drawing);
    }
}
