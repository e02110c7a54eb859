using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Contracts.Work;
using Rams.Hosting.Catalogs;
using Rams.Hosting.Storage;
using Rams.Ingestion.Intake;
using Rams.Ingestion.Maintenance;

namespace Rams.Ingestion.Orders;

/// <summary>Writes the maintenance records that completed tasks stand for.</summary>
internal sealed class OrderRecords(Transaction<IngestionDb> tx, WorkOrder order)
{
    private const int RecordsSearched = 200;

    private static MaintenanceBook Book => MaintenanceBook.Instance;

    /// <summary>The result with the activity of its record.</summary>
    public async Task<TaskResult> WithActivityAsync(OrderTask task, TaskResult result) => result with
    {
        Activity = (result.Finding, task.Task) switch
        {
            (Finding.NotDone, _) => null,

            // Under any other name, work that names a failure mode would count as restoring it.
            (_, WorkTask.FunctionTest) => "test",
            (_, WorkTask.Inspect or WorkTask.Confirm) or (not Finding.Done, _) => "inspection",
            (_, WorkTask.Renew) => "renewal",
            _ when result.Activity is { } given => given,
            (_, WorkTask.Replace) => "replacement",
            (_, WorkTask.Repair) => "repair",
            _ => await UsualActivityAsync(task) ?? "restore",
        },
    };

    /// <summary>Stores one record for each asset and activity, or none at all.</summary>
    /// <exception cref="InvalidInputException">A record is refused.</exception>
    public async Task WriteAsync(IReadOnlyList<OrderTask> completed)
    {
        var records = new List<MaintenanceRecord>();
        foreach (var together in completed.Where(task => task.Result?.Activity is not null).GroupBy(task => (task.Asset, task.Result!.Activity)))
        {
            records.Add(await RecordOfAsync([.. together]));
        }

        records.AddRange(completed.Where(IsFalseLatchedAlert).Select(task => new MaintenanceRecord
        {
            Asset = task.Asset,
            Time = task.Result!.Time,
            Activity = Activities.Closure,
            Restores = [task.Indicator!],
            Note = NoteOf([task]),
        }));

        var fault = await Book.CheckForAsync(tx, records);
        records.ForEach(record => RecordRules.Refuse(fault(record)));
        foreach (var record in records.Select(Book.AsStored))
        {
            await StoreAsync(record);
        }
    }

    private static double? Sum(IEnumerable<double?> amounts) => amounts.Any(amount => amount is not null) ? amounts.Sum() : null;

    private bool IsFalseLatchedAlert(OrderTask task) =>
        task is { Result.Finding: Finding.NoFaultFound, Indicator: { } name } && tx.Catalog.IndicatorOf(new SeriesKey(task.Asset, name))?.Latch is true;

    private string NoteOf(List<OrderTask> tasks)
    {
        var findings = tasks.Select(task => task.Result?.Finding switch { Finding.NoFaultFound => "No fault found.", Finding.FaultFound => "Fault found.", _ => null });
        return string.Join(' ', findings.Concat(tasks.Select(task => task.Result?.Note)).OfType<string>().Distinct().Prepend($"Work order {order.ExternalId ?? order.Id}."));
    }

    private async Task<MaintenanceRecord> RecordOfAsync(List<OrderTask> tasks)
    {
        var (asset, result) = (tasks[0].Asset, tasks[0].Result!);
        var restorable = MaintenanceRules.Restorable(tx.Catalog.ClassOf(asset) ?? new AssetClass());
        var names = tasks.SelectMany(task => new[] { task.FailureMode, task.Indicator }).OfType<string>().Intersect(restorable);
        var repaired = tasks.Find(task => task is { Task: WorkTask.Repair, Result.Finding: Finding.Done })?.FailureMode;
        var failed = await tx.Db.Failures.Where(row => row.Asset == asset && row.FailureMode == repaired && row.Time <= result.Time).MaxAsync(row => (DateTimeOffset?)row.Time, tx.Cancellation);
        return new MaintenanceRecord
        {
            Asset = asset,
            Time = result.Time,
            Activity = result.Activity!,
            Restores = tasks.Exists(task => task.FailureMode is null) ? [] : [.. names],
            Cost = Sum(tasks.Select(task => task.Result?.Cost)),
            Hours = Sum(tasks.Select(task => task.Result?.Hours)),
            Note = NoteOf(tasks),
            FailureTime = failed,
            FailureMode = failed is null ? null : repaired,
        };
    }

    // The same work may be on record already. Other work of the same name and time has this follow it by a second.
    private async Task StoreAsync(MaintenanceRecord record)
    {
        while ((await Book.FindAsync(tx, [Book.KeyOf(record)])).GetValueOrDefault(Book.KeyOf(record)) is { } stored)
        {
            if (!record.Restores.Except(stored.Restores).Any())
            {
                return;
            }

            record = record with { Time = record.Time.AddSeconds(1) };
        }

        await Book.StoreAsync(tx, [(1, record)], new Tally());
    }

    /// <summary>What the work was last called on this asset, or else on its class. The effect that was learned under that name then applies.</summary>
    private async Task<string?> UsualActivityAsync(OrderTask task)
    {
        var className = tx.Catalog.FindAsset(task.Asset)?.Class;
        var ofClass = tx.Db.Set<AssetEntry>().Where(entry => entry.Class == className).Select(entry => entry.Tag);
        foreach (var rows in new[] { tx.Db.Maintenance.Where(row => row.Asset == task.Asset), tx.Db.Maintenance.Where(row => ofClass.Contains(row.Asset)) })
        {
            var records = await rows.OrderByDescending(row => row.Time).Take(RecordsSearched).Select(row => row.Record).ToListAsync(tx.Cancellation);
            var usual = records.Find(record => Activities.KindOf(record.Activity) is WorkKind.Other or WorkKind.Restoration or WorkKind.Repair
                && record.Restores.Any(name => name == task.Indicator || name == task.FailureMode));
            if (usual is not null)
            {
                return usual.Activity;
            }
        }

        return null;
    }
}
