using System.Buffers.Text;
using System.Net;
using System.Security.Claims;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Logging;
using Rams.Hosting.Security;
using Rams.Testing.Services;

namespace Rams.Hosting.Tests.Security;

public sealed class OidcTests : IAsyncLifetime
{
    private static readonly RSA Signer = RSA.Create(2048);

    private readonly WebApplication issuer;
    private readonly PrivateAuthority authority = new();
    private bool isDown;

    public OidcTests()
    {
        var builder = WebApplication.CreateSlimBuilder(["--hostBuilder:reloadConfigOnChange=false"]);
        builder.Logging.ClearProviders();
        builder.WebHost.ConfigureKestrel(server => server.Listen(IPAddress.Loopback, 0, port => port.UseHttps(authority.Issue())));
        issuer = builder.Build();
        var key = Signer.ExportParameters(includePrivateParameters: false);
        issuer.MapGet("/.well-known/openid-configuration", () => isDown ? Results.StatusCode(500) : Results.Json(new { issuer = Address, jwks_uri = $"{Address}/jwks" }));
        issuer.MapGet("/jwks", () => new { keys = new[] { new { kty = "RSA", use = "sig", kid = "1", n = Base64Url.EncodeToString(key.Modulus), e = Base64Url.EncodeToString(key.Exponent) } } });
    }

    private string Address => issuer.Urls.Single();

    public async ValueTask InitializeAsync() => await issuer.StartAsync();

    public ValueTask DisposeAsync()
    {
        authority.Dispose();
        return issuer.DisposeAsync();
    }

    [Fact]
    public async Task Only_the_issuer_s_current_token_for_this_audience_gives_its_role()
    {
        await using var host = await StartAsync();
        using var stranger = RSA.Create(2048);
        Assert.Equal("admin", await host.Client.GetStringAsync("/who"));

        (string Token, int Status, string Text)[] cases =
        [
            (Token(), 200, "oidc:ann"),
            (Token(("roles", "other operate"), ("preferred_username", null)), 200, "oidc:17"),
            (Token(("roles", "send")), 403, "has the role send, and this needs the role read"),
            (Token(("roles", null), ("role", "administer")), 403, "has no role"),
            (Token(("exp", Seconds(-120))), 401, "expired"),
            (Token(("exp", null)), 401, "not valid"),
            (Token(("nbf", Seconds(120))), 401, "not valid"),
            (Token(("aud", "payroll")), 401, "another audience"),
            (Token(("iss", $"{Address}/other")), 401, "not valid"),
            (Signed(Claims(), stranger), 401, "not valid"),
            ($"{Part(new { alg = "none" })}.{Part(Claims())}.", 401, "not valid"),
            ("a.b.c", 401, "not valid"),
        ];
        foreach (var (index, (token, status, text)) in cases.Index())
        {
            using var reply = await GetAsync(host, "/who", token);
            Assert.Equal((index, status), (index, (int)reply.StatusCode));
            Assert.Contains(text, await reply.Content.ReadAsStringAsync());
        }

        // The clocks may differ by 30 s, so this one has a few seconds left.
        using var stream = await GetAsync(host, "/stream", Token(("exp", Seconds(-26))));
        Assert.Equal(HttpStatusCode.OK, stream.StatusCode);
        await Assert.ThrowsAsync<HttpRequestException>(() => stream.Content.ReadAsStringAsync().WaitAsync(TimeSpan.FromMinutes(1)));
    }

    [Fact]
    public async Task Roles_are_read_from_a_nested_claim_once_the_issuer_answers()
    {
        isDown = true;
        await using var host = await StartAsync("RAMS_OIDC_ROLE_CLAIM=realm_access.roles", "RAMS_OIDC_ROLE_PREFIX=rams-");
        var token = Token(("realm_access", new { roles = new List<string> { "rams-read" } }));
        using var early = await GetAsync(host, "/who", token);
        Assert.Equal((HttpStatusCode.ServiceUnavailable, true), (early.StatusCode, early.Headers.RetryAfter is not null));

        isDown = false;
        await TwoServices.UntilAsync(async () => (await GetAsync(host, "/who", token)).IsSuccessStatusCode);
        using var withoutPrefix = await GetAsync(host, "/who", Token(("realm_access", new { roles = "read" })));
        Assert.Equal(HttpStatusCode.Forbidden, withoutPrefix.StatusCode);
    }

    [Fact]
    public async Task An_issuer_of_an_unknown_authority_is_refused_with_the_remedy()
    {
        await using var host = await StartAsync("RAMS_OIDC_CA_FILE=");

        foreach (var reply in new[] { await GetAsync(host, "/who", Token()), await GetAsync(host, "/who", Token()) })
        {
            Assert.Equal(HttpStatusCode.ServiceUnavailable, reply.StatusCode);
            Assert.Contains("name its PEM file in RAMS_OIDC_CA_FILE", await reply.Content.ReadAsStringAsync());
        }
    }

    [Fact]
    public async Task A_caller_past_its_rate_is_told_to_wait_and_others_are_not()
    {
        await using var host = await StartAsync("RAMS_RATE_LIMIT=3");

        var replies = await Task.WhenAll(Enumerable.Range(0, 60).Select(_ => host.Client.GetAsync("/who")));

        Assert.Equal([HttpStatusCode.OK, HttpStatusCode.TooManyRequests], replies.Select(reply => reply.StatusCode).Distinct().Order());
        Assert.All(replies.Where(reply => !reply.IsSuccessStatusCode), reply => Assert.Equal(TimeSpan.FromSeconds(1), reply.Headers.RetryAfter?.Delta));
        Assert.Equal(HttpStatusCode.OK, (await GetAsync(host, "/who", Token())).StatusCode);
        await TwoServices.UntilAsync(async () => (await host.Client.GetAsync("/who")).IsSuccessStatusCode);
    }

    [Theory]
    [InlineData("http://login.example.org", "rams", "RAMS_OIDC_AUTHORITY")]
    [InlineData("https://login.example.org", "", "RAMS_OIDC_AUDIENCE")]
    public void An_issuer_needs_TLS_and_an_audience(string authority, string audience, string named)
    {
        var settings = new ConfigurationBuilder().AddInMemoryCollection([new(OidcTokens.Authority, authority), new(OidcTokens.Audience, audience)]).Build();

        Assert.StartsWith(named, Assert.Throws<SettingException>(() => OidcTokens.Read(settings)).Message);
    }

    private static long Seconds(int fromNow) => DateTimeOffset.UtcNow.ToUnixTimeSeconds() + fromNow;

    private static string Part(object json) => Base64Url.EncodeToString(JsonSerializer.SerializeToUtf8Bytes(json));

    // RFC 7515's compact form, written out so that the library under test does not make its own input.
    private static string Signed(object claims, RSA key)
    {
        var content = $"{Part(new { alg = "RS256", kid = "1" })}.{Part(claims)}";
        return $"{content}.{Base64Url.EncodeToString(key.SignData(Encoding.ASCII.GetBytes(content), HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1))}";
    }

    private static async Task<HttpResponseMessage> GetAsync(LoopbackService host, string path, string token)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, path) { Headers = { Authorization = new("Bearer", token) } };
        return await host.Client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead);
    }

    private Dictionary<string, object?> Claims(params (string Name, object? Value)[] changes)
    {
        (string Name, object? Value)[] usual = [("iss", Address), ("aud", "rams"), ("exp", Seconds(600)), ("sub", "17"), ("preferred_username", "ann"), ("roles", new List<string> { "read" })];
        return changes.Concat(usual).DistinctBy(claim => claim.Name).Where(claim => claim.Value is not null).ToDictionary();
    }

    private string Token(params (string Name, object? Value)[] changes) => Signed(Claims(changes), Signer);

    private Task<LoopbackService> StartAsync(params string[] settings) => LoopbackService.StartAsync(
        _ => { },
        app =>
        {
            app.MapGet("/who", (ClaimsPrincipal caller) => caller.Identity?.Name).RequireRole(Role.Read);
            app.MapGet("/stream", async (HttpResponse response, CancellationToken gone) =>
            {
                await response.WriteAsync("open", gone);
                await Task.Delay(Timeout.Infinite, gone);
            }).RequireRole(Role.Read);
        },
        [$"RAMS_OIDC_AUTHORITY={Address}", "RAMS_OIDC_AUDIENCE=rams", $"RAMS_OIDC_CA_FILE={authority.PemFile}", .. settings]);
}
