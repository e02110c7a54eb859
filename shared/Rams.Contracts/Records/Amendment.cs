using System.Text.Json;

namespace Rams.Contracts.Records;

/// <summary>Asks to replace or withdraw one failure or maintenance record.</summary>
public sealed record AmendmentRequest<TRecord>
    where TRecord : class
{
    /// <summary>The wrong record. Only the three fields that identify it are read.</summary>
    public required TRecord Record { get; init; }

    /// <summary>The whole record as it should be.</summary>
    public TRecord? Replacement { get; init; }

    /// <summary>True to remove the record without a replacement.</summary>
    public bool Withdraw { get; init; }

    public required string Reason { get; init; }
}

/// <summary>One entry in the trail of amendments.</summary>
/// <param name="Kind"><c>failures</c> or <c>maintenance</c>.</param>
/// <param name="By">The name of the key that was used.</param>
/// <param name="After">Null where the record was withdrawn.</param>
public sealed record Amendment(string Kind, string Asset, DateTimeOffset At, string? By, string Reason, JsonElement Before, JsonElement? After);

/// <summary>All records of an asset that has had one amended. It replaces whatever was said of them up to and including its revision.</summary>
public sealed record RecordsRestated(long Revision, string Asset, IReadOnlyList<MaintenanceRecord> Maintenance, IReadOnlyList<FailureRecord> Failures)
{
    /// <summary>When each of <see cref="Maintenance"/> first arrived. Null in events of earlier releases.</summary>
    public IReadOnlyList<DateTimeOffset>? MaintenanceReceived { get; init; }

    /// <summary>When each of <see cref="Failures"/> first arrived. Null in events of earlier releases.</summary>
    public IReadOnlyList<DateTimeOffset>? FailuresReceived { get; init; }
}
