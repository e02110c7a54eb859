namespace Rams.Contracts.Alerts;

/// <summary>Counts of active alerts.</summary>
/// <param name="Active">Those that call for attention: neither shelved nor on an asset out of service.</param>
/// <param name="Unacknowledged">The part of <paramref name="Active"/> that nobody has acknowledged.</param>
/// <param name="Shelved">Those that are shelved or on an asset out of service.</param>
/// <param name="BySeverity">The parts of <paramref name="Active"/>.</param>
public sealed record AlertSummary(int Active, int Unacknowledged, int Shelved, SeverityCounts BySeverity);

public sealed record SeverityCounts(int Alert, int Maintenance, int Failure);

/// <summary>The load of alerts in a period, and how soon people answered. Imported history is left out.</summary>
/// <param name="Raised">Each raising and each escalation asks for an answer, and counts.</param>
/// <param name="Acknowledged">Those of them that were acknowledged within a week of the period's end.</param>
/// <param name="Frequent">The assets with most of them.</param>
public sealed record AlertLoad(
    int Raised, SeverityCounts BySeverity, int MostInOneDay, int Acknowledged, double? MedianMinutesToAcknowledge, double? P90MinutesToAcknowledge, IReadOnlyList<AssetCount> Frequent);

public sealed record AssetCount(string Asset, int Count);
