using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Alerts;
using Rams.Hosting.Storage;

namespace Rams.Notification.Alerts;

/// <summary>An alert as it stands, beside the columns that lists filter and sort on.</summary>
/// <param name="Shelved">Shelved, or on an asset out of service.</param>
/// <param name="Rank">With <paramref name="Age"/>, rises as urgency falls.</param>
/// <param name="Through">The measurement time up to which the latest occurrence is known to reach. Trouble that begins later is a new one.</param>
/// <param name="Announced">False while only historic changes have told of the latest occurrence.</param>
/// <param name="AnnounceAt">When an occurrence that was held back is announced, should it still last.</param>
/// <param name="WakeAt">When time alone next changes the alert.</param>
internal sealed record AlertRow(
    string Id,
    string Asset,
    string Class,
    string? Indicator,
    string? Line,
    AlertKind Kind,
    AlertSeverity Severity,
    bool Active,
    bool Acknowledged,
    bool Shelved,
    int Rank,
    long Age,
    DateTimeOffset Through,
    bool Announced,
    DateTimeOffset? AnnounceAt,
    DateTimeOffset? WakeAt,
    Alert Alert)
{
    public static AlertRow Of(Alert alert, DateTimeOffset through, bool announced = true, DateTimeOffset? announceAt = null) => new(
        alert.Id,
        alert.Asset,
        alert.Class,
        alert.Indicator,
        alert.Line,
        alert.Kind,
        alert.Severity,
        alert.Active,
        alert.Acknowledged,
        Shelved: alert.ShelvedUntil is not null || alert.OutOfService,
        Rank: (alert.Active ? 0 : 100) + (10 * (AlertSeverity.Failure - alert.Severity)) + (alert.Acknowledged ? 1 : 0),
        Age: -alert.RaisedAt.UtcTicks,
        through,
        announced,
        announceAt,
        WakeAt: new[] { announceAt, alert.ShelvedUntil }.Min(),
        alert);

    public static void Configure(ModelBuilder model)
    {
        var table = model.Entity<AlertRow>().ToTable("alerts");
        table.HasKey(row => row.Id);
        table.HasIndex(row => new { row.Asset, row.Id });
        table.HasIndex(row => new { row.Active, row.Asset, row.Id });
        table.HasIndex(row => new { row.Rank, row.Age, row.Id });
        table.HasIndex(row => new { row.Active, row.Rank, row.Age, row.Id, row.Shelved, row.Severity, row.Acknowledged }).HasDatabaseName("ix_alerts_urgency");
        table.HasIndex(row => row.WakeAt).HasFilter("wake_at IS NOT NULL");
        table.Property(row => row.Alert).AsJson();
    }
}
