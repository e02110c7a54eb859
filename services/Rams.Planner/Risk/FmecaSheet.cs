using Rams.Contracts;
using Rams.Contracts.Plans;
using Rams.Formats.Tables;

namespace Rams.Planner.Risk;

/// <summary>The FMECA as a spreadsheet.</summary>
internal static class FmecaSheet
{
    public static Task WriteAsync(Stream output, IEnumerable<FmecaRow> rows) => CsvExport.WriteAsync(
        output,
        rows,
        ("class", row => row.Class),
        ("function", row => row.Function),
        ("failureMode", row => row.FailureMode),
        ("cause", row => row.Cause),
        ("progression", row => RamsJson.Name(row.Progression)),
        ("hidden", row => row.Hidden),
        ("localEffect", row => row.Effects?.Local),
        ("globalEffect", row => row.Effects?.Global),
        ("safetyTopEvent", row => NameOf(row.Consequences?.Safety?.TopEvent)),
        ("barriers", row => string.Join(", ", row.Consequences?.Safety?.Barriers?.Select(barrier => barrier.Name) ?? [])),
        ("punctualityTopEvent", row => row.Consequences?.Punctuality?.TopEvent),
        ("costPerFailure", row => row.CostPerFailure),
        ("pllPerFailure", row => row.PllPerFailure),
        ("unmaintainedFailuresPerYear", row => row.UnmaintainedFailuresPerYear),
        ("unmaintainedPllPerYear", row => row.UnmaintainedPllPerYear),
        ("unmaintainedDelayCostPerYear", row => row.UnmaintainedDelayCostPerYear),
        ("safetyCriticality", row => NameOf(row.SafetyCriticality)),
        ("punctualityCriticality", row => NameOf(row.PunctualityCriticality)),
        ("task", row => RamsJson.Name(row.Task)),
        ("intervalDays", row => row.IntervalDays),
        ("failuresPerYear", row => row.FailuresPerYear),
        ("costPerYear", row => row.CostPerYear),
        ("reason", row => row.Reason));

    public static string? NameOf<T>(T? value)
        where T : struct, Enum => value is { } known ? RamsJson.Name(known) : null;
}
