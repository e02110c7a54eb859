namespace Rams.Contracts.Records;

/// <summary>One failure of an asset, identified by asset, time and failure mode.</summary>
public sealed record FailureRecord
{
    public required string Asset { get; init; }

    public required DateTimeOffset Time { get; init; }

    public required string FailureMode { get; init; }

    public string? Note { get; init; }
}

/// <summary>Failure records were stored.</summary>
public sealed record FailuresRecorded(long Revision, IReadOnlyList<FailureRecord> Records);
