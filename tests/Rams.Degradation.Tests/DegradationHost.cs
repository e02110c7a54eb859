using System.Text.Json;
using Microsoft.EntityFrameworkCore;
using Rams.Contracts;
using Rams.Contracts.Api;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Hosting.Catalogs;
using Rams.Hosting.Messaging;
using Rams.Hosting.Status;
using Rams.Hosting.Storage;
using Rams.Testing.Services;

namespace Rams.Degradation.Tests;

/// <summary>The service alone, on SQLite and a loopback port. Tests hand events to its consumer, so they decide the batches.</summary>
internal sealed class DegradationHost(LoopbackService service) : IAsyncDisposable
{
    public HttpClient Client => service.Client;

    private ServiceStore<DegradationDb> Store => service.Get<ServiceStore<DegradationDb>>();

    /// <param name="settings">Each as NAME=VALUE.</param>
    public static async Task<DegradationHost> StartAsync(params string[] settings) =>
        new(await LoopbackService.StartAsync(builder => builder.AddDegradation(), app => app.MapDegradation(), settings));

    public Task RestartAsync() => service.RestartAsync();

    /// <returns>The conditions of each event that the batch put in the outbox.</returns>
    public Task<List<IReadOnlyList<Condition>>> HandleAsync(params object[] events) => Store.WriteAsync(
        async tx =>
        {
            var changes = await tx.DefineAsync(events.OfType<ClassDefined>(), events.OfType<AssetsDefined>());
            await service.Get<IEventConsumer<DegradationDb>>().HandleAsync(tx, new EventBatch(events, changes));
            return tx.Published
                .Where(envelope => envelope.Topic == "conditions-changed")
                .Select(envelope => JsonSerializer.Deserialize<ConditionsChanged>(envelope.Body, RamsJson.Options)!.Conditions)
                .ToList();
        },
        CancellationToken.None);

    public Task<ServiceSnapshot> SettleAsync() => service.SettleAsync();

    /// <summary>The bytes that the chunks' readings take.</summary>
    public async Task<long> ChunkBytesAsync()
    {
        await using var db = Store.Open();
        return await db.Database.SqlQueryRaw<long>("SELECT coalesce(sum(length(samples)), 0) AS Value FROM reading_chunks").SingleAsync();
    }

    /// <summary>Makes the chunks that end before a time unreadable, so that any use of them fails.</summary>
    public Task SpoilChunksAsync(long before) =>
        Store.WriteAsync(tx => tx.Db.Database.ExecuteSqlAsync($"UPDATE reading_chunks SET samples = x'00' WHERE last_time < {before}"), CancellationToken.None);

    /// <summary>A list, once the service has settled.</summary>
    public async Task<Page<T>> GetAsync<T>(string query)
    {
        await SettleAsync();
        return await service.ListAsync<T>(query);
    }

    public async Task<IReadOnlyList<Condition>> ConditionsAsync(string filter = "") => (await GetAsync<Condition>($"conditions?limit=10000&{filter}")).Items;

    public ValueTask DisposeAsync() => service.DisposeAsync();
}
