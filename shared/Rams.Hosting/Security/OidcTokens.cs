using System.Text.Json;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Protocols;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;
using Microsoft.IdentityModel.Tokens;

namespace Rams.Hosting.Security;

/// <summary>Checks the access tokens of one OpenID Connect issuer, against the signing keys that it publishes.</summary>
internal sealed class OidcTokens : IDisposable
{
    public const string Authority = "RAMS_OIDC_AUTHORITY";
    public const string Audience = "RAMS_OIDC_AUDIENCE";
    public const string AuthoritiesFile = "RAMS_OIDC_CA_FILE";

    private const int LongestName = 200;

    private readonly JsonWebTokenHandler handler = new();
    private readonly TokenValidationParameters rules;
    private readonly string roleClaim;
    private readonly string rolePrefix;
    private readonly string nameClaim;

    private OidcTokens(string address, IConfiguration configuration)
    {
        if (!Uri.TryCreate(address, UriKind.Absolute, out var authority) || authority is not ({ Scheme: "https" } or { Scheme: "http", IsLoopback: true }) || authority.UserInfo.Length > 0)
        {
            throw new SettingException($"{Authority} is not an https address. Set it to the issuer's, such as https://login.example.org/realms/rail.");
        }

        var audience = configuration.Require(Audience, "the 'aud' of the tokens that are meant for this platform");
        roleClaim = configuration.Given("RAMS_OIDC_ROLE_CLAIM") ?? "roles";
        rolePrefix = configuration.Given("RAMS_OIDC_ROLE_PREFIX") ?? "";
        nameClaim = configuration.Given("RAMS_OIDC_NAME_CLAIM") ?? "preferred_username";
        var backChannel = new SocketsHttpHandler
        {
            UseProxy = !authority.IsLoopback,
            UseCookies = false,
            PooledConnectionLifetime = TimeSpan.FromMinutes(2),
            SslOptions = { RemoteCertificateValidationCallback = new ServerTrust(configuration, AuthoritiesFile).Check },
        };
        Client = new HttpClient(backChannel)
        {
            Timeout = TimeSpan.FromSeconds(10),
            MaxResponseContentBufferSize = 1 << 20,
        };
        Issuer = new($"{address.TrimEnd('/')}/.well-known/openid-configuration", new OpenIdConnectConfigurationRetriever(), new HttpDocumentRetriever(Client) { RequireHttps = authority.Scheme == "https" })
        {
            AutomaticRefreshInterval = TimeSpan.FromHours(1),
            RefreshInterval = TimeSpan.FromSeconds(30),

            // A signing key that the issuer has withdrawn must stop counting.
            UseLastKnownGoodConfiguration = false,
        };
        rules = new TokenValidationParameters { ConfigurationManager = Issuer, ValidAudience = audience, ClockSkew = Skew };
    }

    /// <summary>How far the clocks may differ.</summary>
    public static TimeSpan Skew { get; } = TimeSpan.FromSeconds(30);

    /// <summary>For calls to the issuer.</summary>
    public HttpClient Client { get; }

    /// <summary>What the issuer publishes: its addresses and signing keys.</summary>
    public ConfigurationManager<OpenIdConnectConfiguration> Issuer { get; }

    /// <returns>Null where no issuer is set.</returns>
    public static OidcTokens? Read(IConfiguration configuration) => configuration.Given(Authority) is { } address ? new OidcTokens(address, configuration) : null;

    public async Task<Verdict> IdentifyAsync(string token, CancellationToken cancellation)
    {
        try
        {
            await Issuer.GetConfigurationAsync(cancellation);
        }
        catch (InvalidOperationException failure)
        {
            var advice = ServerTrust.RefusalIn(failure) ?? "Send the request again later.";
            return Verdict.Undecided($"The token cannot be checked, because the issuer in {Authority} does not give its signing keys. {advice}");
        }

        var result = await handler.ValidateTokenAsync(token, rules);
        if (result is not { IsValid: true, SecurityToken: JsonWebToken valid })
        {
            return Verdict.Refused(result.Exception switch
            {
                SecurityTokenExpiredException => "The token has expired. Get a new one.",
                SecurityTokenInvalidAudienceException => $"The token is meant for another audience. Ask the issuer for one for '{rules.ValidAudience}'.",
                _ => $"The token is not valid. Get a signed access token from the issuer in {Authority}.",
            });
        }

        var claims = JsonElement.Parse(Base64UrlEncoder.DecodeBytes(valid.EncodedPayload));
        var given = Values(claims, roleClaim).SelectMany(value => value.Split(' ')).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var name = Values(claims, nameClaim).Concat(Values(claims, "sub")).FirstOrDefault(value => value.Length is > 0 and <= LongestName && !value.Any(char.IsControl));

        // No key's name has a colon, so a token cannot pass for a key in the records.
        return name is null
            ? Verdict.Refused($"The token does not name its holder. Have the issuer add '{nameClaim}' or 'sub'.")
            : new Verdict(new Caller($"oidc:{name}", [.. Enum.GetValues<Role>().Where(role => given.Contains($"{rolePrefix}{role}"))], Expiry(valid)));
    }

    public void Dispose() => Client.Dispose();

    private static DateTimeOffset? Expiry(JsonWebToken token) => token.ValidTo < DateTime.MaxValue - Skew ? new DateTimeOffset(token.ValidTo + Skew, TimeSpan.Zero) : null;

    /// <summary>The texts of a claim. A dot leads into a nested one, unless a claim has that very name.</summary>
    private static IEnumerable<string> Values(JsonElement claims, string path) =>
        claims.ValueKind != JsonValueKind.Object ? []
        : claims.TryGetProperty(path, out var claim) ? Texts(claim)
        : claims.EnumerateObject().Where(outer => path.StartsWith($"{outer.Name}.", StringComparison.Ordinal)).SelectMany(outer => Values(outer.Value, path[(outer.Name.Length + 1)..]));

    private static IEnumerable<string> Texts(JsonElement claim) => claim.ValueKind switch
    {
        JsonValueKind.String => [claim.ToString()],
        JsonValueKind.Array => claim.EnumerateArray().SelectMany(Texts),
        _ => [],
    };
}
