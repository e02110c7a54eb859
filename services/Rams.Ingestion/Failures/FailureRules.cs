using Rams.Contracts;
using Rams.Contracts.Records;
using Rams.Formats.Definitions;
using Rams.Formats.Text;
using Rams.Hosting.Catalogs;
using Rams.Ingestion.Intake;

namespace Rams.Ingestion.Failures;

internal static class FailureRules
{
    /// <inheritdoc cref="RecordSieve{TRecord, TKey}.Sift"/>
    public static List<FailureRecord> Decide(
        IEnumerable<(int Row, FailureRecord Record)> rows, IEnumerable<FailureRecord> stored, Catalog catalog, DateTimeOffset now, Tally tally) =>
        new RecordSieve<FailureRecord, FailureKey>(FailureKey.Of, record => Fault(record, catalog, now), Conflict)
            .Sift(rows.Select(row => (row.Row, row.Record with { Time = UnixMicroseconds.ToTime(UnixMicroseconds.From(row.Record.Time)) })), stored, tally);

    private static string Conflict(FailureRecord record) =>
        $"Conflict: {Wording.Quote(record.FailureMode)} on {Wording.Quote(record.Asset)} at {RecordRules.Show(record.Time)} "
        + "is already stored with other details. Give another failure its own time.";

    private static string? Fault(FailureRecord record, Catalog catalog, DateTimeOffset now)
    {
        if (catalog.ClassOf(record.Asset) is not { } definition)
        {
            return RecordRules.UnknownAsset(record.Asset, catalog);
        }

        var modes = definition.FailureModes.Select(mode => mode.Name).ToList();
        return !modes.Contains(record.FailureMode)
                ? $"failureMode: {Wording.Quote(record.FailureMode)} is no failure mode of {Wording.Quote(record.Asset)}. Add it to the class, or use one of: {RecordRules.Listed(modes)}."
            : Names.FreeTextFault(record.Note) is { } noteFault ? $"note: {noteFault}"
            : RecordRules.TimeFault(record.Time, now);
    }
}
