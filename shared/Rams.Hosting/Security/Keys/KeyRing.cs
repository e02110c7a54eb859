using System.Diagnostics;
using Rams.Hosting.Jobs;

namespace Rams.Hosting.Security.Keys;

/// <summary>
/// The hashes of the keys, held in memory so that a request costs no query. They are read again every second, and at once
/// when a new key turns up. While they cannot be read, the last ones stand.
/// </summary>
public sealed partial class KeyRing : BackgroundService
{
    internal const string AdminName = "admin";

    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(900);
    private static readonly TimeSpan Rest = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(10);

    private readonly string adminHash;
    private readonly Verdict admin = new(new Caller(AdminName, [Role.Administer]));
    private readonly IKeySource source;
    private readonly ILogger logger;
    private readonly Signal asked = new();
    private volatile Dictionary<string, Entry> keys = [];
    private TaskCompletionSource<bool> nextReading = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private string? version;
    private bool isFailing;

    internal KeyRing(string adminKey, IKeySource source, ILogger logger) => (adminHash, this.source, this.logger) = (KeySecret.Hash(adminKey), source, logger);

    internal static Verdict Unknown { get; } = Verdict.Refused(
        $"The API key is not known. Use one from 'rams key create', or the administrator's: it is in {Settings.AdminKey}, or in admin.key in the data folder of 'rams serve'.");

    public async ValueTask<Verdict> IdentifyAsync(string key)
    {
        // Only hashes are compared, so the time that it takes tells nothing of a secret.
        var hash = KeySecret.Hash(key);
        if (hash == adminHash)
        {
            return admin;
        }

        if (!keys.ContainsKey(hash) && KeySecret.HasForm(key) && !await RefreshAsync())
        {
            return Verdict.Undecided("The API key cannot be checked, because the list of keys is not available. Send the request again.");
        }

        return keys.TryGetValue(hash, out var entry) ? entry.Verdict : Unknown;
    }

    /// <summary>Waits for a reading of the keys that begins after this call. All who wait share it, and there are at most ten a second.</summary>
    /// <returns>False where they could not be read.</returns>
    public async Task<bool> RefreshAsync()
    {
        var reading = Volatile.Read(ref nextReading).Task;
        asked.Raise();
        await Signal.WaitAsync(reading, Timeout, CancellationToken.None);
        return reading.IsCompleted && await reading;
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        // A parent that is not sampled keeps the polling out of the traces.
        using var unsampled = new Activity("read keys").Start();
        try
        {
            while (true)
            {
                var woken = asked.Next;
                var reading = Interlocked.Exchange(ref nextReading, new(TaskCreationOptions.RunContinuationsAsynchronously));
                reading.SetResult(await TryReadAsync(stoppingToken));
                await Task.Delay(Rest, stoppingToken);
                await Signal.WaitAsync(woken, Poll, stoppingToken);
            }
        }
        catch (OperationCanceledException) when (stoppingToken.IsCancellationRequested)
        {
            nextReading.SetResult(false);
        }
    }

    [LoggerMessage(LogLevel.Warning, "The keys cannot be read, so those last read stand: {Reason}")]
    private static partial void LogUnreadable(ILogger logger, string reason);

    private async Task<bool> TryReadAsync(CancellationToken stopping)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        deadline.CancelAfter(Timeout);
        try
        {
            var read = await source.ReadAsync(version, deadline.Token);
            if (read.Keys is not null)
            {
                Replace(read.Keys);
            }

            (version, isFailing) = (read.Version, false);
        }
        catch (Exception failure)
        {
            if (!isFailing && !stopping.IsCancellationRequested)
            {
                LogUnreadable(logger, failure.GetBaseException().Message);
            }

            isFailing = true;
        }

        return !isFailing;
    }

    private void Replace(IReadOnlyList<KeyDigest> digests)
    {
        var before = keys;
        keys = digests.ToDictionary(digest => digest.Hash, digest => before.TryGetValue(digest.Hash, out var same) && same.Digest == digest ? same : Entry.Of(digest));
        foreach (var (_, gone) in before.Where(old => !ReferenceEquals(old.Value, keys.GetValueOrDefault(old.Key))))
        {
            gone.Revocation.Cancel();
        }
    }

    private sealed record Entry(KeyDigest Digest, Verdict Verdict, CancellationTokenSource Revocation)
    {
        public static Entry Of(KeyDigest digest)
        {
            var revocation = new CancellationTokenSource();
            var verdict = digest.Revoked
                ? Verdict.Refused($"The API key '{digest.Name}' has been revoked. Ask an administrator for a new one.")
                : new Verdict(new Caller(digest.Name, [digest.Role], scope: KeyScope.FromJson(digest.Scope), revoked: revocation.Token));
            return new Entry(digest, verdict, revocation);
        }
    }
}
