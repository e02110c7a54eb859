using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Formats.Tables;
using Rams.Formats.Text;
using Rams.Hosting.Catalogs;
using Rams.Ingestion.Intake;
using Rams.Ingestion.Readings;

namespace Rams.Ingestion.Runs;

/// <summary>Maps the points of a run onto the assets whose kilometre range holds them.</summary>
internal sealed class RunMapping(MeasurementRun run, Catalog catalog, DateTimeOffset now)
{
    private readonly List<ReadingRow> rows = [];

    /// <summary>The worst reading of each segment and indicator, and a problem for each value that cannot be used. A row is numbered as its point.</summary>
    /// <exception cref="InvalidInputException">A fault of the whole run.</exception>
    public List<ReadingRow> ToRows()
    {
        var segments = Segments();
        var series = run.Points
            .SelectMany((point, index) => point.Values.Where(value => value.Value is not null).Select(value => (value.Key, Point: new Point(index + 1, point.Km, value.Value ?? 0, point.Quality))))
            .ToLookup(entry => entry.Key, entry => entry.Point);
        if (run.Units?.Keys.FirstOrDefault(name => !run.Points.Any(point => point.Values.ContainsKey(name))) is { } stray)
        {
            throw new InvalidInputException("units", $"No point has a value named {Wording.Quote(stray)}. Use one of: {RecordRules.Listed(series.Select(points => points.Key))}.");
        }

        foreach (var points in series)
        {
            Map(points.Key, [.. points.OrderBy(point => point.Km)], segments.FindAll(segment => segment.Class.FindIndicator(points.Key) is not null));
        }

        return rows;
    }

    // The worse zone first, then the nearer to a failure limit. The value settles a tie, so the order of points does not matter.
    private static (int Zone, double Past, double Value) Badness(Indicator indicator, double value) => (
        (int)indicator.ZoneOf(value),
        -indicator.MarginOf(value),
        value);

    private List<Segment> Segments()
    {
        if (RecordRules.TimeFault(run.Time, now) is { } fault)
        {
            throw new InvalidInputException("", fault);
        }

        var all = new List<Segment>();
        foreach (var asset in catalog.Assets.Values.Select(entry => entry.Definition))
        {
            if (asset.Location is { Line: { } line, FromKm: { } from, ToKm: { } to } && catalog.FindClass(asset.Class) is { } definition)
            {
                all.Add(new Segment(asset.Tag, definition, line, from, to));
            }
        }

        return all.Where(segment => segment.Line == run.Line).OrderBy(segment => segment.From).ThenBy(segment => segment.Tag, StringComparer.Ordinal).ToList() is { Count: > 0 } found
            ? found
            : throw new InvalidInputException("line", $"No asset has a kilometre range on {Wording.Quote(run.Line)}. Give the segments location.line, fromKm and toKm, "
                + $"or use one of: {RecordRules.Listed(all.Select(segment => segment.Line).Distinct().Order(StringComparer.Ordinal))}.");
    }

    private void Map(string indicator, Point[] points, List<Segment> segments)
    {
        var starts = segments.Where(segment => segment.To > segment.From).Select(segment => (segment.Class.Name, segment.From)).ToHashSet();
        var placed = new bool[points.Length];
        var first = 0;
        foreach (var segment in segments)
        {
            while (first < points.Length && points[first].Km < segment.From)
            {
                first++;
            }

            // A boundary belongs to the segment that starts there, if there is one.
            var ownsEnd = segment.To == segment.From || !starts.Contains((segment.Class.Name, segment.To));
            var end = first;
            while (end < points.Length && (points[end].Km < segment.To || (ownsEnd && points[end].Km == segment.To)))
            {
                placed[end++] = true;
            }

            AddWorst(segment, indicator, points.AsSpan(first..end));
        }

        rows.AddRange(points.Where((_, index) => !placed[index]).Select(point => new ReadingRow(point.Row, point.Row, null,
            $"km: {point.Km} on {Wording.Quote(run.Line)} lies on no segment with the indicator {Wording.Quote(indicator)}, so its value {point.Value} is not stored. Add the segment or the indicator.")));
    }

    private void AddWorst(Segment segment, string name, ReadOnlySpan<Point> points)
    {
        var usable = new List<(int Row, Reading Reading)>();
        foreach (var point in points)
        {
            var reading = new Reading(segment.Tag, name, run.Time, point.Value, run.Usage, run.Source) { Unit = run.Units?.GetValueOrDefault(name), Quality = point.Quality };
            if (ReadingRules.Fault(ref reading, segment.Class, now) is not null)
            {
                // Intake rejects it by the same rules, and counts it if it is a bad value.
                rows.Add(new ReadingRow(point.Row, point.Row, reading, null));
            }
            else
            {
                usable.Add((point.Row, reading));
            }
        }

        if (usable.Count > 0 && segment.Class.FindIndicator(name) is { } indicator)
        {
            var (row, worst) = usable.MaxBy(each => Badness(indicator, each.Reading.Value));
            rows.Add(new ReadingRow(row, row, worst, null));
        }
    }

    private sealed record Segment(string Tag, AssetClass Class, string Line, double From, double To);

    private readonly record struct Point(int Row, double Km, double Value, string? Quality);
}
