using Microsoft.EntityFrameworkCore;
using Rams.Degradation.Calibration;
using Rams.Degradation.Conditions;
using Rams.Hosting.Storage;

namespace Rams.Degradation.ForecastRecords;

/// <summary>Which series have their forecasts kept. Both methods need the writer of all partitions.</summary>
internal static class ForecastEnrolment
{
    private const int SeriesPerFleet = 300;

    /// <param name="assets">A fair sample of the fleet.</param>
    public static async Task EnrolAsync(Transaction<DegradationDb> tx, Fleet fleet, List<string> assets)
    {
        var enrolled = await tx.Db.Series.Where(row => row.ForecastDue != null).Of(fleet).Select(row => row.Asset).ToListAsync(tx.Cancellation);
        string[] added = [.. assets.Except(enrolled).OrderBy(SeriesRow.DrawOf).Take(SeriesPerFleet - enrolled.Count)];
        if (added.Length > 0)
        {
            await tx.Db.Series.Where(row => EF.Parameter(added).Contains(row.Asset) && row.Indicator == fleet.Indicator)
                .ExecuteUpdateAsync(set => set.SetProperty(row => row.ForecastDue, SeriesRow.ForecastIsDue), tx.Cancellation);
        }
    }

    public static async Task DropAsync(Transaction<DegradationDb> tx, Fleet fleet)
    {
        await tx.Db.Set<KeptForecasts>().Where(row => row.Class == fleet.Class && row.Indicator == fleet.Indicator).ExecuteDeleteAsync(tx.Cancellation);
        await tx.Db.Set<MonthRow>().Where(row => row.Class == fleet.Class && row.Indicator == fleet.Indicator).ExecuteDeleteAsync(tx.Cancellation);
    }
}
