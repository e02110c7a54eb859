using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Formats.Runs;
using Rams.Formats.Tables;
using Rams.Formats.Units;
using Rams.Ingestion.Readings;

namespace Rams.Ingestion.Runs;

/// <summary>Puts a run's channels into their indicators' units, and turns what is no measurement into gaps.</summary>
internal sealed class PointScreen(MeasurementRun run, RunTrack track, PlacedPoints points)
{
    private readonly RunPoints source = points.Source;

    /// <summary>The first unusable values, as readings. Intake rejects them by its own rules, and counts the bad ones.</summary>
    public List<ReadingRow> Unusable { get; } = [];

    public long UnusableCount { get; private set; }

    /// <summary>The channels that a segment takes, each with the unit that it is now in; empty for none.</summary>
    public Dictionary<string, string> Units { get; } = [];

    public void Run()
    {
        foreach (var (channel, values) in source.Channels.Where(channel => track.Targets.Contains(channel.Key)))
        {
            var indicator = track.Targets[channel].First().Indicator;
            var (stated, unit) = (run.Units?.GetValueOrDefault(channel)?.Trim() is { Length: > 0 } given ? given : null, indicator.Unit ?? "");
            if (stated is not null && UnitConversion.Convert(1, stated, unit) is null)
            {
                source.Reject(source.RowOf(0), () => ReadingRules.UnitFault(stated, indicator));
                continue;
            }

            Units[channel] = unit;
            if (stated is not null && stated != unit)
            {
                // A placeholder is one in the sender's unit too.
                Screen(channel, values, (indicator, value) => indicator.IsPlaceholder(value));
                for (var i = 0; i < values.Count; i++)
                {
                    values[i] = double.IsNaN(values[i]) ? values[i] : UnitConversion.Convert(values[i], stated, unit) ?? double.NaN;
                }
            }

            Screen(channel, values, (indicator, value) => indicator.IsPlaceholder(value) || !(Math.Abs(value) <= ReadingRules.Largest) || IsOutOfRange(indicator, value, stated is null ? null : unit));

            // Those that lie on no segment as stated may do so once they are aligned.
            foreach (var index in source.BadQuality.Keys)
            {
                values[index] = double.NaN;
            }

            for (var i = 0; i < values.Count; i++)
            {
                values[i] = indicator.IsPlaceholder(values[i]) || !(Math.Abs(values[i]) <= ReadingRules.Largest) ? double.NaN : values[i];
            }
        }
    }

    // The range of a standard deviation says nothing of single points.
    private static bool IsOutOfRange(Indicator indicator, double value, string? unit) =>
        indicator.From?.Statistic != RunStatistic.Sd && (unit is null || unit == (indicator.Unit ?? "")) && indicator.Range?.Excludes(indicator.SizeOf(value)) is true;

    private void Screen(string channel, List<double> values, Func<Indicator, double, bool> isUnusable)
    {
        foreach (var target in track.Targets[channel])
        {
            for (var (point, end) = points.On(target); point < end; point++)
            {
                var index = points.IndexOf(point);
                var quality = source.BadQuality.Count == 0 ? null : source.BadQuality.GetValueOrDefault(index);
                if (double.IsNaN(values[index]) || (quality is null && !isUnusable(target.Indicator, values[index])))
                {
                    continue;
                }

                if (++UnusableCount <= RunPoints.MaxRejected)
                {
                    var value = target.Indicator.IsPlaceholder(values[index]) ? values[index] : target.Indicator.SizeOf(values[index]);
                    var reading = new Reading(target.Tag, target.Indicator.Name, run.Time, value, run.Usage, run.Source) { Quality = quality };
                    Unusable.Add(new ReadingRow(source.RowOf(index), source.RowOf(index), reading, null));
                }

                values[index] = double.NaN;
            }
        }
    }
}
