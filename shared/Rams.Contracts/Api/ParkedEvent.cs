namespace Rams.Contracts.Api;

/// <summary>An event that a service set aside after repeated failures. It is kept until it is replayed with success.</summary>
public sealed record ParkedEvent(long Id, string Topic, long Sequence, DateTimeOffset? ParkedAt, string? Error);
