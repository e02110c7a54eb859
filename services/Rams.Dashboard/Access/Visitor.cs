using System.Security.Claims;
using Microsoft.AspNetCore.Components.Authorization;
using Rams.Hosting.Security;

namespace Rams.Dashboard.Access;

/// <summary>Who uses one browser tab.</summary>
internal sealed class Visitor(AuthenticationStateProvider state, EndedSessions ended)
{
    public string? Name => User.Identity?.Name;

    public Role Role => Enum.GetValues<Role>().LastOrDefault(May);

    public bool HasSignedOut => ended.Holds(User);

    /// <summary>Null once the session has ended, in any tab.</summary>
    public string? Key => HasSignedOut ? null : User.FindFirstValue(SignIn.KeyClaim);

    // A circuit is given its user before its first component starts, so the task is complete.
    private ClaimsPrincipal User => state.GetAuthenticationStateAsync().GetAwaiter().GetResult().User;

    public bool May(Role role) => User.IsInRole(role.ToString());
}
