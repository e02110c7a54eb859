using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Records;
using Rams.Hosting.Storage;
using Rams.Ingestion.Intake;

namespace Rams.Ingestion.Positions;

/// <summary>A reading that was sent by vehicle and position. It is kept so that it can follow a fitment that is recorded late.</summary>
/// <param name="Position">In capitals, since letter case does not count.</param>
/// <param name="Holder">The part whose series has it; null while it waits for one.</param>
/// <param name="Reading">As it was sent, or as its last holder had it. Null while a part holds it.</param>
internal sealed record PositionReading(string Vehicle, string Position, string Indicator, DateTimeOffset Time, string? Holder, Reading? Reading, DateTimeOffset Received)
{
    public (string, string, string, DateTimeOffset) Key => (Vehicle, Position, Indicator, Time);

    public static PositionReading Of(Reading sent, string? holder, DateTimeOffset now) => new(
        sent.Asset, sent.Position?.ToUpperInvariant() ?? "", sent.Indicator, RecordRules.AsStored(sent.Time), holder, holder is null ? sent : null, now);

    public static void Configure(ModelBuilder model)
    {
        var table = model.Entity<PositionReading>().ToTable("position_readings");
        table.HasKey(row => new { row.Vehicle, row.Time, row.Position, row.Indicator });
        table.HasIndex(row => new { row.Holder, row.Indicator });
        table.Property(row => row.Reading).AsJson();
    }
}
