using Rams.Contracts.Definitions;
using Rams.Contracts.Records;

namespace Rams.Degradation.Tests;

/// <summary>Events as Ingestion would publish them, for the indicator <c>wear</c>.</summary>
internal static class Events
{
    public static ClassDefined Class(string name, long revision, params Indicator[] indicators) => new(revision, name, new AssetClass
    {
        Indicators = indicators,
        FailureModes = [new FailureMode { Name = "worn-out", Progression = Progression.Gradual, Indicator = "wear" }],
    });

    public static AssetsDefined Assets(string className, long revision, params IEnumerable<string> tags) =>
        new(revision, [.. tags.Select(tag => new Asset { Tag = tag, Class = className })]);

    public static ReadingsRecorded Readings(string asset, params Sample[] samples) => Readings([asset], _ => samples);

    public static ReadingsRecorded Readings(IEnumerable<string> assets, Func<string, Sample[]> samples) =>
        ReadingsRecorded.Of([.. assets.Select(asset => new SeriesSamples(new SeriesKey(asset, "wear"), samples(asset)))]);

    /// <param name="revision">Counted from a time after all the readings, since a revision is also the time of arrival.</param>
    public static MaintenanceRecorded Maintenance(string asset, double day, long revision, params string[] restores) =>
        new(Wear.Day(2000) + revision, [new MaintenanceRecord { Asset = asset, Time = Wear.Start.AddDays(day), Activity = "grinding", Restores = restores }]);
}
