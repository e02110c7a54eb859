using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Contracts.Track;
using Rams.Reliability.Track;

namespace Rams.Ingestion.Defects;

/// <summary>Reads a defect's sizes beside the work on its segment.</summary>
internal static class DefectHistory
{
    // Work is placed no more exactly than this.
    private const double WorkSlackKm = 0.002;

    // A defect that is growing faster shows it in its latest sizes.
    private const int SizesFitted = 6;

    public static bool Covers(KmRange work, double km) => km >= work.From - WorkSlackKm && km <= work.To + WorkSlackKm;

    /// <summary>Its last size up to a time, unless that was inside the limits or work has followed it.</summary>
    /// <param name="records">The maintenance of its segment.</param>
    public static DefectSize? OpenSize(DefectRow defect, IEnumerable<MaintenanceRecord> records, DateTimeOffset time, AssetClass? definition = null) =>
        defect.Sizes.LastOrDefault(size => size.Time <= time) is { Found: true } last && !WorkTimes(defect, records, definition).Any(work => work > last.Time && work <= time)
            ? last
            : null;

    /// <param name="definition">The class of its segment, with the limits in force there.</param>
    /// <param name="records">The maintenance of its segment.</param>
    public static Defect Describe(DefectRow row, Asset? segment, AssetClass? definition, IEnumerable<MaintenanceRecord> records)
    {
        var indicator = definition?.FindIndicator(row.Kind);
        var (firstFound, last) = (row.Sizes.First(size => size.Found).Time, row.Sizes[^1]);
        var work = WorkTimes(row, records, definition).ToList();
        DateTimeOffset? lastWork = work.Where(time => time > firstFound).Max(time => (DateTimeOffset?)time);

        // The limits may have changed since the run.
        var zone = indicator?.ZoneOf(last.Size) ?? Zone.Normal;
        var isShown = last.Run is null || indicator is null ? last.Found : zone > Zone.Normal;
        var state = isShown && !(lastWork > last.Time) ? DefectState.Open
            : lastWork > row.Sizes.Last(size => size.Found).Time ? DefectState.Repaired
            : DefectState.Inside;
        var growth = DefectGrowth.Of([.. SinceLastWork(row, work, indicator).TakeLast(SizesFitted).Select(size => (DayOf(size.Time), size.Size))]);
        return new Defect
        {
            Id = row.Id,
            Line = row.Line,
            Track = row.Place().Track,
            Km = row.Km,
            Kind = row.Kind,
            Asset = segment?.Tag,
            Unit = row.Unit,
            State = state,
            Zone = state == DefectState.Open ? zone : Zone.Normal,
            Size = last.Size,
            FirstFound = firstFound,
            LastMeasured = last.Time,
            LastWork = lastWork,
            Returns = ReturnsOf(row, work),
            GrowthPerYear = growth?.PerDay * Quantity.DaysPerYear,
            Forecast = growth is null || indicator is null ? [] : ForecastOf(growth, indicator, last),
            Sizes = row.Sizes,
        };
    }

    // Work on the whole segment must name the defect's indicator. Spot work at its place need name nothing.
    private static IEnumerable<DateTimeOffset> WorkTimes(DefectRow defect, IEnumerable<MaintenanceRecord> records, AssetClass? definition)
    {
        var names = definition?.FailureModes.Where(mode => mode.Indicator == defect.Kind).Select(mode => mode.Name).Append(defect.Kind).ToList() ?? [defect.Kind];
        return from record in records
               let kind = Activities.KindOf(record.Activity)
               let isPlaced = record.FromKm is not null
               where kind.Restores() && (!isPlaced || Covers(new KmRange(record.FromKm ?? 0, record.ToKm ?? 0), defect.Km))
               where record.Restores.Intersect(names).Any() || kind == WorkKind.Renewal
                   || (record.Restores.Count == 0 && (isPlaced || (kind == WorkKind.Restoration && definition?.Indicators.Count == 1)))
               orderby record.Time
               select record.Time;
    }

    private static int ReturnsOf(DefectRow row, List<DateTimeOffset> work)
    {
        var found = row.Sizes.Where(size => size.Found).ToList();
        return found.Zip(found.Skip(1)).Count(pair => work.Exists(time => time > pair.First.Time && time <= pair.Second.Time));
    }

    // A defect that has lost half its size was worked on, whether that is recorded or not.
    private static IEnumerable<DefectSize> SinceLastWork(DefectRow row, List<DateTimeOffset> work, Indicator? indicator)
    {
        var isSize = indicator?.Upper?.First() > 0 && indicator.Lower is null;
        var halved = row.Sizes.Zip(row.Sizes.Skip(1)).Where(pair => isSize && pair.First.Found && pair.Second.Size < pair.First.Size / 2).Select(pair => pair.Second.Time);
        var since = work.Concat(halved).DefaultIfEmpty(DateTimeOffset.MinValue).Max();
        return row.Sizes.Where(size => size.Time >= since);
    }

    private static List<DefectForecast> ForecastOf(DefectGrowth growth, Indicator indicator, DefectSize last)
    {
        var direction = Math.Sign(growth.PerDay);
        var side = direction > 0 ? indicator.Upper : direction < 0 ? indicator.Lower : null;
        DateTimeOffset? Reached(double limit, double probability) =>
            growth.DayOf(limit, direction, probability, DayOf(last.Time)) is { } day ? DateTimeOffset.UnixEpoch.AddHours(Math.Round(24 * day)) : null;

        return
        [
            .. from zone in Enum.GetValues<Zone>()
               let limit = side?.Of(zone)
               where direction * (limit - last.Size) > 0
               select new DefectForecast(zone, limit.GetValueOrDefault(), Reached(limit ?? 0, 0.05), Reached(limit ?? 0, 0.5), Reached(limit ?? 0, 0.95)),
        ];
    }

    private static double DayOf(DateTimeOffset time) => (time - DateTimeOffset.UnixEpoch).TotalDays;
}
