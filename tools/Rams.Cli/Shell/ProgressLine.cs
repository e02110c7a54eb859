using System.Diagnostics;

namespace Rams.Cli.Shell;

/// <summary>Progress on the error stream: one line rewritten in a terminal, a line now and then in a log.</summary>
internal sealed class ProgressLine(Terminal terminal) : IDisposable
{
    private readonly TimeSpan pause = TimeSpan.FromSeconds(terminal.IsInteractive ? 0.1 : 5);
    private readonly Stopwatch sinceShown = Stopwatch.StartNew();
    private int width;

    public void Report(string text)
    {
        if (sinceShown.Elapsed < pause)
        {
            return;
        }

        sinceShown.Restart();
        if (terminal.IsInteractive)
        {
            terminal.Error.Write($"\r{text.PadRight(width)}");
            width = text.Length;
        }
        else
        {
            terminal.Note(text);
        }
    }

    public void Dispose()
    {
        if (width > 0)
        {
            terminal.Error.Write($"\r{new string(' ', width)}\r");
        }
    }
}
