using Rams.Contracts;
using Rams.Contracts.Records;
using Rams.Formats.Definitions;
using Rams.Formats.Text;
using Rams.Hosting.Catalogs;
using Rams.Ingestion.Intake;

namespace Rams.Ingestion.Maintenance;

internal static class MaintenanceRules
{
    /// <inheritdoc cref="RecordSieve{TRecord, TKey}.Sift"/>
    public static List<MaintenanceRecord> Decide(
        IEnumerable<(int Row, MaintenanceRecord Record)> rows, IEnumerable<MaintenanceRecord> stored, Catalog catalog, DateTimeOffset now, Tally tally) =>
        new RecordSieve<MaintenanceRecord, MaintenanceKey>(MaintenanceKey.Of, record => Fault(record, catalog, now), Conflict)
            .Sift(rows.Select(row => (row.Row, AsStored(row.Record))), stored, tally);

    private static MaintenanceRecord AsStored(MaintenanceRecord sent) => sent with
    {
        Time = UnixMicroseconds.ToTime(UnixMicroseconds.From(sent.Time)),
        Restores = [.. sent.Restores.Distinct().Order(StringComparer.Ordinal)],
    };

    private static string Conflict(MaintenanceRecord record) =>
        $"Conflict: {Wording.Quote(record.Activity)} on {Wording.Quote(record.Asset)} at {RecordRules.Show(record.Time)} "
        + "is already stored with other details. Give other work its own activity or time.";

    private static string? Fault(MaintenanceRecord record, Catalog catalog, DateTimeOffset now)
    {
        if (catalog.ClassOf(record.Asset) is not { } definition)
        {
            return RecordRules.UnknownAsset(record.Asset, catalog);
        }

        var restorable = definition.Indicators.Select(indicator => indicator.Name).Union(definition.FailureModes.Select(mode => mode.Name)).ToList();
        return record.Restores.Except(restorable).FirstOrDefault() is { } unknown
                ? $"restores: {Wording.Quote(unknown)} is no indicator or failure mode of {Wording.Quote(record.Asset)}. Use one of: {RecordRules.Listed(restorable)}."
            : Names.Fault(record.Activity) is { } activityFault ? $"activity: {activityFault}"
            : Names.FreeTextFault(record.Note) is { } noteFault ? $"note: {noteFault}"
            : RecordRules.TimeFault(record.Time, now);
    }
}
