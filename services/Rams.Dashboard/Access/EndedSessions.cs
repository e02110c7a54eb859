using System.Collections.Concurrent;
using System.Security.Claims;

namespace Rams.Dashboard.Access;

/// <summary>The sessions that have signed out at this process. A tab that is still open holds its own copy of the key, and asks here.</summary>
internal sealed class EndedSessions(TimeProvider clock, OidcSessions? issued = null)
{
    public const string Claim = "rams:session";

    private readonly ConcurrentDictionary<string, DateTimeOffset> ended = [];

    public bool Holds(ClaimsPrincipal? user) => user?.FindFirstValue(Claim) is { } id && ended.ContainsKey(id);

    public void Add(ClaimsPrincipal? user)
    {
        var now = clock.GetUtcNow();
        foreach (var old in ended.Where(session => now - session.Value > SignIn.Lifetime))
        {
            ended.TryRemove(old);
        }

        if (user?.FindFirstValue(Claim) is { } id)
        {
            ended[id] = now;
            issued?.Remove(id);
        }
    }
}
