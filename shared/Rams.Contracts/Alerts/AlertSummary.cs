namespace Rams.Contracts.Alerts;

/// <summary>Counts of active alerts.</summary>
/// <param name="Active">Those that call for attention: neither shelved nor on an asset out of service.</param>
/// <param name="Unacknowledged">The part of <paramref name="Active"/> that nobody has acknowledged.</param>
/// <param name="Shelved">Those that are shelved or on an asset out of service.</param>
/// <param name="BySeverity">The parts of <paramref name="Active"/>.</param>
public sealed record AlertSummary(int Active, int Unacknowledged, int Shelved, SeverityCounts BySeverity);

public sealed record SeverityCounts(int Alert, int Maintenance, int Failure);
