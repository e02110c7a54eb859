using Microsoft.EntityFrameworkCore;
using Rams.Contracts;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Formats.Units;
using Rams.Hosting.Jobs;
using Rams.Hosting.Series;
using Rams.Ingestion.Assets;
using Rams.Ingestion.Readings;

namespace Rams.Ingestion.Differences;

/// <summary>Keeps the readings of indicators that are the difference between an asset's parts, such as the two wheels of an axle.</summary>
internal sealed class DifferenceJob(ReadingLog log) : IBackgroundJob<IngestionDb>
{
    /// <summary>Readings of the parts belong together where they lie this close.</summary>
    private const long Window = TimeSpan.MicrosecondsPerHour;

    private const int RequestsPerStep = 200;

    public async Task<List<string>> FindPendingAsync(IngestionDb db, CancellationToken cancellation) => JobSubjects.OneIf(await db.Set<DifferenceRequest>().AnyAsync(cancellation));

    public Task<bool> StepAsync(string subject, CancellationToken cancellation) => log.EditAsync(async editor =>
    {
        var db = editor.Transaction.Db;
        var requests = await db.Set<DifferenceRequest>().OrderBy(row => row.Asset).Take(RequestsPerStep).ToListAsync(cancellation);
        db.RemoveRange(requests);
        foreach (var series in requests.GroupBy(request => new SeriesKey(request.Asset, request.Indicator)))
        {
            await DeriveAsync(editor, series.Key, series.Min(request => request.From) - Window, series.Max(request => request.To) + Window);
        }

        return requests.Count > 0;
    });

    private static async Task DeriveAsync(ReadingEditor editor, SeriesKey series, long from, long to)
    {
        var catalog = editor.Transaction.Catalog;
        if (catalog.IndicatorOf(series) is not { DifferenceOf: { } name } indicator)
        {
            return;
        }

        var parts = catalog.PartsEver(series.Asset).Where(part => catalog.ClassOf(part.Tag)?.FindIndicator(name) is not null).OrderBy(part => part.Tag, StringComparer.Ordinal).ToList();
        var stored = await editor.LoadAsync([series, .. parts.Select(part => new SeriesKey(part.Tag, name))], from - Window, to + Window);
        var measured = parts.ToDictionary(part => part.Tag, part => InUnitOf(indicator, catalog.IndicatorOf(new(part.Tag, name)), stored[new(part.Tag, name)]));

        // A difference that someone has voided stays void.
        var standing = stored[series].Where(sample => sample.Time >= from && sample.Time <= to).ToDictionary(sample => sample.Time);
        bool IsVoided(long time) => standing.TryGetValue(time, out var sample) && sample.IsVoid() && !sample.IsVacant();

        foreach (var (part, sample) in parts.SelectMany(part => measured[part.Tag], (part, sample) => (part, sample)).Where(each => each.sample.Time >= from && each.sample.Time <= to))
        {
            var time = UnixMicroseconds.ToTime(sample.Time);
            var fitted = parts.FindAll(other => other.PlacementAt(time)?.Parent == series.Asset && !(other.Retired < time));
            var values = fitted.FirstOrDefault() == part ? fitted.Select(other => Nearest(measured[other.Tag], sample.Time)).OfType<double>().ToList() : [];
            if (values.Count > 1 && !IsVoided(sample.Time))
            {
                editor.Put(series, sample with { Value = Math.Round(values.Max() - values.Min(), digits: 9) });
                standing.Remove(sample.Time);
            }
        }

        foreach (var outdated in standing.Values.Where(sample => sample.HasValue()))
        {
            editor.Vacate(series, outdated);
        }
    }

    private static List<Sample> InUnitOf(Indicator difference, Indicator? measured, List<Sample> samples) =>
    [
        .. from sample in samples
           where sample.HasValue() && measured?.IsPlaceholder(sample.Value) is false
           select sample with { Value = UnitConversion.Convert(sample.Value, measured?.Unit ?? "", difference.Unit ?? "") ?? sample.Value },
    ];

    private static double? Nearest(List<Sample> samples, long time)
    {
        var index = samples.BinarySearch(new Sample { Time = time }, Comparer<Sample>.Create((first, second) => first.Time.CompareTo(second.Time)));
        var beside = samples.Skip(index >= 0 ? index : ~index - 1).Take(2).Where(sample => Math.Abs(sample.Time - time) <= Window);
        return beside.OrderBy(sample => Math.Abs(sample.Time - time)).Select(sample => (double?)sample.Value).FirstOrDefault();
    }
}
