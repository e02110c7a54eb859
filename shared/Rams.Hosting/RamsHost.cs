using System.Net.Sockets;
using Microsoft.AspNetCore.Connections;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Rams.Hosting.Messaging;
using Rams.Hosting.Messaging.Rabbit;
using Rams.Hosting.Security;
using Rams.Hosting.Security.Keys;
using Rams.Hosting.Storage;
using Rams.Hosting.Telemetry;
using Rams.Hosting.Web;

namespace Rams.Hosting;

/// <summary>The two ways to host the services, and what both have in common.</summary>
public static class RamsHost
{
    /// <summary>Every service in this process: SQLite files in a folder, and events passed in process.</summary>
    /// <exception cref="SettingException">The folder is unusable or in use, or the administrator's key is not configured.</exception>
    public static WebApplicationBuilder AddEmbeddedHost(this WebApplicationBuilder builder, string dataFolder)
    {
        builder.AddWebHost("rams");
        var database = new SqliteDatabase(dataFolder);
        builder.Services.AddSingleton<Database>(_ => database);
        builder.Services.AddKeyTable(_ => KeyTable.InFolder(dataFolder));
        builder.Services.AddSingleton<IEventTransport, InProcessTransport>();
        return builder;
    }

    /// <summary>One service in this process, on PostgreSQL and RabbitMQ.</summary>
    public static WebApplicationBuilder AddServiceHost(this WebApplicationBuilder builder, string service)
    {
        builder.AddWebHost($"rams-{service}");
        var database = new PostgresDatabase(builder.Configuration.Require(Settings.Database, PostgresDatabase.Example));
        builder.Services.AddSingleton<Database>(_ => database);
        builder.Services.AddSingleton(provider => ActivatorUtilities.CreateInstance<SilentReplicaReaper>(provider, database));
        var keyDatabase = builder.Configuration.Given(Settings.KeyDatabase) is { } shared ? new PostgresDatabase(shared, Settings.KeyDatabase) : database;
        builder.Services.AddKeyTable(_ => KeyTable.In(keyDatabase));
        builder.Services.AddRabbitTransport(service, builder.Configuration);
        return builder;
    }

    /// <summary>Keys, errors, OpenAPI, health and telemetry: all that a process with no storage needs.</summary>
    public static WebApplicationBuilder AddWebHost(this WebApplicationBuilder builder, string processName)
    {
        FrameworkSettings.Check(builder.Configuration);

        // SQLite calls and long folds block their threads, and the pool adds threads too slowly on a small machine.
        ThreadPool.SetMinThreads(Math.Max(16, Environment.ProcessorCount), 16);

        builder.Services.TryAddSingleton(TimeProvider.System);
        builder.Services.AddHealthChecks();
        builder.AddTelemetry(processName);
        SecretFilter.AddTo(builder.Services);
        builder.AddAccessControl();
        builder.AddApiConventions();
        return builder;
    }

    /// <summary>Call before mapping any route.</summary>
    public static WebApplication UseRamsHost(this WebApplication app)
    {
        app.UseProblems();
        app.UseAccessControl();
        app.UseBodyLimit();
        UnknownParameters.Use(app);
        app.MapHealthChecks("/health/ready").AllowAnonymous();
        app.MapHealthChecks("/health/live", new() { Predicate = _ => false }).AllowAnonymous();
        app.MapOpenApi().AllowAnonymous();
        return app;
    }

    /// <summary>The whole of a service's <c>Main</c>. A wrong setting ends it with one line and exit code 2.</summary>
    public static Task<int> RunAsync(string[] args, Action<WebApplicationBuilder> add, Action<WebApplication> map) => RunAsync(args, add, first: _ => { }, map);

    /// <param name="first">Adds middleware that runs before the check of keys.</param>
    public static async Task<int> RunAsync(string[] args, Action<WebApplicationBuilder> add, Action<WebApplication> first, Action<WebApplication> map)
    {
        try
        {
            var builder = WebApplication.CreateBuilder(args);

            // The host would log a failed start with its stack, before the line below.
            builder.Logging.AddFilter("Microsoft.Extensions.Hosting.Internal.Host", LogLevel.Critical);

            // Before the settings are checked, since a misspelt name is the usual reason why one is missing.
            foreach (var warning in KnownSettings.Warnings(builder.Configuration.GetChildren().Select(setting => setting.Key)))
            {
                await Console.Error.WriteLineAsync(warning);
            }

            add(builder);
            await using var app = builder.Build();
            first(app);
            map(app.UseRamsHost());
            await app.RunAsync();
            return 0;
        }
        catch (SettingException wrong)
        {
            await Console.Error.WriteLineAsync(wrong.Message);
            return 2;
        }
        catch (Exception refused) when (refused is IOException { InnerException: AddressInUseException } or SocketException)
        {
            await Console.Error.WriteLineAsync($"{FrameworkSettings.Urls} cannot be listened on: {refused.Message.TrimEnd('.')}. Set it to a free port on an address of this machine.");
            return 2;
        }
    }
}
