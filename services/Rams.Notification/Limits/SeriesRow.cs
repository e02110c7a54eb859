using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Conditions;
using Rams.Hosting.Storage;

namespace Rams.Notification.Limits;

/// <summary>The highest revision seen of a series, so that an older one that arrives later changes nothing.</summary>
/// <param name="Breached">Its condition where that lists a breach, to be judged again when a definition changes. Null for most series.</param>
internal sealed record SeriesRow(string Asset, string Indicator, string Class, long Revision, Condition? Breached)
{
    public static SeriesRow Of(long revision, Condition condition) =>
        new(condition.Asset, condition.Indicator, condition.Class, revision, condition.Breaches.Count > 0 ? condition : null);

    public static void Configure(ModelBuilder model)
    {
        var table = model.Entity<SeriesRow>().ToTable("series");
        table.HasKey(row => new { row.Asset, row.Indicator });
        table.Property(row => row.Breached).AsJson();
    }
}
