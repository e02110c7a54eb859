using System.Net.Http.Json;
using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Rams.Contracts;
using Rams.Contracts.Api;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Degradation.Calibration;
using Rams.Degradation.Conditions;
using Rams.Hosting;
using Rams.Hosting.Catalogs;
using Rams.Hosting.Messaging;
using Rams.Hosting.Storage;

namespace Rams.Degradation.Tests;

/// <summary>The service alone, on SQLite and a loopback port. Tests hand events to its consumer, so they decide the batches.</summary>
internal sealed class DegradationHost(WebApplication app, DirectoryInfo folder, HttpClient client) : IAsyncDisposable
{
    private const string Key = "degradation-tests-administrator-key";

    public HttpClient Client => client;

    private ServiceStore<DegradationDb> Store => app.Services.GetRequiredService<ServiceStore<DegradationDb>>();

    public static async Task<DegradationHost> StartAsync()
    {
        var folder = Directory.CreateTempSubdirectory("rams-degradation-");
        var builder = WebApplication.CreateBuilder();
        builder.Configuration[Settings.AdminKey] = Key;
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        builder.AddEmbeddedHost(folder.FullName).AddDegradation();
        builder.Logging.SetMinimumLevel(LogLevel.Warning);
        var app = builder.Build();
        app.UseRamsHost().MapDegradation();
        await app.StartAsync();

        var client = new HttpClient { BaseAddress = new Uri($"{app.Urls.Single()}/api/v1/") };
        client.DefaultRequestHeaders.Authorization = new("Bearer", Key);
        return new DegradationHost(app, folder, client);
    }

    /// <returns>The conditions of each event that the batch put in the outbox.</returns>
    public Task<List<IReadOnlyList<Condition>>> HandleAsync(params object[] events) => Store.WriteAsync(
        async tx =>
        {
            var changes = await tx.DefineAsync(events.OfType<ClassDefined>(), events.OfType<AssetsDefined>());
            await new RecordsConsumer().HandleAsync(tx, new EventBatch(events, changes));
            return tx.Db.ChangeTracker.Entries()
                .Where(entry => entry.Metadata.FindProperty("Topic") is not null && entry.CurrentValues["Topic"] is "conditions-changed")
                .Select(entry => JsonSerializer.Deserialize<ConditionsChanged>(entry.CurrentValues.GetValue<byte[]>("Body"), RamsJson.Options)!.Conditions)
                .ToList();
        },
        CancellationToken.None);

    public async Task SettleAsync()
    {
        using var deadline = new CancellationTokenSource(TimeSpan.FromSeconds(60));
        await using var db = Store.Open();
        while (await app.Services.GetRequiredService<CalibrationJob>().IsPendingAsync(db, deadline.Token))
        {
            await Task.Delay(20, deadline.Token);
        }
    }

    /// <summary>A list, once the service has settled.</summary>
    public async Task<Page<T>> GetAsync<T>(string query)
    {
        await SettleAsync();
        return Assert.IsType<Page<T>>(await client.GetFromJsonAsync<Page<T>>(query, RamsJson.Options));
    }

    public async Task<IReadOnlyList<Condition>> ConditionsAsync(string filter = "") => (await GetAsync<Condition>($"conditions?limit=10000&{filter}")).Items;

    public async ValueTask DisposeAsync()
    {
        client.Dispose();
        await app.StopAsync();
        await app.DisposeAsync();
        folder.Delete(recursive: true);
    }
}
