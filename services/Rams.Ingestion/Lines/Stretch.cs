using System.Runtime.CompilerServices;
using Rams.Contracts.Definitions;
using Rams.Formats.Text;
using Rams.Hosting.Catalogs;
using Rams.Ingestion.Intake;

namespace Rams.Ingestion.Lines;

/// <summary>A range of kilometres on a line.</summary>
/// <param name="Track">Null for every track of the line.</param>
internal sealed record Stretch(string Line, string? Track, KmRange Range)
{
    private static readonly ConditionalWeakTable<Catalog, ILookup<string, Asset>> ByLine = [];

    public static ILookup<string, Asset> AssetsByLine(Catalog catalog) => ByLine.GetValue(catalog, _ => catalog.Assets.Values
        .Select(entry => entry.Definition)
        .Where(asset => asset.Location?.Line is not null)
        .OrderBy(asset => KmRange.Of(asset.Location)?.From).ThenBy(asset => asset.Tag, StringComparer.Ordinal)
        .ToLookup(asset => asset.Location?.Line ?? ""));

    public static Stretch Whole(string line, string? track) => new(line, track, new KmRange(double.MinValue, double.MaxValue));

    /// <summary>The stretch on the one track that is meant: a line with a single named track needs no name for it.</summary>
    public Stretch OnOneTrack(Catalog catalog) => Track is null && Tracks(catalog) is [var only] ? this with { Track = only } : this;

    /// <summary>The assets that lie on it, in order of position.</summary>
    public IEnumerable<Asset> Assets(Catalog catalog) => AssetsByLine(catalog)[Line]
        .Where(asset => (Track is null || asset.Location?.Track == Track) && KmRange.Of(asset.Location)?.Meets(Range) is true);

    /// <summary>The same, where no name means the assets that name no track.</summary>
    public IEnumerable<Asset> AssetsOfOneTrack(Catalog catalog) => Assets(catalog).Where(asset => asset.Location?.Track == Track);

    /// <summary>Why no asset can be found on it, or null.</summary>
    /// <param name="needsTrack">True where it cannot mean several tracks at once.</param>
    public string? Fault(Catalog catalog, bool needsTrack)
    {
        var (tracks, lines) = (Tracks(catalog), AssetsByLine(catalog));
        var named = RecordRules.Listed(tracks.OfType<string>());
        return Range.Length < 0 ? $"toKm: {Range.To} is less than fromKm {Range.From}. Swap them."
            : tracks.Count == 0 ? $"line: No asset has a kilometre range on {Wording.Quote(Line)}. Cut the line into segments, or give assets location.line, fromKm and toKm, "
                + $"or use one of: {RecordRules.Listed(lines.Select(line => line.Key).Order(StringComparer.Ordinal))}."
            : Track is not null && !tracks.Contains(Track) ? $"track: {Wording.Quote(Line)} has no track {Wording.Quote(Track)}. Its named tracks are: {named}."
            : needsTrack && Track is null && tracks.Count > 1 && !tracks.Contains(null) ? $"track: {Wording.Quote(Line)} has several tracks. Name one of: {named}."
            : !Assets(catalog).Any() ? $"km: No asset of {Wording.Quote(Line)} lies at {(Range.Length == 0 ? $"km {Range.From}" : $"km {Range.From} to {Range.To}")}. Check the position and its unit."
            : null;
    }

    private List<string?> Tracks(Catalog catalog) =>
        [.. AssetsByLine(catalog)[Line].Where(asset => KmRange.Of(asset.Location) is not null).Select(asset => asset.Location?.Track).Distinct().Order(StringComparer.Ordinal)];
}
