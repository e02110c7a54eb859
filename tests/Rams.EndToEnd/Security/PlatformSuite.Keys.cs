using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Rams.EndToEnd.Fixtures;
using static Rams.EndToEnd.Fixtures.Railway;

namespace Rams.EndToEnd;

public abstract partial class PlatformSuite
{
    private static readonly Dictionary<string, string[]> LesserRoles = new()
    {
        ["send"] = ["read"],
        ["read"] = ["send"],
        ["operate"] = ["send", "read"],
        ["administer"] = ["send", "read", "operate"],
    };

    [Fact]
    public async Task Every_route_refuses_a_missing_key_a_wrong_key_and_each_lesser_role()
    {
        var keys = new Dictionary<string, string>();
        foreach (var role in LesserRoles["administer"])
        {
            keys[role] = await Platform.CreateKeyAsync($"walker who may {role}", role);
        }

        // The address that users call, and each service behind it.
        using var http = new HttpClient();
        foreach (var process in Platform.Processes)
        {
            var paths = JsonNode.Parse(await http.GetStringAsync(new Uri(process.Address, "/openapi/v1.json")))!["paths"]!.AsObject();
            Assert.True(paths.Count > (process.Address == Platform.Address ? 50 : 5), $"{process.Name} describes {paths.Count} paths.");
            foreach (var (path, method, operation) in paths.SelectMany(path => path.Value!.AsObject().Select(each => (path.Key, each.Key, each.Value!))))
            {
                var (route, role) = ($"{method} {path["/api/v1/".Length..]}", operation.Text("x-role"));
                Assert.Equal((route, RoleOf(route)), (route, role));
                (string? Key, int Status)[] refusals = [(null, 401), ("not-the-key", 401), .. LesserRoles[role].Select(lesser => (keys[lesser], 403))];
                foreach (var (key, status) in refusals)
                {
                    using var request = new HttpRequestMessage(new HttpMethod(method.ToUpperInvariant()), new Uri(process.Address, PathParameter().Replace(path, "1")));
                    (request.Headers.Authorization, request.Content) = (key is null ? null : new("Bearer", key), method is "post" or "put" ? JsonContent.Create(new { }) : null);
                    using var reply = await http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead);
                    Assert.Equal((route, status, "application/problem+json"), (route, (int)reply.StatusCode, reply.Content.Headers.ContentType?.MediaType));
                }
            }
        }
    }

    [Fact]
    public async Task A_sender_learns_no_stored_value_and_the_records_name_the_operator_s_key()
    {
        await Platform.AddAssetsAsync("track", "Keyed");
        using var sender = ClientOf(Platform.Address, await Platform.CreateKeyAsync("gauge", "send"));
        using var dispatcher = ClientOf(Platform.Address, await Platform.CreateKeyAsync("dispatcher", "operate"));
        (await sender.PostAsJsonAsync("/api/v1/readings", Wear("Keyed", 0, 7.625))).EnsureSuccessStatusCode();

        (string Route, string Type, string Body)[] conflicts =
        [
            ("readings", "text/csv", "asset,indicator,time,value\nKeyed,wear,2024-01-01T00:00:00Z,1"),
            ("imports?rejectedTable=true", "text/csv", "asset,indicator,time,value\nKeyed,wear,2024-01-01T00:00:00Z,1"),
            ("write?precision=s", "text/plain", $"wear,asset=Keyed value=1 {Day(0).ToUnixTimeSeconds()}"),
        ];
        foreach (var (route, type, body) in conflicts)
        {
            foreach (var (client, told) in new[] { (sender, "has another value, not 1"), (dispatcher, "has the value 7.625, not 1") })
            {
                using var reply = await client.PostAsync($"/api/v1/{route}", new StringContent(body, null, type));
                var text = await reply.Content.ReadAsStringAsync();
                Assert.Equal((route, true, client == dispatcher), (route, text.Contains(told), text.Contains("7.625")));
            }
        }

        using var correction = await sender.PostAsJsonAsync("/api/v1/readings?correct=true&reason=typo", Wear("Keyed", 0, 1));
        using var wrongType = await sender.PostAsync("/api/v1/readings", new StringContent("1"));
        Assert.Equal((HttpStatusCode.Forbidden, HttpStatusCode.UnsupportedMediaType), (correction.StatusCode, wrongType.StatusCode));

        (await dispatcher.PostAsJsonAsync("/api/v1/readings?correct=true&reason=typo", Wear("Keyed", 0, 7.5))).EnsureSuccessStatusCode();
        await Platform.SettleAsync();
        var id = (await Platform.OneAsync($"{LimitAlerts}&active=true", "Keyed")).Text("id");
        (await dispatcher.PostAsync($"/api/v1/alerts/{id}/acknowledge", null)).EnsureSuccessStatusCode();
        Assert.Equal("dispatcher", (await Platform.GetAsync($"/api/v1/alerts/{id}")).Text("acknowledgedBy"));
        Assert.Equal("dispatcher", (await Platform.OneAsync("readings/corrections", "Keyed")).Text("by"));
    }

    /// <summary>Revokes a key that is in use at every process, and that holds a stream open at each one that has it.</summary>
    private protected async Task RevokeKeyInUseAsync()
    {
        var key = await Platform.CreateKeyAsync("leaver", "read");
        using var http = ClientOf(Platform.Address, key);
        var statuses = Platform.Processes.Select(each => new Uri(each.Address, each.Address == Platform.Address ? "/api/v1/status" : $"/api/v1/services/{each.Service}/status")).ToList();
        await Task.WhenAll(statuses.Select(http.GetStringAsync));
        var streams = await Task.WhenAll(Platform.Processes
            .Where(process => process.Address == Platform.Address || process.Service == "notification")
            .Select(process => http.GetStreamAsync(new Uri(process.Address, "/api/v1/alerts/stream"))));

        await Platform.RevokeKeyAsync("leaver");

        using var atOnce = await http.GetAsync("/api/v1/conditions");
        Assert.Equal(HttpStatusCode.Unauthorized, atOnce.StatusCode);
        Assert.Contains("has been revoked", await atOnce.Content.ReadAsStringAsync());
        foreach (var status in statuses)
        {
            await Platform.WaitUntilAsync($"{status} refuses the key", () => RefusesAsync(status));
        }

        foreach (var stream in streams)
        {
            await Assert.ThrowsAnyAsync<IOException>(() => stream.CopyToAsync(Stream.Null).WaitAsync(TimeSpan.FromMinutes(1)));
        }

        async Task<bool> RefusesAsync(Uri status)
        {
            try
            {
                using var reply = await http.GetAsync(status);
                return reply.StatusCode == HttpStatusCode.Unauthorized;
            }
            catch (HttpRequestException)
            {
                // The revocation reached the process during this request, and broke it off.
                return false;
            }
        }
    }

    // The table of docs/security.md.
    private static string RoleOf(string route) => route switch
    {
        "post readings" or "post readings/bundles" or "post write" or "post runs" or "post imports" or "post imports/check" => "send",
        "post analyses" or "post plans/what-if" => "read",
        _ when route.Split(' ', '/') is [_, "keys" or "routes" or "deliveries", ..] or [_, "services", _, "parked", ..] => "administer",
        _ when route.Split(' ', '/') is ["get", ..] => "read",
        _ when route.Split(' ', '/') is ["post", "alerts" or "maintenance" or "failures" or "readings" or "models", ..] => "operate",
        _ when route.Split(' ', '/') is [_, "fitments" or "runs" or "defects" or "restrictions" or "programmes" or "work-orders", ..] => "operate",
        _ => "administer",
    };

    [GeneratedRegex(@"\{\w+\}")]
    private static partial Regex PathParameter();
}

public sealed partial class Embedded
{
    [Fact]
    public Task A_revoked_key_is_refused_and_its_stream_ends() => RevokeKeyInUseAsync();
}

public sealed partial class Services
{
    [Fact]
    public async Task A_key_is_made_and_revoked_in_every_service_while_the_broker_is_unreachable()
    {
        fixture.BrokerCable.Cut();
        try
        {
            await RevokeKeyInUseAsync();
        }
        finally
        {
            fixture.BrokerCable.Mend();
        }
    }
}
