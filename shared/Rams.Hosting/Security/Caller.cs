using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Rams.Hosting.Security.Keys;

namespace Rams.Hosting.Security;

/// <summary>The holder of a key or a token.</summary>
public sealed class Caller
{
    internal Caller(string name, IReadOnlyList<Role> roles, DateTimeOffset? expires = null, KeyScope? scope = null, CancellationToken revoked = default)
    {
        (Name, Roles, Expires, Revoked) = (name, roles, expires, revoked);
        var held = Enum.GetValues<Role>().Where(needed => roles.Any(role => role.Includes(needed)));
        Claim[] claims = [new(ClaimTypes.Name, name), .. held.Select(role => new Claim(ClaimTypes.Role, role.ToString())), .. scope?.ToClaims() ?? []];
        Principal = new ClaimsPrincipal(new ClaimsIdentity(claims, BearerAuthentication.Scheme));
        Success = AuthenticateResult.Success(new AuthenticationTicket(Principal, BearerAuthentication.Scheme));
    }

    /// <summary>What the records keep as <c>by</c>.</summary>
    public string Name { get; }

    /// <summary>The roles given, without those that they include.</summary>
    public IReadOnlyList<Role> Roles { get; }

    public ClaimsPrincipal Principal { get; }

    internal DateTimeOffset? Expires { get; }

    internal CancellationToken Revoked { get; }

    internal AuthenticateResult Success { get; }
}

/// <summary>Who presented a key or a token, or else why it is not accepted.</summary>
/// <param name="IsUndecided">It could not be checked, and may be good.</param>
public readonly record struct Verdict(Caller? Caller, string? Reason = null, bool IsUndecided = false)
{
    /// <summary>Set where the sender has failed too often: the seconds until it may try again.</summary>
    public int? RetryAfter { get; init; }

    internal static Verdict Refused(string reason) => new(null, reason);

    internal static Verdict Undecided(string reason) => new(null, reason, IsUndecided: true);
}
