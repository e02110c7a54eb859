using System.Diagnostics;

namespace Rams.Cli.Shell;

/// <summary>Counts the seconds in a terminal, for work that cannot tell how far it has come.</summary>
internal sealed class ElapsedLine : IDisposable
{
    private static readonly TimeSpan Tick = TimeSpan.FromSeconds(1);

    private readonly Lock gate = new();
    private readonly ProgressLine line;
    private readonly Timer timer;
    private readonly long started = Stopwatch.GetTimestamp();
    private bool isDisposed;

    private ElapsedLine(Terminal terminal)
    {
        line = new ProgressLine(terminal);
        timer = new Timer(_ => Show(), state: null, Tick, Tick);
    }

    /// <returns>Null where nobody watches.</returns>
    public static ElapsedLine? Start(Terminal terminal) => terminal.IsInteractive ? new ElapsedLine(terminal) : null;

    public void Dispose()
    {
        lock (gate)
        {
            isDisposed = true;
            timer.Dispose();
            line.Dispose();
        }
    }

    private void Show()
    {
        lock (gate)
        {
            if (!isDisposed)
            {
                line.Report($"Working: {Stopwatch.GetElapsedTime(started).TotalSeconds:0} s");
            }
        }
    }
}
