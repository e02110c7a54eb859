using System.Net.Sockets;
using Microsoft.AspNetCore.Connections;
using Microsoft.Extensions.Configuration.Memory;
using Rams.Cli.Shell;
using Rams.Dashboard;
using Rams.Degradation;
using Rams.Gateway;
using Rams.Hosting;
using Rams.Ingestion;
using Rams.Notification;
using Rams.Planner;

namespace Rams.Cli.Serve;

/// <summary>Every service running in this process, on one data folder.</summary>
internal sealed class EmbeddedPlatform : IAsyncDisposable
{
    private readonly WebApplication app;

    private EmbeddedPlatform(WebApplication app, string folder, AdminKey key) => (this.app, Folder, Key) = (app, folder, key);

    public string Folder { get; }

    public AdminKey Key { get; }

    /// <summary>The addresses listened on, with the ports that were chosen for port 0.</summary>
    public IReadOnlyList<string> Urls => [.. app.Urls];

    public IEnumerable<Endpoint> Endpoints => app.Services.GetRequiredService<EndpointDataSource>().Endpoints;

    /// <summary>The first address, in a form that a client on this machine can call.</summary>
    public string LocalUrl => Urls[0].Replace("//0.0.0.0:", "//127.0.0.1:").Replace("//[::]:", "//localhost:");

    /// <summary>Opens the dashboard as the administrator, for an hour from now.</summary>
    public string SignInLink => app.SignInLink(LocalUrl, Key.Value);

    /// <summary>Cancelled when the platform begins to stop.</summary>
    public CancellationToken Stopping => app.Lifetime.ApplicationStopping;

    public static async Task<EmbeddedPlatform> StartAsync(string folder, string[] urls, Terminal terminal, CancellationToken cancellation)
    {
        var key = AdminKey.Resolve(folder, terminal);
        var app = Build(folder, urls, key);
        try
        {
            await app.StartAsync(cancellation);
            return new EmbeddedPlatform(app, folder, key);
        }
        catch (Exception error)
        {
            await StopAsync(app);
            if (ListeningFault(error) is { } fault)
            {
                throw new CommandException($"Cannot listen on {string.Join(", ", urls)}: {fault}");
            }

            throw;
        }
    }

    /// <summary>Returns once the platform has been told to stop, and has stopped.</summary>
    public Task WaitForShutdownAsync(CancellationToken cancellation) => app.WaitForShutdownAsync(cancellation);

    public ValueTask DisposeAsync() => StopAsync(app);

    private static async ValueTask StopAsync(WebApplication app)
    {
        if (!app.Lifetime.ApplicationStopped.IsCancellationRequested)
        {
            await app.StopAsync();
        }

        await app.DisposeAsync();
    }

    private static WebApplication Build(string folder, string[] urls, AdminKey key)
    {
        // The working folder is the user's: its settings files are not ours, and watching it for changes can be slow.
        var builder = WebApplication.CreateBuilder(new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseUrls(urls);
        builder.Configuration.AddInMemoryCollection([new(Settings.AdminKey, key.Value)]);
        KeepLogsQuiet(builder);
        builder.AddEmbeddedHost(folder).AddIngestion().AddDegradation().AddPlanner().AddNotification().AddGatewayRoutes().AddDashboard();

        var app = builder.Build();
        app.UseMissingPage().UseRamsHost().MapIngestion().MapDegradation().MapPlanner().MapNotification().MapGateway().MapDashboard();
        return app;
    }

    /// <summary>Warnings only unless the environment asks for more, and all on the error stream. A failed start is reported once, by the command.</summary>
    private static void KeepLogsQuiet(WebApplicationBuilder builder)
    {
        builder.Configuration.Sources.Insert(0, new MemoryConfigurationSource
        {
            InitialData = [new("Logging:LogLevel:Default", "Warning"), new("Logging:LogLevel:Microsoft.Extensions.Hosting.Internal.Host", "Critical")],
        });
        builder.Logging.AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace);
    }

    private static string? ListeningFault(Exception error) => error switch
    {
        IOException { InnerException: AddressInUseException } => "the port is in use. Stop what uses it, or choose another with --urls, such as http://127.0.0.1:5081.",
        SocketException => $"{error.Message}. Give --urls an address of this machine and a port above 1023.",
        InvalidOperationException when error.Source?.Contains("Kestrel", StringComparison.Ordinal) == true => error.Message,
        _ => null,
    };
}
