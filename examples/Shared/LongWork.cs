using System.Runtime.InteropServices;
using Spectre.Console;

namespace Examples;

/// <summary>Runs long work with a progress bar, unless the output is redirected, and lets Ctrl+C stop it cleanly.</summary>
internal static class LongWork
{
    /// <summary>Returns false if the work was stopped. A second Ctrl+C ends the process at once.</summary>
    public static bool Run(string title, int count, bool isShown, Action<IProgress<int>?, CancellationToken> work)
    {
        using CancellationTokenSource stop = new();
        void Stop(PosixSignalContext signal)
        {
            signal.Cancel = !stop.IsCancellationRequested;
            stop.Cancel();
        }

        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
        try
        {
            if (isShown && !Console.IsOutputRedirected)
            {
                AnsiConsole.Progress().AutoClear(true)
                    .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new RemainingTimeColumn())
                    .Start(context => work(new Bar(context.AddTask(Markup.Escape(title), maxValue: count)), stop.Token));
            }
            else
            {
                work(null, stop.Token);
            }

            return true;
        }
        catch (OperationCanceledException)
        {
            return false;
        }
    }

    private sealed class Bar(ProgressTask task) : IProgress<int>
    {
        public void Report(int value) => task.Value = value;
    }
}
