using Microsoft.AspNetCore.Mvc;
using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Api;
using Rams.Hosting.Catalogs;
using Rams.Hosting.Storage;
using Rams.Hosting.Web;
using Rams.Ingestion.Assets;

namespace Rams.Ingestion.Records;

/// <summary>The filters that failures and maintenance share. An empty one is no filter.</summary>
/// <param name="Search">Words that must all occur in a record's text or its asset's tag or name, in any letter case.</param>
internal readonly record struct RecordQuery(
    [FromQuery(Name = "asset")] string? Asset,
    [FromQuery(Name = "class")] string? Class,
    [FromQuery(Name = "from")] string? From,
    [FromQuery(Name = "to")] string? To,
    [FromQuery(Name = "search")] string? Search,
    [FromQuery(Name = "newestFirst")] string? NewestFirst)
{
    public static bool Allows(string? filter, string? code) => string.IsNullOrEmpty(filter) || filter.Equals(code, StringComparison.OrdinalIgnoreCase);

    /// <param name="textOf">The text of a record that passes the filters of its own kind; null for any other.</param>
    public async Task<Page<TRecord>> ListAsync<TRecord, TRow>(
        RecordBook<TRecord, TRow> book, AssetScope scope, Func<TRecord, string?[]?> textOf, PageRequest page, ServiceStore<IngestionDb> store, CancellationToken cancellation)
        where TRecord : class
        where TRow : class, IRecordRow<TRecord>
    {
        var (tag, from, to) = (Asset, QueryValues.Time("from", From), QueryValues.Time("to", To));
        var words = Search?.Split(' ', StringSplitOptions.RemoveEmptyEntries) ?? [];
        var catalog = await store.CatalogAsync(cancellation);
        await using var db = store.Open();
        var rows = db.Set<TRow>().WhereGiven(tag, row => row.Asset == tag).WhereGiven(from, row => row.Time >= from).WhereGiven(to, row => row.Time <= to);
        if (!scope.IsEmpty() || !string.IsNullOrEmpty(Class))
        {
            string[] tags = [.. Hierarchy.SelectEver(catalog, Class, scope).Select(asset => asset.Tag)];
            rows = rows.Where(row => EF.Parameter(tags).Contains(row.Asset));
        }

        // Text is matched here, because SQLite folds the case of ASCII letters only. Rows are read in batches until the page is full.
        var (found, after) = (new List<TRecord>(), page.Cursor<RecordCursor>()?.ToKey());
        for (var size = page.Size + 1; ; size = Math.Min(size * 4, 20_000))
        {
            var batch = await book.After(rows, after, QueryValues.Flag("newestFirst", NewestFirst) ?? false).Take(size).ToListAsync(cancellation);
            found.AddRange(batch.Where(Matches));
            if (found.Count > page.Size || batch.Count < size)
            {
                return page.ToPage(found, record => record, record => RecordCursor.Of(book.KeyOf(record)));
            }

            after = book.KeyOf(batch[^1]);
        }

        bool Matches(TRecord record)
        {
            var (asset, time, _) = book.KeyOf(record);
            return textOf(record) is { } own
                && catalog.WasUnder(catalog.FindAsset(asset), scope.Under, time)
                && words.All(word => own.Append(asset).Append(catalog.FindAsset(asset)?.Name).Any(text => text?.Contains(word, StringComparison.OrdinalIgnoreCase) is true));
        }
    }

    // Released cursors call the name by its field.
    private sealed record RecordCursor(string? Asset, DateTimeOffset Time, string? Name, string? FailureMode = null, string? Activity = null)
    {
        public static RecordCursor Of(RecordKey key) => new(key.Asset, key.Time, key.Name);

        public RecordKey ToKey() => Asset is not null && (Name ?? FailureMode ?? Activity) is { } name && !(Asset + name).Contains('\0', StringComparison.Ordinal)
            ? new(Asset, Time, name)
            : throw new InvalidInputException("after", "This is not a cursor of this list. Use the 'next' of the previous page.");
    }
}
