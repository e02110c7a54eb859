using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Formats.Text;
using Rams.Hosting.Catalogs;
using Rams.Ingestion.Codes;
using Rams.Ingestion.Intake;
using Rams.Ingestion.Records;

namespace Rams.Ingestion.Maintenance;

internal static class MaintenanceRules
{
    private const int MaxReadings = 100;

    public static string? Fault(MaintenanceRecord record, MaintenanceRecord? amended, Catalog catalog, CodeLists codes, DateTimeOffset now)
    {
        if (catalog.ClassOf(record.Asset) is not { } definition)
        {
            return RecordRules.UnknownAsset(record.Asset, catalog);
        }

        var indicators = definition.Indicators.Select(indicator => indicator.Name).ToList();

        // The parts that the work covers may not be on record yet.
        var restorable = (record.CoversParts is true ? catalog.Classes.Values.SelectMany(entry => Restorable(entry.Definition)) : Restorable(definition)).Distinct().ToList();
        return record.Restores.Except(restorable).Except(amended?.Asset == record.Asset ? amended.Restores : []).FirstOrDefault() is { } unknown
                ? $"restores: {Wording.Quote(unknown)} is no indicator or failure mode of {Wording.Quote(record.Asset)}. Use one of: {RecordRules.Listed(restorable)}."
            : record.Readings?.Select(reading => reading.Indicator).Except(indicators).FirstOrDefault() is { } unmeasured
                ? $"readings: {Wording.Quote(unmeasured)} is no indicator of {Wording.Quote(record.Asset)}. Use one of: {RecordRules.Listed(indicators)}."
            : record.Readings?.Count > MaxReadings ? $"readings: There are {record.Readings.Count}. List at most {MaxReadings}."
            : record.Via is not null ? "via: The platform sets it, on the parts that work with coversParts reaches. Leave this record out, and send the parent's."
            : record.FromKm is null != record.ToKm is null || record.FromKm > record.ToKm ? "toKm: Give both fromKm and toKm, the lower first, or neither."
            : ActivityFault(record, amended, codes)
                ?? RecordRules.AmountFault(("hours", record.Hours), ("cost", record.Cost), ("downTimeHours", record.DownTimeHours))
                ?? RecordRules.NameFault("item", record.Item)
                ?? RecordRules.NoteFault(record.Note)
                ?? RecordRules.TimeFault(record.Time, now);
    }

    /// <summary>The names that a record of the class may restore.</summary>
    public static IEnumerable<string> Restorable(AssetClass definition) =>
        definition.Indicators.Select(indicator => indicator.Name).Union(definition.FailureModes.Select(mode => mode.Name));

    public static string? LinkFault(MaintenanceRecord record, Func<RecordKey, bool> isStored) => MaintenanceBook.FailureOf(record) switch
    {
        null when record.FailureTime is not null => "failureMode: It is missing. A failure is named by failureTime and failureMode together.",
        null when record.FailureMode is not null => "failureTime: It is missing. A failure is named by failureTime and failureMode together; what the work put right goes in restores.",
        { } failure when !isStored(failure) => $"failureTime: The failure {failure} is not stored. Record it first, or check its time and mode.",
        { } failure when failure.Time > record.Time => $"failureTime: {RecordRules.Show(failure.Time)} is after the work that answers it. Check both times.",
        _ => null,
    };

    private static string? ActivityFault(MaintenanceRecord record, MaintenanceRecord? amended, CodeLists codes) =>
        Activities.KindOf(record.Activity) != WorkKind.Closure ? codes.Fault(CodeLists.Activity, record.Activity, amended?.Activity)
        : string.IsNullOrWhiteSpace(record.Note) ? "note: It is missing. Say why the alert is closed without work."
        : null;
}
