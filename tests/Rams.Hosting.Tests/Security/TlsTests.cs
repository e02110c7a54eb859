using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Npgsql;
using Rams.Hosting.Messaging;
using Rams.Hosting.Messaging.Rabbit;
using Rams.Hosting.Security;
using Rams.Hosting.Storage;
using Rams.Testing.Services;

namespace Rams.Hosting.Tests.Security;

public sealed class TlsTests
{
    [Theory]
    [InlineData("SSL Mode=Require;Root Certificate=FILE", null, true)]
    [InlineData("SSL Mode=Require;Root Certificate=FILE", "name", false)]
    [InlineData("SSL Mode=Require;Root Certificate=FILE", "age", false)]
    [InlineData("SSL Mode=Require;Root Certificate=FILE", "issuer", false)]
    [InlineData("SSL Mode=Require", null, false)]
    [InlineData("Root Certificate=FILE", "issuer", false)]
    [InlineData("SSL Mode=VerifyCA;Root Certificate=FILE", "name", true)]
    [InlineData("SSL Mode=Require;Trust Server Certificate=true", "issuer", true)]
    [InlineData("", "issuer", true)]
    public async Task The_database_is_verified_wherever_TLS_is_asked_for(string settings, string? flaw, bool isTrusted)
    {
        using var server = new TlsServer(isPostgres: true, flaw);
        using var database = new PostgresDatabase($"Host=127.0.0.1;Port={server.Port};Username=rams;{settings.Replace("FILE", server.AuthorityFile)}");
        await using var connection = database.Connect();

        var failure = await Assert.ThrowsAsync<NpgsqlException>(connection.OpenAsync);

        Assert.Equal((isTrusted, isTrusted), (await server.WasTrustedAsync(), ServerTls.DatabaseFault(failure) is null));
    }

    [Theory]
    [InlineData(ServiceNames.Ingestion, true, null, true)]
    [InlineData(ServiceNames.Ingestion, true, "name", false)]
    [InlineData(ServiceNames.Ingestion, true, "age", false)]
    [InlineData(ServiceNames.Ingestion, true, "issuer", false)]
    [InlineData(ServiceNames.Ingestion, false, null, false)]
    [InlineData(ServiceNames.Notification, true, null, true)]
    [InlineData(ServiceNames.Notification, true, "name", false)]
    [InlineData(ServiceNames.Notification, false, null, false)]
    public async Task The_broker_is_verified_and_no_password_is_logged(string service, bool knowsAuthority, string? flaw, bool isTrusted)
    {
        const string Password = "never/in the log";
        using var broker = new TlsServer(isPostgres: false, flaw);
        using var database = new TlsServer(isPostgres: true, flaw: null);
        using var log = new KeptLog();
        var builder = WebApplication.CreateSlimBuilder(
        [
            "--hostBuilder:reloadConfigOnChange=false",
            $"RAMS_ADMIN_KEY={TwoServices.Key}",
            $"RAMS_DATABASE=Host=127.0.0.1;Port={database.Port};Username=rams;Password=database {Password};SSL Mode=Require",
            $"RAMS_BROKER=amqps://rams:{Uri.EscapeDataString(Password)}@127.0.0.1:{broker.Port}/",
            $"RAMS_BROKER_CA_FILE={(knowsAuthority ? broker.AuthorityFile : "")}",
        ]);
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        log.AttachTo(builder.AddServiceHost(service).Logging);
        await using var app = builder.Build();
        using var done = new CancellationTokenSource();

        // The notification service publishes to outside queues, and the others publish events.
        var running = app.Services.GetService<RabbitAlertExchange>();
        await (running?.StartAsync(done.Token) ?? app.StartAsync(done.Token));
        var publishing = running is null ? app.Services.GetRequiredService<IEventTransport>().DeliverAsync([new Envelope("class-defined", 1, null, [])], done.Token) : Task.CompletedTask;

        Assert.Equal(isTrusted, await broker.WasTrustedAsync());
        await TwoServices.UntilAsync(() => Task.FromResult(log.Text.Contains(running is null ? "The keys cannot be read" : "will keep trying")));
        await done.CancelAsync();
        await publishing.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
        await (running?.StopAsync(CancellationToken.None) ?? app.StopAsync());
        Assert.DoesNotContain(Password, Uri.UnescapeDataString(log.Text));
    }
}
