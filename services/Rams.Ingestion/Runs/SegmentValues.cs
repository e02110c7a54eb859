using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Formats.Units;

namespace Rams.Ingestion.Runs;

/// <summary>What each segment's indicators see of a run.</summary>
/// <param name="units">The channels that segments take, with the units that they are in.</param>
internal sealed class SegmentValues(MeasurementRun run, RunTrack track, PlacedPoints points, IReadOnlyDictionary<string, string> units)
{
    public PlacedPoints Points => points;

    public IEnumerable<RunTarget> Targets => units.Keys.SelectMany(channel => track.Targets[channel]);

    /// <summary>A segment's points that have a value, each with its size in the indicator's unit.</summary>
    public IEnumerable<(int Row, double Km, double Size)> On(RunTarget target) => Between(target.Indicator, points.On(target));

    /// <summary>The same for the points near a position, whatever segment they lie on.</summary>
    public IEnumerable<(int Row, double Km, double Size)> Near(Indicator indicator, double km, double reachKm) =>
        Between(indicator, (points.FirstFrom(km - reachKm), points.FirstFrom(km + reachKm)));

    private IEnumerable<(int Row, double Km, double Size)> Between(Indicator indicator, (int First, int End) range)
    {
        var channel = RunTrack.ChannelOf(indicator);
        var (values, unit) = (points.Source.Channels[channel], units[channel]);

        // Values of no stated unit are taken to be in each indicator's own.
        var converts = run.Units?.ContainsKey(channel) is true && unit != (indicator.Unit ?? "");
        for (var point = range.First; point < range.End; point++)
        {
            var index = points.IndexOf(point);
            var value = converts && !double.IsNaN(values[index]) ? UnitConversion.Convert(values[index], unit, indicator.Unit ?? "") ?? double.NaN : values[index];
            if (!double.IsNaN(value))
            {
                yield return (points.Source.RowOf(index), points[point], indicator.SizeOf(value));
            }
        }
    }
}
