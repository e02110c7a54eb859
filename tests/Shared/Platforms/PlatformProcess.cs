using System.Collections.Concurrent;
using System.Diagnostics;

namespace Rams.Testing.Platforms;

/// <summary>A child process that can be killed and started again, with the last lines that it printed.</summary>
internal sealed class PlatformProcess(string name, ProcessStartInfo start) : IAsyncDisposable
{
    private const int LinesKept = 60;

    private readonly ConcurrentQueue<string> lines = new();
    private Process? _process;

    public bool IsRunning => _process is { HasExited: false };

    public long PeakMemory
    {
        get
        {
            _process?.Refresh();
            return _process?.PeakWorkingSet64 ?? 0;
        }
    }

    public string Log => $"--- {name}\n{string.Join('\n', lines)}";

    public void Start()
    {
        _process = new Process { StartInfo = start };
        _process.OutputDataReceived += Keep;
        _process.ErrorDataReceived += Keep;
        _process.Start();
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
    }

    /// <summary>Ends the process as <c>kill -9</c> does.</summary>
    public async Task KillAsync()
    {
        using var process = _process;
        _process = null;
        if (process is not null)
        {
            process.Kill();
            await process.WaitForExitAsync();
        }
    }

    public ValueTask DisposeAsync() => new(KillAsync());

    private void Keep(object sender, DataReceivedEventArgs line)
    {
        lines.Enqueue(line.Data ?? "");
        if (lines.Count > LinesKept)
        {
            lines.TryDequeue(out _);
        }
    }
}
