using System.Globalization;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Formats.Tables;
using Rams.Formats.Text;

namespace Rams.Ingestion.Runs;

/// <summary>Turns a run's points into one reading for each segment and indicator.</summary>
/// <param name="defects">The run's isolated defects, each at the position by which it is known.</param>
/// <param name="isAligned">True where the points were moved.</param>
internal sealed class SegmentReadings(MeasurementRun run, SegmentValues values, IEnumerable<(Sighting Sighting, double Km)> defects, bool isAligned)
{
    // A run that overshoots the end of a line by less has lost nothing of it.
    private const double OvershootKm = 0.2;

    // A line whose middle segment is this far past its last limit, or whose worst is this far short of its first, was measured in another unit.
    private const double TooLarge = 3;
    private const double TooSmall = 300;
    private const int SegmentsToJudgeBy = 5;

    private readonly ILookup<(string Kind, long Km), (Sighting Sighting, double Km)> isolated = defects
        .Where(defect => defect.Sighting.Extent.Length <= 2 * DefectSearch.ReachKm)
        .ToLookup(defect => (defect.Sighting.Kind, (long)Math.Floor(defect.Km)));

    private readonly List<(RunTarget Target, int Row, double Value)> readings = [];

    /// <summary>The segments that got no reading, since the run covers less than half of them.</summary>
    public HashSet<string> BarelyCovered { get; } = [];

    public List<ReadingRow> ToRows()
    {
        var byKind = values.Targets.ToLookup(target => target.Indicator.Name);
        foreach (var target in values.Targets)
        {
            var own = values.On(target).ToList();
            var isCovered = IsCovered(target, own.Count);
            var statistic = target.Indicator.From?.Statistic is RunStatistic.Sd or RunStatistic.Mean
                ? Moment(target, own)
                : Extreme(target.Indicator, target.Indicator.ShowsDefects() ? WithOwnDefects(target, own, byKind[target.Indicator.Name]) : own);
            if (statistic is not var (row, value))
            {
                continue;
            }

            // A part of a segment cannot show that the whole is sound, but it can show a breach.
            if (isCovered || (target.Indicator.ShowsDefects() && target.Indicator.ZoneOf(value) > Zone.Normal))
            {
                readings.Add((target, row, value));
            }
            else if (own.Count * values.Points.SpacingKm > DefectSearch.FarKm)
            {
                BarelyCovered.Add(target.Tag);
            }
        }

        return readings.ConvertAll(each => new ReadingRow(each.Row, each.Row, new Reading(each.Target.Tag, each.Target.Indicator.Name, run.Time, each.Value, run.Usage, run.Source), null));
    }

    /// <summary>Why the readings cannot be in their indicators' units; null where they can. Call it after <see cref="ToRows"/>.</summary>
    public string? UnitDoubt() => (
        from reading in readings
        let indicator = reading.Target.Indicator
        where indicator is { From.Statistic: RunStatistic.Sd or RunStatistic.Peak, Upper: not null } && indicator.Upper.First() > 0
        group (OfFirst: reading.Value / indicator.Upper?.First(), OfLast: reading.Value / indicator.Upper?.Last()) by (indicator.From?.Channel, indicator.Unit) into channel
        where channel.Count() >= SegmentsToJudgeBy
        let isTooLarge = channel.Select(each => each.OfLast).Order().ElementAt(channel.Count() / 2) > TooLarge
        where isTooLarge || channel.Max(each => each.OfFirst) is > 0 and < 1 / TooSmall
        select $"units: Beside its limits, {Wording.Quote(channel.Key.Channel ?? "")} is far too {(isTooLarge ? "large" : "small")} all along the run to be in {channel.Key.Unit}. Give its unit.")
        .FirstOrDefault();

    /// <summary>Rejects the values that lie on no segment: raw samples a stretch at a time, and spot values one by one.</summary>
    /// <returns>The share of the points that lie on none.</returns>
    public double RejectStrays(RunTrack track)
    {
        var (points, onAny) = (values.Points, new bool[values.Points.Count]);
        foreach (var (channel, column) in points.Source.Channels)
        {
            var isPlaced = new bool[points.Count];
            foreach (var (first, end) in track.Targets[channel].Select(points.On))
            {
                isPlaced.AsSpan(first..end).Fill(true);
                onAny.AsSpan(first..end).Fill(true);
            }

            var areRaw = points.AreDense && (isAligned || values.Targets.Any(target => target.Indicator.From is not null));
            for (var point = 0; point < points.Count; point++)
            {
                var (first, value) = (point, column[points.IndexOf(point)]);
                if (isPlaced[point] || double.IsNaN(value))
                {
                    continue;
                }

                point = areRaw ? (Array.IndexOf(isPlaced, true, point) is >= 0 and var next ? next : points.Count) - 1 : point;
                var (from, to) = (points[first], points[point]);
                if (!areRaw || to - from > OvershootKm)
                {
                    points.Source.Reject(points.Source.RowOf(points.IndexOf(first)), () => areRaw
                        ? $"km: {from:0.###} to {to:0.###} on {Wording.Quote(run.Line)} lies on no segment that takes {Wording.Quote(channel)}, so its values there are not stored. Add the segments or the indicator."
                        : $"km: {from} on {Wording.Quote(run.Line)} lies on no segment with the indicator {Wording.Quote(channel)}, so its value {value} is not stored. Add the segment or the indicator.");
                }
            }
        }

        return (double)onAny.Count(isOn => !isOn) / Math.Max(1, points.Count);
    }

    private static (int Row, double Value)? Extreme(Indicator indicator, List<(int Row, double Km, double Size)> points)
    {
        if (points.Count == 0)
        {
            return null;
        }

        var (row, _, size) = indicator.From?.Statistic switch
        {
            RunStatistic.Min => points.MinBy(point => point.Size),
            RunStatistic.Max or RunStatistic.Peak => points.MaxBy(point => point.Size),

            // The worse zone first, then the nearer to a failure limit. The value settles a tie, so the order of points does not matter.
            _ => points.MaxBy(point => ((int)indicator.ZoneOf(point.Size), -indicator.MarginOf(point.Size), point.Size)),
        };
        return (row, size);
    }

    // More digits than any instrument gives, and few enough that the order of summing does not show.
    private static double Rounded(double value) => double.Parse(value.ToString("G8", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    // Aligned points straddle a boundary, and one of them may hold much of a defect. So the two beside it count in part.
    private (int Row, double Value)? Moment(RunTarget target, List<(int Row, double Km, double Size)> points)
    {
        var (isSd, spacing) = (target.Indicator.From?.Statistic == RunStatistic.Sd, values.Points.SpacingKm);
        if (points.Count < (isSd ? 2 : 1))
        {
            return null;
        }

        var isShared = isAligned && target.Range.Length > 4 * spacing;
        var before = isShared ? values.Near(target.Indicator, target.Range.From, spacing).Where(point => point.Km < target.Range.From) : [];
        double WeightAt(double km) => isShared ? Math.Clamp(1 + ((km - target.Range.From) / spacing), 0, 1) * Math.Clamp((target.Range.To - km) / spacing, 0, 1) : 1;

        var weighted = before.Concat(points).Select(point => (Weight: WeightAt(point.Km), point.Size)).ToList();
        var count = weighted.Sum(point => point.Weight);
        var mean = weighted.Sum(point => point.Weight * point.Size) / count;
        var figure = isSd ? Math.Sqrt(weighted.Sum(point => point.Weight * (point.Size - mean) * (point.Size - mean)) / (count - 1)) : mean;
        return double.IsFinite(figure) ? (points[0].Row, Rounded(figure)) : null;
    }

    private bool IsCovered(RunTarget target, int count) =>
        !values.Points.AreDense || (target.Indicator.From is null && !isAligned) || (count + 1) * values.Points.SpacingKm >= target.Range.Length / 2;

    // A defect counts for the one segment that it is known to lie on, though its flanks, or in an unsure run all of it, reach into the next.
    private List<(int Row, double Km, double Size)> WithOwnDefects(RunTarget target, List<(int Row, double Km, double Size)> points, IEnumerable<RunTarget> alike)
    {
        var (from, to) = ((long)Math.Floor(target.Range.From - (2 * DefectSearch.FarKm)), (long)Math.Floor(target.Range.To + (2 * DefectSearch.FarKm)));
        var kilometres = to - from < isolated.Count ? Enumerable.Range(0, (int)(to - from + 1)).Select(step => from + step) : isolated.Select(group => group.Key.Km).Distinct();
        foreach (var (sighting, km) in kilometres.SelectMany(each => isolated[(target.Indicator.Name, each)]))
        {
            var reach = new KmRange(sighting.Km - DefectSearch.ReachKm, sighting.Km + DefectSearch.ReachKm);
            if (target.Holds(km))
            {
                points.AddRange(points.Count > 0 ? [(points[0].Row, km, sighting.Size)] : []);
            }
            else if (reach.Meets(target.Range) && alike.FirstOrDefault(other => other.Holds(km)) is { } owner)
            {
                // Under stricter limits here, a flank may be the worse breach.
                var answered = owner.Indicator.ZoneOf(sighting.Size);
                points.RemoveAll(point => reach.Holds(point.Km) && target.Indicator.ZoneOf(point.Size) <= answered);
            }
        }

        return points;
    }
}
