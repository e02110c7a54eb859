using System.Net.Http.Headers;
using System.Net.Http.Json;
using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Rams.Contracts;
using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Contracts.Plans;
using Rams.Hosting;
using Rams.Hosting.Catalogs;
using Rams.Hosting.Messaging;
using Rams.Hosting.Storage;

namespace Rams.Planner.Tests;

/// <summary>The planner alone, on SQLite and a loopback port.</summary>
internal sealed class PlannerHost(WebApplication app, HttpClient client, DirectoryInfo folder) : IAsyncDisposable
{
    private ServiceStore<PlannerDb> Store => app.Services.GetRequiredService<ServiceStore<PlannerDb>>();

    public static async Task<PlannerHost> StartAsync()
    {
        var (folder, key) = (Directory.CreateTempSubdirectory("rams-planner-"), Guid.NewGuid().ToString("N"));
        var builder = WebApplication.CreateBuilder();
        builder.Configuration[Settings.AdminKey] = key;
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        builder.AddEmbeddedHost(folder.FullName).AddPlanner().Logging.SetMinimumLevel(LogLevel.Warning);
        var app = builder.Build();
        app.UseRamsHost().MapPlanner();
        await app.StartAsync();
        var client = new HttpClient { BaseAddress = new Uri($"{app.Urls.Single()}/api/v1/") };
        client.DefaultRequestHeaders.Authorization = new AuthenticationHeaderValue("Bearer", key);
        return new PlannerHost(app, client, folder);
    }

    /// <summary>Handles one batch as the inbox would, and returns what that transaction published.</summary>
    public Task<List<PlansChanged>> HandleAsync(params object[] events) => Store.WriteAsync(
        async tx =>
        {
            var changes = await tx.DefineAsync(events.OfType<ClassDefined>(), events.OfType<AssetsDefined>());
            await app.Services.GetRequiredService<IEventConsumer<PlannerDb>>().HandleAsync(tx, new EventBatch(events, changes));
            return tx.Db.ChangeTracker.Entries()
                .Where(entry => entry.State == EntityState.Added)
                .Select(entry => JsonSerializer.Deserialize<PlansChanged>(entry.CurrentValues.GetValue<byte[]>("Body"), RamsJson.Options)!)
                .ToList();
        },
        CancellationToken.None);

    /// <summary>What was last published of each plan, once no class awaits replanning.</summary>
    public async Task<List<(string Asset, string FailureMode, DateTimeOffset? NextDue)>> SettleAsync()
    {
        using var deadline = new CancellationTokenSource(TimeSpan.FromSeconds(60));
        await using var db = Store.Open();
        while (await db.Replans.AnyAsync(deadline.Token))
        {
            await Task.Delay(10, deadline.Token);
        }

        var rows = await db.Histories.OrderBy(row => row.Tag).ToListAsync();
        return [.. rows.SelectMany(row => row.Announced, (row, plan) => (row.Tag, plan.FailureMode, plan.NextDue))];
    }

    public Task<string> TextAsync(string path) => client.GetStringAsync(path);

    public async Task<Page<T>> ListAsync<T>(string path) => (await client.GetFromJsonAsync<Page<T>>(path, RamsJson.Options))!;

    public async ValueTask DisposeAsync()
    {
        client.Dispose();
        await app.StopAsync();
        await app.DisposeAsync();
        folder.Delete(recursive: true);
    }
}
