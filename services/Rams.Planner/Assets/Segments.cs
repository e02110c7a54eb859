using Rams.Contracts.Definitions;

namespace Rams.Planner.Assets;

internal static class Segments
{
    private const double ToleranceKm = 0.0005;

    /// <summary>Cuts items into unbroken rows along one track, each of one class and kind. What has no extent on a line is a row of its own.</summary>
    public static IEnumerable<List<T>> Rows<T, TKind>(IEnumerable<T> items, Func<T, Asset> assetOf, Func<T, TKind> kindOf)
    {
        foreach (var track in items.GroupBy(item => (assetOf(item).Class, assetOf(item).Location?.Line, assetOf(item).Location?.Track, kindOf(item))))
        {
            var row = new List<T>();
            foreach (var item in track.OrderBy(item => assetOf(item).Location?.FromKm))
            {
                if (row.Count > 0 && !Adjoin(assetOf(row[^1]), assetOf(item)))
                {
                    yield return row;
                    row = [];
                }

                row.Add(item);
            }

            yield return row;
        }
    }

    /// <summary>0 for an asset with no extent on a line.</summary>
    public static double LengthKm(this Asset asset) => asset.Location is { Line: not null, FromKm: { } from, ToKm: { } to } ? to - from : 0;

    private static bool Adjoin(Asset first, Asset second) =>
        first.LengthKm() > 0 && second.LengthKm() > 0 && second.Location?.FromKm - first.Location?.ToKm is > -ToleranceKm and < ToleranceKm;
}
