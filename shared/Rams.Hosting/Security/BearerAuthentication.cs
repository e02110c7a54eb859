using Microsoft.AspNetCore.Authentication;
using Rams.Contracts;
using Rams.Hosting.Security.Keys;

namespace Rams.Hosting.Security;

/// <summary>Checks <c>Authorization: Bearer</c> with a key or a token. Every service does so itself, behind the gateway too.</summary>
internal sealed class BearerAuthentication(KeyRing keys, SignInLimit limit, OidcTokens? tokens = null) : IAuthenticationHandler
{
    public const string Scheme = "Bearer";

    private HttpContext? request;
    private Verdict? verdict;

    private HttpContext Context => request ?? throw new InvalidOperationException("The handler is not initialised.");

    public Task InitializeAsync(AuthenticationScheme scheme, HttpContext context)
    {
        request = context;
        return Task.CompletedTask;
    }

    public async Task<AuthenticateResult> AuthenticateAsync()
    {
        verdict ??= await JudgeAsync();
        Context.Features.Set(verdict.Value.Caller);
        return verdict.Value.Caller?.Success ?? AuthenticateResult.NoResult();
    }

    public Task ChallengeAsync(AuthenticationProperties? properties)
    {
        if (verdict is { IsUndecided: true, Reason: var why })
        {
            Context.Response.Headers.RetryAfter = "2";
            return TypedResults.Problem(why, statusCode: StatusCodes.Status503ServiceUnavailable).ExecuteAsync(Context);
        }

        if (verdict is { RetryAfter: { } seconds, Reason: var reason })
        {
            Context.Response.Headers.RetryAfter = $"{seconds}";
            return TypedResults.Problem(reason, statusCode: StatusCodes.Status429TooManyRequests).ExecuteAsync(Context);
        }

        Context.Response.Headers.WWWAuthenticate = Scheme;
        return TypedResults.Problem(verdict?.Reason, statusCode: StatusCodes.Status401Unauthorized).ExecuteAsync(Context);
    }

    public Task ForbidAsync(AuthenticationProperties? properties)
    {
        var roles = verdict?.Caller?.Roles ?? [];
        var held = roles.Count == 0 ? "no role" : $"the role {string.Join(" and ", roles.Select(RamsJson.Name))}";

        // A route may ask for more than its own role, depending on what it is sent.
        var needed = RequiredRole.Of(Context.GetEndpoint()?.Metadata ?? []) is { } role && !roles.Any(own => own.Includes(role)) ? $"the role {RamsJson.Name(role)}" : "a higher role";
        var detail = $"'{verdict?.Caller?.Name}' has {held}, and this needs {needed}. Ask an administrator for it.";
        return TypedResults.Problem(detail, statusCode: StatusCodes.Status403Forbidden).ExecuteAsync(Context);
    }

    private async ValueTask<Verdict> JudgeAsync()
    {
        var header = Context.Request.Headers.Authorization.ToString();
        if (!header.StartsWith($"{Scheme} ", StringComparison.OrdinalIgnoreCase))
        {
            return Verdict.Refused("The request has no API key. Send the header 'Authorization: Bearer KEY'.");
        }

        var presented = header.AsSpan(Scheme.Length).Trim().ToString();
        var isToken = presented.AsSpan().Count('.') == 2 && (await keys.IdentifyAsync(presented)).Caller is null;
        return tokens is not null && isToken
            ? await tokens.IdentifyAsync(presented, Context.RequestAborted)
            : await limit.IdentifyAsync(presented, Context.Connection.RemoteIpAddress, countsRepeats: false);
    }
}
