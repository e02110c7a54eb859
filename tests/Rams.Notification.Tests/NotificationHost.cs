using System.Net.Http.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Rams.Contracts;
using Rams.Contracts.Alerts;
using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Hosting;
using Rams.Hosting.Catalogs;
using Rams.Hosting.Messaging;
using Rams.Hosting.Storage;

namespace Rams.Notification.Tests;

/// <summary>The service alone, on SQLite and a loopback port. Tests hand events to its consumer, so they decide the batches.</summary>
internal sealed class NotificationHost(WebApplication app, DirectoryInfo folder, HttpClient client) : IAsyncDisposable
{
    private const string Key = "notification-tests-administrator-key";

    public HttpClient Client => client;

    public static async Task<NotificationHost> StartAsync(TimeProvider? clock = null)
    {
        var folder = Directory.CreateTempSubdirectory("rams-notification-");
        var builder = WebApplication.CreateBuilder();
        builder.Configuration[Settings.AdminKey] = Key;
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        builder.Services.AddSingleton(clock ?? TimeProvider.System);
        builder.AddEmbeddedHost(folder.FullName).AddNotification();
        builder.Logging.SetMinimumLevel(LogLevel.Warning);
        var app = builder.Build();
        app.UseRamsHost().MapNotification();
        await app.StartAsync();

        var client = new HttpClient { BaseAddress = new Uri($"{app.Urls.Single()}/api/v1/") };
        client.DefaultRequestHeaders.Authorization = new("Bearer", Key);
        return new NotificationHost(app, folder, client);
    }

    public Task HandleAsync(params object[] events) => app.Services.GetRequiredService<ServiceStore<NotificationDb>>().WriteAsync(
        async tx =>
        {
            var changes = await tx.DefineAsync(events.OfType<ClassDefined>(), events.OfType<AssetsDefined>());
            await app.Services.GetRequiredService<IEventConsumer<NotificationDb>>().HandleAsync(tx, new EventBatch(events, changes));
        },
        CancellationToken.None);

    public async Task<T> GetAsync<T>(string path) => Assert.IsType<T>(await client.GetFromJsonAsync<T>(path, RamsJson.Options));

    public async Task<IReadOnlyList<Alert>> AlertsAsync(string filter = "") => (await GetAsync<Page<Alert>>($"alerts?limit=10000&{filter}")).Items;

    public async Task<Alert> AcknowledgeAsync(string id)
    {
        using var response = await client.PostAsync($"alerts/{id}/acknowledge", content: null);
        return Assert.IsType<Alert>(await response.EnsureSuccessStatusCode().Content.ReadFromJsonAsync<Alert>(RamsJson.Options));
    }

    public async Task<HttpResponseMessage> OpenStreamAsync(string? lastEventId = null)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, "alerts/stream");
        if (lastEventId is not null)
        {
            request.Headers.Add("Last-Event-ID", lastEventId);
        }

        return await client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead);
    }

    public Task StopAsync() => app.StopAsync();

    public async ValueTask DisposeAsync()
    {
        client.Dispose();
        await app.StopAsync();
        await app.DisposeAsync();
        folder.Delete(recursive: true);
    }
}
