using System.Collections.Concurrent;
using System.Net.Http.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Npgsql;
using Rams.Contracts;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Hosting.Messaging;
using Rams.Hosting.Series;
using Rams.Hosting.Status;
using Rams.Hosting.Storage;

namespace Rams.Hosting.Tests;

internal sealed class SenderDb(DbContextOptions<SenderDb> options) : ServiceDb(ServiceNames.Ingestion, options)
{
    protected override void Configure(ModelBuilder model) => ReadingChunks.Configure(model);
}

internal sealed class ReceiverDb(DbContextOptions<ReceiverDb> options) : ServiceDb(ServiceNames.Degradation, options)
{
    protected override void Configure(ModelBuilder model)
    {
    }
}

/// <summary>Notes the classes of the batches that commit, and fails on the one that it is told to.</summary>
internal sealed class Recorder : IEventConsumer<ReceiverDb>
{
    public ConcurrentQueue<string> Handled { get; } = [];

    public ConcurrentQueue<string> Changed { get; } = [];

    public string? FailOn { get; set; }

    /// <summary>The most classes that a batch can hold without a timeout.</summary>
    public int TimesOutAbove { get; set; } = int.MaxValue;

    public ConcurrentQueue<(Partitions Locked, List<SeriesKey> Series, bool AfterClass)> Readings { get; } = [];

    public Func<Task> OnReadings { get; set; } = () => Task.CompletedTask;

    public Task HandleAsync(Transaction<ReceiverDb> tx, EventBatch events)
    {
        if (events.Of<ReadingsRecorded>().SelectMany(recorded => recorded.Unpack()).SelectMany(one => one.Samples, (one, _) => one.Key).ToList() is [_, ..] series)
        {
            Readings.Enqueue((tx.Partitions, series, !Handled.IsEmpty));
            return OnReadings();
        }

        if (events.Of<ClassDefined>().Count() > TimesOutAbove)
        {
            throw new NpgsqlException("Exception while reading from stream", new TimeoutException());
        }

        var names = events.Of<ClassDefined>().Select(defined => defined.Name).ToList();
        tx.AfterCommit(() =>
        {
            events.ChangedClasses.ToList().ForEach(Changed.Enqueue);
            names.ForEach(Handled.Enqueue);
        });
        return names.Exists(name => name == FailOn) ? throw new InvalidOperationException($"{FailOn} cannot be handled.") : Task.CompletedTask;
    }
}

/// <summary>A sender and a receiver of events in one embedded host, on a loopback port.</summary>
internal sealed class TwoServices(WebApplication app, DirectoryInfo folder, HttpClient client) : IAsyncDisposable
{
    public const string Key = "hosting-tests-administrator-key";

    public HttpClient Client => client;

    public ServiceStore<SenderDb> Sender => Get<ServiceStore<SenderDb>>();

    public Recorder Recorder => (Recorder)Get<IEventConsumer<ReceiverDb>>();

    public static async Task<TwoServices> StartAsync()
    {
        var folder = Directory.CreateTempSubdirectory("rams-hosting-");
        var builder = WebApplication.CreateBuilder();
        builder.Configuration[Settings.AdminKey] = Key;
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        builder.Services.AddSingleton<TimeProvider, LeapingClock>();
        builder.AddEmbeddedHost(folder.FullName);
        builder.AddService<SenderDb, SenderDb, SenderDb>(ServiceNames.Ingestion);
        builder.AddService<ReceiverDb, ReceiverDb, ReceiverDb>(ServiceNames.Degradation).WithConsumer<Recorder>();
        builder.Logging.ClearProviders();
        var app = builder.Build();
        app.UseRamsHost().MapService<SenderDb>().MapGet("/no-role", () => "secret");
        app.MapService<ReceiverDb>();
        await CreateTablesAsync<SenderDb>(app);
        await CreateTablesAsync<ReceiverDb>(app);
        await app.StartAsync();

        var client = new HttpClient { BaseAddress = new Uri($"{app.Urls.Single()}/api/v1/") };
        client.DefaultRequestHeaders.Authorization = new("Bearer", Key);
        return new TwoServices(app, folder, client);
    }

    public static async Task UntilAsync(Func<Task<bool>> condition)
    {
        using var deadline = new CancellationTokenSource(TimeSpan.FromSeconds(30));
        while (!await condition())
        {
            await Task.Delay(20, deadline.Token);
        }
    }

    public T Get<T>()
        where T : notnull => app.Services.GetRequiredService<T>();

    public Task PublishAsync(params string[] classes) => Sender.WriteAsync(
        tx =>
        {
            Array.ForEach(classes, name => tx.Publish(new ClassDefined(tx.Revision, name, new AssetClass()), Partitions.All, isUrgent: false));
            return Task.CompletedTask;
        },
        CancellationToken.None);

    /// <summary>The receiver's counts, once the outbox is empty and nothing waits in the inbox.</summary>
    public async Task<ServiceSnapshot> SettleAsync()
    {
        await using var db = Sender.Open();
        await UntilAsync(async () => !await db.Set<OutboxMessage>().AnyAsync() && (await SnapshotAsync()).Waiting == 0);

        // A writer's turn lasts until its after-commit actions have run.
        await Get<ServiceStore<ReceiverDb>>().WriteAsync(_ => Task.CompletedTask, CancellationToken.None);
        return await SnapshotAsync();
    }

    public async ValueTask DisposeAsync()
    {
        client.Dispose();
        await app.StopAsync();
        await app.DisposeAsync();
        folder.Delete(recursive: true);
    }

    private static async Task CreateTablesAsync<TDb>(WebApplication app)
        where TDb : ServiceDb
    {
        await using var db = app.Services.GetRequiredService<ServiceStore<TDb>>().Open();
        await db.Database.EnsureCreatedAsync();
    }

    private async Task<ServiceSnapshot> SnapshotAsync() =>
        Assert.IsType<ServiceSnapshot>(await client.GetFromJsonAsync<ServiceSnapshot>("services/degradation/status", RamsJson.Options));

    // A minute passes at each look, so a retry is always due.
    private sealed class LeapingClock : TimeProvider
    {
        private int minutes;

        public override DateTimeOffset GetUtcNow() => DateTimeOffset.UnixEpoch.AddMinutes(Interlocked.Increment(ref minutes));
    }
}
