using System.Security.Claims;
using Rams.Contracts;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Contracts.Track;
using Rams.Contracts.Work;
using Rams.Formats.Documents;
using Rams.Formats.Imports;
using Rams.Formats.Tables;
using Rams.Hosting.Storage;
using Rams.Ingestion.Admission;
using Rams.Ingestion.Assets;
using Rams.Ingestion.Corrections;
using Rams.Ingestion.Defects;
using Rams.Ingestion.Failures;
using Rams.Ingestion.Fitments;
using Rams.Ingestion.Intake;
using Rams.Ingestion.Lines;
using Rams.Ingestion.Maintenance;
using Rams.Ingestion.Orders;
using Rams.Ingestion.Readings;

namespace Rams.Ingestion.Imports;

/// <summary>Takes an import's records by the rules of their own routes. A dry run is a transaction that is rolled back.</summary>
internal sealed class StoreTarget(ServiceStore<IngestionDb> store, ReadingLog log, ClaimsPrincipal caller) : IImportTarget
{
    public bool DryRun { get; init; }

    /// <summary>In a dry run, the class that unknown assets would have been registered in.</summary>
    public string? Class { get; init; }

    /// <summary>If given, readings replace those that they conflict with.</summary>
    public Grounds? Grounds { get; init; }

    /// <summary>In a dry run, true where readings would replace those that they conflict with.</summary>
    public bool Corrects { get; init; }

    public Task<IntakeResult> CheckAsync<T>(TableKind kind, IReadOnlyList<T> records, CancellationToken cancellation)
        where T : class => new StoreTarget(store, log, caller) { DryRun = true, Class = Class, Corrects = Corrects }.SendAsync(kind, records, cancellation);

    public Task<IntakeResult> ChangeAssetsAsync(IReadOnlyList<Asset> assets, IReadOnlyList<string> fields, CancellationToken cancellation) =>
        WriteAsync((editor, tally) => DefineAsync(editor, assets, ifAbsent: false, tally, fields), []);

    public async Task<IReadOnlyList<AssetClass>?> ClassesAsync(CancellationToken cancellation) =>
        [.. (await store.CatalogAsync(cancellation)).Classes.Values.Select(entry => entry.Definition with { Name = entry.Name })];

    public async Task<bool> HasAssetAsync(string tag, CancellationToken cancellation) => (await store.CatalogAsync(cancellation)).FindAsset(tag) is not null;

    public Task<IntakeResult> RegisterAsync(IReadOnlyList<Asset> assets, CancellationToken cancellation) =>
        WriteAsync((editor, tally) => DefineAsync(editor, assets, ifAbsent: true, tally), []);

    public Task<IntakeResult> SendAsync<T>(TableKind kind, IReadOnlyList<T> records, CancellationToken cancellation)
        where T : class => records switch
        {
            IReadOnlyList<Reading> readings when DryRun => TryAsync(readings),
            IReadOnlyList<Reading> readings => RecordAsync(readings),
            IReadOnlyList<MaintenanceRecord> jobs =>
                WriteAsync((editor, tally) => MaintenanceBook.Instance.StoreAsync(editor.Transaction, Numbered(jobs), tally), jobs.Select(each => each.Asset)),
            IReadOnlyList<FailureRecord> failures =>
                WriteAsync((editor, tally) => FailureBook.Instance.StoreAsync(editor.Transaction, Numbered(failures), tally), failures.Select(each => each.Asset)),
            IReadOnlyList<Fitment> fitments =>
                WriteAsync((editor, tally) => new FitmentBook(editor, caller.Identity?.Name).StoreAsync(Numbered(fitments), tally), fitments.Select(each => each.Asset)),
            IReadOnlyList<DefectFinding> findings => WriteAsync((editor, tally) => new FindingBook(editor).StoreAsync(Numbered(findings), tally), []),
            IReadOnlyList<RangeWork> work => WriteAsync((editor, tally) => RangeWorkBook.StoreAsync(editor.Transaction, Numbered(work), tally), []),
            IReadOnlyList<OrderUpdate> updates => WriteAsync((editor, tally) => new OrderBook(editor.Transaction, caller.Identity?.Name).UpdateAllAsync(Numbered(updates), tally), []),
            IReadOnlyList<Asset> assets => ChangeAssetsAsync(assets, fields: [], cancellation),
            _ => throw new ArgumentException($"A {typeof(T).Name} is no record of {RamsJson.Name(kind)}.", nameof(records)),
        };

    private static List<(int Row, T Value)> Numbered<T>(IEnumerable<T> records) => [.. records.Select((record, index) => (index + 1, record))];

    private static Task DefineAsync(ReadingEditor editor, IEnumerable<Asset> assets, bool ifAbsent, Tally tally, IReadOnlyList<string>? fields = null)
    {
        var rows = AssetFields.Onto(editor.Transaction.Catalog, [.. assets.Select((asset, index) => new DocumentRow<Asset>(index + 1, asset, null))], fields ?? []);
        return AssetWriter.StoreAsync(editor, rows, tally, ifAbsent);
    }

    private ValueTask<IReadOnlyList<ReadingRow>> RowsOfAsync(IEnumerable<Reading> readings) =>
        ScopeGuard.ScreenAsync([.. readings.Select((reading, index) => new ReadingRow(index + 1, index + 1, reading, null))], caller, store);

    private async Task<IntakeResult> TryAsync(IReadOnlyList<Reading> readings)
    {
        var (tally, rows) = (new Tally(), await RowsOfAsync(readings));
        await WriteAsync(async (editor, _) => tally = await editor.TryAsync(rows, Corrects), readings.Select(each => each.Asset));
        return tally.SeenBy(caller);
    }

    private async Task<IntakeResult> RecordAsync(IReadOnlyList<Reading> readings)
    {
        var rows = await RowsOfAsync(readings);
        return (await (Grounds is null ? log.RecordAsync(rows) : log.CorrectAsync(rows, Grounds))).SeenBy(caller);
    }

    /// <param name="tags">The assets that the work is about.</param>
    private async Task<IntakeResult> WriteAsync(Func<ReadingEditor, Tally, Task> work, IEnumerable<string> tags)
    {
        var tally = new Tally();
        try
        {
            await log.EditAsync(async editor =>
            {
                if (DryRun && Class is { Length: > 0 } name)
                {
                    var unknown = tags.Distinct().Where(tag => editor.Transaction.Catalog.FindAsset(tag) is null).Select(tag => new Asset { Tag = tag, Class = name });
                    await DefineAsync(editor, unknown, ifAbsent: true, new Tally());
                }

                await work(editor, tally);
                if (DryRun)
                {
                    throw new RollBackException();
                }
            });
        }
        catch (RollBackException)
        {
            // The tally is all that a dry run leaves.
        }

        return tally.ToResult();
    }

    private sealed class RollBackException : Exception;
}
