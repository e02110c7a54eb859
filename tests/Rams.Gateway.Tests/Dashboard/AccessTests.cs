using System.Net;
using System.Net.Http.Json;
using System.Net.Sockets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Rams.Contracts;
using Rams.Dashboard;
using Rams.Gateway.Routing;
using Rams.Hosting;
using Rams.Hosting.Security;
using Rams.Hosting.Security.Keys;
using Rams.Testing.Services;

namespace Rams.Gateway.Tests.Dashboard;

/// <summary>A gateway of whose four services only the last runs.</summary>
public sealed class AccessTests : IAsyncLifetime
{
    // Bound and not listening, so a connection to it is refused.
    private readonly Socket down = new(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
    private readonly KeptLog log = new();
    private readonly HttpClient http = new(new SocketsHttpHandler { AllowAutoRedirect = false, UseCookies = false });
    private LoopbackService? service;
    private WebApplication? running;

    private WebApplication Gateway => running ?? throw new InvalidOperationException("The gateway has not started.");

    private string Address => Gateway.Urls.Single();

    public async ValueTask InitializeAsync()
    {
        down.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        service = await LoopbackService.StartAsync(_ => { }, app => app.MapGet("/api/v1/alerts", () => "alerts").RequireRole(Role.Read));
        http.DefaultRequestHeaders.Authorization = service.Client.DefaultRequestHeaders.Authorization;
        var builder = WebApplication.CreateBuilder(
        [
            "--hostBuilder:reloadConfigOnChange=false",
            $"RAMS_ADMIN_KEY={http.DefaultRequestHeaders.Authorization?.Parameter}",
            .. ServiceNames.Pipeline.Select(name => $"RAMS_{name}_URL={(name == ServiceNames.Notification ? new Uri(service.Client.BaseAddress!, "/") : $"http://{down.LocalEndPoint}")}"),
        ]);
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        log.AttachTo(builder.AddWebHost("rams-gateway").AddGateway().AddDashboard().Logging);
        running = builder.Build();
        await running.UseRamsHost().MapGateway().MapDashboard().MapProxy().StartAsync();
        http.BaseAddress = new Uri(Address);
    }

    public async ValueTask DisposeAsync()
    {
        await Gateway.StopAsync();
        await Gateway.DisposeAsync();
        await (service?.DisposeAsync() ?? ValueTask.CompletedTask);
        http.Dispose();
        down.Dispose();
        log.Dispose();
    }

    [Fact]
    public async Task One_running_service_is_enough_to_make_and_revoke_a_key_and_end_its_session()
    {
        var key = await CreateAsync("screen", Role.Read);
        var cookie = (await SignInAsync(key)).Split(';')[0];
        Assert.Equal((200, 200), (await StatusAsync("GET /api/v1/alerts", $"Authorization: Bearer {key}"), await StatusAsync("GET /alerts", $"Cookie: {cookie}")));

        Assert.Equal(200, await StatusAsync("DELETE /api/v1/keys/screen"));

        // The gateway refuses it itself, for a service that is down too.
        Assert.Equal((401, 302), (await StatusAsync("GET /api/v1/plans", $"Authorization: Bearer {key}"), await StatusAsync("GET /alerts", $"Cookie: {cookie}")));
        Assert.Equal(401, await StatusAsync($"GET {Gateway.SignInLink("", key)}"));
        Assert.Equal(403, await StatusAsync($"GET {Gateway.SignInLink("", await CreateAsync("gauge", Role.Send))}"));
    }

    [Fact]
    public async Task With_no_service_a_known_key_stands_and_an_unknown_one_is_told_to_try_again()
    {
        var cookie = (await SignInAsync(await CreateAsync("screen", Role.Read))).Split(';')[0];
        await service!.DisposeAsync();
        service = null;

        Assert.Equal(503, await StatusAsync("GET /api/v1/status", $"Authorization: Bearer rams_{new string('0', 64)}"));
        Assert.Equal(200, await StatusAsync("GET /alerts", $"Cookie: {cookie}"));
    }

    [Fact]
    public async Task Another_site_s_page_cannot_use_the_cookie_and_no_link_or_cookie_is_logged()
    {
        var key = await CreateAsync("desk", Role.Operate);
        var attributes = await SignInAsync(key);
        var cookie = $"Cookie: {attributes.Split(';')[0]}";
        const string Connect = "POST /_blazor/negotiate?negotiateVersion=1";

        Assert.EndsWith("; secure; samesite=lax; httponly", attributes);
        Assert.Equal(200, await StatusAsync(Connect, cookie, $"Origin: {Address}"));
        Assert.Equal(200, await StatusAsync(Connect, cookie, "Origin: https://rams.example.org", "X-Forwarded-Host: rams.example.org"));
        Assert.Equal(200, await StatusAsync(Connect, cookie, "Origin: https://rams.example.org", "Sec-Fetch-Site: same-origin"));
        Assert.Equal(403, await StatusAsync(Connect, cookie, "Origin: http://127.0.0.1:1"));
        Assert.Equal(403, await StatusAsync(Connect, cookie, "Origin: null"));
        Assert.Equal(403, await StatusAsync("GET /_blazor", cookie, "Origin: http://127.0.0.1:1"));
        Assert.Equal(403, await StatusAsync("POST /sign-out", cookie, "Sec-Fetch-Site: same-site"));
        Assert.Equal(200, await StatusAsync("GET /alerts", cookie, "Sec-Fetch-Site: cross-site"));

        Assert.Contains("/sign-in?ticket=[secret] ", log.Text);
        Assert.All(new[] { key, cookie[^40..], http.DefaultRequestHeaders.Authorization!.Parameter! }, secret => Assert.DoesNotContain(secret, log.Text));
    }

    [Fact]
    public async Task Wrong_keys_at_the_sign_in_page_and_at_the_API_share_one_limit_that_a_right_key_passes()
    {
        foreach (var guess in Enumerable.Range(0, 5))
        {
            Assert.Equal((401, 401), (await StatusAsync($"GET {Gateway.SignInLink("", "mistyped")}"), await StatusAsync("GET /api/v1/alerts", $"Authorization: Bearer guess-{guess}")));
        }

        using var page = await SendAsync($"GET {Gateway.SignInLink("", "mistyped")}");
        using var api = await SendAsync("GET /api/v1/alerts", "Authorization: Bearer guess-6");

        Assert.All([page, api], reply => Assert.Equal((HttpStatusCode.TooManyRequests, true), (reply.StatusCode, reply.Headers.RetryAfter?.Delta > TimeSpan.Zero)));
        Assert.Contains("Too many wrong keys", await page.Content.ReadAsStringAsync());
        Assert.Equal(200, await StatusAsync("GET /api/v1/alerts"));
    }

    [Fact]
    public async Task A_scrape_tells_which_services_are_down_and_gives_no_totals_for_them()
    {
        var lines = (await http.GetStringAsync("/metrics")).Split('\n');

        Assert.Contains("rams_service_up{service=\"planner\"} 0", lines);
        Assert.DoesNotContain(lines, line => line.StartsWith("rams_plans", StringComparison.Ordinal) || line.StartsWith("rams_readings", StringComparison.Ordinal));
    }

    private async Task<string> CreateAsync(string name, Role role)
    {
        using var reply = (await http.PostAsJsonAsync("/api/v1/keys", new KeyRequest(name, role), RamsJson.Options)).EnsureSuccessStatusCode();
        return (await reply.Content.ReadFromJsonAsync<CreatedKey>(RamsJson.Options))!.Key;
    }

    /// <returns>The cookie with its attributes.</returns>
    private async Task<string> SignInAsync(string key)
    {
        using var reply = await SendAsync($"GET {Gateway.SignInLink("", key)}", "X-Forwarded-Proto: https");
        return reply.Headers.GetValues("Set-Cookie").Single();
    }

    private async Task<int> StatusAsync(string line, params string[] headers)
    {
        using var reply = await SendAsync(line, headers);
        return (int)reply.StatusCode;
    }

    private async Task<HttpResponseMessage> SendAsync(string line, params string[] headers)
    {
        using var request = new HttpRequestMessage(new HttpMethod(line.Split(' ')[0]), line.Split(' ')[1]);
        Array.ForEach(headers, header => request.Headers.Add(header.Split(": ")[0], header.Split(": ")[1]));
        return await http.SendAsync(request);
    }
}
