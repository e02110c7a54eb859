using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Contracts.Statistics;
using Rams.Formats.Text;
using Rams.Hosting.Storage;
using Rams.Ingestion.Assets;

namespace Rams.Ingestion.Lifetimes;

/// <summary>The lives of one failure mode in a class, and what its records leave in doubt.</summary>
/// <param name="Undated">The assets without a date of installation.</param>
/// <param name="FailuresLeftOut">Those in the period that end no life of known age.</param>
/// <param name="FirstFailure">The class's first failure record, of any mode.</param>
/// <param name="LastRecord">Its latest failure or maintenance record.</param>
internal sealed record ClassLives(
    LifeSelection Selection, FailureMode Mode, IReadOnlyList<RecordedLife> Lives, int Undated, int FailuresLeftOut, DateTimeOffset? FirstFailure, DateTimeOffset? LastRecord)
{
    public static async Task<ClassLives> LoadAsync(LifeSelection selection, ServiceStore<IngestionDb> store, DateTimeOffset now, CancellationToken cancellation)
    {
        var catalog = await store.CatalogAsync(cancellation);
        var definition = catalog.FindClass(selection.Class)
            ?? throw new InvalidInputException("class", $"There is no class {Wording.Quote(selection.Class)}. {Wording.Choices(selection.Class, [.. catalog.Classes.Keys.Order().Take(30)])}");
        var mode = ModeOf(definition, selection.FailureMode, "failureMode");
        var renewing = selection.RenewedBy.Select(name => ModeOf(definition, name, "renewedBy").Name).ToList();
        var to = selection.To is { } end && end < now ? end : now;
        if (selection.From >= to || selection is { NewOnly: true, From: null })
        {
            throw new InvalidInputException("from", selection.From is null ? "newOnly needs the start of the period. Give it." : "The period starts at or after its end. Give an earlier time.");
        }

        var assets = Hierarchy.Select(catalog, selection.Class, under: null).OrderBy(asset => asset.Tag, StringComparer.Ordinal).ToList();
        string[] tags = [.. assets.Select(asset => asset.Tag)];
        await using var db = store.Open();
        var failures = await db.Failures.Where(row => EF.Parameter(tags).Contains(row.Asset) && row.Time <= to).Select(row => row.Record).ToListAsync(cancellation);
        var work = await db.Maintenance.Where(row => EF.Parameter(tags).Contains(row.Asset) && row.Time <= to).Select(row => row.Record).ToListAsync(cancellation);

        var (failuresOf, workOf) = (failures.ToLookup(record => record.Asset), work.ToLookup(record => record.Asset));
        List<RecordedLife> lives = [.. assets.SelectMany(asset => AssetLives.Of(asset, definition, mode, failuresOf[asset.Tag], workOf[asset.Tag], selection with { RenewedBy = renewing }, to))];
        return new ClassLives(
            selection,
            mode,
            lives,
            assets.Count(asset => asset.Installed is null),
            failures.Count(record => record.FailureMode == mode.Name && !(record.Time < selection.From)) - lives.Count(life => life.EndedBy == LifeEnd.Failure),
            failures.Min(record => (DateTimeOffset?)record.Time),
            failures.Select(record => (DateTimeOffset?)record.Time).Concat(work.Select(record => (DateTimeOffset?)record.Time)).Max());
    }

    /// <summary>The share of the time at risk that precedes a moment.</summary>
    public double ShareBefore(DateTimeOffset moment) =>
        Lives.Sum(life => Math.Clamp((moment - life.Began).TotalDays, life.EntryDays, life.Days) - life.EntryDays) / Lives.Sum(life => life.Days - life.EntryDays);

    private static FailureMode ModeOf(AssetClass definition, string name, string field) => definition.FailureModes.FirstOrDefault(mode => mode.Name == name)
        ?? throw new InvalidInputException(field, $"The class has no failure mode {Wording.Quote(name)}. {Wording.Choices(name, [.. definition.FailureModes.Select(mode => mode.Name)])}");
}
