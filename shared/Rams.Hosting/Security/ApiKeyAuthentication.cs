using System.Security.Claims;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Authentication;

namespace Rams.Hosting.Security;

/// <summary>Checks <c>Authorization: Bearer KEY</c>. Every service does so itself, behind the gateway too.</summary>
internal sealed class ApiKeyAuthentication(KeyRing keys) : IAuthenticationHandler
{
    public const string Scheme = "Bearer";

    private HttpContext? request;

    private HttpContext Context => request ?? throw new InvalidOperationException("The handler is not initialised.");

    private string? PresentedKey => Context.Request.Headers.Authorization.ToString() is var header && header.StartsWith($"{Scheme} ", StringComparison.OrdinalIgnoreCase)
        ? header[Scheme.Length..].Trim()
        : null;

    public Task InitializeAsync(AuthenticationScheme scheme, HttpContext context)
    {
        request = context;
        return Task.CompletedTask;
    }

    public Task<AuthenticateResult> AuthenticateAsync() => Task.FromResult(PresentedKey is { } key && keys.Identify(key) is { } caller
        ? AuthenticateResult.Success(new AuthenticationTicket(caller, Scheme))
        : AuthenticateResult.NoResult());

    public Task ChallengeAsync(AuthenticationProperties? properties)
    {
        Context.Response.Headers.WWWAuthenticate = Scheme;
        var detail = PresentedKey is null
            ? "The request has no API key. Send the header 'Authorization: Bearer KEY'."
            : $"The API key is not known. Use the one in {Settings.AdminKey}, or in admin.key in the data folder of 'rams serve'.";
        return TypedResults.Problem(detail, statusCode: StatusCodes.Status401Unauthorized).ExecuteAsync(Context);
    }

    public Task ForbidAsync(AuthenticationProperties? properties) =>
        TypedResults.Problem("The API key's role does not allow this. Use a key with a higher role.", statusCode: StatusCodes.Status403Forbidden).ExecuteAsync(Context);
}

/// <summary>The keys that this process accepts, held as hashes and compared in constant time.</summary>
public sealed class KeyRing(string adminKey)
{
    private readonly byte[] adminHash = Hash(adminKey);

    /// <summary>Who holds the key, or null where it is not known.</summary>
    public ClaimsPrincipal? Identify(string key) => CryptographicOperations.FixedTimeEquals(Hash(key), adminHash)
        ? new ClaimsPrincipal(new ClaimsIdentity(
            [new Claim(ClaimTypes.Name, "admin"), .. Enum.GetNames<Role>().Select(role => new Claim(ClaimTypes.Role, role))],
            ApiKeyAuthentication.Scheme))
        : null;

    private static byte[] Hash(string key) => SHA256.HashData(Encoding.UTF8.GetBytes(key));
}

internal static class ApiKeyRegistration
{
    public static void AddApiKeys(this WebApplicationBuilder builder)
    {
        builder.Services.AddSingleton(new KeyRing(builder.Configuration.Require(Settings.AdminKey, "a long random secret, such as the output of 'openssl rand -hex 24'")));
        builder.Services.AddAuthenticationCore(options =>
        {
            options.DefaultScheme = ApiKeyAuthentication.Scheme;
            options.AddScheme<ApiKeyAuthentication>(ApiKeyAuthentication.Scheme, displayName: null);
        });

        // A route that names no role is closed to all but administrators.
        builder.Services.AddAuthorizationBuilder().AddFallbackPolicy("administer", policy => policy.RequireRole(nameof(Role.Administer)));
    }
}
