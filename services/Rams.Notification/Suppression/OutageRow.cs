using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Alerts;

namespace Rams.Notification.Suppression;

/// <summary>One period out of service. An asset has at most one that has not ended.</summary>
/// <param name="Id">The revision that began it.</param>
internal sealed record OutageRow(long Id, string Asset, string Reason, DateTimeOffset Since, DateTimeOffset? Until, string? By, DateTimeOffset? EndedAt, string? EndedBy)
{
    public OutOfServicePeriod ToPeriod() => new(Asset, Reason, Since, Until, By, EndedAt, EndedBy);

    public static void Configure(ModelBuilder model)
    {
        var table = model.Entity<OutageRow>().ToTable("outages");
        table.Property(row => row.Id).ValueGeneratedNever();
        table.HasIndex(row => new { row.Asset, row.EndedAt });
        table.HasIndex(row => new { row.EndedAt, row.Until });
    }
}
