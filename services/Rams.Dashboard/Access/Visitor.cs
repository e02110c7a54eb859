using System.Security.Claims;
using Microsoft.AspNetCore.Components.Authorization;
using Rams.Hosting.Security;

namespace Rams.Dashboard.Access;

/// <summary>Who uses one browser tab.</summary>
internal sealed class Visitor(AuthenticationStateProvider state, EndedSessions ended, OidcSessions? issued = null)
{
    public string? Name => User.Identity?.Name;

    public Role Role => Enum.GetValues<Role>().LastOrDefault(May);

    public bool HasSignedOut => ended.Holds(User);

    // A circuit is given its user before its first component starts, so the task is complete.
    private ClaimsPrincipal User => state.GetAuthenticationStateAsync().GetAwaiter().GetResult().User;

    public bool May(Role role) => User.IsInRole(role.ToString());

    /// <summary>The key or token for the API; null once the session has ended, in any tab.</summary>
    public async Task<string?> CredentialAsync() => HasSignedOut
        ? null
        : User.FindFirstValue(SignIn.KeyClaim) ?? (issued is null ? null : await issued.AccessTokenAsync(User.FindFirstValue(EndedSessions.Claim) ?? ""));
}
