namespace Rams.Contracts.Records;

/// <summary>Work done on an asset, identified by asset, time and activity.</summary>
public sealed record MaintenanceRecord
{
    public required string Asset { get; init; }

    public required DateTimeOffset Time { get; init; }

    public required string Activity { get; init; }

    /// <summary>
    /// The indicators, or failure modes, that the work put back to good condition.
    /// An estimate restarts from the first reading at or after <see cref="Time"/>.
    /// </summary>
    public IReadOnlyList<string> Restores { get; init; } = [];

    public string? Note { get; init; }
}

/// <summary>Maintenance records were stored.</summary>
public sealed record MaintenanceRecorded(long Revision, IReadOnlyList<MaintenanceRecord> Records);
