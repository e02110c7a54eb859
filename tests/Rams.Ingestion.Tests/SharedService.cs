using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using System.Text.Json.Nodes;
using Rams.Contracts;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Formats.Documents;
using Rams.Testing.Services;

namespace Rams.Ingestion.Tests;

/// <summary>One Ingestion service for a class of tests, each of which uses lines and tags of its own.</summary>
public sealed class SharedService : IAsyncLifetime
{
    private LoopbackService? service;

    internal LoopbackService Service => service ?? throw new InvalidOperationException("The service has not started.");

    public async ValueTask InitializeAsync() => service = await Intake.StartAsync();

    public ValueTask DisposeAsync() => service?.DisposeAsync() ?? ValueTask.CompletedTask;
}

internal static class Requests
{
    public static DateTimeOffset Day(double day) => new DateTimeOffset(2024, 1, 1, 0, 0, 0, TimeSpan.Zero).AddDays(day);

    public static async Task DefineAsync(this LoopbackService service, string name, string yaml)
    {
        using var reply = await service.PutClassAsync(name, JsonSerializer.Serialize(Document.ReadYaml<AssetClass>(yaml), RamsJson.Options));
        Assert.True(reply.IsSuccessStatusCode, await reply.Content.ReadAsStringAsync());
    }

    /// <summary>Also checks that nothing was refused or rejected.</summary>
    public static async Task<T> PostAsync<T>(this LoopbackService service, string path, object body)
    {
        using var reply = await service.Client.PostAsync(path, body as HttpContent ?? JsonContent.Create(body, options: RamsJson.Options));
        Assert.True(reply.IsSuccessStatusCode, await reply.Content.ReadAsStringAsync());
        return Assert.IsType<T>(await reply.Content.ReadFromJsonAsync<T>(RamsJson.Options));
    }

    public static Task<IntakeResult> PostAsync(this LoopbackService service, string path, object body) => service.PostAsync<IntakeResult>(path, body);

    /// <returns>Why the request, or its first row, was not taken.</returns>
    public static async Task<string> RefusalAsync(this LoopbackService service, string path, object body, HttpMethod? method = null)
    {
        using var request = new HttpRequestMessage(method ?? HttpMethod.Post, path) { Content = body as HttpContent ?? JsonContent.Create(body, options: RamsJson.Options) };
        using var reply = await service.Client.SendAsync(request);
        var text = await reply.Content.ReadAsStringAsync();
        Assert.True(reply.StatusCode is HttpStatusCode.BadRequest or HttpStatusCode.UnprocessableEntity, $"{reply.StatusCode}: {text}");
        return $"{JsonNode.Parse(text)?["detail"]}";
    }

    public static async Task<IReadOnlyList<T>> AllAsync<T>(this LoopbackService service, string path) => (await service.ListAsync<T>($"{path}&limit=10000")).Items;

    public static async Task<IEnumerable<double>> ValuesAsync(this LoopbackService service, string asset, string indicator) =>
        (await service.AllAsync<StoredReading>($"readings?asset={Uri.EscapeDataString(asset)}&indicator={indicator}")).Select(reading => reading.Value);
}
