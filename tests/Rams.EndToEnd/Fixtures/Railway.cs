using System.Net.Http.Json;
using System.Text.Json;
using System.Text.Json.Nodes;
using Rams.Testing.Platforms;

namespace Rams.EndToEnd.Fixtures;

/// <summary>The tests' classes, and their calls to the API. Bodies are plain JSON, so that a renamed field fails a test.</summary>
internal static class Railway
{
    /// <summary>The tests' readings are old, so their assets have overdue alerts too.</summary>
    public const string LimitAlerts = "alerts?kind=limit";

    private const string Track = """
        {
          "indicators": [{
            "name": "wear", "unit": "mm", "clock": "time",
            "upper": {"alert": 5, "maintenance": 7, "failure": 10},
            "model": {"kind": "wiener", "drift": {"mean": 0.01, "sd": 0.003}, "diffusion": 0.02, "noise": 0.1}
          }],
          "failureModes": [{
            "name": "worn-out", "progression": "gradual", "indicator": "wear",
            "costs": {"inspection": 200, "preventive": 5000, "failure": 80000}
          }]
        }
        """;

    private const string Rail = """
        {
          "failureModes": [{
            "name": "rail-break", "progression": "pf", "initiationRate": "0.05 /y",
            "pfInterval": {"mean": "4 y", "sd": "2 y"}, "detection": 0.9, "coverage": 1,
            "costs": {"inspection": 500, "preventive": 15000, "failure": 190000}
          }]
        }
        """;

    public static DateTimeOffset Day(int day) => new DateTimeOffset(2024, 1, 1, 0, 0, 0, TimeSpan.Zero).AddDays(day);

    public static object Wear(string asset, int day, double value) => new { asset, indicator = "wear", time = Day(day), value };

    public static async Task DefineClassesAsync(this Platform platform)
    {
        await BodyOfAsync(platform.Http.PutAsJsonAsync("/api/v1/classes/track", JsonNode.Parse(Track)));
        await BodyOfAsync(platform.Http.PutAsJsonAsync("/api/v1/classes/rail", JsonNode.Parse(Rail)));
    }

    public static Task AddAssetsAsync(this Platform platform, string @class, params IEnumerable<string> tags) =>
        platform.PostAsync("assets", tags.Select(tag => new { tag, @class }));

    public static Task<JsonNode> PostAsync(this Platform platform, string route, object body) =>
        BodyOfAsync(platform.Http.PostAsJsonAsync($"/api/v1/{route}", body));

    public static async Task PutSystemAsync(this Platform platform, string name, string yaml)
    {
        using var body = new StringContent(yaml, null, "application/yaml");
        await BodyOfAsync(platform.Http.PutAsync($"/api/v1/systems/{Uri.EscapeDataString(name)}", body));
    }

    /// <param name="yaml">The class's fields.</param>
    public static async Task ApplyClassAsync(this Platform platform, string name, string yaml)
    {
        var file = Path.Combine(Path.GetTempPath(), $"rams-{Guid.NewGuid()}.yaml");
        await File.WriteAllLinesAsync(file, ["classes:", $"  {name}:", .. yaml.Split('\n').Select(line => $"    {line}")]);
        try
        {
            await platform.RamsAsync("apply", file);
        }
        finally
        {
            File.Delete(file);
        }
    }

    public static async Task<string> CreateKeyAsync(this Platform platform, string name, string role) => (await platform.PostAsync("keys", new { name, role })).Text("key");

    public static Task RevokeKeyAsync(this Platform platform, string name) => BodyOfAsync(platform.Http.DeleteAsync($"/api/v1/keys/{Uri.EscapeDataString(name)}"));

    public static HttpClient ClientOf(Uri address, string? key) => new() { BaseAddress = address, DefaultRequestHeaders = { Authorization = key is null ? null : new("Bearer", key) } };

    /// <summary>Sends readings, and waits for all that follows from them.</summary>
    public static async Task RecordAsync(this Platform platform, params IEnumerable<object> readings)
    {
        await platform.PostAsync("readings", readings);
        await platform.SettleAsync();
    }

    public static Task<JsonNode> GetAsync(this Platform platform, string path) => BodyOfAsync(platform.Http.GetAsync(path));

    /// <summary>The one item that a list has for an asset. The list may carry a filter, as <see cref="LimitAlerts"/> does.</summary>
    public static async Task<JsonNode> OneAsync(this Platform platform, string list, string asset) =>
        Assert.Single((await platform.GetAsync($"/api/v1/{Filtered(list)}asset={Uri.EscapeDataString(asset)}"))["items"]!.AsArray())!;

    /// <summary>A list's items for some assets, from all its pages.</summary>
    public static async Task<List<JsonNode>> AllAsync(this Platform platform, string list, IReadOnlySet<string> assets)
    {
        List<JsonNode> items = [];
        for (var after = ""; after is not null;)
        {
            var page = await platform.GetAsync($"/api/v1/{Filtered(list)}limit=1000{after}");
            items.AddRange(page["items"]!.AsArray().OfType<JsonNode>().Where(item => assets.Contains(item.Text("asset"))));
            after = page["next"] is { } next ? $"&after={Uri.EscapeDataString((string)next!)}" : null;
        }

        return items;
    }

    public static async Task<List<JsonNode>> ListAsync(this Platform platform, string route) => [.. (await platform.GetAsync($"/api/v1/{route}"))["items"]!.AsArray().OfType<JsonNode>()];

    /// <summary>Asks for a programme, a scenario or a new version, and waits until it is ready.</summary>
    public static async Task<JsonNode> ComputeAsync(this Platform platform, object request, string route = "programmes")
    {
        var programme = await platform.PostAsync(route, request);
        await platform.WaitUntilAsync("the programme is computed", async () => (programme = await platform.GetAsync($"/api/v1/programmes/{programme.Text("id")}")).Text("state") is not ("queued" or "running"));
        Assert.True(programme.Text("state") == "ready", programme.ToJsonString());
        return programme;
    }

    /// <summary>The status of a request that is refused, and the fields that the reply names.</summary>
    public static async Task<(int Status, string Fields)> RefusalAsync(this Platform platform, string route, object body)
    {
        using var reply = await platform.Http.PostAsJsonAsync($"/api/v1/{route}", body);
        var errors = JsonNode.Parse(await reply.Content.ReadAsStringAsync())!["errors"]?.AsObject() ?? [];
        return ((int)reply.StatusCode, string.Join(' ', errors.Select(error => error.Key)));
    }

    public static string Text(this JsonNode item, string field) => item.Get<string>(field);

    public static double Number(this JsonNode item, string field) => item.Get<double>(field);

    public static T Get<T>(this JsonNode item, string field) => (item[field] ?? throw new JsonException($"'{field}' is missing from {item}")).GetValue<T>();

    private static string Filtered(string list) => list.Contains('?', StringComparison.Ordinal) ? $"{list}&" : $"{list}?";

    private static async Task<JsonNode> BodyOfAsync(Task<HttpResponseMessage> call)
    {
        using var reply = await call;
        var body = await reply.Content.ReadAsStringAsync();
        Assert.True(reply.IsSuccessStatusCode, $"{reply.RequestMessage?.RequestUri} gave {reply.StatusCode}: {body}");
        return JsonNode.Parse(body is "" ? "{}" : body)!;
    }
}
