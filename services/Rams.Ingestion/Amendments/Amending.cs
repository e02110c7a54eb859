using Microsoft.EntityFrameworkCore;
using Rams.Contracts;
using Rams.Contracts.Api;
using Rams.Contracts.Records;
using Rams.Formats.Definitions;
using Rams.Hosting.Security;
using Rams.Hosting.Storage;
using Rams.Hosting.Web;
using Rams.Ingestion.Records;

namespace Rams.Ingestion.Amendments;

internal static class Amending
{
    public static void MapAmendments(this RouteGroupBuilder api) =>
        api.MapGet("/amendments", ListAsync).WithTags("Amendments").RequireRole(Role.Read).WithSummary("List the amendments of failure and maintenance records, the newest first");

    /// <exception cref="InvalidInputException">Nothing was changed.</exception>
    public static async Task<Amendment> AmendAsync<TRecord, TRow>(this RecordBook<TRecord, TRow> book, Transaction<IngestionDb> tx, AmendmentRequest<TRecord> asked, string? by)
        where TRecord : class
        where TRow : class, IRecordRow<TRecord>
    {
        Refuse("reason", string.IsNullOrWhiteSpace(asked.Reason) ? "The text is blank. Say why the record is wrong." : Names.FreeTextFault(asked.Reason));
        Refuse("replacement", asked.Withdraw == (asked.Replacement is null) ? null : "Give either a replacement or \"withdraw\": true.");
        var key = book.KeyOf(book.AsStored(asked.Record));
        var after = asked.Replacement is null ? null : book.AsStored(asked.Replacement);
        var newKey = after is null ? key : book.KeyOf(after);
        var stored = await book.FindAsync(tx, [key, newKey]);
        var before = stored.GetValueOrDefault(key)
            ?? throw new InvalidInputException("record", $"{key} is not stored. GET /api/v1/{book.Kind} lists the records, and /api/v1/amendments those already amended.");
        Refuse("record", await book.AmendmentFaultAsync(tx, before, after));
        if (after is not null)
        {
            Refuse("replacement", RamsJson.AreSame(before, after) ? "It is the same as the stored record. Change a field." : null);
            Refuse("replacement", (await book.CheckForAsync(tx, [after], amended: before))(after) ?? (newKey != key && stored.ContainsKey(newKey) ? book.Conflict(newKey) : null));
        }

        var trail = new Trail(tx, by, asked.Reason);
        var amendment = await trail.ReplaceAsync(book, before, after);
        await trail.RestateAsync();
        return amendment;
    }

    private static void Refuse(string field, string? fault)
    {
        if (fault is not null)
        {
            throw new InvalidInputException(field, fault);
        }
    }

    private static async Task<Page<Amendment>> ListAsync(string? asset, [AsParameters] PageRequest page, ServiceStore<IngestionDb> store, CancellationToken cancellation)
    {
        var (revision, step) = page.Cursor<Cursor>() ?? new Cursor(long.MaxValue, 0);
        await using var db = store.Open();
        var rows = await db.Set<AmendmentRow>()
            .WhereGiven(asset, row => row.Asset == asset)
            .Where(row => row.Revision < revision || (row.Revision == revision && row.Step > step))
            .OrderByDescending(row => row.Revision).ThenBy(row => row.Step)
            .Take(page.Size + 1)
            .ToListAsync(cancellation);
        return page.ToPage(rows, row => row.Amendment, row => new Cursor(row.Revision, row.Step));
    }

    private sealed record Cursor(long Revision, int Step);
}
