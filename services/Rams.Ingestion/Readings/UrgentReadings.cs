using Rams.Contracts.Conditions;
using Rams.Contracts.Records;
using Rams.Hosting.Catalogs;
using Rams.Hosting.Messaging;

namespace Rams.Ingestion.Readings;

/// <summary>Picks the readings that pass all bulk work on their way to an alert. A wrong pick costs time, and changes no result.</summary>
internal static class UrgentReadings
{
    // Well above the time for which other readings gather under heavy load.
    private static readonly TimeSpan ShortSilence = TimeSpan.FromMinutes(1);

    /// <param name="head">As it was before the sample.</param>
    public static bool IsUrgent(in Sample sample, SeriesHead head, Catalog catalog, int requestRows)
    {
        // An import of history is told in its order, so that a breach which ended long ago alarms nobody.
        var isHistory = !Publishing.AreFew(requestRows) && sample.Received - sample.Time > Arrival.Fresh.TotalMicroseconds;
        if (isHistory || catalog.IndicatorOf(head.Key) is not { } indicator)
        {
            return false;
        }

        var zone = indicator.ZoneOf(sample.Value);

        // Where several readings make a breach, any of them may be the one that does.
        var isWorse = zone > Zone.Normal && (indicator.Confirm is not null || double.IsNaN(head.LatestValue) || zone > indicator.ZoneOf(head.LatestValue));
        return isWorse || (indicator.SilentAfter?.InDays() is > 0 and var days && days < ShortSilence.TotalDays);
    }
}
