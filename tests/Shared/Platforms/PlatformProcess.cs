using System.Collections.Concurrent;
using System.Diagnostics;

namespace Rams.Testing.Platforms;

/// <summary>A child process that can be ended and started again, with the last lines that it printed.</summary>
/// <param name="service">The service that it runs, or <c>rams</c> for the embedded platform.</param>
/// <param name="replica">Counts the service's processes from 1.</param>
internal sealed class PlatformProcess(string service, int replica, Uri address, ProcessStartInfo start) : IAsyncDisposable
{
    private const int LinesKept = 60;

    private static readonly HttpClient Probe = new();

    private readonly ConcurrentQueue<string> lines = new();
    private volatile Process? _process;
    private (long Memory, TimeSpan Time) earlier;

    public string Service => service;

    public int Replica { get; } = replica;

    public string Name { get; } = NameOf(service, replica);

    /// <summary>The environment variables of its next start.</summary>
    public IDictionary<string, string?> Variables => start.Environment;

    public Uri Address => address;

    public int Id => _process?.Id ?? throw new InvalidOperationException($"{Name} does not run.");

    public bool IsRunning => _process is { HasExited: false };

    /// <summary>True where it ended without being told to.</summary>
    public bool HasFailed => _process is { HasExited: true };

    /// <summary>The greatest working set of any of its starts, in bytes.</summary>
    public long PeakMemory => Math.Max(earlier.Memory, PeakMemorySinceStart);

    public long PeakMemorySinceStart => Running()?.PeakWorkingSet64 ?? 0;

    /// <summary>Summed over its starts.</summary>
    public TimeSpan ProcessorTime => earlier.Time + (Running()?.TotalProcessorTime ?? TimeSpan.Zero);

    public string Log => $"--- {Name}\n{string.Join('\n', lines)}";

    public static string NameOf(string service, int replica) => replica == 1 ? service : $"{service} {replica}";

    /// <summary>Starts it, unless it runs.</summary>
    public void Start()
    {
        if (IsRunning)
        {
            return;
        }

        var process = new Process { StartInfo = start };
        process.OutputDataReceived += Keep;
        process.ErrorDataReceived += Keep;
        process.Start();
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
        _process = process;
    }

    public async Task<bool> IsReadyAsync()
    {
        try
        {
            using var reply = await Probe.GetAsync(new Uri(address, "/health/ready"));
            return reply.IsSuccessStatusCode;
        }
        catch (HttpRequestException)
        {
            return false;
        }
    }

    /// <summary>Ends the process as <c>kill -9</c> does.</summary>
    public Task KillAsync() => EndAsync(process => process.Kill());

    /// <summary>Asks the process to end, as <c>docker stop</c> does, and returns its exit code.</summary>
    public Task<int?> StopAsync() => EndAsync(process => Process.Start("sh", ["-c", $"kill -TERM {process.Id}"]).Dispose());

    /// <summary>Waits for a process that ends by itself, and returns its exit code.</summary>
    public Task<int?> ExitAsync() => EndAsync(_ => { });

    public ValueTask DisposeAsync() => new(KillAsync());

    private Process? Running()
    {
        var process = _process;
        process?.Refresh();
        return process is { HasExited: false } ? process : null;
    }

    private async Task<int?> EndAsync(Action<Process> end)
    {
        earlier = (PeakMemory, ProcessorTime);
        using var process = _process;
        _process = null;
        if (process is null)
        {
            return null;
        }

        end(process);
        using var deadline = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        await using var giveUp = deadline.Token.Register(process.Kill);
        await process.WaitForExitAsync();
        return process.ExitCode;
    }

    private void Keep(object sender, DataReceivedEventArgs line)
    {
        // Stack frames would crowd out the messages.
        if (line.Data is { } text && !(text.TrimStart().StartsWith("at ", StringComparison.Ordinal) && !text.Contains("at Rams.", StringComparison.Ordinal)))
        {
            lines.Enqueue(text);
        }

        if (lines.Count > LinesKept)
        {
            lines.TryDequeue(out _);
        }
    }
}
