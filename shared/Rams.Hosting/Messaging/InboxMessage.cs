using Rams.Hosting.Storage;

namespace Rams.Hosting.Messaging;

/// <summary>An event that was received and not yet handled.</summary>
internal sealed class InboxMessage
{
    public long Id { get; init; }

    public required string Topic { get; init; }

    public required long Sequence { get; init; }

    public string? TraceParent { get; init; }

    public int Failures { get; set; }

    public string? LastError { get; set; }

    /// <summary>When to try again after a failure.</summary>
    public DateTimeOffset? RetryAt { get; set; }

    /// <summary>Set once retries are used up. The event then waits for an operator to replay it.</summary>
    public DateTimeOffset? ParkedAt { get; set; }

    /// <inheritdoc cref="Envelope.Partitions"/>
    public long Partitions { get; init; }

    public bool Urgent { get; init; }

    /// <summary>True for one partition's share of some events, as <see cref="InboxSplitter{TDb}"/> makes them.</summary>
    public bool IsPart { get; init; }

    // Last, so that SQLite need not walk a long body to reach the other columns.
    public required byte[] Body { get; init; }

    public static Statement Adding(ServiceDb db, Envelope envelope, bool isPart = false) => new(
        $"INSERT INTO {db.TableOf<InboxMessage>()} (topic, sequence, trace_parent, partitions, urgent, is_part, body, failures) VALUES ($1, $2, $3, $4, $5, $6, $7, 0)",
        envelope.Topic,
        envelope.Sequence,
        envelope.TraceParent,
        envelope.Partitions,
        envelope.Urgent,
        isPart,
        envelope.Body);

    public static void Configure(ModelBuilder model)
    {
        var table = model.Entity<InboxMessage>().ToTable("inbox");
        table.Property(row => row.Partitions).HasDefaultValue(Storage.Partitions.All.Mask);
        table.HasIndex(row => row.Id, "ix_inbox_urgent").HasFilter(Lane.Urgent.Condition());
    }
}
