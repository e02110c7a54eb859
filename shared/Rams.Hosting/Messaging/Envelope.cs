namespace Rams.Hosting.Messaging;

/// <summary>An event on its way between services.</summary>
/// <param name="Sequence">Counts the topic's events from 1, without gaps.</param>
/// <param name="TraceParent">The W3C trace context of the work that published the event.</param>
/// <param name="Body">The event as UTF-8 JSON.</param>
public sealed record Envelope(string Topic, long Sequence, string? TraceParent, byte[] Body)
{
    /// <summary>The mask of the partitions that its handlers lock. Events of earlier releases name none, and lock all.</summary>
    public long Partitions { get; init; } = Storage.Partitions.All.Mask;

    /// <summary>True where it passes all bulk work, in the outbox and in the inbox.</summary>
    public bool Urgent { get; init; }
}
