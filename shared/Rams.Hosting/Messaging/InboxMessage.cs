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

    // Last, so that SQLite need not walk a long body to reach the other columns.
    public required byte[] Body { get; init; }

    public static void Configure(ModelBuilder model) => model.Entity<InboxMessage>().ToTable("inbox");
}
