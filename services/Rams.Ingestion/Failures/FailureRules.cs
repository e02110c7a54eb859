using Rams.Contracts.Records;
using Rams.Formats.Text;
using Rams.Hosting.Catalogs;
using Rams.Ingestion.Codes;
using Rams.Ingestion.Intake;

namespace Rams.Ingestion.Failures;

internal static class FailureRules
{
    public static string? Fault(FailureRecord record, FailureRecord? amended, Catalog catalog, CodeLists codes, DateTimeOffset now)
    {
        if (catalog.ClassOf(record.Asset) is not { } definition)
        {
            return RecordRules.UnknownAsset(record.Asset, catalog);
        }

        var modes = definition.FailureModes.Select(mode => mode.Name).ToList();
        return !modes.Contains(record.FailureMode) && (record.Asset, record.FailureMode) != (amended?.Asset, amended?.FailureMode)
                ? $"failureMode: {Wording.Quote(record.FailureMode)} is no failure mode of {Wording.Quote(record.Asset)}. Add it to the class, or use one of: {RecordRules.Listed(modes)}."
            : catalog.FindAsset(record.Asset)?.Retired is { } retired && record.Time > retired
                ? $"time: {Wording.Quote(record.Asset)} was retired at {RecordRules.Show(retired)}, before this failure. Check the tag and time, or reinstate the asset."
            : codes.Fault(CodeLists.Severity, record.Severity, amended?.Severity)
                ?? codes.Fault(CodeLists.Cause, record.Cause, amended?.Cause)
                ?? codes.Fault(CodeLists.Detection, record.Detection, amended?.Detection)
                ?? RecordRules.AmountFault(("delayMinutes", record.DelayMinutes), ("cost", record.Cost), ("downTimeHours", record.DownTimeHours))
                ?? RecordRules.NameFault("item", record.Item)
                ?? RecordRules.NoteFault(record.Note)
                ?? RecordRules.TimeFault(record.Time, now);
    }
}
