using Npgsql;
using Rams.Hosting.Security;

namespace Rams.Hosting.Storage;

/// <summary>Brings a service's tables up to date before it takes requests or events, waiting for the database if need be.</summary>
internal sealed class Migrator<TDb>(ServiceStore<TDb> store, ILogger<Migrator<TDb>> logger, SilentReplicaReaper? reaper = null) : IHostedLifecycleService
    where TDb : ServiceDb
{
    public async Task StartingAsync(CancellationToken cancellationToken)
    {
        // First, so that a long migration is not taken for silence, and a frozen one is ended.
        reaper?.Start();
        while (true)
        {
            try
            {
                await store.MigrateAsync(cancellationToken);
                return;
            }
            catch (Exception failure) when (ServerTls.DatabaseFault(failure) is { } untrusted)
            {
                throw untrusted;
            }
            catch (Exception failure) when (Database.IsOutage(failure) && failure.GetBaseException() is not Microsoft.Data.Sqlite.SqliteException)
            {
                logger.WaitingForDatabase(store.Service, failure.GetBaseException().Message);
                await Task.Delay(TimeSpan.FromSeconds(2), cancellationToken);
            }
            catch (PostgresException refused) when (refused.SqlState is PostgresErrorCodes.InvalidPassword
                or PostgresErrorCodes.InvalidAuthorizationSpecification or PostgresErrorCodes.InvalidCatalogName)
            {
                throw new SettingException($"PostgreSQL refused {Settings.Database}: {refused.MessageText}. Correct the setting, or create the role and the database.");
            }
        }
    }

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StartedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StoppingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StoppedAsync(CancellationToken cancellationToken) => Task.CompletedTask;
}
