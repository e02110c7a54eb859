using System.Net;
using System.Net.Sockets;
using Microsoft.Extensions.Caching.Memory;
using Rams.Hosting.Security.Keys;

namespace Rams.Hosting.Security;

/// <summary>
/// Checks keys, and slows an address that guesses. A key too long to be guessed always passes,
/// so that nobody can lock out the sensors and people who share a proxy's address with them.
/// </summary>
public sealed partial class SignInLimit(KeyRing keys, TimeProvider clock, ILogger<SignInLimit> logger) : IDisposable
{
    internal const int MaxFailures = 10;

    private const int UnguessableLength = 32;
    private const int MaxAddresses = 100_000;
    private static readonly TimeSpan Window = TimeSpan.FromMinutes(1);

    private readonly Lock gate = new();
    private readonly MemoryCache failures = new(new MemoryCacheOptions { SizeLimit = MaxAddresses });

    // Where a short key has been used rightly. Only its holder can add to these.
    private readonly HashSet<IPAddress> trusted = [];

    /// <param name="countsRepeats">False for a program, which repeats one wrong key without guessing, and should go on hearing what is wrong.</param>
    public async ValueTask<Verdict> IdentifyAsync(string key, IPAddress? from, bool countsRepeats)
    {
        var verdict = await keys.IdentifyAsync(key);
        var isWrong = verdict == KeyRing.Unknown;
        var isGuessable = verdict.Caller is not null && key.Length < UnguessableLength;
        if (!isWrong && !isGuessable)
        {
            return verdict;
        }

        var address = NetworkOf(from ?? IPAddress.None);
        lock (gate)
        {
            return isWrong ? Refuse(address, countsRepeats ? null : KeySecret.Hash(key)) : AdmitShortKey(address, verdict);
        }
    }

    public void Dispose() => failures.Dispose();

    // One IPv6 user holds a whole /64.
    private static IPAddress NetworkOf(IPAddress address) =>
        address.IsIPv4MappedToIPv6 ? address.MapToIPv4()
        : address.AddressFamily == AddressFamily.InterNetworkV6 ? new IPAddress([.. address.GetAddressBytes()[..8], .. new byte[8]])
        : address;

    [LoggerMessage(LogLevel.Warning, "{Address} has sent {Count} wrong keys, and must wait for up to a minute")]
    private static partial void LogBlocked(ILogger logger, IPAddress address, int count);

    /// <param name="hash">Of the wrong key, where a repeat of it is not to count.</param>
    private Verdict Refuse(IPAddress address, string? hash)
    {
        var recent = RecentAt(address) ?? failures.Set(address, new Failures(clock.GetTimestamp()), new MemoryCacheEntryOptions { Size = 1, AbsoluteExpirationRelativeToNow = Window });
        if (recent.AreTooMany)
        {
            return Blocked(recent);
        }

        if (hash is null || !recent.Hashes.Contains(hash))
        {
            recent.Hashes.Add(hash);
        }

        if (recent.AreTooMany)
        {
            LogBlocked(logger, address, MaxFailures);
        }

        return KeyRing.Unknown;
    }

    // If it passed while the address must wait, the guessing could go on at full speed.
    private Verdict AdmitShortKey(IPAddress address, Verdict admitted)
    {
        if (!trusted.Contains(address) && RecentAt(address) is { AreTooMany: true } recent)
        {
            return Blocked(recent);
        }

        trusted.Add(address);
        return admitted;
    }

    private Failures? RecentAt(IPAddress address) => failures.Get<Failures>(address) is { } known && clock.GetElapsedTime(known.Since) < Window ? known : null;

    private Verdict Blocked(Failures recent)
    {
        var seconds = Math.Max(1, (int)Math.Ceiling((Window - clock.GetElapsedTime(recent.Since)).TotalSeconds));
        return Verdict.Refused($"Too many wrong keys have come from this address. Check the key, and try again in {seconds} s.") with { RetryAfter = seconds };
    }

    private sealed record Failures(long Since)
    {
        public List<string?> Hashes { get; } = [];

        public bool AreTooMany => Hashes.Count >= MaxFailures;
    }
}
