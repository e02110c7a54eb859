using System.Collections.Concurrent;
using System.Net;
using System.Text.Json;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;
using Rams.Dashboard.Api;
using Rams.Hosting.Security;

namespace Rams.Dashboard.Access;

/// <summary>Holds the tokens of those who signed in through the issuer, and renews them as they are used. No token reaches a browser or a disk.</summary>
internal sealed class OidcSessions(OidcClient client, OidcTokens tokens, TimeProvider clock)
{
    private static readonly TimeSpan RetryDelay = TimeSpan.FromSeconds(15);

    private readonly ConcurrentDictionary<string, Session> sessions = [];

    public bool Holds(string id) => sessions.ContainsKey(id);

    public void Remove(string id) => sessions.TryRemove(id, out _);

    public void Add(string id, OpenIdConnectMessage reply, Caller caller)
    {
        var now = clock.GetUtcNow();
        foreach (var idle in sessions.Where(session => now - session.Value.Grant.RenewAt > SignIn.Lifetime))
        {
            sessions.TryRemove(idle);
        }

        sessions[id] = new Session(GrantOf(reply.AccessToken, reply.RefreshToken, caller));
    }

    /// <returns>Null where the session has ended.</returns>
    /// <exception cref="ApiException">The token has expired, and the issuer does not answer.</exception>
    public async Task<string?> AccessTokenAsync(string id)
    {
        if (!sessions.TryGetValue(id, out var session))
        {
            return null;
        }

        if (await session.CurrentAsync(clock, RenewAsync) is not { } grant || (grant.RefreshToken is null && clock.GetUtcNow() >= grant.Expires))
        {
            Remove(id);
            return null;
        }

        return clock.GetUtcNow() < grant.Expires ? grant.AccessToken : throw new ApiException("Your sign-in cannot be renewed, because your organisation's sign-in service does not answer.");
    }

    // Half way through its life, which leaves time to try again.
    private Grant GrantOf(string accessToken, string? refreshToken, Caller caller)
    {
        var now = clock.GetUtcNow();
        var expires = caller.Expires - OidcTokens.Skew ?? now + SignIn.Lifetime;
        return new(accessToken, refreshToken, expires, RenewAt: now + ((expires - now) / 2));
    }

    /// <returns>Null where the issuer has ended the session.</returns>
    private async Task<Grant?> RenewAsync(Grant old)
    {
        var unchanged = old with { RenewAt = clock.GetUtcNow() + RetryDelay };
        if (old.RefreshToken is null)
        {
            return unchanged;
        }

        try
        {
            var request = new OpenIdConnectMessage { GrantType = OpenIdConnectGrantTypes.RefreshToken, RefreshToken = old.RefreshToken, ClientId = client.Id, ClientSecret = client.Secret };
            using var form = new FormUrlEncodedContent(request.Parameters);
            using var reply = await tokens.Client.PostAsync((await tokens.Issuer.GetConfigurationAsync()).TokenEndpoint, form);
            if (reply.StatusCode is HttpStatusCode.BadRequest or HttpStatusCode.Unauthorized or HttpStatusCode.Forbidden)
            {
                return null;
            }

            var renewed = new OpenIdConnectMessage(await reply.EnsureSuccessStatusCode().Content.ReadAsStringAsync());
            var verdict = await tokens.IdentifyAsync(renewed.AccessToken ?? "", CancellationToken.None);
            return verdict.Caller is { } caller && caller.Principal.IsInRole(nameof(Role.Read)) ? GrantOf(renewed.AccessToken!, renewed.RefreshToken ?? old.RefreshToken, caller) : null;
        }
        catch (Exception failure) when (failure is HttpRequestException or TaskCanceledException or JsonException or ArgumentException)
        {
            return unchanged;
        }
    }

    private sealed record Grant(string AccessToken, string? RefreshToken, DateTimeOffset Expires, DateTimeOffset RenewAt);

    /// <summary>A refresh token may be good for one use only, so all tabs wait for the same renewal.</summary>
    private sealed class Session(Grant first)
    {
        private readonly Lock gate = new();
        private Task<Grant?> latest = Task.FromResult<Grant?>(first);

        public Grant Grant { get; private set; } = first;

        public Task<Grant?> CurrentAsync(TimeProvider clock, Func<Grant, Task<Grant?>> renew)
        {
            lock (gate)
            {
                if (latest is { IsCompletedSuccessfully: true, Result: { } grant } && clock.GetUtcNow() >= grant.RenewAt)
                {
                    Grant = grant;
                    latest = renew(grant);
                }

                return latest;
            }
        }
    }
}
