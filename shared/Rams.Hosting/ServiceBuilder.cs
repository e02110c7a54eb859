using Rams.Hosting.Jobs;
using Rams.Hosting.Messaging;
using Rams.Hosting.Security;
using Rams.Hosting.Status;
using Rams.Hosting.Storage;
using Rams.Hosting.Web;

namespace Rams.Hosting;

/// <summary>Registers the parts of one service.</summary>
public sealed class ServiceBuilder<TDb>(IServiceCollection services)
    where TDb : ServiceDb
{
    /// <summary>Gives the service an inbox for the topics that <see cref="Topics"/> routes to it.</summary>
    public ServiceBuilder<TDb> WithConsumer<TConsumer>()
        where TConsumer : class, IEventConsumer<TDb>
    {
        services.AddSingleton<IEventConsumer<TDb>, TConsumer>();
        services.AddSingleton<Inbox<TDb>>();
        services.AddSingleton<IInbox>(provider => provider.GetRequiredService<Inbox<TDb>>());
        services.AddSingleton<BatchHandler<TDb>>();
        services.AddLaneWorkers<InboxWorker<TDb>>();
        return this;
    }

    public ServiceBuilder<TDb> WithTotals<TSource>()
        where TSource : class, ITotalsSource
    {
        services.AddSingleton<ITotalsSource, TSource>();
        return this;
    }

    public ServiceBuilder<TDb> WithJob<TJob>()
        where TJob : class, IBackgroundJob<TDb>
    {
        services.AddSingleton<TJob>();
        services.AddSingleton<IBackgroundJob<TDb>>(provider => provider.GetRequiredService<TJob>());
        services.AddHostedService<JobRunner<TDb, TJob>>();
        return this;
    }
}

public static class ServiceBuilder
{
    /// <summary>Adds a service's store, migrations, outbox relay and health check.</summary>
    /// <typeparam name="TDb">The context that declares the tables.</typeparam>
    /// <typeparam name="TSqlite">The context that owns the SQLite migrations.</typeparam>
    /// <typeparam name="TPostgres">The context that owns the PostgreSQL migrations.</typeparam>
    public static ServiceBuilder<TDb> AddService<TDb, TSqlite, TPostgres>(this WebApplicationBuilder builder, string service)
        where TDb : ServiceDb
        where TSqlite : TDb
        where TPostgres : TDb
    {
        var services = builder.Services;
        services.AddSingleton(provider =>
        {
            var database = provider.GetRequiredService<Database>();
            var open = database is SqliteDatabase ? database.Opener<TDb, TSqlite>(service) : database.Opener<TDb, TPostgres>(service);
            return new ServiceStore<TDb>(service, database, open, provider.GetRequiredService<TimeProvider>());
        });
        services.AddHostedService<Migrator<TDb>>();
        if (Topics.All.Any(topic => topic.Publisher == service))
        {
            services.AddLaneWorkers<OutboxRelay<TDb>>();
        }

        services.AddSingleton<StoreProbe<TDb>>();
        services.AddSingleton<IServiceProbe>(provider => provider.GetRequiredService<StoreProbe<TDb>>());
        services.AddHealthChecks().AddCheck<StoreProbe<TDb>>(service);
        return new ServiceBuilder<TDb>(services);
    }

    /// <summary>Maps the routes that every service has, and returns the <c>/api/v1</c> group for its own.</summary>
    public static RouteGroupBuilder MapService<TDb>(this IEndpointRouteBuilder routes)
        where TDb : ServiceDb
    {
        var service = routes.ServiceProvider.GetRequiredService<ServiceStore<TDb>>().Service;
        var api = routes.MapApi();
        var operations = api.MapGroup($"/services/{service}").WithTags("Operations");
        operations.MapSnapshot<TDb>();
        if (routes.ServiceProvider.GetServices<ITotalsSource>().SingleOrDefault(source => source.Service == service) is { } totals)
        {
            operations.MapGet("/totals", (CancellationToken cancellation) => totals.TotalsAsync(cancellation))
                .RequireRole(Role.Read)
                .WithSummary("Count what this service holds, for /metrics");
        }

        if (Topics.For(service).Any())
        {
            operations.MapParkedEvents<TDb>();
        }

        return api;
    }

    internal static void AddLaneWorkers<TWorker>(this IServiceCollection services)
        where TWorker : Worker
    {
        foreach (var lane in Enum.GetValues<Lane>())
        {
            services.AddSingleton<IHostedService>(provider => ActivatorUtilities.CreateInstance<TWorker>(provider, lane));
        }
    }
}
