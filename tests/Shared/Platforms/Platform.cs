using System.Diagnostics;
using System.Net.Http.Json;
using System.Security.Cryptography;
using Rams.Contracts;
using Rams.Contracts.Api;

namespace Rams.Testing.Platforms;

/// <summary>The whole platform as real processes on loopback, with storage and a key of its own.</summary>
internal abstract class Platform : IAsyncDisposable
{
    private readonly List<PlatformProcess> processes = [];

    protected Platform() => Http = new HttpClient { BaseAddress = Address, DefaultRequestHeaders = { Authorization = new("Bearer", Key) } };

    public Uri Address { get; } = Loopback.FreeAddress();

    public string Key { get; } = RandomNumberGenerator.GetHexString(48);

    /// <summary>Sends the administrator's key.</summary>
    public HttpClient Http { get; }

    /// <summary>The longest that any wait may take.</summary>
    public TimeSpan Timeout { get; set; } = TimeSpan.FromMinutes(3);

    public IReadOnlyList<PlatformProcess> Processes => processes;

    /// <summary>The greatest working set of each process so far, summed, in bytes.</summary>
    public long PeakMemory => processes.Sum(process => process.PeakMemory);

    /// <summary>Starts every process that does not run, and returns when the platform is ready. After a kill, it starts on the same data and address.</summary>
    /// <param name="replicas">Starts no more than this many of each service.</param>
    public async Task StartAsync(int replicas = int.MaxValue)
    {
        var started = processes.FindAll(process => process.Replica <= replicas);
        started.ForEach(process => process.Start());

        // The gateway comes last, since it is ready only when the services are.
        foreach (var process in started.OrderBy(process => process.Address == Address))
        {
            await WaitUntilAsync($"{process.Name} is ready", process.IsReadyAsync);
        }
    }

    /// <summary>Ends every process as <c>kill -9</c> does.</summary>
    public Task KillAsync() => Task.WhenAll(processes.Select(process => process.KillAsync()));

    public async Task<PlatformStatus> StatusAsync() => (await Http.GetFromJsonAsync<PlatformStatus>("/api/v1/status", RamsJson.Options))!;

    /// <summary>Returns when all that was accepted has reached conditions, plans and alerts.</summary>
    public Task SettleAsync() => WaitUntilAsync("the platform is settled", async () =>
    {
        var status = await StatusAsync();
        return status.Services.FirstOrDefault(service => service.Parked > 0) is { } stuck ? throw Failure($"{stuck.Name} parked an event.") : status.Settled;
    });

    /// <summary>Fails with the processes' logs where one of them ends by itself, or the wait is too long.</summary>
    public async Task WaitUntilAsync(string what, Func<Task<bool>> holds)
    {
        var waited = Stopwatch.StartNew();
        while (!await holds())
        {
            if (waited.Elapsed > Timeout || processes.Exists(process => process.HasFailed))
            {
                throw Failure($"Gave up after {waited.Elapsed.TotalSeconds:0} s of waiting until {what}. {await DescribeStatusAsync()}");
            }

            // Asking takes processor time from the platform, so a long wait asks less often.
            await Task.Delay(TimeSpan.FromMilliseconds(Math.Clamp(waited.ElapsedMilliseconds / 20, 50, 500)));
        }
    }

    /// <summary>Runs the <c>rams</c> command against this platform, and returns its standard output. Fails unless it succeeds.</summary>
    public Task<string> RamsAsync(params string[] arguments) => RamsAsync(exitCode: 0, arguments);

    /// <summary>Fails unless the command ends with the given code.</summary>
    public async Task<string> RamsAsync(int exitCode, params string[] arguments)
    {
        using var process = Process.Start(Executable.Cli.With(arguments, [new("RAMS_URL", Address.Origin()), new("RAMS_KEY", Key)]))!;
        using var deadline = new CancellationTokenSource(Timeout);
        await using var giveUp = deadline.Token.Register(process.Kill);
        var printed = await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        return process.ExitCode == exitCode ? printed[0] : throw Failure($"rams {string.Join(' ', arguments)} ended with {process.ExitCode}:\n{string.Concat(printed)}");
    }

    /// <summary>An exception that carries the processes' logs.</summary>
    public InvalidOperationException Failure(string message) => new($"{message}\n{string.Join('\n', processes.Select(process => process.Log))}");

    public virtual async ValueTask DisposeAsync()
    {
        await KillAsync();
        Http.Dispose();
    }

    protected void Add(PlatformProcess process) => processes.Add(process);

    private async Task<string> DescribeStatusAsync()
    {
        try
        {
            return $"The status is {await Http.GetStringAsync("/api/v1/status")}";
        }
        catch (Exception unanswered) when (unanswered is HttpRequestException or TaskCanceledException)
        {
            return $"It gives no status: {unanswered.Message}";
        }
    }
}
