using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Hosting.Catalogs;
using Rams.Ingestion.Intake;
using Rams.Ingestion.Lines;

namespace Rams.Ingestion.Runs;

/// <summary>A segment with one of its indicators, under the limits that held at a run's time.</summary>
/// <param name="OwnsEnd">False where a point at its end belongs to the segment that starts there.</param>
internal sealed record RunTarget(string Tag, KmRange Range, bool OwnsEnd, Indicator Indicator)
{
    public bool Holds(double km) => km >= Range.From && (km < Range.To || (OwnsEnd && km == Range.To));
}

/// <summary>The segments of the track that a run was made on, by the channels that they take.</summary>
internal sealed class RunTrack
{
    /// <exception cref="InvalidInputException">The line or the track is not known.</exception>
    public RunTrack(MeasurementRun run, Catalog catalog)
    {
        Stretch = Stretch.Whole(run.Line, run.Track).OnOneTrack(catalog);
        RecordRules.Refuse(Stretch.Fault(catalog, needsTrack: true));
        var segments = Stretch.AssetsOfOneTrack(catalog).Where(asset => asset.Location is { FromKm: not null, ToKm: not null } && !(asset.Retired < run.Time)).ToList();
        var starts = segments.Where(asset => asset.Location?.ToKm > asset.Location?.FromKm).Select(asset => (asset.Class, asset.Location?.FromKm)).ToHashSet();
        Targets = (
            from asset in segments
            let range = KmRange.Of(asset.Location).GetValueOrDefault()
            let ownsEnd = range.Length == 0 || !starts.Contains((asset.Class, range.To))
            from indicator in catalog.FindClass(asset.Class)?.Indicators ?? []
            where indicator.DifferenceOf is null
            let limits = indicator.LimitsOf(asset, run.Time)
            select new RunTarget(asset.Tag, range, ownsEnd, indicator.With(limits))).ToLookup(target => ChannelOf(target.Indicator));
    }

    public Stretch Stretch { get; }

    /// <summary>By channel, in order of position.</summary>
    public ILookup<string, RunTarget> Targets { get; }

    public static string ChannelOf(Indicator indicator) => indicator.From?.Channel ?? indicator.Name;
}
