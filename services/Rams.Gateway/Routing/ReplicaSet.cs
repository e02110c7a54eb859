using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;

namespace Rams.Gateway.Routing;

/// <summary>The replicas of one service, each watched for as long as it is listed.</summary>
/// <param name="addresses">A host name stands for all of its IP addresses, which is how Compose lists replicas.</param>
internal sealed class ReplicaSet(IReadOnlyList<Uri> addresses, Func<string, Task<IPAddress[]>> resolve, ReplicaMonitor monitor, TimeProvider clock)
{
    private static readonly TimeSpan LookupLifetime = TimeSpan.FromSeconds(5);

    private readonly Lock gate = new();
    private readonly ConcurrentDictionary<Location, Replica> listed = new();
    private Lookup? lookup;

    /// <summary>Never empty. While a name is being looked up again, the last answer serves.</summary>
    public Task<Replica[]> CurrentAsync()
    {
        lock (gate)
        {
            if (lookup is null || (lookup.Answer.IsCompleted && clock.GetElapsedTime(lookup.At) > LookupLifetime))
            {
                lookup = new Lookup(clock.GetTimestamp(), LookUpAsync(), lookup?.Answer);
            }

            return lookup.Answer.IsCompleted ? lookup.Answer : lookup.Earlier ?? lookup.Answer;
        }
    }

    private async Task<Replica[]> LookUpAsync()
    {
        var expanded = await Task.WhenAll(addresses.Select(ExpandAsync));
        Location[] found = [.. expanded.SelectMany(locations => locations)];
        foreach (var gone in listed.Keys.Except(found))
        {
            listed.TryRemove(gone, out _);
        }

        return Array.ConvertAll(found, location => listed.GetValueOrDefault(location) ?? Add(location));
    }

    private Replica Add(Location location)
    {
        var replica = listed[location] = new Replica(location.Origin, location.Host, clock);
        monitor.Watch(replica, isListed: () => listed.GetValueOrDefault(location) == replica);
        return replica;
    }

    private async Task<IEnumerable<Location>> ExpandAsync(Uri address)
    {
        try
        {
            var isName = address is { HostNameType: UriHostNameType.Dns, IsLoopback: false };
            if (isName && await resolve(address.IdnHost) is { Length: > 1 } several)
            {
                return several
                    .Select(ip => new Location($"{address.Scheme}://{new IPEndPoint(ip, address.Port)}", address.Authority))
                    .OrderBy(location => location.Origin, StringComparer.Ordinal);
            }
        }
        catch (Exception failure) when (failure is SocketException or ArgumentException)
        {
            // The request fails in the same way, and reports it.
        }

        return [new Location($"{address.Scheme}://{address.Authority}", address.Authority)];
    }

    private sealed record Location(string Origin, string Host);

    private sealed record Lookup(long At, Task<Replica[]> Answer, Task<Replica[]>? Earlier);
}
