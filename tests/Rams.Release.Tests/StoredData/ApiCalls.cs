using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Rams.Testing.Platforms;

namespace Rams.Release.Tests.StoredData;

/// <summary>Calls below <c>/api/v1</c>, in plain JSON.</summary>
internal static class ApiCalls
{
    public static Task<JsonNode> PostAsync(this Platform platform, string route, object body) => platform.Http.PostAsJsonAsync($"/api/v1/{route}", body).JsonAsync();

    public static Task<JsonNode> PutAsync(this Platform platform, string route, object body) => platform.Http.PutAsJsonAsync($"/api/v1/{route}", body).JsonAsync();

    /// <summary>The items of a list that fits one page, or the one thing that a route gives.</summary>
    public static async Task<JsonArray> ListAsync(this Platform platform, string list)
    {
        var page = await platform.Http.GetAsync($"/api/v1/{list}{(list.Contains('?') ? '&' : '?')}limit=10000").JsonAsync();
        Assert.Null(page["next"]);
        return page["items"]?.DeepClone().AsArray() ?? [page];
    }

    /// <summary>An asset's one item in a list, whose query must end in <c>?</c> or <c>&amp;</c>.</summary>
    public static async Task<JsonNode> OneAsync(this Platform platform, string list, string asset) =>
        Assert.Single(await platform.ListAsync($"{list}asset={Uri.EscapeDataString(asset)}"))!;

    /// <summary>Sends a template's classes, by way of a file that is then deleted.</summary>
    public static async Task DefineFromTemplateAsync(this Platform platform, string template)
    {
        var folder = Directory.CreateTempSubdirectory("rams-template-");
        await platform.RamsAsync("init", template, "--apply", "--folder", folder.FullName);
        folder.Delete(recursive: true);
    }

    private static async Task<JsonNode> JsonAsync(this Task<HttpResponseMessage> call)
    {
        using var reply = await call;
        var body = await reply.Content.ReadAsStringAsync();
        Assert.True(reply.IsSuccessStatusCode, $"{reply.RequestMessage?.RequestUri} gave {reply.StatusCode}: {body}");
        return JsonNode.Parse(body is "" ? "{}" : body)!;
    }
}
