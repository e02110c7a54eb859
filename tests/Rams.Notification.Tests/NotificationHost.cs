using System.Net.Http.Json;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Time.Testing;
using Rams.Contracts;
using Rams.Contracts.Alerts;
using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Hosting.Catalogs;
using Rams.Hosting.Messaging;
using Rams.Hosting.Storage;
using Rams.Testing.Services;

namespace Rams.Notification.Tests;

/// <summary>The service alone, on SQLite and a loopback port. Tests hand events to its consumer, so they decide the batches.</summary>
internal sealed class NotificationHost(LoopbackService service, List<(string Name, string Value)> settings) : IAsyncDisposable
{
    public HttpClient Client => service.Client;

    public string Folder => service.Folder;

    public ServiceStore<NotificationDb> Store => service.Get<ServiceStore<NotificationDb>>();

    /// <param name="clock">By default it stands still, within days of the examples' readings.</param>
    public static async Task<NotificationHost> StartAsync(TimeProvider? clock = null, params (string Name, string Value)[] settings)
    {
        var given = settings.ToList();
        var service = await LoopbackService.StartAsync(
            builder =>
            {
                given.ForEach(setting => builder.Configuration[setting.Name] = setting.Value);
                builder.AddNotification().Services.AddSingleton(clock ?? new FakeTimeProvider(Examples.Day(4)));
            },
            app => app.MapNotification());
        return new(service, given);
    }

    /// <summary>Returns once the timers and the other jobs have nothing left to do.</summary>
    public Task SettleAsync()
    {
        Store.Committed.Raise();
        return service.SettleAsync();
    }

    public async Task PostAsync(string path, object body)
    {
        using var response = await Client.PostAsJsonAsync(path, body);
        Assert.True(response.IsSuccessStatusCode, await response.Content.ReadAsStringAsync());
    }

    public async Task<IReadOnlyList<AlertHistoryEntry>> HistoryAsync(string id) => (await service.ListAsync<AlertHistoryEntry>($"alerts/{id}/history")).Items;

    /// <summary>Returns once the events have had their whole effect. A class's assets are judged by a job, which is waited for.</summary>
    public async Task HandleAsync(params object[] events)
    {
        await Store.WriteAsync(
            async tx =>
            {
                var changes = await tx.DefineAsync(events.OfType<ClassDefined>(), events.OfType<AssetsDefined>());
                await service.Get<IEventConsumer<NotificationDb>>().HandleAsync(tx, new EventBatch(events, changes));
            },
            CancellationToken.None);
        if (events.OfType<ClassDefined>().Any())
        {
            await SettleAsync();
        }
    }

    public async Task<T> GetAsync<T>(string path) => Assert.IsType<T>(await Client.GetFromJsonAsync<T>(path, RamsJson.Options));

    public async Task<IReadOnlyList<Alert>> AlertsAsync(string filter = "") => (await GetAsync<Page<Alert>>($"alerts?limit=10000&{filter}")).Items;

    public async Task<Alert> AcknowledgeAsync(string id)
    {
        using var response = await Client.PostAsync($"alerts/{id}/acknowledge", content: null);
        return Assert.IsType<Alert>(await response.EnsureSuccessStatusCode().Content.ReadFromJsonAsync<Alert>(RamsJson.Options));
    }

    public async Task<HttpResponseMessage> OpenStreamAsync(string? lastEventId = null)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, "alerts/stream");
        if (lastEventId is not null)
        {
            request.Headers.Add("Last-Event-ID", lastEventId);
        }

        return await Client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead);
    }

    public Task RestartAsync(params (string Name, string Value)[] changes)
    {
        settings.AddRange(changes);
        return service.RestartAsync();
    }

    public void Stop() => service.Get<IHostApplicationLifetime>().StopApplication();

    public ValueTask DisposeAsync() => service.DisposeAsync();
}
