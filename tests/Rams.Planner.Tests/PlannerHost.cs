using System.Text.Json;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Rams.Contracts;
using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Contracts.Plans;
using Rams.Hosting.Catalogs;
using Rams.Hosting.Messaging;
using Rams.Hosting.Storage;
using Rams.Planner.Needs;
using Rams.Testing.Services;

namespace Rams.Planner.Tests;

/// <summary>The planner alone, on SQLite and a loopback port.</summary>
internal sealed class PlannerHost(LoopbackService service) : IAsyncDisposable
{
    public HttpClient Client => service.Client;

    private ServiceStore<PlannerDb> Store => service.Get<ServiceStore<PlannerDb>>();

    public static async Task<PlannerHost> StartAsync(TimeProvider? clock = null) =>
        new(await LoopbackService.StartAsync(builder => builder.AddPlanner().Services.AddSingleton(clock ?? TimeProvider.System), app => app.MapPlanner()));

    public Task<List<PlansChanged>> HandleAsync(params object[] events) => HandleAsync<PlansChanged>("plans-changed", events);

    /// <summary>Handles one batch as the inbox would, and returns what that transaction published on a topic.</summary>
    public Task<List<TEvent>> HandleAsync<TEvent>(string topic, params object[] events) => Store.WriteAsync(
        async tx =>
        {
            var changes = await tx.DefineAsync(events.OfType<ClassDefined>(), events.OfType<AssetsDefined>());
            await service.Get<IEventConsumer<PlannerDb>>().HandleAsync(tx, new EventBatch(events, changes));
            return tx.Published
                .Where(envelope => envelope.Topic == topic)
                .Select(envelope => JsonSerializer.Deserialize<TEvent>(envelope.Body, RamsJson.Options)!)
                .ToList();
        },
        CancellationToken.None);

    /// <summary>Returns once a plan has been published as overdue.</summary>
    public async Task OverdueAsync()
    {
        using var deadline = new CancellationTokenSource(TimeSpan.FromSeconds(60));
        await using var db = Store.Open();
        while (!await db.Dues.AnyAsync(row => row.Overdue, deadline.Token))
        {
            await Task.Delay(50, deadline.Token);
        }
    }

    /// <summary>What was last published of each plan, once no job has work.</summary>
    public async Task<List<(string Asset, string FailureMode, DateTimeOffset? NextDue)>> SettleAsync()
    {
        Store.Committed.Raise();
        await service.SettleAsync();
        await using var db = Store.Open();
        var rows = await db.Histories.OrderBy(row => row.Tag).ToListAsync();
        return [.. rows.SelectMany(row => row.Announced.OrderBy(plan => plan.FailureMode), (row, plan) => (row.Tag, plan.FailureMode, plan.NextDue))];
    }

    /// <summary>Leaves the assets' rows as an upgrade from 0.2.0 does.</summary>
    public Task ForgetRanksAsync() =>
        Store.WriteAsync(tx => tx.Db.Histories.ExecuteUpdateAsync(rows => rows.SetProperty(row => row.Rank, (NeedRank?)null)), CancellationToken.None);

    public Task<string> TextAsync(string path) => service.Client.GetStringAsync(path);

    public Task<Page<T>> ListAsync<T>(string path) => service.ListAsync<T>(path);

    public ValueTask DisposeAsync() => service.DisposeAsync();
}
