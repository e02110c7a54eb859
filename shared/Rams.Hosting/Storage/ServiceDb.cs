using System.Text.Json;
using Microsoft.EntityFrameworkCore.Storage.ValueConversion;
using Rams.Contracts;
using Rams.Hosting.Catalogs;
using Rams.Hosting.Jobs;
using Rams.Hosting.Messaging;

namespace Rams.Hosting.Storage;

/// <summary>The tables that every service has. Queries do not track unless they ask to.</summary>
public abstract class ServiceDb(string service, DbContextOptions options) : DbContext(options)
{
    internal IQueryable<WriterState> WriterState => Set<WriterState>();

    internal DbSet<InboxMessage> Inbox => Set<InboxMessage>();

    /// <summary>The number of readings that this service is the record for, if any.</summary>
    public virtual Task<long?> CountReadingsAsync(CancellationToken cancellation) => Task.FromResult<long?>(null);

    /// <summary>True while events wait to be handled, leaving out those that have failed.</summary>
    public Task<bool> HasBacklogAsync(CancellationToken cancellation) => Inbox.AnyAsync(message => message.RetryAt == null, cancellation);

    /// <summary>True where a job's last step for a subject failed.</summary>
    public Task<bool> IsFailingAsync<TJob>(string subject, CancellationToken cancellation)
    {
        var job = JobFailure.NameOf(typeof(TJob));
        return Set<JobFailure>().AnyAsync(failure => failure.Job == job && failure.Subject == subject, cancellation);
    }

    /// <summary>For a <see cref="Statement"/>.</summary>
    public string TableOf<TRow>() => BulkTable.Of(this, typeof(TRow)).Name;

    /// <summary>Declares the service's own tables. Column names become snake_case.</summary>
    protected abstract void Configure(ModelBuilder model);

    protected sealed override void ConfigureConventions(ModelConfigurationBuilder configurationBuilder)
    {
        if (Database.IsSqlite())
        {
            configurationBuilder.Properties<DateTimeOffset>().HaveConversion<MicrosecondsConverter>();
        }
        else
        {
            // Byte order, as in SQLite: lists come out alike in both modes, and keys compare fast.
            configurationBuilder.Properties<string>().UseCollation("C");
        }
    }

    protected sealed override void OnModelCreating(ModelBuilder modelBuilder)
    {
        if (!Database.IsSqlite())
        {
            modelBuilder.HasDefaultSchema(service);
        }

        Storage.WriterState.Configure(modelBuilder);
        OutboxMessage.Configure(modelBuilder);
        InboxMessage.Configure(modelBuilder);
        Receipts.Configure(modelBuilder);
        JobFailure.Configure(modelBuilder);
        CatalogTables.Configure(modelBuilder);
        Configure(modelBuilder);

        foreach (var property in modelBuilder.Model.GetEntityTypes().SelectMany(entity => entity.GetProperties()))
        {
            property.SetColumnName(JsonNamingPolicy.SnakeCaseLower.ConvertName(property.Name));
        }
    }

    // SQLite cannot order or compare DateTimeOffset.
    private sealed class MicrosecondsConverter()
        : ValueConverter<DateTimeOffset, long>(time => UnixMicroseconds.From(time), stored => UnixMicroseconds.ToTime(stored));
}
