using Rams.Hosting.Storage;

namespace Rams.Hosting.Messaging;

/// <summary>An event that was committed with the change it tells of, and is not yet known to be delivered.</summary>
internal sealed class OutboxMessage
{
    public long Id { get; init; }

    public required string Topic { get; init; }

    public required long Sequence { get; init; }

    public string? TraceParent { get; init; }

    /// <inheritdoc cref="Envelope.Partitions"/>
    public long Partitions { get; init; }

    public bool Urgent { get; init; }

    public required byte[] Body { get; init; }

    public static Statement Adding(ServiceDb db, Envelope envelope) => new(
        $"INSERT INTO {db.TableOf<OutboxMessage>()} (topic, sequence, trace_parent, partitions, urgent, body) VALUES ($1, $2, $3, $4, $5, $6)",
        envelope.Topic,
        envelope.Sequence,
        envelope.TraceParent,
        envelope.Partitions,
        envelope.Urgent,
        envelope.Body);

    public static void Configure(ModelBuilder model)
    {
        var table = model.Entity<OutboxMessage>().ToTable("outbox");
        table.Property(row => row.Partitions).HasDefaultValue(Storage.Partitions.All.Mask);
        table.HasIndex(row => row.Id, "ix_outbox_urgent").HasFilter(Lane.Urgent.Condition());
    }
}
