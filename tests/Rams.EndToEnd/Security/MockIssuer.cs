using System.Buffers.Text;
using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.Logging;

namespace Rams.EndToEnd.Security;

/// <summary>An OpenID Connect issuer on loopback, with the code flow, PKCE and refresh tokens that are good once. Its page has a link for each user.</summary>
internal sealed class MockIssuer : IAsyncDisposable
{
    private const string ClientId = "dashboard";
    private const string ClientSecret = "the dashboard's secret";
    private const int TokenSeconds = 16;

    private static readonly Dictionary<string, string> Roles = new() { ["dispatcher"] = "operate", ["sensor"] = "send" };

    private readonly RSA signer = RSA.Create(2048);
    private readonly ConcurrentDictionary<string, Dictionary<string, string>> codes = [];
    private readonly ConcurrentDictionary<string, string> refreshTokens = [];
    private readonly WebApplication app;
    private volatile string? user;
    private int renewals;

    public MockIssuer()
    {
        var builder = WebApplication.CreateSlimBuilder(["--hostBuilder:reloadConfigOnChange=false"]);
        builder.Logging.ClearProviders();
        app = builder.Build();
        app.Urls.Add("http://127.0.0.1:0");
        var key = signer.ExportParameters(includePrivateParameters: false);
        app.MapGet("/.well-known/openid-configuration", () =>
            new { issuer = Address, jwks_uri = $"{Address}/jwks", authorization_endpoint = $"{Address}/authorize", token_endpoint = $"{Address}/token" });
        app.MapGet("/jwks", () => new { keys = new[] { new { kty = "RSA", use = "sig", kid = "1", n = Base64Url.EncodeToString(key.Modulus), e = Base64Url.EncodeToString(key.Exponent) } } });
        app.MapGet("/authorize", Authorize);
        app.MapPost("/token", async (HttpRequest request) => Grant(await request.ReadFormAsync()));
    }

    public int Renewals => renewals;

    public IEnumerable<KeyValuePair<string, string>> Settings =>
        [new("RAMS_OIDC_AUTHORITY", Address), new("RAMS_OIDC_AUDIENCE", "rams"), new("RAMS_OIDC_CLIENT_ID", ClientId), new("RAMS_OIDC_CLIENT_SECRET", ClientSecret)];

    private string Address => app.Urls.Single();

    public Task StartAsync() => app.StartAsync();

    /// <summary>As when an account is closed.</summary>
    public void EndSession()
    {
        user = null;
        refreshTokens.Clear();
    }

    public async ValueTask DisposeAsync()
    {
        await app.DisposeAsync();
        signer.Dispose();
    }

    private static string Part(object json) => Base64Url.EncodeToString(JsonSerializer.SerializeToUtf8Bytes(json));

    private IResult Authorize(HttpRequest request)
    {
        var query = request.Query.ToDictionary(pair => pair.Key, pair => $"{pair.Value}");
        user = query.GetValueOrDefault("user") ?? (query.ContainsKey("prompt") ? null : user);
        if (user is not { } known)
        {
            var links = Roles.Keys.Select(name => $"<p><a href=\"{request.QueryString.Add("user", name)}\">{name}</a>");
            return Results.Content($"<link rel=icon href=data:,><h1>Who are you?</h1>{string.Concat(links)}", "text/html");
        }

        var code = $"{Guid.NewGuid():N}";
        codes[code] = new(query) { ["user"] = known };
        return Results.Redirect(QueryHelpers.AddQueryString(query["redirect_uri"], new Dictionary<string, string?> { ["code"] = code, ["state"] = query["state"] }));
    }

    private IResult Grant(IFormCollection form)
    {
        var isClient = form["client_id"] == ClientId && form["client_secret"] == ClientSecret;
        if (isClient && form["grant_type"] == "refresh_token" && refreshTokens.TryRemove($"{form["refresh_token"]}", out var name))
        {
            Interlocked.Increment(ref renewals);
            return Tokens(name, nonce: null);
        }

        var challenge = Base64Url.EncodeToString(SHA256.HashData(Encoding.ASCII.GetBytes($"{form["code_verifier"]}")));
        return isClient && codes.TryRemove($"{form["code"]}", out var asked) && asked["code_challenge"] == challenge && asked["redirect_uri"] == form["redirect_uri"]
            ? Tokens(asked["user"], asked["nonce"])
            : Results.BadRequest(new { error = "invalid_grant" });
    }

    private IResult Tokens(string name, string? nonce)
    {
        var (now, refreshToken) = (DateTimeOffset.UtcNow.ToUnixTimeSeconds(), $"{Guid.NewGuid():N}");
        refreshTokens[refreshToken] = name;
        return Results.Json(new
        {
            token_type = "Bearer",
            access_token = Signed(new { iss = Address, aud = "rams", exp = now + TokenSeconds, sub = name, roles = Roles[name] }),
            id_token = Signed(new { iss = Address, aud = ClientId, iat = now, exp = now + 300, sub = name, nonce }),
            refresh_token = refreshToken,
        });
    }

    private string Signed(object claims)
    {
        var content = $"{Part(new { alg = "RS256", kid = "1" })}.{Part(claims)}";
        return $"{content}.{Base64Url.EncodeToString(signer.SignData(Encoding.ASCII.GetBytes(content), HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1))}";
    }
}
