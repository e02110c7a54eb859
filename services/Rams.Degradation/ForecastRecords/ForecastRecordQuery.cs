using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Conditions;
using Rams.Hosting.Web;

namespace Rams.Degradation.ForecastRecords;

internal static class ForecastRecordQuery
{
    /// <summary>One for each fleet that has a scored forecast. A filter that is null takes all.</summary>
    public static async Task<List<ForecastRecord>> ForecastRecordsAsync(this DegradationDb db, string? className, string? indicator, CancellationToken cancellation)
    {
        var months = await db.Set<MonthRow>()
            .WhereGiven(className, row => row.Class == className)
            .WhereGiven(indicator, row => row.Indicator == indicator)
            .OrderBy(row => row.Class).ThenBy(row => row.Indicator)
            .ToListAsync(cancellation);
        var behaviours = await db.Fleets
            .WhereGiven(className, fleet => fleet.Class == className)
            .WhereGiven(indicator, fleet => fleet.Indicator == indicator)
            .ToDictionaryAsync(fleet => (fleet.Class, fleet.Indicator), fleet => fleet.Rules.Model.Behaviour, cancellation);
        return [.. months.GroupBy(row => (row.Class, row.Indicator)).Select(fleet => MonthRow.RecordOf(fleet, behaviours.GetValueOrDefault(fleet.Key)))];
    }
}
