using System.Diagnostics.CodeAnalysis;
using Rams.Contracts.Api;
using Rams.Hosting.Catalogs;
using Rams.Hosting.Web;

namespace Rams.Planner.Assets;

internal static class AssetQueries
{
    /// <summary>The assets that pass a list's <c>asset</c> and <c>class</c> filters.</summary>
    public static IQueryable<AssetEntry> Matching(this PlannerDb db, string? tag, string? className) => db.Set<AssetEntry>()
        .WhereGiven(tag, asset => asset.Tag == tag)
        .WhereGiven(className, asset => asset.Class == className);

    /// <summary>Those of them that are in a scope.</summary>
    public static async Task<IQueryable<AssetEntry>> MatchingAsync(this PlannerDb db, string? tag, string? className, AssetScope scope, CancellationToken cancellation) =>
        await scope.TagsAsync(db, cancellation) is { } tags ? db.Matching(tag, className).Where(asset => tags.Contains(asset.Tag)) : db.Matching(tag, className);

    /// <summary>The tags that follow one, in order.</summary>
    [SuppressMessage("Globalization", "CA1309", Justification = "Runs as SQL, in byte order; EF Core translates no other overload.")]
    [SuppressMessage("Globalization", "CA1310", Justification = "As above.")]
    public static IQueryable<string> TagsAfter(this IQueryable<AssetEntry> assets, string? tag)
    {
        if (tag?.Contains('\0', StringComparison.Ordinal) is true)
        {
            throw new InvalidInputException("after", "This is not a cursor of this list. Use the 'next' of the previous page.");
        }

        return assets.WhereGiven(tag, asset => string.Compare(asset.Tag, tag) > 0).OrderBy(asset => asset.Tag).Select(asset => asset.Tag);
    }
}
